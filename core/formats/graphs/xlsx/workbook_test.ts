import assert from "node:assert/strict";
import { chunksOf, gather } from "../../../text/unpack/chunks.ts";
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
