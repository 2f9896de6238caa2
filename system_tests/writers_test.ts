// Whatever NetworkX, igraph, pandas, NumPy and SciPy write is read rightly, or the user is told.
import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { GraphloupeError, readGraph } from "../mod.ts";
import { pythonWith, scratch } from "../testing/cli.ts";
import { namesOf } from "../testing/reading.ts";

const python = pythonWith("networkx, igraph, pandas, scipy");

/** The files that may be refused, and what the refusal must then say. */
const REFUSALS = [
  [/^ig\.lgl-/, /LGL/],
  [/^ig\.pickle-/, /pickle|binary/i],
  [/^pd\.edges_json-/, /JSON/],
  // These writers do not quote names.
  [/^(nx\.(adjlist|edgelist|weighted_edgelist)|ig\.ncol)-\d+-spaces/, /spaces|--columns/],
];

/** The files that may be read wrongly at first, with the option that a note must then name. */
const WARNINGS = [[/^pd\.unnamed_pairs-/, "--header", { header: true }], [/adjacency-|savetxt-/, "--from matrix", {
  format: "matrix",
}]];

/** Names are compared where the file has them, and otherwise positions: a list of edges gives those as its names. */
function difference(graph, { keeps, directed, names, edges }) {
  const expectedNames = keeps.includes("n") ? names : names.map((_, v) => String(v));
  const actualNames = keeps.includes("n")
    ? namesOf(graph)
    : namesOf(graph).map((name, v) => String(keeps.includes("i") ? v : Number(name)));
  // Numbers may be spelled as reals.
  const plain = (name) => /^[\d.e+]+$/.test(name) ? String(Number(name)) : name;
  const keepsDirection = keeps.includes("d") ? directed : directed && graph.directed;
  const describe = (names, vertices, arcs, isDirected) => [
    ...vertices.map((v) => plain(names[v])),
    ...arcs.flatMap(([v, w]) => isDirected ? [[v, w]] : [[v, w], [w, v]])
      .map((arc) => arc.map((v) => plain(names[v])).join(" > ")),
  ];
  const vertices = keeps.includes("i") ? [...names.keys()] : edges.flat();
  const expected = new Set(describe(expectedNames, vertices, edges, keepsDirection));
  const arcs = actualNames.flatMap((_, v) => [...graph.neighbours(v)].map((w) => [v, w]));
  const actual = new Set(describe(actualNames, [...actualNames.keys()], arcs, keeps.includes("d") || keepsDirection));
  const [lost, added] = [expected.difference(actual), actual.difference(expected)].map((set) => [...set].slice(0, 3));
  return lost.length + added.length > 0 ? `lost [${lost}], added [${added}]` : undefined;
}

/** What is wrong with how a file is read, if anything. */
async function faultOf(bytes, written) {
  const { file, keeps, directed } = written;
  const notes = [];
  const options = { fileName: file, directed: directed && !keeps.includes("d") && file.at(-1) !== "6" || undefined };
  let graph;
  try {
    graph = await readGraph(bytes, { ...options, onNote: (note) => notes.push(note) });
  } catch (error) {
    const reason = String(error.message).replace(file, "");
    const isAllowed = REFUSALS.some(([files, cause]) => files.test(file) && cause.test(reason));
    return error instanceof GraphloupeError && isAllowed ? undefined : `refused${reason}`;
  }
  const wrong = difference(graph, written);
  // Names that were written with spaces and no quotes cannot be read back, but the user can be told why.
  const isTold = notes.some((note) => note.includes("If names hold spaces"));
  if (isTold && REFUSALS.at(-1)[0].test(file)) return undefined;
  const warning = WARNINGS.find(([files, flag]) => files.test(file) && notes.some((note) => note.includes(flag)));
  if (wrong && warning) return difference(await readGraph(bytes, { ...options, ...warning[2] }), written);
  return wrong && `MISREAD: ${wrong}; notes: ${notes.join(" ").replaceAll(`${file}: `, "")}`;
}

Deno.test("the files of every writer are read rightly or refused by name", { ignore: !python }, async (test) => {
  using folder = scratch();
  const args = [fileURLToPath(new URL("writers.py", import.meta.url))];
  const { success, stdout, stderr } = await new Deno.Command(python, { args, cwd: folder.path }).output();
  assert.ok(success, new TextDecoder().decode(stderr));
  const byWriter = Map.groupBy(JSON.parse(new TextDecoder().decode(stdout)), ({ writer }) => writer);
  assert.ok(byWriter.size >= 40, `Only ${byWriter.size} writers ran`);
  for (const [writer, files] of byWriter) {
    await test.step(writer, async () => {
      const faults = [];
      for (const written of files) {
        const fault = await faultOf(Deno.readFileSync(folder.at(written.file)), written);
        if (fault) faults.push(`${written.file}: ${fault}`);
      }
      assert.ok(faults.length === 0, `${faults.length} of ${files.length} files:\n${faults.join("\n")}`);
    });
  }
});
