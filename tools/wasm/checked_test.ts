import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { allocate, copiedInto, intsIn, openArena } from "../../kernels/wasm/arena.ts";
import { KernelModule } from "../../kernels/wasm/module.ts";
import wasm from "../../kernels/csr/distances_wasm.ts";
import { checkedInstance } from "../../testing/checked_kernels.ts";
import { CHECKOUT } from "../shared_folder.ts";
import { compileChecked } from "./checked.ts";
import { besideEntry, kernelEntries } from "./entries.ts";

const [MOST, LEAST] = [2 ** 31 - 1, -(2 ** 31)];
/** A body, the `a` and result that are just allowed, and the `a` that is not. */
const CASES = [
  ["return a + 1", MOST - 1, MOST, MOST],
  ["return a - 1", LEAST + 1, LEAST, LEAST],
  ["return a * (a - 1) / 2", 46_341, 46_341 * 23_170, 46_342],
  ["return ((a + 1)) >> 1", MOST - 1, MOST >> 1, MOST],
  ["return newInts(1)[(a * a) & 0]", 46_340, 0, 46_341],
  ["return -a", MOST, -MOST, LEAST],
  ["a++; return a", MOST - 1, MOST, MOST],
  ["return --a", LEAST + 1, LEAST, LEAST],
  ["const b = newInts(1); b[0] = a; b[0] *= 2; return b[0]", 2 ** 30 - 1, MOST - 1, 2 ** 30],
  ["return whole(double(a) * 2)", 2 ** 30 - 1, MOST - 1, 2 ** 30],
  ["return newInts(3)[a]", 2, 0, 3],
  ["newBytes(3)[a] = 1; return 0", 0, 0, -1],
  ["clearQuads(newInts(8), a, 4); return 0", 4, 0, 5],
  ["return newInts(1)[wrappedSum(wrappedProduct(a, a), a << 16)]", 1 << 16, 0, 1],
];

Deno.test("the checked build stops at each kind of overflow and bad index, and no sooner", async () => {
  const source =
    `import { clearQuads, double, Int, newBytes, newInts, whole, wrappedProduct, wrappedSum } from "./portable.ts";
    ${CASES.map(([body], i) => `export function f${i}(a: Int): Int { ${body}; }`).join("\n")}`;
  const entry = "kernels/wasm/sample.ts";
  const build = await compileChecked(entry, 2, new Map([[join(CHECKOUT, entry), source]]));
  const { memory } = openArena(0);
  const host = { allocate: (length, bytesEach) => allocate(memory, length * bytesEach) };
  const { exports } = checkedInstance(new WebAssembly.Module(build.wasm), { env: { memory }, host });
  CASES.forEach(([body, good, result, bad], i) => {
    assert.equal(exports[`f${i}`](good), result, body);
    assert.throws(() => exports[`f${i}`](bad), /overflows an Int|outside an array|unrepresentable/, body);
  });
});

Deno.test("a kernel refuses an array from outside its arena, and is held to the length of one inside", () => {
  const arena = openArena(0);
  const { renumber } = new KernelModule(wasm).in(arena.memory);
  const edge = [2, copiedInto(arena, Int32Array.of(0, 1, 2)), copiedInto(arena, Int32Array.of(1, 0)), intsIn(arena, 3)];
  assert.equal(renumber(...edge, intsIn(arena, 2)), 2);
  assert.throws(() => renumber(...edge, new Int32Array(2)), /outside its arena/);
  assert.throws(() => renumber(...edge, intsIn(arena, 2).subarray(1)), /Index 1 is outside an array of 1/);
});

Deno.test("every portable kernel has tests of large values", () => {
  const wanted = kernelEntries().map((entry) => besideEntry(entry, "overflow_test.ts"));
  assert.deepEqual(wanted.filter((path) => !existsSync(path)), []);
});
