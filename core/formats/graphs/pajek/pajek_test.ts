import assert from "node:assert/strict";
import { Graph, readGraph } from "../../../../mod.ts";
import { assertRefused, readText, textOf } from "../../../../testing/reading.ts";

Deno.test("every kind of Pajek section is read", async () => {
  for (
    const [sections, links] of [
      ["*Edges\n1 2 0.5 c Red\n% gone\n\n 3\t2", "1-2 2-3"],
      ["*ARCS\n1 2\n2 1", "1>2 2>1"],
      ["*Arcs\n*Edges\n1 2", "1-2"],
      ["*Arcs\n1 2\n*edges\n2 3", "1>2 2>3 3>2"],
      ["*Edgeslist\n1 2 3\n2", "1-2 1-3"],
      ["*Arcslist\n3 2 2 2 2 2 2 2 2 2 1", "3>1 3>2"],
      ["*Matrix\n0 1 0\n0.0 0 2.5\n0 0 0", "1>2 2>3"],
      ["*Matrix\n0 1 0 1\n0 0 0 0 0", "1-2"],
      ['*Edges :1 "a"\n1 2\n*Edges :3 "b c"\n1 2\n2 3', "1-2:5 2-3:4"],
      ["*Arcs\n2: 1 2\n*Edges:3\n1 3", "1>2:2 1>3:4 3>1:4"],
      ["*Edges\n1 2\n*Partition p\n*Vertices 3\n1\n1\n2", "1-2"],
    ]
  ) assert.equal((await readText(`% hi\n*Network my "net"\n*vertices 3\n${sections}`)).links, links, sections);
  assert.equal((await readText("*Vertices 5 2\n*Matrix\n1 0 1\n0 1 0\n")).links, "1-3 1-5 2-4");
  assert.equal((await readText("*Network\n*Vertices 2\n*Arcs\n")).graph.directed, true);
});

Deno.test("vertex lines may be few, unordered and repeat a label", async () => {
  const file = '*Vertices 6\n6 "a b" 0.1 0.2\n1 caf&#233; ic Red\n2 "4"\n3 "a b"\n*Edges\n1 2\n';
  const { graph, names, notes } = await readText(file);
  assert.deepEqual(names, ["café", "4", "a b#3", "4#4", "5", "a b"]);
  assert.deepEqual(names.map((name) => graph.indexOf(name)), [0, 1, 2, 3, 4, 5]);
  for (const name of ["1", "05", "7", "0", ""]) assert.throws(() => graph.indexOf(name), /No vertex/);
  assert.match(notes, /Told apart 2 vertices/);
});

Deno.test("vertices that only the header mentions have names, though none is stored", async () => {
  const graph = await readGraph('*Vertices 10000000\n1 "a"\n*Edges\n1 10000000\n');
  assert.deepEqual([...graph.neighbours("10000000")].map((v) => graph.nameOf(v)), ["a"]);
  assert.equal(graph.nameOf(9_999_998), "9999999");
});

Deno.test("awkward labels survive Pajek", async () => {
  const names = ['say "hi" now', "&#34;", "a\nb", " c\t", "*Edges", "%", "d\\", "\u2028é😀"];
  assert.deepEqual((await readText(await textOf(Graph.fromEdges([], { names }), "pajek"))).names, names);
});

Deno.test("Pajek and LPmade are told apart by content, or else with a warning", async () => {
  for (
    const [body, fileName, links, note] of [
      ["*Edges\n0 1", "g.net", "0>1", /^$/],
      ["0 a\n*Edges\n1 2", "g.net", "1>2", /^$/],
      ["1 a\n*Edges 1\n1 2", "g.lpmade", "a-2", /^$/],
      ["*Edges 1\n1 3", "g.lpmade", "1-3", /^$/],
      ["*Edges\n1 2", "g.net", "1-2", /--from lpmade/],
      ["*Edges 1\n1 2", "g.net", "1>2", /--from pajek/],
      ["*Edges\n1 2", "g.lpmade", "1>2", /^$/],
    ]
  ) {
    const read = await readText(`*Vertices 3\n${body}`, { fileName });
    assert.equal(read.links, links, body);
    assert.match(read.notes, note, body);
  }
  assert.match((await readText("*Vertices 3\n1 a\n*Edges\n1 2", { format: "lpmade" })).notes, /count from 1/);
  await assertRefused("lpmade", [["*Vertices 2\n*Edges\n1 2", /^g:3: .*--from pajek/]]);
});

Deno.test("each malformed Pajek file is refused at its line", () =>
  assertRefused("pajek", [
    ["a b\n", /^g:1: .*--from edgelist/],
    ["*Network x\n", /^g:1: .*ends before/],
    ["*Vertices 2000000000", /^g:1: .*over the limit/],
    ["*Vertices 2 3", /^g:1: The first mode/],
    ['*Vertices 2\n1 "a b', /^g:2: .*no closing quote/],
    ["*Vertices 3\n1 2\n1 3", /^g:3: .*listed twice/],
    ["*Vertices 2\n*Edges\n0 1", /^g:3: .*--from lpmade/],
    ["*Vertices 2\n*Edges\n1 3", /^g:3: Vertex 3 is past/],
    ["*Vertices 2\n*Edges\n1", /^g:3: .*end of the line/],
    ["*Vertices 2\n*Edgs", /^g:2: Unexpected section/],
    ["*Vertices 2\n*Edges :2000", /^g:2: .*over the limit/],
    ["*Vertices 2\n*Edges :3", /^g:2: .*r is 2/, { relations: 2 }],
    ["*Vertices 2\n*Matrix\n0 1\n1", /^g:4: .*4 values.*after 3/],
    ["*Vertices 1\n*Matrix\n0 1", /^g:3: .*has more/],
  ]));

Deno.test("a backslash escapes as igraph means it, and is otherwise itself", async () => {
  const labels = String.raw`1 "5\" end" 0.1
2 "x\\y"
3 "end\\"
4 "C:\my dir\" 0.0 0.0 ellipse
5 "a b\" 0.0 c "r d"
6 "a "b c"`;
  const { names } = await readText(`*Vertices 6\n${labels}\n*Edges\n`);
  assert.deepEqual(names, ['5" end', "x\\y", "end\\", "C:\\my dir\\", "a b\\", 'a "b c']);
});
