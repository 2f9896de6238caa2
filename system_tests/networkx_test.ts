// Files that graphloupe writes are read by networkx and scipy, and the other way round.
import assert from "node:assert/strict";
import { Graph, readGraph } from "../mod.ts";
import { pythonWith, runCli, scratch } from "../testing/cli.ts";
import { randomGraph } from "../testing/graphs.ts";
import { namesOf, textOf } from "../testing/reading.ts";

const python = pythonWith("networkx");
// CI does not install scipy, so it is looked for even where tools are required.
const scipyPython = [pythonWith("scipy")].find((found) => found && runs(found, "import scipy.io", ".").success);

function runs(program, script, cwd) {
  return new Deno.Command(program, { args: ["-X", "utf8", "-c", script], cwd }).outputSync();
}

function outputOf(program, script, cwd) {
  const { success, stdout, stderr } = runs(program, script, cwd);
  assert.ok(success, new TextDecoder().decode(stderr));
  return JSON.parse(new TextDecoder().decode(stdout));
}

function describe(graph) {
  const names = namesOf(graph);
  const arcs = names.flatMap((name, v) => [...graph.neighbours(v)].map((w) => [name, names[w]]));
  return { directed: graph.directed, names, arcs };
}

const sorted = ({ directed, names, arcs }) => ({
  directed,
  names: names.toSorted(),
  arcs: arcs.map((arc) => JSON.stringify(arc)).sort(),
});

/** Directed and not, with the awkward names first. Unless `isConnected`, the last two vertices are isolated. */
function seededGraphs(awkward, isConnected = false) {
  return Array.from({ length: 6 }, (_, seed) => {
    const [size, directed] = [20 + seed, seed % 2 === 0];
    const edges = describe(randomGraph(seed, size, 0.15, { directed })).arcs.map((arc) => arc.map(Number));
    for (let v = 1; v < size; v++) edges.push([v - 1, v]);
    const names = Array.from({ length: isConnected ? size : size + 2 }, (_, v) => awkward[v] ?? `v${v}`);
    return Graph.fromEdges(edges, { names, directed });
  });
}

const WORDS = ["007", "7", "NA", "1e3", "__proto__", "café", "語😀", "<a&b>", "it's"];
// Each list of names is as awkward as networkx can take in that format.
const FORMATS = {
  graphml: {
    names: [...WORDS, "New York", ' "q" ', "a\tb\nc", "C#"],
    read: "nx.read_graphml(f)",
    write: "nx.write_graphml(g, f)",
  },
  pajek: {
    names: [...WORDS, "New York", "C#", "a\\b", "%x", "*Arcs"],
    read: "nx.read_pajek(f)",
    write: "nx.write_pajek(g, f)",
  },
  leda: { names: [...WORDS, "New York", '"q"', "#x", "a}|b"], read: "nx.read_leda(f)" },
  edgelist: { names: WORDS, read: "nx.read_edgelist(f, create_using=type(g))", write: "nx.write_edgelist(g, f)" },
};

const PRELUDE = `
import json, networkx as nx
def graphs():
    for i, case in enumerate(json.load(open("cases.json"))):
        g = nx.DiGraph() if case["directed"] else nx.Graph()
        g.add_nodes_from(case["names"])
        g.add_edges_from(case["arcs"], weight=2.5)
        yield g, str(i)
def describe(g):
    return {"directed": g.is_directed(), "names": list(g), "arcs": [[v, w] for v in g for w in g[v]]}
`;

for (const [format, { names, read, write }] of Object.entries(FORMATS)) {
  const graphs = seededGraphs(names, format === "edgelist");
  const cases = graphs.map(describe);

  Deno.test(`networkx reads our ${format}`, { ignore: !python }, async () => {
    using folder = scratch({ "cases.json": JSON.stringify(cases) });
    for (const [i, graph] of graphs.entries()) folder.write(`${i}`, await textOf(graph, format));
    const found = outputOf(
      python,
      `${PRELUDE}print(json.dumps([describe(${read}) for g, f in graphs()]))`,
      folder.path,
    );
    assert.deepEqual(found.map(sorted), cases.map(sorted));
  });

  if (!write) continue;
  Deno.test(`we recognise and read networkx's ${format}`, { ignore: !python }, async () => {
    using folder = scratch({ "cases.json": JSON.stringify(cases) });
    outputOf(python, `${PRELUDE}print(json.dumps([${write} for g, f in graphs()]))`, folder.path);
    for (const [i, expected] of cases.entries()) {
      const options = format === "edgelist" ? { directed: expected.directed } : {};
      assert.deepEqual(sorted(describe(await readGraph(folder.read(`${i}`), options))), sorted(expected));
    }
  });
}

Deno.test("colours and masks pass through networkx's GraphML", { ignore: !python }, async () => {
  for (const mask of [6n, 1n << 90n]) {
    const graph = Graph.fromEdges([["a", "b", mask], ["b", "c"]], { colours: [3, 0, 9] });
    using folder = scratch({ ours: await textOf(graph, "graphml") });
    const script = 'import networkx as nx; g = nx.read_graphml("ours"); nx.write_graphml(g, "theirs"); ' +
      'print([colour for _, colour in g.nodes(data="colour")])';
    assert.deepEqual(outputOf(python, script, folder.path), [3, 0, 9]);
    const back = await readGraph(folder.read("theirs"));
    assert.deepEqual([back.mask("a", "b"), back.mask("b", "c"), back.colourOf("c")], [mask, 1n, 9]);
  }
});

Deno.test("scipy reads our mtx, and we read what it writes", { ignore: !scipyPython }, async () => {
  const script = `
import json, scipy.io
m = scipy.io.mmread("ours.mtx")
scipy.io.mmwrite("theirs.mtx", m * 0.25)
print(json.dumps([[str(v + 1), str(w + 1)] for v, w in zip(m.row, m.col)]))`;
  for (const graph of seededGraphs(Array.from({ length: 30 }, (_, v) => `${v + 1}`))) {
    using folder = scratch({ "ours.mtx": await textOf(graph, "mtx") });
    const expected = describe(graph);
    assert.deepEqual(sorted({ ...expected, arcs: outputOf(scipyPython, script, folder.path) }), sorted(expected));
    assert.deepEqual(describe(await readGraph(folder.read("theirs.mtx"))), expected);
  }
});

Deno.test(
  "networkx reads further columns with their types, and .cyjs as Cytoscape's",
  { ignore: !python },
  async () => {
    using folder = scratch({
      "t.csv": 'source,target,weight,year,kind,code,key\na,b,2,1999,"x<&""é",007,1\nc,b,1e-7,NA,,12,2\n',
    });
    const readers = {
      graphml: "nx.read_graphml(f)",
      gexf: "nx.read_gexf(f)",
      gml: "nx.read_gml(f)",
      json: 'nx.node_link_graph((lambda data: {**data, "edges": data["links"]})(json.load(open(f))))',
      cyjs: "nx.cytoscape_graph(json.load(open(f)))",
    };
    const script = ["import json, networkx as nx", "found = []"];
    for (const [extension, read] of Object.entries(readers)) {
      const { stderr } = await runCli(["convert", "--quiet", folder.at("t.csv"), folder.at(`t.${extension}`)]);
      assert.match(stderr, /^[^\n]*"key" as "key_"[^\n]*\n$/);
      script.push(
        `f = "t.${extension}"; g = ${read}`,
        'found.append([{k: repr(x) for k, x in g[v]["b"].items() if k not in ("id", "source", "target")} for v in "ac"])',
      );
    }
    const expected = [
      { weight: "2.0", year: "1999", kind: `'x<&"é'`, code: "'007'", key_: "1" },
      { weight: "1e-07", code: "'12'", key_: "2" },
    ];
    const found = outputOf(python, [...script, "print(json.dumps(found))"].join("\n"), folder.path);
    assert.deepEqual(found, Object.keys(readers).map(() => expected));
  },
);
