import assert from "node:assert/strict";
import { chunksOf, gather } from "../../../text/unpack/chunks.ts";
import { readGraph } from "../../library.ts";
import { chooseSheet } from "./choose_sheet.ts";
import { sheetAsCsv } from "./workbook.ts";

const BOOK = Deno.readFileSync(new URL("../../../../testdata/binary/cells.xlsx", import.meta.url));

Deno.test("a sheet keeps its gaps, and dates and other sheets get notes", async () => {
  const notes = [];
  const csv = await gather(
    sheetAsCsv(chunksOf(BOOK), { note: (note) => notes.push(note), warn: (note) => notes.push(note) }),
  );
  assert.equal(new TextDecoder().decode(csv), '\n"a, ""b""",0.3,\n\n2020-09-02,,TRUE\n');
  assert.match(notes.join("\n"), /"Sheet", and left "more"\nFound 1 date, such as "2020-09-02" in row 4, column 2/);
});

Deno.test("a damaged workbook gives a table or our own error", async () => {
  for (let at = 0; at < BOOK.length; at += 53) {
    await gather(sheetAsCsv(chunksOf(BOOK.with(at, at)), { note() {}, warn() {} }))
      .catch((error) => assert.equal(error.name, "GraphloupeError", error.stack));
  }
});

const caseNamed = (name) => Deno.readFileSync(new URL(`../../../../testdata/cases/tables/${name}`, import.meta.url));

Deno.test("a sheet of vertices is passed over, and --sheet picks any", async () => {
  const book = caseNamed("nodes_then_edges.xlsx");
  assert.equal((await readGraph(book, { onWarning: assert.fail })).edgeCount, 45);
  assert.equal((await readGraph(book, { sheet: "Nodes", header: true })).edgeCount, 18);
  await assert.rejects(readGraph(book, { sheet: "x" }), /No sheet is named "x".* "nodes", "edges"/);
  await assert.rejects(readGraph("a b\n", { sheet: "x" }), /--sheet is for /);
});

Deno.test("several sheets that could be the graph are a doubt", () => {
  const sheet = (name, text) => ({
    name,
    rows: text.split(" ").map((row, i) => ({ number: i + 1, columns: [0, 1], cells: row.split(",") })),
  });
  const [people, ties] = [sheet("A", "name,age a,30 b,41 c,30"), sheet("B", "from,to a,b b,c a,c")];
  const warnings = [];
  const context = { note() {}, warn: (text) => warnings.push(text) };
  assert.deepEqual([chooseSheet([people, ties], context), warnings], [ties, []]);
  assert.equal(chooseSheet([ties, sheet("C", "a,c")], context), ties);
  assert.match(warnings.join(), /could be in "C".*--sheet/);
});

Deno.test("blanks at the ends of a cell are no part of a name", async () => {
  assert.equal((await readGraph(caseNamed("trailing_space.xlsx"))).vertexCount, 3);
});
