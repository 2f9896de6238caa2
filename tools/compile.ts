// deno task compile [--offline | --target T | --all]
import { createHash } from "node:crypto";
import { basename, join } from "node:path";
import { parseArgs } from "node:util";
import { buildExecutables, EXECUTABLE, runScript } from "./build/executable.ts";
import { TARGETS } from "./build/native.ts";
import { CHECKOUT } from "./shared_folder.ts";

await runScript(async () => {
  const { values } = parseArgs({
    args: Deno.args,
    options: { target: { type: "string" }, all: { type: "boolean" }, offline: { type: "boolean" } },
  });
  if (Object.keys(values).length > 1) throw new Error("Pass only one of --target, --all and --offline");
  const dist = join(CHECKOUT, "dist");
  if (!values.all && values.target === undefined) {
    return await buildExecutables(new Map([[join(dist, EXECUTABLE), undefined]]), values.offline);
  }
  const chosen = Object.entries(TARGETS).filter((names) => values.all || names.includes(values.target!));
  if (chosen.length === 0) {
    throw new Error(`The target must be one of ${Object.keys(TARGETS).join(", ")}, or Deno's name for one`);
  }
  const outputs = new Map(
    chosen.map((
      [name, target],
    ) => [join(dist, `graphloupe-${name}${name.startsWith("windows") ? ".exe" : ""}`), target]),
  );
  await buildExecutables(outputs);
  if (!values.all) return;
  const sums = [...outputs.keys()].map((path) =>
    `${createHash("sha256").update(Deno.readFileSync(path)).digest("hex")}  ${basename(path)}\n`
  );
  await Deno.writeTextFile(join(dist, "SHA256SUMS"), sums.join(""));
});
