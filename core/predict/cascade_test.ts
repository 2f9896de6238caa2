import assert from "node:assert/strict";
import { Random } from "../../kernels/base/random.ts";
import { csrOf, Graph } from "../graph/graph.ts";
import { planCandidates } from "./candidates.ts";
import { bestOfAll, bestOfShortlist, narrowed } from "./cascade.ts";
import { Scorer } from "./model.ts";
import { Prediction } from "./prediction.ts";
import { scoreTasks } from "./scoring.ts";
import { Session } from "./session.ts";

// A ring with chords, and leaves on three of its vertices.
const random = new Random("cascade");
const graph = csrOf(Graph.fromEdges([
  ...Array.from({ length: 240 }, (_, i) => [i % 80, (i % 80 + 1 + i % 3) % 80]).filter(() => random.below(8) > 0),
  ...Array.from({ length: 40 }, (_, i) => [20 * random.below(3), 80 + i]),
]));
const session = new Session(graph, { threads: 1 });
const { setup } = await Prediction.learn(graph, "1", session);
const tasks = await planCandidates(setup, session);

Deno.test("a shortlist gives the whole model's best, with its scores", async () => {
  assert.deepEqual(await bestOfShortlist(setup, tasks, 10, 200, session), await bestOfAll(setup, tasks, 10, session));
});

Deno.test("a shortlist that is too short, or all ties, is not trusted", async () => {
  assert.equal(await bestOfShortlist(setup, tasks, 10, 12, session), undefined);
  const design = { ...setup.model.design, draws: { uniform: 1 } };
  const model = { design, boosters: [{ start: 0, trees: [] }], blend: 0 };
  const tied = { model, stage: { ...setup.stage, design } };
  assert.equal(await bestOfShortlist(tied, tasks, 10, 200, session), undefined);
});

Deno.test("narrowing keeps exactly the candidates that reach its floor", async () => {
  const plain = { ...setup, model: { ...setup.model, boosters: [] } };
  const fewer = await narrowed(plain, tasks, 5, session);
  const [all, kept] = [await bestOfAll(plain, tasks, 1e6, session), await bestOfAll(plain, fewer, 1e6, session)];
  assert.ok(kept.length >= 5 && kept.length < all.length / 2);
  assert.deepEqual(kept, all.filter(({ score }) => score >= fewer[0].reach.leastWeight));
});

Deno.test("leaves of one hub get the scores that each would get alone", async () => {
  const [withBaselines, scorer] = [{ ...setup, withBaselines: true }, new Scorer({ ...setup, withBaselines: true })];
  const far = Int32Array.of(10, 50);
  for await (const { pairs, scores } of scoreTasks(withBaselines, tasks, session)) {
    assert.ok(pairs.length > 1000);
    for (let i = 0; 2 * i < pairs.length; i += 3) {
      // Another anchor in between, so that no walk is reused.
      scorer.score(far);
      assert.deepEqual(scores.map((all) => all[i]), scorer.score(pairs.slice(2 * i, 2 * i + 2)).map(([one]) => one));
    }
  }
});
