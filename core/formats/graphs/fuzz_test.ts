import { assertSurvives, assertWellFormed } from "../../../testing/fuzz.ts";
import { readCsrGraph } from "../read.ts";

const NETWORKX = "#make.py\n# GMT Mon Dec  7 09:50:47 2020\n# \n";
const CLEAN = [
  ["sif", 'a\tpp\tb\tc\n"b c"\tpd\ta\nd\n'],
  ["sif", "a pp b c\nb pd a\nd\n"],
  ["adjlist", '# lists\na;b;"c d"\nb;a\ne\n'],
  ["adjlist", "a: b, c\nb: c\nd:\n"],
  ["adjlist", `${NETWORKX}a 2\nb {}\nc {'w': 1}\nb 0\nc 0\n`],
  ["metis", "% hi\n4 2 11\n7 2 9\n7 1 9 4 1\n7\n7 2 1\n"],
  ["dimacs", "c hi\np edge 4 2\nn 1 5\ne 1 2\ne 3 2\n"],
  ["graph6", ">>graph6<<EzCG\n"],
  ["graph6", ":Ea@cjr\n"],
  ["graph6", "&DI?AO?\n"],
  ["pajek", '*Vertices 2\n1 "5\\" end"\n2 "x\\\\y"\n*Edges\n1 2\n'],
];

Deno.test("a damaged list gives a sound graph or one error", async () => {
  for (const [format, text] of CLEAN) {
    await assertSurvives(format, new TextEncoder().encode(text), async (bytes) => {
      const graph = await readCsrGraph(bytes, { format });
      assertWellFormed(graph);
      return graph;
    });
  }
});
