import assert from "node:assert/strict";
import { Random } from "../../kernels/base/random.ts";
import { EdgeList } from "../graph/graph_builder.ts";
import { sixDigits } from "../text/number_text.ts";
import { countOrbitTable } from "./count.ts";
import { signatureSimilarity } from "./similarity.ts";
import { similarityFile, similarityLabels } from "./similarity_file.ts";

function randomGraph(vertices, edgeCount) {
  const [random, edges] = [new Random("similarity", vertices), new EdgeList()];
  // Low numbers are hubs, and the last vertex has no edge.
  while (edges.length < edgeCount) edges.add(random.below(1 + random.below(vertices - 1)), random.below(vertices - 1));
  return edges.build(vertices, false).graph;
}

const blobOf = async (chunks) => new Blob(await Array.fromAsync(chunks, (chunk) => chunk.slice()));
const cellsOf = async (chunks) => (await (await blobOf(chunks)).text()).trimEnd().split("\n").map((l) => l.split("\t"));

Deno.test("the matrix is the definition's, in text too, and exactly symmetric within a graph", async () => {
  const [graph, another] = [randomGraph(70, 300), randomGraph(31, 25)];
  for (const options of [{ size: 4 }, { size: 5 }]) {
    for (const other of [graph, another]) {
      const [ours, theirs] = await Promise.all([graph, other].map(async (each) => {
        const { counts, orbitCount: width } = await countOrbitTable(each, options);
        return Array.from({ length: counts.length / width }, (_, v) => counts.subarray(width * v, width * (v + 1)));
      }));
      const values = new Float64Array(
        await (await blobOf(similarityFile(graph, other, false, options))).arrayBuffer(),
        128,
      );
      const at = (u, v) => values[u * theirs.length + v];
      assert.equal(values.length, ours.length * theirs.length);
      ours.forEach((first, u) =>
        theirs.forEach((second, v) => {
          assert.ok(Math.abs(at(u, v) - signatureSimilarity(first, second)) < 1e-14);
          if (other === graph) assert.equal(at(u, v), u === v ? 1 : at(v, u));
        })
      );
      const header = ["vertex", ...theirs.keys().map(String)];
      assert.deepEqual(await cellsOf(similarityFile(graph, other, true, options)), [
        header,
        ...ours.map((_, u) => [String(u), ...theirs.map((_, v) => sixDigits(at(u, v)))]),
      ]);
      assert.deepEqual(await cellsOf(similarityLabels(graph, other)), [header, ...ours.map((_, u) => [String(u)])]);
    }
  }
});
