import assert from "node:assert/strict";
import { isDeepStrictEqual } from "node:util";
import * as fc from "fast-check";
import { readCsrGraph } from "../../read.ts";

const bytesOf = (text) => new TextEncoder().encode(text);

Deno.test("lists give the same rows in any order, spacing and chunks, whatever size is forecast", async () => {
  const lists = fc.array(fc.array(fc.nat(29), { maxLength: 12 }), { minLength: 30, maxLength: 30 });
  const gaps = fc.constantFrom(" ", "  ", "\t", " 000000000");
  const fractions = fc.constantFrom(0, 0.001, 1);
  const property = fc.asyncProperty(lists, fc.boolean(), gaps, fractions, async (rows, isTidy, gap, fraction) => {
    const tidy = rows.map((row, v) => [...new Set(row)].filter((w) => w !== v).sort((a, b) => a - b));
    fc.pre(tidy[0].length > 0);
    // Far more than the sample that is read as one block.
    const padding = Array.from({ length: 20_000 }, () => [0, 1, 2, 3, 4, 5, 6, 7]);
    const lines = [...(isTidy ? tidy : rows).map((row) => row.join(gap)), ...padding.map((row) => row.join(" "))];
    const bytes = bytesOf(`${lines.join("\n")}\n`);
    async function* chunks() {
      for (let at = 0; at < bytes.length; at += 9999) yield bytes.subarray(at, at + 9999);
    }
    const { offsets, targets } = await readCsrGraph(chunks(), { format: "vcp", fractionRead: () => fraction });
    let end = 0;
    // To show how arrays this long differ would take minutes.
    assert.ok(isDeepStrictEqual(offsets, Int32Array.from([[], ...tidy, ...padding], ({ length }) => end += length)));
    assert.ok(isDeepStrictEqual(targets, Int32Array.from([...tidy, ...padding].flat())));
  });
  await fc.assert(property, { seed: 1, numRuns: 16, endOnFailure: true });
});

Deno.test("a neighbour that would wrap to a vertex is refused", async () => {
  const read = readCsrGraph(bytesOf(`1\n${2 ** 32}\n`), { format: "vcp" });
  await assert.rejects(read, /4294967296.* is past the last vertex/);
});
