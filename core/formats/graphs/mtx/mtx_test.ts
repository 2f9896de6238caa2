import assert from "node:assert/strict";
import { Graph } from "../../../../mod.ts";
import { assertRefused, readText, textOf } from "../../../../testing/reading.ts";

const file = (kind, body) => `%%MatrixMarket matrix coordinate ${kind}\n${body}`;

Deno.test("every kind of coordinate matrix is read, with vertices named from 1", async () => {
  for (
    const [text, links] of [
      [file("pattern symmetric", "% note\n\n4 4 2\n2 1\n3 2"), "1-2 2-3"],
      [file("Pattern General", "4 4 2\r\n2 1\r\n3 2\r\n").slice(1), "2>1 3>2"],
      [file("integer general", "4 4 2\n2 1 5\n1 2 -7"), "1-2"],
      [file("real skew-symmetric", "4 4 3\n2 1 1e-400\n3 1 -.5D+01\n4 1 NaN"), "1-2 1-3 1-4"],
      [file("complex hermitian", "4 4 2\n2 1 0 1\n3 1 0 0"), "1-2"],
    ]
  ) {
    const read = await readText(text);
    assert.deepEqual([read.links, read.names], [links, ["1", "2", "3", "4"]]);
  }
});

Deno.test("an explicit zero is no edge, and gets a note", async () => {
  const { links, notes } = await readText(file("real general", "3 3 3\n1 2 -0.0e5\n1 3 0\n2 3 0.01"));
  assert.deepEqual([links, notes], ["2>3", "Took 2 entries of zero as no edge"]);
});

Deno.test("an undirected graph is written as its lower triangle", async () => {
  assert.equal(await textOf(Graph.fromEdges([[0, 2]]), "mtx"), file("pattern symmetric", "3 3 1\n3 1\n"));
});

Deno.test("each malformed matrix is refused at its line", () =>
  assertRefused("mtx", [
    ["1 2\n", /^g:1: .*--from edgelist/],
    ["%%MatrixMarket matrix array real general\n2 2\n1", /^g:3: .*4 entries, but the file has 1/],
    [file("constructor general", ""), /^g:1: .*"constructor"/],
    [file("real odd", ""), /^g:1: .*"odd"/],
    [file("real general", ""), /^g:1: .*cut short/],
    [file("real symmetric", "2 3 0"), /^g:2: .*2 by 3.*square/],
    [file("real general", "2000000000 2000000000 1"), /^g:2: .*over the limit/],
    [file("pattern general", "2 2 2000000000\n1 2"), /^g:3: .*2,000,000,000 entries, but the file has 1/],
    [file("pattern general", "2 2 1\n1 2\n2 1"), /^g:4: .*there are more/],
    [file("pattern general", "2 2 1\n0 1"), /^g:3: .*counts from 1/],
    [file("real general", "2 2 1\n1 2"), /^g:3: Expected a value/],
    [file("real general", "2 2 1\n1 2 1e"), /^g:3: .*"1e"/],
  ]));
