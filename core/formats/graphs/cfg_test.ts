import assert from "node:assert/strict";
import { readCsrGraph } from "../read.ts";
import { writeCsrGraph } from "../write.ts";

async function rewritten(text: string) {
  const notes = [];
  const graph = await readCsrGraph(text, { fileName: "g.cfg", onNote: (note) => notes.push(note) });
  const [bytes] = writeCsrGraph(graph, { format: "cfg" });
  return { graph, notes, text: new TextDecoder().decode(bytes) };
}

Deno.test("a cfg edge may be listed at one end or both, with no note", async () => {
  const clean = "4 7\n2 1 2\n0 0\n5 0\n1\n";
  for (const source of [clean, "4 7\r\n2\t2 \r\n0 0\r\n\r\n5\r\n1"]) {
    const { graph, notes, text } = await rewritten(source);
    assert.deepEqual([text, notes, graph.directed], [clean, [], false]);
  }
});

Deno.test("a cfg file's loops and repeats get a note, and its preparation may be absent", async () => {
  const { graph, notes } = await rewritten("2\n0 0 1 1\n0\n");
  assert.deepEqual(notes, ["g.cfg: Dropped 1 self-loop and 1 repeated edge"]);
  assert.equal(graph.preparation, undefined);
});

Deno.test("each mistake in a cfg file is named, with its line", async () => {
  for (
    const [text, message] of [
      ["2 0\n0 1\n-1 0\n", /^g.cfg:3: The colour "-1" is negative/],
      ["2 0\n9999999999 1\n0\n", /:2: Expected a colour/],
      ["2 0\n0 2\n0\n", /:2: Neighbour 2 is past the last vertex \(1\)/],
      ["2 0\n0 -1\n0\n", /:2: Neighbour -1 is negative/],
      ["2 0\n0 1.5\n0\n", /:2: Expected a neighbour's number, found "1.5"/],
      ["3 0\n0 1\n0\n", /:3: The header says 3 vertices, but the file ends after 2/],
      ["1 0\n0\n0\n", /:3: The header says 1 vertex, but there are more/],
      ["2000000000 0\n", /:1: .* over the limit/],
      ["1 1000\n0\n", /:1: The preparation must be a whole number from 0 to 999/],
      ["Number of particles = 4\nA = 1.0 Angstrom\n", /atomic structure \(atomeye\)/],
    ]
  ) await assert.rejects(rewritten(text), { name: "GraphloupeError", message });
});
