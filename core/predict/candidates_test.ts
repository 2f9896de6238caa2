import assert from "node:assert/strict";
import { findArc } from "../../kernels/csr/csr.ts";
import { distancesByDefinition, neighbourLists } from "../../kernels/predict/verify.ts";
import { randomLinks } from "../../testing/links.ts";
import { toSimple } from "../graph/csr_graph.ts";
import { csrOf, Graph } from "../graph/graph.ts";
import { candidateLister, planCandidates } from "./candidates.ts";
import { Prediction, sidesFor } from "./prediction.ts";
import { Session } from "./session.ts";
import { designFor } from "./train.ts";

/** With a booster that has learnt nothing, so that the score is the rate of being drawn. */
function start(graph) {
  const notes = [];
  const session = new Session(graph, { threads: 1, onNote: (note) => notes.push(note) });
  const model = { design: designFor(graph, sidesFor(graph)), boosters: [{ start: 0, trees: [] }], blend: 0 };
  return { notes, session, prediction: new Prediction(graph, model) };
}

async function candidatesOf(graph, limit) {
  const { notes, session, prediction: { setup } } = start(graph);
  const pairs = (await planCandidates(setup, session, limit)).map(candidateLister(setup)).flatMap((list) => [...list]);
  const keys = pairs.flatMap((v, i) => graph.directed && i % 2 === 1 ? [] : `${v} ${pairs[i ^ 1]}`);
  return { keys: keys.sort(), notes };
}

Deno.test("every pair within three steps is a candidate once, until they are more than the limit", async () => {
  for (const directed of [false, true]) {
    const graph = randomLinks(1, 60, directed ? 0.04 : 0.08, { directed });
    const lists = neighbourLists(toSimple(graph));
    const distances = lists.map((_, v) => distancesByDefinition(lists, v));
    const expected = distances.flatMap((row, v) =>
      row.flatMap((steps, w) => steps > 0 && steps <= 3 && findArc(graph, v, w) < 0 ? `${v} ${w}` : [])
    ).sort();
    const total = expected.length / (directed ? 1 : 2);
    for (const limit of [undefined, total]) {
      assert.deepEqual(await candidatesOf(graph, limit), { keys: expected, notes: [] });
    }
    const { keys, notes } = await candidatesOf(graph, 800);
    const count = keys.length / (directed ? 1 : 2);
    assert.ok(count > 720 && count <= 800 + (directed ? graph.targets.length : 0), String(count));
    assert.match(notes[0], /pruned: scored the likeliest \d+ of/);
  }
});

Deno.test("a vertex's list has every possible partner, outgoing or incoming", async () => {
  const graph = randomLinks(2, 80, 0.02, { directed: true });
  const { session, prediction } = start(graph);
  for (const isIncoming of [false, true]) {
    const all = await prediction.partnersOf(7, 100, session, isIncoming);
    const possible = [...Array(80).keys()].map((v) => isIncoming ? [v, 7] : [7, v])
      .filter(([s, t]) => s !== t && findArc(graph, s, t) < 0);
    assert.deepEqual(all.map(({ source, target }) => [source, target]).sort(), possible.sort());
    assert.deepEqual(await prediction.partnersOf(7, 3, session, isIncoming), all.slice(0, 3));
  }
});

Deno.test("each side keeps its column, in spite of a stray edge", async () => {
  const edges = Array.from({ length: 200 }, (_, i) => [`drug${i >> 2}`, `gene${((i >> 2) + i % 4) % 50}`]);
  const graph = Graph.fromEdges([...edges, ["drug0", "drug9"]]);
  const { session, prediction } = start(csrOf(graph));
  const top = await prediction.top(100, session);
  assert.equal(top.length, 100);
  for (const { source, target } of top) {
    assert.match(`${graph.nameOf(source)} ${graph.nameOf(target)}`, /^drug\d+ gene/);
  }
});
