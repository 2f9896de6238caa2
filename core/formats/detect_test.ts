import assert from "node:assert/strict";
import { readGraph, readStructures } from "../../mod.ts";
import { readText } from "../../testing/reading.ts";

const caseOf = (name) => Deno.readFileSync(new URL(`../../testdata/cases/tables/${name}`, import.meta.url));

Deno.test("NWB and TNTP are refused by name, with no file name to go by", async () => {
  await assert.rejects(readGraph(caseOf("workbench.nwb")), /NWB/);
  await assert.rejects(readGraph(caseOf("town_net.tntp")), /TNTP/);
});

Deno.test("a Pajek project may start with other objects", async () => {
  const [vector, network] = ["*Vector v\n*Vertices 3\n0.5\n0\n1\n", "*Vertices 3\n*Edges\n1 2\n2 3\n"];
  for (const start of [`${vector}*Network n\n`, vector, `*Partition p\n*Vertices 1\n1\n${vector}*Network n\n`]) {
    const { graph, notes } = await readText(start + network);
    assert.deepEqual([graph.vertexCount, graph.edgeCount, notes], [3, 2, ""]);
  }
  await assert.rejects(readGraph(vector), /no "\*Network"/);
});

Deno.test("zeros after packed data are padding, and other bytes are damage", async () => {
  const padded = caseOf("padded.el.gz");
  assert.equal((await readText(padded)).graph.edgeCount, 2);
  await assert.rejects(readGraph([padded, Uint8Array.of(1)]), /damaged/);
});

Deno.test("a multiline adjacency list is known by its degrees", async () => {
  for (const text of ["a 2\nb {}\nc {'weight': 2}\nb 0\nc 0\nd 0\n", "a 2\nb\nc\nd 0\n"]) {
    for (const fileName of [undefined, "g.txt", "g.csv", "g.adjlist"]) {
      const { links, names, notes } = await readText(text, { fileName });
      assert.deepEqual([links, names.length, notes], ["a-b a-c", 4, ""]);
    }
  }
  assert.ok(!(await readText("3 2\n0 1 {}\n1 2 {}\n")).names.includes("0 1"));
});

Deno.test("SIF may start with an isolated vertex, whatever the file is called", async () => {
  for (const options of [{}, { fileName: "g.txt" }, { fileName: "g.sif" }, { format: "sif" }]) {
    const { names, links } = await readText("lone\na pp b\nb pp c\n", options);
    assert.deepEqual([names[0], links], ["lone", "a-b b-c"]);
  }
});

Deno.test("a doubt is a warning that names its option, and any value of that silences it", async () => {
  const doubts = [
    ["lone\na pp b\nb pp c\n", {}, "--from", [{ format: "sif" }]],
    ["*Vertices 4\n*Edges\n1 2\n", {}, "--from", [{ format: "pajek" }, { format: "lpmade" }]],
    ["1, 2\n2, 3\n", { fileName: "DS_A.txt" }, "--from", [{ format: "edgelist" }]],
    ["a b NA\nb a\n", { format: "adjlist" }, "--missing", [{ missing: "NA" }, { missing: "" }]],
    [Uint8Array.of(97, 32, 233, 10), {}, "--encoding", [{ encoding: "cp1252" }, { encoding: "windows-1251" }]],
  ];
  for (const [text, options, option, remedies] of doubts) {
    assert.match((await readText(text, options)).warnings, new RegExp(option));
    for (const remedy of remedies) assert.equal((await readText(text, { ...options, ...remedy })).warnings, "");
  }
});

Deno.test("a structure's doubts go to onWarning, or failing that to onNote", async () => {
  const text = "CRYST1   10.000   10.000   10.000  90.00  90.00  90.00 P 21 21 21    4\n" +
    "ATOM      1  O   HOH A   1       1.000   1.000   1.000  1.00  0.00           O\n";
  const heard = async (listener, options) => {
    const said = [];
    await Array.fromAsync(readStructures(text, { [listener]: (text) => said.push(text), ...options }));
    return said.join();
  };
  assert.match(await heard("onWarning"), /symmetry.*--cell none/);
  assert.match(await heard("onNote"), /symmetry/);
  assert.equal(await heard("onNote", { onWarning() {} }), "");
  assert.equal(await heard("onWarning", { cell: "none" }), "");
});

Deno.test("Octave's text can be named, and no other text passes for it", async () => {
  const text = "# name: A\n# type: matrix\n# rows: 2\n# columns: 2\n 1 2\n 2 3\n";
  assert.equal((await readText(text, { format: "octave" })).links, "1-2 2-3");
  await assert.rejects(readGraph(text + text, { format: "edgelist" }), /more than one variable/);
  await assert.rejects(readGraph("1 2\n", { format: "octave" }), /not octave/);
});
