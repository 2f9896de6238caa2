import assert from "node:assert/strict";
import { vcpReport } from "./report.ts";

const textOf = (page) => page.replace(/<(style|script|svg)\b.*?<\/\1>|<[^>]*>/gs, " ").replace(/\s+/g, " ");

Deno.test("the report leads with the pair in the most connected subgraphs, by its names", () => {
  const table = ["source\ttarget\tnone\ts-t\ts-t s-a\ts-a t-a", "Ada\tBen\t7\t5\t0\t1", '"A ""B"""\t\'=c\t0\t9\t2\t1'];
  const text = textOf(vcpReport({ name: "g.csv", shape: { n: 3, r: 1, directed: false }, table, twoHopPairs: 2 }));
  assert.match(
    text,
    /around 2 pairs at distance 2\. Of these, A &#34;B&#34; – =c lies in the most: 3 connected subgraphs/,
  );
  assert.match(text, /Ada – Ben 1 s-a t-a \(1\) A &#34;B&#34; – =c 3 s-t s-a \(2\)/);
});

Deno.test("a table with a row for each element is read too, and an empty one says why", () => {
  const input = { name: "g", shape: { n: 3, r: 2, directed: true } };
  const rows = ["source target element count", "a b s>t:3 4", "a b t>s:1_a>t:2 6"];
  const table = rows.map((row) => row.replaceAll(" ", "\t").replace("_", " "));
  assert.match(textOf(vcpReport({ ...input, table })), /a – b lies in 6 connected subgraphs/);
  assert.match(vcpReport({ ...input, table: table.slice(0, 1), twoHopPairs: 0 }), /No two vertices are at distance 2/);
});
