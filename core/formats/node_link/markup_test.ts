import assert from "node:assert/strict";
import { Graph, readGraph } from "../../../mod.ts";
import { assertRefused, linksOf, namesOf, readText, textOf } from "../../../testing/reading.ts";
import { MAX_DEPTH, MAX_TOKEN_BYTES } from "../lexing/tokenizer.ts";

const coloursOf = (graph) => namesOf(graph).map((name) => graph.colourOf(name));

/** No format is given, so each text must also be recognised. */
async function assertRead(cases) {
  for (const [text, links, notes = /^$/, options] of cases) {
    const read = await readText(text, options);
    assert.equal(read.links, links, text);
    assert.match(read.notes, notes, text);
  }
}

for (const format of ["gml", "gexf", "dot", "json"]) {
  const names = [`<&"'>`, "a\tb\r\n", " é😀 ", "__proto__", "end\\", "\\N", "node", "&amp;", "\n", "\\n", "1", "a:b #"];
  const edges = [[0, 1, 1n << 70n], [2, 3, 5], [4, 5], [9, 8]];

  Deno.test(`${format} keeps awkward names, colours, masks and direction`, async () => {
    for (const directed of [false, true]) {
      const graph = Graph.fromEdges(edges, { names, directed, colours: names.map((_, v) => v % 3) });
      const back = await readText(await textOf(graph, format));
      assert.deepEqual([back.names, back.links, back.notes], [names, linksOf(graph), ""]);
      assert.deepEqual(coloursOf(back.graph), coloursOf(graph));
    }
  });

  Deno.test(`${format} that is cut short is refused, and damage gives a graph or one error`, async () => {
    const text = (await textOf(Graph.fromEdges(edges, { names }), format)).trimEnd();
    for (let end = 1; end < text.length; end += 7) await assertRefused(format, [[text.slice(0, end), /^g:\d+: /]]);
    let seed = 1;
    const below = (bound) => (seed = seed * 48271 % 2147483647) % bound;
    for (let round = 0; round < 200; round++) {
      const [at, from] = [below(text.length), below(text.length)];
      const damaged = text.slice(0, at) + text.slice(from, from + below(9)) + text.slice(at + below(4));
      await readGraph(damaged, { format }).catch((error) => {
        assert.equal(error.name, "GraphloupeError", damaged);
        assert.doesNotMatch(error.message, /\n/);
      });
    }
  });
}

Deno.test("GML is read in its dialects, and labels never merge vertices", async () => {
  const two = (a, b) => `graph [ node [ id 1 ${a} ] node [ id 2 ${b} ] edge [ source 1 target 2 ] ]`;
  await assertRead([
    [
      '# hi\nCreator "x y"\nVersion 1\ngraph\n[\nedge [ source "a" target 02 ] node [ id "a" ] node [ id 2 ] directed 1 ]',
      "a>2",
    ],
    [two('label "&auml;&#x42;&T" graphics [ label "no" id 9 ]', 'label "two\n  lines"'), "äB&T-two lines"],
    [two('label "x"', 'label "x"'), "x-x#2", /--names id/],
    [two("", 'label "1"'), "1#1-1", /Told apart/],
    [two('label "x"', 'label "y"'), "1-2", /^$/, { names: "id" }],
    [two('name "x"', 'name "y"'), "1-2", /--names name/],
    [two('name "x"', ""), "x-2", /Kept the id of 1 vertex/, { names: "name" }],
  ]);
  await assertRefused("gml", [
    [two('name "x"', ""), /choose from "id", "name"/, { names: "nom" }],
    ["graph [\nedge [ source 1 target 2 ] ]", /^g:2: No node has the id "1"/],
    ["graph [ node [ id 1 ] node [ id 1 ] ]", /Two nodes/],
    ["a [ ".repeat(MAX_DEPTH + 1), /nested over the limit/],
    [`a "${"x".repeat(MAX_TOKEN_BYTES + 1)}"`, /over the limit/],
  ]);
});

Deno.test("GEXF's edge types, nesting, times and attributes are read", () => {
  const file = (type, edge, nodes = '<node id="0" label="a"/><node id="1" label="b"/>') =>
    `<?xml version="1.0"?><!-- x --><gexf><graph ${type}><attributes class="node"><attribute id="7" title="gene"/></attributes>
    <nodes>${nodes}</nodes><edges><edge source="0" target="1" ${edge}/></edges></graph></gexf>`;
  const nested =
    '<node id="0"><attvalues><attvalue for="7" value="p53"/></attvalues><nodes><node id="1"/></nodes></node>';
  return assertRead([
    [file("", ""), "a-b"],
    [file("", 'type="directed"'), "a>b"],
    [file('defaultedgetype="directed"', 'type="mutual"'), "a>b b>a"],
    [file("", 'start="1"'), "a-b", /over time/],
    [file("", "", '<node id="0"/>'), "0-1", /Added 1 vertex/],
    [file("", "", nested), "p53-1", /Flattened/, { names: "gene" }],
  ]);
});

Deno.test("DOT's statements, strings and comments are read", async () => {
  await assertRead([
    ['/* a\n{ */ // b\n# c\nSTRICT Graph G\n{ a--b -- c; rankdir=LR Node [shape=box,\nlabel="\\N"] }', "a-b b-c"],
    ["digraph { {a b} -> c:p:n -> subgraph s { d -> e } }", "a>c b>c c>d c>e d>e"],
    ["digraph { subgraph s {a} subgraph s {b} -> c, -1.5 }", "a>c a>-1.5 b>c b>-1.5"],
    ['graph { "a" +\n"b" -- "c\\\nd\\"" [x=1][y=<<b>]</b>>] ab [label=<<i>A</i>&amp;B>] }', 'A&B-cd"'],
    ['graph { a [label="\\N!"] a -- "edge"; "\\n"; }', "a!-edge", /pydot/],
    ["graph { { edge [relation_mask=2] a -- b } b -- c } graph { x -- y }", "a-b:2 b-c", /ignored 1 other/],
    ["digraph { a -> b [dir=both] }", "a>b", /"dir"/],
  ]);
  const group = `{${Array.from({ length: 5000 }, (_, v) => v).join(" ")}}`;
  await assertRefused("dot", [
    ["graph {\na -> b }", /^g:2: Expected "--"/],
    [`graph ${"{".repeat(MAX_DEPTH + 1)}`, /nested over the limit/],
    [`graph { ${group} -- ${group} }`, /expand past the limit/],
  ]);
});

Deno.test("JSON is read in its dialects, and other JSON is refused", async () => {
  const link = (a, b) => `{"source": ${a}, "target": ${b}}`;
  const file = (a, b, from = a, to = b) =>
    `{"links": [${link(from, to)}], "nodes": [{"id": ${a}, "x": NaN}, {"id": ${b}}]}`;
  await assertRead([
    [file("9007199254740992", "9007199254740993"), "9007199254740992-9007199254740993"],
    [file(1, '"1"'), "1-1#2", /Told apart/],
    [file("[0, 1]", '["a"]'), "(0, 1)-('a',)"],
    [file('"a"', '"b"', 0, 1), "a-b"],
    [file('"a"', '"b"', '"a"', '"c"'), "a-c", /Added 1 vertex/],
    [`{"nodes": [{"name": "a"}, {"name": "b"}], "links": [${link(1, 0)}]}`, "b>a", /^$/, { directed: true }],
    [
      '{"adjacency": [[{"id": 5}], [{"id": 7}]], "directed": false, "graph": [], "nodes": [{"id": 7}, {"id": 5}]}',
      "7-5",
    ],
    [
      `{"elements": {"nodes": [{"data": {"id": "1"}}, {"data": {"id": "0"}}], "edges": [{"data": ${link(1, 0)}}]}}`,
      "1-0",
    ],
    [`{"elements": [{"data": ${link('"a"', '"b"')}}, {"data": {"id": "a"}}, {"data": {"id": "b"}}]}`, "a-b"],
    [`{"nodes": [{"key": "a", "attributes": {"label": "A"}}, {"key": "b"}], "edges": [${link('"a"', '"b"')}]}`, "A>b"],
    [`{"graph": {"nodes": {"a": {}, "b": {}}, "edges": [${link('"a"', '"b"')}], "directed": false}}`, "a-b"],
    ['[["a", "b"],\n["b", "c", {}]]', "a-b b-c"],
  ]);
  await assertRefused("json", [
    ['{"name": "x"}', /not a graph/],
    ["[[0, 1, 1], [1, 0, 0], [1, 0, 0]]", /not a graph/],
    [`{"nodes": [{}], "links": [${link(0, 3)}]}`, /No node has the id "3"/],
    ['{"a":\n[1,]}', /^g:2: .*malformed/],
    ['{"a":'.repeat(MAX_DEPTH + 1), /nested over the limit/],
  ]);
});

Deno.test("GraphML keeps its ids unless an attribute is asked for", () => {
  const file = (key, a, b) =>
    `<graphml><key id="k" for="node" ${key}/><graph><node id="0"><data key="k">${a}</data></node>
    <node id="1"><data key="k">${b}</data></node><edge source="0" target="1"/></graph></graphml>`;
  const drawn = (text) => `<y:ShapeNode><y:NodeLabel>${text}<y:LabelModel/></y:NodeLabel></y:ShapeNode>`;
  return assertRead([
    [file('attr.name="name"', "a", "b"), "0-1", /--names name/],
    [file('attr.name="name"', "0", "1"), "0-1"],
    [file('attr.name="name"', "a", "b"), "a-b", /^$/, { names: "name" }],
    [file('yfiles.type="nodegraphics"', drawn("a"), drawn("b")), "a-b", /^$/, { names: "label" }],
  ]);
});
