import assert from "node:assert/strict";
import { readGraph } from "../../../mod.ts";
import { readText } from "../../../testing/reading.ts";

const BANNER = "# Created by Octave 10.3.0\n";
const variable = (type, rows, columns, lines) =>
  `# name: A\n# type: ${type}\n${type.startsWith("sparse") ? `# nnz: ${lines.length}\n` : ""}` +
  `# rows: ${rows}\n# columns: ${columns}\n${lines.join("\n")}\n\n\n`;
const path = (length) => variable("matrix", length, 2, Array.from({ length }, (_, v) => ` ${v + 1} ${v + 2}`));

Deno.test("one matrix in Octave's text is read", async () => {
  assert.deepEqual(await readText(BANNER + path(3)).then(({ links, notes }) => [links, notes]), ["1-2 2-3 3-4", ""]);
  assert.equal(
    (await readText(BANNER + variable("bool matrix", 3, 3, [" 0 1 0", " 1 0 1", " 0 1 0"]))).links,
    "0-1 1-2",
  );
  assert.equal((await readText("# name: friends\n# type: undirected\na b\n")).links, "a-b");
});

Deno.test("Octave's sparse entries are edges, even three of them, and what that loses is said", async () => {
  const { links, notes } = await readText(BANNER + variable("sparse matrix", 5, 5, ["3 1 1", "1 2 1", "2 3 1"]));
  assert.equal(links, "3-1 3-2 1-2");
  assert.match(notes, /without 2 isolated vertices.*save -v7/);
  const wide = BANNER + variable("sparse bool matrix", 2, 3, ["1 1 1", "2 1 1", "2 3 1"]);
  await assert.rejects(readGraph(wide), /2 by 3.*--bipartite/);
  assert.equal((await readText(wide, { bipartite: true })).links, "1-1#2 2-1#2 2-3#2");
});

Deno.test("Octave's variables are never joined, however late the second comes", async () => {
  for (const text of [BANNER + path(3) + path(3), path(3) + path(3), BANNER + path(200_000) + path(3)]) {
    await assert.rejects(readGraph(text), { name: "GraphloupeError", message: /more than one variable/ });
  }
  await assert.rejects(
    readGraph(`${BANNER}# name: E\n# type: int32 matrix\n# ndims: 2\n 1 2\n  1\n  2\n`),
    /"int32 matrix"/,
  );
  await assert.rejects(readGraph(BANNER + variable("diagonal matrix", 2, 2, ["1", "1"])), /"diagonal matrix"/);
});
