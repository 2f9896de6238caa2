import assert from "node:assert/strict";
import { Graph, readGraph } from "../../../../mod.ts";
import { assertRefused, linksOf, namesOf, readText, textOf } from "../../../../testing/reading.ts";
import { MAX_XML_DEPTH, MAX_XML_TOKEN } from "../../lexing/xml/xml.ts";

const NODES = '<node id="a"/><node id="b"/><node id="c"/>';
const AB = '<edge source="a" target="b"/>';
const file = (body, keys = "") => `<graphml>${keys}<graph edgedefault="undirected">\n${body}\n</graph></graphml>`;
const coloursOf = (graph) => namesOf(graph).map((name) => graph.colourOf(name));

Deno.test("GraphML is read with prefixes, in any order, and with both kinds of edge", async () => {
  const prefixed = file(NODES + AB).replace(/<(\/?)/g, "<$1g:").replace(">", ' xmlns:g="urn:g">');
  for (
    const [text, links] of [
      [prefixed, "a-b"],
      [`\n<?xml version="1.0"?>\n<!DOCTYPE graphml SYSTEM "graphml.dtd"><!-- hi -->${file(AB + NODES)}`, "a-b"],
      [file(NODES + AB).replace("undirected", "directed"), "a>b"],
      [file(`${NODES + AB}<edge source="c" target="a" directed="true"/>`), "a>b b>a c>a"],
      [file(`${NODES}<data key="x"><y:edge source="a" target="c"/></data>${AB}`), "a-b"],
    ]
  ) assert.equal((await readText(text, { fileName: "g.xml" })).links, links, text);
});

Deno.test("nested graphs are flattened and later graphs ignored, with notes", async () => {
  const text = file(`<node id="g"><graph>${NODES + AB}</graph></node></graph><graph><node id="z"/>`);
  const { names, links, notes } = await readText(text);
  assert.deepEqual([names, links], [["g", "a", "b", "c"], "a-b"]);
  assert.match(notes, /ignored 1 other\. Flattened 1 nested graph/);
});

Deno.test("colours are whole numbers, with a default; others are ignored", async () => {
  const keys = '<key id="d0" for="node" attr.name="color"><default>7</default></key>';
  const coloured = (value) => readText(file(`<node id="a"><data key="d0">${value}</data></node><node id="b"/>`, keys));
  assert.deepEqual(coloursOf((await coloured(" 1<![CDATA[2]]>\n")).graph), [12, 7]);
  const red = await coloured("red");
  assert.deepEqual(coloursOf(red.graph), [0, 0]);
  assert.match(red.notes, /Ignored the colours.*"red"/);
});

Deno.test("names, colours and masks survive, and forbidden characters are spelled out", async () => {
  const names = [`<&"'>`, "a\tb\r\n", " é😀 ", "__proto__", "\x01", "\\u0001"];
  const graph = Graph.fromEdges([[0, 1, 1n << 70n], [2, 3]], { names, colours: [5, 0, 1, 2, 3, 2 ** 31 - 1] });
  const back = await readText(await textOf(graph, "graphml"));
  assert.deepEqual(back.names, names.with(4, "\\u0001#5"));
  assert.deepEqual([back.links, coloursOf(back.graph)], [linksOf(graph), coloursOf(graph)]);
});

Deno.test("Windows-1252, one very long line and very long text are read", async () => {
  assert.deepEqual((await readText(Uint8Array.from(file('<node id="é"/>'), (c) => c.charCodeAt(0)))).names, ["é"]);
  const names = Array.from({ length: 30_000 }, (_, v) => `😀語😀語${v}`);
  const body = `${names.map((name) => `<node id="${name}"/>`).join("")}<desc>${"x".repeat(2 * MAX_XML_TOKEN)}</desc>`;
  assert.deepEqual(namesOf(await readGraph(file(body).replaceAll("\n", ""))), names);
});

Deno.test("GraphML that is cut short anywhere is refused", async () => {
  const text = `<?xml version="1.0"?>${file(NODES + AB)}`;
  await assertRefused("graphml", Array.from(text.slice(1), (_, i) => [text.slice(0, i + 1), /^g:\d: /]));
});

Deno.test("each malformed GraphML file is refused at its line", () => {
  const masked = (mask) =>
    file(
      `${NODES}<edge source="a" target="b"><data key="relation_mask">${mask}</data></edge>`,
      '<key id="relation_mask"/>',
    );
  const attributes = Array.from({ length: MAX_XML_TOKEN / 8 }, (_, i) => `a${i}=""`).join(" ");
  return assertRefused("graphml", [
    ['<?xml version="1.0"?>\n<sbml/>', /^g:2: .*SBML, not GraphML/, { format: undefined }],
    ["<graphml/>", /^g:1: .*no <graph>/],
    [file(NODES) + file(NODES), /^g:3: /],
    [file(AB), /^g:2: No <node> has the id "a"/],
    [file(NODES + NODES), /^g:2: Two nodes/],
    [file("<node/>"), /^g:2: .*no id/],
    [file('<edge source="a"/>'), /^g:2: .*needs a source and a target/],
    [file('<node id="a">'), /^g:3: Expected the end of "node"/],
    [file("<hyperedge/>"), /^g:2: Hyperedges/],
    [file("").replace("undirected", "both"), /^g:1: .*"both"/],
    [masked("x"), /^g:2: Expected a mask/],
    [masked(4), /^g:2: .*r is 2/, { relations: 2 }],
    [`<!DOCTYPE graphml [<!ENTITY e "text">]>${file('<node id="&e;"/>')}`, /^g:2: Unknown entity/],
    [`<!DOCTYPE graphml [<!ENTITY e SYSTEM "other.txt">]>${file("&e;")}`, /^g:2: Unknown entity/],
    [file("<a>".repeat(MAX_XML_DEPTH)), /^g:2: .*nested over the limit/],
    [file(`<node id="${"x".repeat(2 * MAX_XML_TOKEN)}"/>`), /^g:2: A tag.*over the limit/],
    [file(`<node ${attributes}/>`), /^g:2: A tag.*over the limit/],
  ]);
});
