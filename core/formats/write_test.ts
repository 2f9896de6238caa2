import assert from "node:assert/strict";
import { runCli, scratch } from "../../testing/cli.ts";
import { linksOf, namesOf } from "../../testing/reading.ts";
import { Graph } from "../graph/graph.ts";
import { FORMATS } from "./formats.ts";
import { readGraph, writeGraph } from "./library.ts";

async function written(graph, options) {
  const warnings = [];
  const stream = writeGraph(graph, { ...options, onNote: assert.fail, onWarning: (text) => warnings.push(text) });
  return { text: await new Response(stream).text(), warnings: warnings.join("\n") };
}

const AWKWARD = [
  "a\nb",
  "a\rb",
  "a\x01b",
  "a\0b",
  " a",
  "a\u00a0",
  'a"b',
  "a}|b",
  "a\\",
  "#a",
  "=a",
  "a\ufffe",
];

for (const { name: format, extensions } of FORMATS.filter(({ write, holds }) => write && holds.includes("names"))) {
  Deno.test(`${format} gives every name back, or warns and keeps names distinct`, async () => {
    for (const extension of extensions) {
      for (const name of AWKWARD) {
        const [names, options] = [["a b", "a", name], { format, fileName: `g${extension}` }];
        const { text, warnings } = await written(Graph.fromEdges([[0, 1], [1, 2]], { names }), options);
        const back = await readGraph(text, { ...options, header: false });
        const place = `${extension} ${JSON.stringify(name)}`;
        assert.deepEqual([back.vertexCount, back.edgeCount], [3, 2], place);
        assert.equal(/^Changed 1 name/.test(warnings), !namesOf(back).includes(name), place);
      }
    }
  });
}

Deno.test("a name that other programs would read differently gets a warning", async () => {
  for (
    const [fileName, name] of [["g.net", 'a"b'], ["g.gw", "a}|b"], ["g.sif", "a\tb"], ["g.csv", "=a"], [
      "g.txt",
      "a\tb",
    ]]
  ) {
    assert.match((await written(Graph.fromEdges([["x", name]]), { fileName })).warnings, /^Other programs may not/);
    assert.equal((await written(Graph.fromEdges([["x", "é-1"]]), { fileName })).warnings, "");
  }
});

Deno.test("losses and another format's extension get warnings", async () => {
  const graph = Graph.fromEdges([["a", "b"]]);
  assert.match((await written(graph, { fileName: "g.vcp" })).warnings, /^Dropped what vcp cannot hold: the names/);
  assert.match((await written(graph, { fileName: "g.gml", format: "dot" })).warnings, /\.gml is the extension of gml/);
  assert.equal((await written(graph, { fileName: "g.txt", format: "dot" })).warnings, "");
});

Deno.test("our own files come back with nothing left behind, and other attributes are named", async () => {
  const unkeptIn = async (text, options) => {
    const unkept = new Set();
    const graph = await readGraph(text, { ...options, onUnkept: (name) => unkept.add(name) });
    return [linksOf(graph), ...unkept];
  };
  const graph = Graph.fromEdges([["a", "b", 3n], ["b", "c"]], { colours: [1, 0, 2] });
  for (const extension of ["graphml", "gexf", "gml", "dot", "json", "cyjs", "net"]) {
    const options = { fileName: `g.${extension}` };
    assert.deepEqual(await unkeptIn((await written(graph, options)).text, options), ["a-b:3 b-c"], extension);
  }
  for (
    const text of [
      '<graphml><key id="k" for="edge" attr.name="weight"/><graph><node id="1"/><node id="2"/><edge source="1" target="2"/></graph></graphml>',
      '<gexf><graph><edges><edge source="1" target="2" weight="3"/></edges></graph></gexf>',
      "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 weight 3 ] ]",
      "graph { 1 -- 2 [weight=3] }",
      '{"nodes": [{"id": 1, "weight": 3}, {"id": 2}], "links": [{"source": 1, "target": 2}]}',
      '*Vertices 2\n1 "1"\n2 "2"\n*Edges\n1 2 0.5\n',
      "%%MatrixMarket matrix coordinate real symmetric\n2 2 1\n2 1 0.5\n",
      "p edge 2 1\ne 1 2 7\n",
    ]
  ) assert.deepEqual(await unkeptIn(text, {}), ["1-2", "weight"], text);
});

Deno.test("convert refuses a packing that it does not write, and warns of weights under --quiet", async () => {
  using folder = scratch({ "g.dot": "graph { a -- b [weight=3] }" });
  const convert = (name) => runCli(["convert", "--quiet", folder.at("g.dot"), folder.at(name)]);
  assert.match((await convert("g.gml.xz")).stderr, /\.xz files are read, but not written/);
  assert.match((await convert("g.gml.gz")).stderr, /Dropped the attributes .*"weight"/);
});
