import assert from "node:assert/strict";
import { assertRefused, readText } from "../../../testing/reading.ts";
import { fitsMetis } from "./metis/metis.ts";

const fits = (text, isWhole = true) => fitsMetis(text.split("\n").slice(0, -1), isWhole);

Deno.test("METIS is read with every kind of weight", async () => {
  for (
    const text of [
      "% hi\n5 2\n2\n1 4\n% between\n\n2\n\n\n",
      "5 2\n2\n1 4\n\n2\n",
      "5 2 1\n2 9\n1 9 4 0\n\n2 0\n\n",
      "5 2 10\n7 2\n7 1 4\n7\n7 2\n7\n",
      "5 2 011 2\n7 8 2 9\n7 8 1 9 4 9\n7 8\n7 8 2 9\n7 8\n",
      "5 2 110\n7 8 2\n7 8 1 4\n7 8\n7 8 2\n7 8\n",
    ]
  ) {
    const { links, names, notes } = await readText(text, { format: "metis" });
    assert.deepEqual([links, names.join(""), notes, fits(text)], ["1-2 2-4", "12345", "", true], text);
  }
});

Deno.test("METIS that disagrees with itself is refused, and edge lists do not fit it", async () => {
  await assertRefused("metis", [
    ["2 1\n3\n1\n", /^g:2: Vertex 3 is past/],
    ["2 1\n0\n1\n", /counts from 1/],
    ["3 1\n2\n3\n\n", /1 lists 2, but 2 does not list 1/],
    ["2 2\n2\n1\n", /^g:1: .*2 edges, but the file has 1/],
    ["2 1\n2\n1\n1\n", /^g:4: .*has more/],
    ["2 1 1\n2\n1 1\n", /lacks a weight/],
    ["99999999 1\n2\n1\n", /99,999,999 vertices, but the file has 2/],
    ["99999999999 1\n", /over the limit/],
    ["2 99999999999\n", /over the limit/],
  ]);
  for (const text of ["1 2\n2 3\n", "1 0\n", "4 3\n1 2\n2 3\n3 4\n", "t 2 1\nv 0 1\n"]) assert.ok(!fits(text), text);
  assert.ok(!fits("900 800\n500 600\n500 700\n", false));
  assert.ok(fits("900 800\n2 600\n1 700\n", false));
});

Deno.test("DIMACS is known by its content", async () => {
  const comments = Array.from({ length: 300 }, (_, i) => `c${" word".repeat(i % 5)}\n`).join("");
  for (
    const [text, links] of [
      ["c hi\np edge 4 2\nn 1 5\ne 1 2\ne 3 2 7\n", "1-2 2-3"],
      [`${comments}p col 4 4\ne 1 2\ne 2 3\n`, "1-2 2-3"],
      ["p edges 4 2\ne 1 2\ne 2 1\n", "1-2"],
      ["p edge 4 1\ne 1 2\ne 2 1\n", "1-2"],
      ["p tw 4 2\n1 2\nc between\n2 3\n", "1-2 2-3"],
      ["p max 4 2\nn 1 s\nn 3 t\na 1 2 5\na 2 3 5\n", "1>2 2>3"],
      ["p sp 4 2\na 1 2 5\na 2 1 5\n", "1-2"],
    ]
  ) {
    const read = await readText(text);
    assert.deepEqual([read.links, read.names.join(""), read.notes], [links, "1234", ""], text);
  }
  const star = Array.from({ length: 200 }, (_, i) => `c v${i} 1\n`).join("");
  assert.equal((await readText(star)).names.length, 201);
  await assertRefused("dimacs", [
    ["p edge 3 3\ne 1 2\n", /^g:1: .*3 edges, but the file has 1/],
    ["p edge 3 1\ne 1 2\ne 1 3\n", /1 edge, but the file has 2/],
    ["p edge 3 1\ne 1 4\n", /^g:2: Vertex 4 is past/],
    ["p edge 3 1\ne 1\n", /Expected a vertex/],
    ["p cnf 3 1\n1 2 0\n", /formula/],
    ["e 1 2\n", /Expected "p edge n m"/],
    ["p edge 99999999 0\n", /isolated/],
    ["p edge 99999999999 0\n", /over the limit/],
  ]);
});
