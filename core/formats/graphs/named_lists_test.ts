import assert from "node:assert/strict";
import { Graph } from "../../../mod.ts";
import { assertRefused, readText, textOf } from "../../../testing/reading.ts";

const NETWORKX = "#make.py\n# GMT Mon Dec  7 09:50:47 2020\n# \n";

Deno.test("SIF is split at tabs if it has any, and has lone names and relations", async () => {
  for (
    const [text, links, names, note = /^$/] of [
      ["# by hand\na  pp b c\nd\n", "a-b a-c", "a|b|c|d"],
      ["x y\na b\tis near\tc d\t\te\t\n", "a b-c d a b-e", "x y|a b|c d|e"],
      ["a pp b\nb pd a c\n", "a-b:3 b-c", "a|b|c", /"pd", "pp"/],
      ["a 2 b\n", "a-b", "a|b"],
      ["source\tinteraction\ttarget\na\tpp\tb\n", "a-b", "a|b", /Skipped the header/],
      ["a pp b\n#c pp a\n", "a-b", "a|b", /--no-comments/],
      ["a\tpp\tb\nc pp a\n", "a-b", "a|b|c pp a", /line 2 as one name/],
    ]
  ) {
    const read = await readText(text, { fileName: "g.sif" });
    assert.deepEqual([read.links, read.names.join("|")], [links, names]);
    assert.match(read.notes, note);
  }
  assert.equal((await readText("b pp a\n", { format: "sif", directed: true })).links, "b>a");
  await assertRefused("sif", [
    ["a pp b\nb c\n", /^g:2: .*no target.*--from edgelist/],
    ["PARTICIPANT_A\tINTERACTION_TYPE\tPARTICIPANT_B\tSOURCE\n", /--columns 1,3/],
    [`${"a pp b\n".repeat(1001)}a b\tpp\tc\n`, /^g:1002: .*both tabs and spaces/],
  ]);
});

Deno.test("SIF keeps relations and awkward names", async () => {
  const text = "a\tpd\tb\na\tpp\tb\nb\tpp\tc d\ne\n";
  assert.equal(await textOf((await readText(text, { format: "sif" })).graph, "sif"), text);
  const names = ["a b c", '"q"', "#x", " c", "d\te", "__proto__", "語"];
  for (const edges of [[], [[0, 1], [2, 3]]]) {
    const read = await readText(await textOf(Graph.fromEdges(edges, { names }), "sif"), { format: "sif" });
    assert.deepEqual(read.names, names);
  }
});

Deno.test("adjacency lists are read however they are punctuated", async () => {
  for (
    const text of [
      "# lists\na b c # two\nb c\nd\n",
      "a;b;c\nb;a;c\nc;a;b\nd;;\n",
      '"a", "b", "c"\n"b", "c"\n"d"\n',
      "a\tb\tc\nb\tc\nd\n",
      "a: b c\nb: c\nd:\n",
      "a: b, c\nb: c\nd\n",
      "a\tb,c\nb\tc\nc\nd\n",
      "a b,c\nb a,c\nc a,b\nd\n",
      "a\tb c\nb\tc\nc\nd\n",
    ]
  ) {
    const { links, names, notes } = await readText(text, { format: "adjlist" });
    assert.deepEqual([links, names.join(""), notes], ["a-b a-c b-c", "abcd", ""], text);
  }
  for (
    const [text, links, options] of [
      ["New York,Rome,San Jose\nSan Jose\nLa Paz\nEl Paso\nRome\n", "New York-Rome New York-San Jose"],
      ["GO:1 GO:2\nGO:2 1,2-diol\n1,2-diol x\nx y\ny z\n", "GO:1-GO:2 GO:2-1,2-diol 1,2-diol-x x-y y-z"],
      ["a b NA\n", "a-b", { missing: "NA" }],
      ["#a #b\n", "#a-#b", { comments: false }],
      ["a b\nb a c\n", "a>b b>a b>c", { directed: true }],
    ]
  ) assert.equal((await readText(text, { format: "adjlist", ...options })).links, links);
  assert.match((await readText("a #b\n#b c\n", { format: "adjlist" })).notes, /--no-comments/);
});

Deno.test("NetworkX's two adjacency lists are known by their comments", async () => {
  for (
    const [body, links, count] of [
      ["0 1 2\n1 2\n2\n3\n", "0-1 0-2 1-2", 4],
      ["#a b\nb\n", "#a-b", 2],
      ["a b 2\nc {}\nd {'w': {'x': 1}}\nc 0\nd 0\n", "a b-c a b-d", 3],
      ["0 0\n1 0\n", "", 2],
    ]
  ) {
    const read = await readText(NETWORKX + body);
    assert.deepEqual([read.links, read.names.length, read.notes], [links, count, ""]);
  }
  await assertRefused("adjlist", [
    [`${NETWORKX}New York Rome\nRome\n`, /"York" has none.*spaces/],
    [`${NETWORKX}a 99999999999\nb {}\n`, /ends before another neighbour of "a"/],
    [`${NETWORKX}a 2\nb {}\nb 0\n`, /^g:6: Expected another neighbour/],
  ]);
});
