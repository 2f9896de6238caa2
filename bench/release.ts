// The last release as a contender, in the same form as the program that it races.
import { join, resolve } from "node:path";
import { runDeno, runProgram } from "../tools/build/run.ts";
import { digestOfFile } from "./measure.ts";
import type { Bench, Contender } from "./workload.ts";

const RELEASE = "afa0d32";

/** The words that start it: `GRAPHLOUPE_PEER_RELEASE`, or else a copy out of git. Nothing if there is neither. */
export async function releaseCommand(bench: Bench): Promise<string[] | undefined> {
  const given = Deno.env.get("GRAPHLOUPE_PEER_RELEASE");
  if (given) return [resolve(given)];
  const isKnown = await runProgram("git", ["cat-file", "-e", RELEASE]).then(() => true, () => false);
  if (!isKnown) return void bench.peer("RELEASE");
  const isBuilt = bench.graphloupe.length === 1;
  const folder = await bench.file("release", async (folder) => {
    await Deno.mkdir(folder);
    await runProgram("git", ["archive", "--output", `${folder}.tar`, RELEASE]);
    await runProgram("tar", ["-xf", `${folder}.tar`], folder);
    if (isBuilt) await runDeno(["task", "compile", "--offline"], folder);
  });
  return isBuilt ? [join(folder, "dist/graphloupe")] : [Deno.execPath(), "run", "-A", join(folder, "cli/main.ts")];
}

/** The release doing what `ours` does, whose steps start with `bench.graphloupe`. */
export async function releaseOf(bench: Bench, ours: Contender, target?: number): Promise<Contender | undefined> {
  const words = await releaseCommand(bench);
  const steps = ours.steps.map((step) => ({
    ...step,
    command: [...words ?? [], ...step.command.slice(bench.graphloupe.length)],
  }));
  return words && { name: "the release", steps, digest: ours.digest, target };
}

/** The release with these arguments, and its standard output compared. */
export function releaseContender(
  bench: Bench,
  args: readonly string[],
  target?: number,
): Promise<Contender | undefined> {
  const stdout = bench.path("output");
  const steps = [{ command: [...bench.graphloupe, ...args], stdout }];
  return releaseOf(bench, { name: "graphloupe", steps, digest: () => digestOfFile(stdout) }, target);
}
