import assert from "node:assert/strict";
import { runCli } from "../../testing/cli.ts";

Deno.test("info shows what was understood and what was skipped", async () => {
  const { stdout, stderr } = await runCli("info -", "source,target\na,b\nb,c\nb,a\nd,e\nf,f\n#g,a\n");
  const expected = `format:     edgelist
vertices:   6
edges:      3
directed:   no
components: 3 (the largest has 3 vertices; 1 isolated)
degrees:    least 0, median 1, mean 1, greatest 2
names:      "a", "b", "c", "d", "e", …
separator:  commas
ends:       columns 1 "source" ("a"), 2 "target" ("b")
left:       no column
`;
  assert.deepEqual([stdout.slice(0, expected.length), stderr], [expected, ""]);
  const messages = stdout.slice(expected.length);
  assert.match(messages, /^((warning|note): +.*\n)+$/);
  for (const part of [/"source,target"/, /--no-comments/, /1 self-loop and 1 repeated edge/]) {
    assert.match(messages, part);
  }
});
