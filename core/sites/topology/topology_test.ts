import assert from "node:assert/strict";
import { plainSequence, plainSymbol } from "../../../kernels/sites/verify.ts";
import { randomGraph } from "../../../testing/graphs.ts";
import { listsOf, randomNet } from "../../../testing/nets.ts";
import { csrOf, Graph } from "../../graph/graph.ts";
import { sequence } from "../measures/sequence.ts";
import { symbol } from "../measures/symbol.ts";

async function spelled(measure, network, settings) {
  const { codes, spell } = await measure.valuesOf({ network: () => network, settings: { ...settings, threads: 1 } });
  return [...codes].map((code) => spell(code));
}

async function assertAsDefined(network, shells, maxSize, seed) {
  const lists = listsOf(network.graph), sites = [...Array(network.siteCount).keys()];
  const sequences = sites.map((site) => plainSequence(lists, site, shells).join(" "));
  assert.deepEqual(await spelled(sequence, network, { shells }), sequences, `seed ${seed}`);
  const symbols = sites.map((site) => plainSymbol(lists, site, maxSize));
  assert.deepEqual(await spelled(symbol, network, { maxSize }), symbols, `seed ${seed}`);
  return symbols;
}

Deno.test("sequences and symbols are as defined, in random graphs", async () => {
  const seen = [];
  for (let seed = 0; seed < 150; seed++) {
    const siteCount = 6 + seed % 23;
    const graph = csrOf(randomGraph(seed, siteCount, (2.2 + seed % 3) / siteCount));
    seen.push(...await assertAsDefined({ graph, siteCount }, 1 + seed % 5, 3 + seed % 7, seed));
  }
  for (const kind of [/none/, /\*/, /\(\d\)/, /^(\d[^.]*\.){5}\d$/]) assert.ok(seen.some((text) => kind.test(text)));
});

Deno.test("sequences and symbols are as defined, in periodic nets of a few sites", async () => {
  for (let seed = 0; seed < 20; seed++) await assertAsDefined(randomNet(seed, [7, 8, 1]), 3, 6, seed);
});

Deno.test("a hub's symbol is as defined, on either side of the 32 bonds that the search tracks", async () => {
  for (const spokes of [31, 32, 33, 40]) {
    const edges = Array.from(
      { length: spokes },
      (_, i) => [[0, 1 + i], [1 + i, 41 + i], [41 + i, 1 + (i + 1) % spokes]],
    );
    const graph = csrOf(Graph.fromEdges(edges.flat()));
    await assertAsDefined({ graph, siteCount: 41 + spokes }, 3, 6, spokes);
  }
});
