import assert from "node:assert/strict";
import { join } from "node:path";
import { LinkPredictor, readGraph } from "../../mod.ts";
import { CHECKOUT } from "../../tools/shared_folder.ts";

const sample = (name) => Deno.readTextFileSync(join(CHECKOUT, "testdata", name));
const graph = await readGraph(sample("network.gw"));

async function assertScores(model: string, format: string) {
  const rows = sample(`predict/${format}/top.tsv`).trim().split("\n").slice(1).map((line) => line.split("\t"));
  const predictor = await LinkPredictor.load(graph, model, { threads: 1 });
  const scores = await predictor.score(rows.map(([s, t]) => [s, t]));
  rows.forEach(([, , score], i) => assert.ok(Math.abs(scores[i] - score) < 1e-5, `${scores[i]}, not ${score}`));
  return predictor;
}

for (const format of ["format1", "format2"]) {
  const text = sample(`predict/${format}/model.json`);
  Deno.test(`a model of ${format} gives the scores that it gave, also when saved again`, async () => {
    await assertScores((await assertScores(text, format)).save(), format);
  });

  Deno.test(`a model of ${format} finds its features by name, in any order`, async () => {
    const model = JSON.parse(text);
    const last = model.features.reverse().length - 1;
    for (const tree of model.boosters.flatMap(({ trees }) => trees)) {
      tree.columns = tree.columns.map((column) => column < 0 ? column : last - column);
    }
    await assertScores(JSON.stringify(model), format);
  });
}
