// What `deno task compile` and `deno task wheel` share: their flags, and the names of the files in dist/.
import { createHash } from "node:crypto";
import { basename, join } from "node:path";
import { parseArgs } from "node:util";
import { CHECKOUT } from "../shared_folder.ts";
import { EXECUTABLE, type Form } from "./executable.ts";
import { type Target, targetNamed, TARGETS } from "./targets.ts";

export const DIST: string = join(CHECKOUT, "dist");

export interface Plan {
  /** Each executable's path, with its target. With no target it is for this machine. */
  readonly outputs: ReadonlyMap<string, Target | undefined>;
  readonly form: Form;
  readonly all: boolean;
}

/** From `[--offline] [--target T | --all]`. */
export function planOf(args: string[]): Plan {
  const { values: { target, all = false, offline } } = parseArgs({
    args,
    options: { target: { type: "string" }, all: { type: "boolean" }, offline: { type: "boolean" } },
  });
  if (all && target !== undefined) throw new Error("Pass only one of --target and --all");
  // A release must not change form because a download failed.
  const form = offline ? "offline" : all ? "native" : "either";
  if (!all && target === undefined) return { outputs: new Map([[join(DIST, EXECUTABLE), undefined]]), form, all };
  const chosen = all ? TARGETS.filter(({ runtime }) => runtime || !offline) : [targetNamed(target!)];
  const fileOf = (name: string): string => `graphloupe-${name}${name.startsWith("windows") ? ".exe" : ""}`;
  return { outputs: new Map(chosen.map((target) => [join(DIST, fileOf(target.name)), target])), form, all };
}

export async function writeSums(paths: readonly string[]): Promise<void> {
  const sums = paths.map((path) =>
    `${createHash("sha256").update(Deno.readFileSync(path)).digest("hex")}  ${basename(path)}\n`
  );
  await Deno.writeTextFile(join(DIST, "SHA256SUMS"), sums.join(""));
}
