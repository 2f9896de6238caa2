// Leaves that share hubs take quadratic time, and the large products arise at the hubs. So only those are visited.
import { csrOf } from "../../core/graph/graph.ts";
import { Graph } from "../../mod.ts";
import { agreementTest } from "../../testing/checked_kernels.ts";
import { joinedHubs, MANY } from "../../testing/graphs.ts";
import { findArc } from "../csr/csr.ts";
import { copiedInto, doublesIn } from "../wasm/arena.ts";
import { inShortCalls, kernelsIn, newTally, setUpCount, takeSpills } from "./host/setup.ts";
import { deriveEdgeInversion, deriveInversion } from "./inversion.ts";
import { TABULATING_STEPS } from "./small_patterns.ts";

const HUBS = 3;
const GRAPH = joinedHubs(HUBS);

async function censusOf(setup, first, end) {
  const [kernels, tally] = [await kernelsIn(setup.arena), newTally(setup)];
  const sums = kernels.newVertexSums(tally);
  if (setup.ofEdges) kernels.countEdges(kernels.newEdgeCensus(setup.tables, tally), first, end, 1);
  else kernels.countVertices(kernels.newCensus(setup.tables, tally, sums), first, end, 1, true);
  return { kernels, tally, sums };
}

for (const ofEdges of [false, true]) {
  const kind = ofEdges ? "edge" : "vertex";

  agreementTest(`${kind} orbits: products at hubs that share their leaves`, async () => {
    const setup = await setUpCount(GRAPH, 5, ofEdges);
    const { arena, tables } = setup;
    const { kernels, tally, sums } = await censusOf(setup, MANY, MANY + HUBS);
    const tabulation = kernels.newTabulation(tables, tally, sums, ofEdges);
    for (let step = 0; step < TABULATING_STEPS; step++) {
      inShortCalls(0, MANY + HUBS, (first, end) => kernels.tabulate(tabulation, step, first, end));
    }
    const inversion = copiedInto(arena, (ofEdges ? deriveEdgeInversion : deriveInversion)(5));
    const edges = copiedInto(arena, Int32Array.of(0, 1, 2, 0, 0, HUBS, HUBS, 1));
    const counts = doublesIn(arena, 4 * inversion.orbitCount);
    if (ofEdges) kernels.solveEdges(kernels.newEdgeSolver(tables, tally, inversion, edges), 0, 4, counts);
    else kernels.solveVertices(kernels.newSolver(tables, tally, inversion), 0, 4, counts);
    return [[counts, tally.sums, tables.small].map((values) => values.slice()), takeSpills(kernels, sums)];
  });

  agreementTest(`${kind} orbits: many cliques on an edge with many triangles`, async () => {
    const pairs = [0, 1, 2, 3, 4, 5, 6].flatMap((v) => Array.from({ length: v }, (_, u) => [u, v]));
    const setup = await setUpCount(csrOf(Graph.fromEdges(pairs)), 5, ofEdges);
    // Made up: it would take a clique of 2,000 on an edge with a million triangles.
    const { graph } = setup.tables;
    for (const [u, v] of [[5, 6], [6, 5]]) graph.trianglesOnArc[findArc(graph, u, v)] = 2 ** 30 - 2 ** 20;
    return (await censusOf(setup, 0, 1)).tally.sums.filter((sum) => sum !== 0);
  });
}
