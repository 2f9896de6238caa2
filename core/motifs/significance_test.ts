import assert from "node:assert/strict";
import { Random } from "../../kernels/base/random.ts";
import { nullModelOf, Shuffler } from "../../kernels/swaps/null_model.ts";
import { csrOf, Graph } from "../graph/graph.ts";
import { againstChance, qValues } from "../statistics/chance.ts";
import { kindGraphOf } from "./census_graph.ts";
import { motifRows } from "./significance.ts";

const graphWith = (edges, directed = true) => kindGraphOf(csrOf(Graph.fromEdges(edges, { directed })));
const OPTIONS = { size: 3, random: 19, seed: 1, threads: 1 };
const LOOPS = Array.from({ length: 8 }, (_, i) => 3 * i).flatMap((v) => [[v, v + 1], [v, v + 2], [v + 1, v + 2]]);

Deno.test("z, p and q are as worked by hand, even where a double cannot tell the counts apart", () => {
  assert.deepEqual(againstChance(5, [1, 3, 5]), { randomMean: 3, randomSd: 2, z: 1, pOver: 0.5, pUnder: 1 });
  assert.deepEqual(againstChance(1, [2, 2, 2]), { randomMean: 2, randomSd: 0, z: NaN, pOver: 1, pUnder: 0.25 });
  const { z, pOver } = againstChance(2n ** 70n + 7n, [1n, 3n, 5n].map((extra) => 2n ** 70n + extra));
  assert.deepEqual([z, pOver], [2, 0.25]);
  assert.deepEqual(qValues([0.375, 1 / 64, 0.75, 0.25]), [0.5, 1 / 16, 0.75, 0.5]);
});

Deno.test("planted loops come first, and classes that only chance makes have rows", async () => {
  const rows = await motifRows(graphWith(LOOPS), { ...OPTIONS, onWarning: assert.fail, onNote: assert.fail });
  assert.deepEqual([rows[0].id, rows[0].count, rows[0].share, rows[0].pOver], [38, 8n, 1, 1 / 20]);
  // Each loop takes the place of one fan out, one chain and one fan in.
  for (const id of [6, 36]) {
    const { count, randomCounts } = rows.find((row) => row.id === id)!;
    assert.deepEqual([count, randomCounts], [0n, rows[0].randomCounts.map((loops) => 8 - loops)]);
  }
  assert.ok(Math.abs(Math.hypot(...rows.map(({ profile }) => profile || 0)) - 1) < 1e-12);
  const [alone, ...others] = await motifRows(graphWith(LOOPS), { ...OPTIONS, random: 0 });
  assert.deepEqual([alone.count, alone.z, alone.q, alone.profile, others], [8n, NaN, NaN, NaN, []]);
});

Deno.test("a graph that allows no swap gets a warning", async () => {
  const warnings = [];
  await motifRows(graphWith([[0, 1], [0, 2], [0, 3]]), { ...OPTIONS, onWarning: (text) => warnings.push(text) });
  assert.match(warnings.join(), /^No swap succeeded/);
});

Deno.test("a kind that seldom swaps counts as short, though another makes up the number", () => {
  const star = Array.from({ length: 600 }, (_, i) => [0, 1 + i]);
  const mutual = Array.from({ length: 40 }, (_, i) => 700 + 2 * i).flatMap((v) => [[v, v + 1], [v + 1, v]]);
  const { swapsPerEdge } = new Shuffler(nullModelOf(graphWith([...star, [650, 651], ...mutual]))).draw(new Random(1));
  assert.ok(swapsPerEdge > 0 && swapsPerEdge < 10, `${swapsPerEdge}`);
});

Deno.test("two sides are kept where they are declared, or are too plain to be chance", async () => {
  const ids = async (length, steps, hasSides) => {
    const edges = Array.from({ length }, (_, v) => steps.map((step) => [v, length + (v + step) % length])).flat();
    return (await motifRows(graphWith(edges, false), { ...OPTIONS, hasSides })).map(({ id }) => id).sort();
  };
  assert.deepEqual(await ids(5, [0, 1], true), [78]);
  assert.deepEqual(await ids(5, [0, 1], false), [238, 78]);
  assert.deepEqual(await ids(12, [0, 1, 3, 7], false), [78]);
});

Deno.test("on networks from the null model, p is not small more often than it should be", async () => {
  const random = new Random(3);
  const start = graphWith(Array.from({ length: 45 }, () => [random.below(14), random.below(14)]));
  const shuffler = new Shuffler(nullModelOf(start));
  const [trials, level] = [150, 0.2];
  let [over, under] = [0, 0];
  for (let seed = 0; seed < trials; seed++) {
    const rows = await motifRows(shuffler.draw(random).graph, { ...OPTIONS, random: 9, seed });
    const { pOver, pUnder } = rows.find(({ id }) => id === 12)!;
    over += Number(pOver <= level);
    under += Number(pUnder <= level);
  }
  const most = trials * level + 3 * Math.sqrt(trials * level * (1 - level));
  assert.ok([over, under].every((count) => count > trials * level / 4 && count < most), `${over}, ${under}`);
});
