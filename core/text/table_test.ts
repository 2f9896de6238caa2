import assert from "node:assert/strict";
import { rounded, tableChunks, tableRow } from "./table.ts";

Deno.test("text is guarded and quoted, and numbers are not", () => {
  assert.equal(
    tableRow(["a b", "c,d", -1, rounded(-1 / 3), 2n ** 64n, NaN]),
    `a b\tc,d\t-1\t-0.333333\t${2n ** 64n}\tnan\n`,
  );
  assert.equal(tableRow(["=1+1", "-1", "'@x", " +x", "\t=x", "'a"]), "'=1+1\t'-1\t''@x\t' +x\t' =x\t'a\n");
  assert.equal(tableRow(['"=é"', "a\tb\r\n"]), '"""=é"""\ta b  \n');
  assert.equal(tableRow(["=a,b", "c"], ","), `"'=a,b",c\n`);
});

Deno.test("a long table comes in chunks", () => {
  const rows = Array.from({ length: 60_000 }, (_, i) => [i, "x"]);
  const chunks = Array.from(tableChunks(["n", "t"], rows, ","), (chunk) => new TextDecoder().decode(chunk));
  assert.ok(chunks.length > 1);
  assert.equal(chunks.join(""), `n,t\n${rows.join("\n")}\n`);
});
