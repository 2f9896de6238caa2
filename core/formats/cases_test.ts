// Files as people bring them: each folder's cases.tsv has the right answers.
import assert from "node:assert/strict";
import { join } from "node:path";
import { parseArguments } from "../../cli/framework/arguments.ts";
import { GRAPH_OPTIONS, readOptionsFrom } from "../../cli/io/graph_file.ts";
import { CHECKOUT } from "../../tools/shared_folder.ts";
import { countOrbits } from "../graphlets/orbits.ts";
import { readGraph } from "./library.ts";

async function outcomeOf(folder, fileName, remedy) {
  const [notes, warnings] = [[], []];
  const options = {
    ...readOptionsFrom(parseArguments("info", { operands: [], options: GRAPH_OPTIONS }, remedy)),
    fileName,
    onNote: (note) => notes.push(note),
    onWarning: (warning) => warnings.push(warning),
  };
  try {
    const graph = (await readGraph(Deno.readFileSync(join(folder, fileName)), options)).toUndirected();
    const { counts } = await countOrbits(graph, { size: 4 });
    const triangles = counts.reduce((sum, count, i) => sum + (i % 15 === 3 ? count : 0), 0) / 3;
    assert.ok(notes.length <= 1, notes.join("\n"));
    return { answer: [graph.vertexCount, graph.edgeCount, triangles].join(), said: warnings.join("\n") };
  } catch (error) {
    if (error.name !== "GraphloupeError") throw error;
    return { said: error.message };
  }
}

for (const folder of ["graphs", "tables"].map((name) => join(CHECKOUT, "testdata/cases", name))) {
  const cases = Deno.readTextFileSync(join(folder, "cases.tsv")).trim().split("\n").slice(1);
  for (const [file, outcome, remedy, ...right] of cases.map((line) => line.split("\t"))) {
    Deno.test(`${file} is ${outcome === "read" ? "read rightly" : "read rightly, or the user is told"}`, async () => {
      const { answer, said } = await outcomeOf(folder, file, []);
      if (remedy !== "-") {
        assert.deepEqual(await outcomeOf(folder, file, remedy.split(" ")), { answer: right.join(), said: "" });
      }
      if (outcome === "read") return assert.deepEqual({ answer, said }, { answer: right.join(), said: "" });
      if (answer === right.join()) return;
      assert.ok(answer === undefined || outcome === "warn", `${answer} ${said}`);
      assert.ok(outcome === "foreign" ? /: (This|These)/.test(said) : said.includes(remedy.split(" ")[0]), said);
    });
  }
}
