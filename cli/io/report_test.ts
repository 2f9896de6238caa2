// The sentences with which reports begin, in the cases that could make them false.
import assert from "node:assert/strict";
import { scratch } from "../../testing/cli.ts";
import { answerIn, withoutSaveScript } from "../../testing/reports.ts";

const many = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join("");
const cycle = (length, name = "v") => many(length, (v) => `${name}${v} ${name}${(v + 1) % length}\n`);
/** Lone edges and triangles: vertices of degree 1 and of degree 2. */
const mix = (edges, triangles) => many(edges, (i) => `a${i} b${i}\n`) + many(triangles, (i) => cycle(3, `t${i}_`));
const FILES = {
  "cold.txt": mix(1500, 1000),
  "hot.txt": mix(1740, 840),
  "alike.txt": mix(1503, 998),
  "tiny.txt": mix(1, 1) + "x y\nx z\nx w\nx u\n",
  "edge.txt": "a b\n",
  "path.txt": "a b\nb c\nc d\n",
  "triangle.txt": cycle(3),
  "tied.txt": cycle(3) + cycle(4, "w"),
  "pairs.txt": "a b\na c\n",
  "known.txt": "a b\n",
  "band.txt": many(80, (v) => `${v} ${(v + 1) % 80}\n${v} ${(v + 2) % 80}\n${v} ${(v + 3) % 80}\n`),
};

function answers(name, cases) {
  Deno.test(name, async () => {
    using folder = scratch(FILES);
    for (const [line, expected] of cases) {
      const { code, stderr } = await folder.run(`${line} --report r.html`);
      assert.equal(code, 0, stderr);
      assert.doesNotMatch(withoutSaveScript(folder.read("r.html")), /NaN|undefined|Infinity/, line);
      assert.match(answerIn(folder.read("r.html")), expected);
    }
  });
}

Deno.test("the manual quotes the report that its example writes", async () => {
  const read = (path) => Deno.readTextFileSync(new URL(`../../${path}`, import.meta.url));
  const foams = ["foam_cold.cfg", "foam_hot.cfg"];
  using folder = scratch(Object.fromEntries(foams.map((name) => [name, read(`testdata/${name}`)])));
  await folder.run(`swatches -f ${foams} -t 4 -r 2 -o foam --report r.html`);
  const quoted = read("docs/pictures.md").match(/(?<=^> ).*/gm).join(" ").replaceAll("**", "");
  assert.equal(answerIn(folder.read("r.html")), quoted);
});

const SWATCHES = "swatches -t 4 -r 1 --top 1 -o";
answers("swatches sets a distance against the noise", [
  [
    `${SWATCHES} two -f cold.txt,hot.txt`,
    /^cold.txt and hot.txt differ by more .* is 0.16: 8.00% of the roots .* 50.0%/,
  ],
  [`${SWATCHES} o -f two.dat`, /^two.dat \[0\] and two.dat \[1\] may differ.* real noise is usually higher/],
  [`${SWATCHES} o -f cold.txt,alike.txt`, /^cold.txt and alike.txt are not shown to differ/],
  [`${SWATCHES} o -f cold.txt,alike.txt,tiny.txt`, /^No two of the 3 preparations are shown to differ/],
  [`${SWATCHES} o -f tiny.txt,cold.txt,hot.txt`, /^cold.txt and hot.txt differ .* Other pairs lie farther/],
  [`${SWATCHES} o -f triangle.txt,tied.txt`, /have the same share of every class/],
  [`${SWATCHES} o -f cold.txt`, /^In cold.txt, 2 environments tie as the commonest, each with 50.0%/],
  [`${SWATCHES} o -f hot.txt,edge.txt --preparations 0,0`, /^In hot.txt \(\+1 file\), .* is class 0, with 58.0%/],
]);

answers("rings gives the commonest size and the mean", [
  ["rings tied.txt path.txt", /^In tied.txt, .* 3 and 4 vertices \(50.0% each\), .* 3.50. path.txt has no such ring/],
  ["rings path.txt edge.txt", /^No input has such a ring/],
  ["rings tied.txt triangle.txt path.txt edge.txt", /in 2 of the 4 inputs.* 3 to 4 vertices, .* 3.00 to 3.50/],
]);

answers("predict answers the question that was asked", [
  ["predict path.txt", /2 tie as the likeliest/],
  ["predict path.txt --for a", /^The one missing link listed for a is a – c/],
  ["predict path.txt --pairs pairs.txt", /^The one unlinked pair given is a – c. 1 pair is an edge already/],
  ["predict path.txt --pairs known.txt", /^No missing link was found. Every pair that was given is an edge/],
  ["predict triangle.txt --each 1", /^No missing link was found. No pair that could/],
  ["predict band.txt --evaluate --repeats 1", /^Of 24 hidden edges, graphloupe puts .* no other simple method beats/],
]);

answers("motifs sums up several graphs", [
  ["motifs cold.txt tied.txt --random 0", /^No class is the commonest in both graphs/],
  ["motifs band.txt hot.txt --random 39", /^In both graphs, the triangle \(id 238\) is over-represented/],
  ["motifs band.txt edge.txt --random 39", /^1 of the 2 graphs has an over-represented class\./],
  ["motifs path.txt edge.txt --random 3", /^No class is shown to be over-represented in any .* too few/],
]);
