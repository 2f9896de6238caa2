// deno task wasm:guards [TEXT]: takes out each `double()` in turn, in the files whose path has TEXT, and runs the
// kernel's NAME_overflow_test.ts on the checked build. It changes no file, and fails if a guard is idle or untested.
import { relative } from "node:path";
import { CHECKOUT } from "../shared_folder.ts";
import { compileChecked } from "./checked.ts";
import { besideEntry, kernelEntries, sourcesOf } from "./entries.ts";

const GUARD = /(?<!function )\bdouble(?=\()/g;
const VERDICTS = {
  caught: "a test fails without it",
  typed: "does not compile without it",
  idle: "IDLE: the arithmetic is in doubles without it",
  missed: "MISSED: no test fails without it",
};
type Verdict = keyof typeof VERDICTS;

const mutant = Deno.makeTempFileSync({ suffix: ".wasm" });

function testsPass(entry: string, wasm: Uint8Array): boolean {
  Deno.writeFileSync(mutant, wasm);
  return new Deno.Command(Deno.execPath(), {
    args: ["test", "-A", "--no-check", "--fail-fast", besideEntry(entry, "overflow_test.ts")],
    env: { GRAPHLOUPE_MUTANT: mutant, GRAPHLOUPE_MUTANT_ENTRY: entry },
    cwd: CHECKOUT,
  }).outputSync().success;
}

async function judge(entry: string, intOperations: number, path: string, source: string): Promise<Verdict> {
  const build = await compileChecked(entry, 0, new Map([[path, source]])).catch(() => undefined);
  if (!build) return "typed";
  if (build.intOperations === intOperations) return "idle";
  return testsPass(entry, build.wasm) ? "missed" : "caught";
}

const counts = { caught: 0, typed: 0, idle: 0, missed: 0 };
for (const entry of kernelEntries()) {
  const guards = sourcesOf(entry).filter((path) => path.includes(Deno.args[0] ?? "")).flatMap((path) => {
    const source = Deno.readTextFileSync(path);
    return [...source.matchAll(GUARD)].map(({ index }) => ({ path, source, index }));
  });
  if (guards.length === 0) continue;
  const { wasm, intOperations } = await compileChecked(entry, 0);
  if (!testsPass(entry, wasm)) throw new Error(`The overflow tests of ${entry} fail with every guard in place`);
  for (const { path, source, index } of guards) {
    const before = source.slice(0, index);
    const verdict = await judge(entry, intOperations, path, before + source.slice(index + "double".length));
    counts[verdict]++;
    const lines = before.split("\n");
    console.log(`${relative(CHECKOUT, path)}:${lines.length}:${lines.at(-1)!.length + 1} ${VERDICTS[verdict]}`);
  }
}
Deno.removeSync(mutant);
console.log(Object.entries(counts).map(([verdict, count]) => `${count} ${verdict}`).join(", "));
Deno.exitCode = counts.idle + counts.missed > 0 ? 1 : 0;
