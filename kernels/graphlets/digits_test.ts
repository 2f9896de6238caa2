import assert from "node:assert/strict";
import { kernelTest } from "../../testing/checked_kernels.ts";
import { copiedInto, openArena } from "../wasm/arena.ts";
import { rowSpeller } from "./host/row_speller.ts";

kernelTest("counts of every length are spelled as String spells them", async () => {
  const powers = Array.from({ length: 16 }, (_, digits) => 10 ** digits);
  const rows = [
    ...powers.map((power) => [power - 1, power, power + 1]),
    [2 ** 31, 2 ** 32 + 5, 1234567890123456],
    [9007199199999999, 9007199200000000, Number.MAX_SAFE_INTEGER],
  ];
  const arena = openArena(0);
  const spell = await rowSpeller(arena, 3, rows.length, 9);
  const { text, starts } = spell(copiedInto(arena, Float64Array.from(rows.flat())), rows.length);
  assert.deepEqual(
    rows.map((_, i) => String.fromCharCode(...text.subarray(starts[i], starts[i + 1]))),
    rows.map((row) => `${row.join("\t")}\n`),
  );
});
