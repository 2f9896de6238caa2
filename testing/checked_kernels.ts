// Importing this makes every portable kernel on this thread run in its checked build. `deno task test` preloads it.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { basename, join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { forced } from "../kernels/wasm/arena.ts";
import { type Instance, substitute } from "../kernels/wasm/module.ts";
import { CHECKOUT } from "../tools/shared_folder.ts";
import { besideEntry, kernelEntries, sourcesOf } from "../tools/wasm/entries.ts";

const CACHE = join(CHECKOUT, "dist/checked");
const BUILDER = "tools/wasm/checked.ts";
const OTHER_INPUTS = ["deno.json", "kernels/wasm/portable.as", "tools/wasm/arithmetic.as"];
/** From `deno task wasm:guards`: a build that lacks a guard, and the entry that it is for. */
const [MUTANT, MUTANT_ENTRY] = ["GRAPHLOUPE_MUTANT", "GRAPHLOUPE_MUTANT_ENTRY"].map((name) => Deno.env.get(name));

const checks = {
  overflow(a: number, sign: number, b: number): never {
    throw new RangeError(`${a} ${String.fromCharCode(sign)} ${b} overflows an Int`);
  },
  outOfRange(index: number, count: number, length: number): never {
    throw new RangeError(`Index ${index}${count > 1 ? `, for ${count} values,` : ""} is outside an array of ${length}`);
  },
};

/** Compiles only what no earlier run has. Test files run side by side, so they take turns. */
function cachedBuild(entry: string): string {
  const hash = createHash("sha256");
  for (
    const path of [
      ...sourcesOf(entry),
      ...sourcesOf(BUILDER),
      ...OTHER_INPUTS.map((name) => join(CHECKOUT, name)),
    ]
  ) {
    hash.update(Deno.readFileSync(path));
  }
  const stem = join(CACHE, basename(entry, ".ts"));
  const path = `${stem}-${hash.digest("hex").slice(0, 16)}.wasm`;
  Deno.mkdirSync(CACHE, { recursive: true });
  using lock = Deno.openSync(`${stem}.lock`, { create: true, write: true });
  lock.lockSync(true);
  if (existsSync(path)) return path;
  const args = ["run", "-A", BUILDER, entry, `${stem}.part`];
  const { success, stderr } = new Deno.Command(Deno.execPath(), { args, cwd: CHECKOUT }).outputSync();
  if (!success) throw new Error(new TextDecoder().decode(stderr));
  Deno.renameSync(`${stem}.part`, path);
  return path;
}

const modules = new Map<string, WebAssembly.Module>();

function instantiate(base64: string, imports: WebAssembly.Imports): Instance {
  if (!modules.has(base64)) {
    const entry = kernelEntries().find((entry) =>
      Deno.readTextFileSync(besideEntry(entry, "wasm.ts")).includes(base64)
    );
    const path = entry === MUTANT_ENTRY ? MUTANT! : cachedBuild(entry!);
    modules.set(base64, new WebAssembly.Module(Deno.readFileSync(path)));
  }
  return checkedInstance(modules.get(base64)!, imports);
}

export function checkedInstance(module: WebAssembly.Module, imports: WebAssembly.Imports): Instance {
  const { exports } = new WebAssembly.Instance(module, { ...imports, checks });
  const extents = new Map<string, number>();
  function addressOf({ byteOffset, byteLength }: ArrayBufferView): number {
    // An arena that is used again starts as zeros, which wipes its extents.
    const key = `${byteOffset} ${byteLength}`;
    const known = extents.get(key);
    const words = new Uint32Array((imports.env.memory as WebAssembly.Memory).buffer, known, 2);
    if (known && words[0] === byteOffset && words[1] === byteLength) return known;
    extents.set(key, (exports.checkedArray as CallableFunction)(byteOffset, byteLength) >>> 0);
    return extents.get(key)!;
  }
  return { exports, addressOf };
}

substitute.instantiate = instantiate;

const BUILDS = [["checked", true, instantiate], ["released", true], ["TypeScript", false]] as const;

/** What `run` gives with the kernels checked, as released, and as TypeScript, whatever the size of its input. */
async function inEveryBuild<Result>(run: () => Result | Promise<Result>): Promise<Result[]> {
  const results: Result[] = [];
  for (const [name, isCompiled, by] of MUTANT ? BUILDS.slice(0, 1) : BUILDS) {
    [forced.isCompiled, substitute.instantiate] = [isCompiled, by];
    try {
      results.push(await run());
    } catch (cause) {
      throw new Error(`Failed in the ${name} build`, { cause });
    } finally {
      [forced.isCompiled, substitute.instantiate] = [undefined, instantiate];
    }
  }
  return results;
}

/** `Deno.test`, in every build. */
export function kernelTest(name: string, run: () => void | Promise<void>): void {
  Deno.test(name, async () => void await inEveryBuild(run));
}

/** For the rare test whose input keeps a kernel busy for so long that the checks would cost too much. */
export function uncheckedTest(name: string, run: () => void | Promise<void>): void {
  Deno.test(name, async () => {
    substitute.instantiate = undefined;
    try {
      await run();
    } finally {
      substitute.instantiate = instantiate;
    }
  });
}

/** A test that `run` trips no check, and gives the same in every build. */
export function agreementTest(name: string, run: () => unknown): void {
  Deno.test(name, async () => {
    const [checked, ...others] = await inEveryBuild(run);
    for (const other of others) assert.ok(isDeepStrictEqual(other, checked), "The builds disagree");
  });
}
