import assert from "node:assert/strict";
import { assertOneError, scratch } from "../../testing/cli.ts";
import { withoutSaveScript } from "../../testing/reports.ts";

const cycle = (length: number) => Array.from({ length }, (_, v) => `v${v} v${(v + 1) % length}\n`).join("");
const GRAPHS = { "a.edges": cycle(5), "b.edges": `${cycle(5)}v0 tail\n` };

async function report(folder: ReturnType<typeof scratch>, line: string) {
  const { code, stderr } = await folder.run(`swatches -o out --report r.html ${line}`);
  assert.equal(code, 0, stderr);
  const page = folder.read("r.html");
  assert.doesNotMatch(withoutSaveScript(page), /NaN|undefined|Infinity|<script|href=|src=/);
  return page;
}

Deno.test("the report has the distances and draws each type, with examples only when there are graphs", async () => {
  await Promise.all([0, 1, 2, 3, 4].map(async (type) => {
    using folder = scratch(GRAPHS);
    const page = await report(folder, `-f a.edges,b.edges -r 2 -t ${type} -p 2`);
    assert.match(page, /100% \(5 roots\)<\/p><svg[^>]*><title>Environment: 5 vertices, 5 edges/);
    assert.match(page, /More in b.edges than in a.edges/);
    const distance = Number(folder.read("out_L2.txt").trim().split(/[\s,]+/)[1]);
    assert.ok(page.includes(`>${distance.toPrecision(4)}</td>`));
    const fromDat = await report(folder, "-f out.dat");
    assert.equal(fromDat.includes("Environment: "), type === 0);
    assert.match(fromDat, /100% \(5 roots\)<\/p><svg/);
  }));
});

Deno.test("names stay text, and one preparation has nothing to compare", async () => {
  using folder = scratch({ "<script>.edges": "<script> b\nb c\nc <script>\n" });
  const page = await report(folder, "-f <script>.edges -t 4 --preparations 2");
  assert.match(page, /Root &#60;script&#62; of &#60;script&#62;\.edges/);
  assert.doesNotMatch(page, /Distances|over-represented/);
  assert.match(page, /numbers with no root/);
});

Deno.test("the legend names a structure's species", async () => {
  using folder = scratch({ "m.xyz": "3\n\nO -1.6 0 0\nSi 0 0 0\nO 1.6 0 0\n" });
  assert.match(await report(folder, "-f m.xyz --cutoff Si-O=2"), /#0072b2"\/><\/svg>Si<.*#e69f00"\/><\/svg>O</);
});

Deno.test("the page stays small with 100 preparations", async () => {
  const files = Array.from({ length: 100 }, (_, i) => [`${i}.edges`, `${cycle(4 + i)}v0 v2\n`]);
  using folder = scratch(Object.fromEntries(files));
  const page = await report(folder, `-f ${files.map(([name]) => name)} -t 4 --top 5`);
  assert.ok(page.length < 1_000_000, `${page.length}`);
  assert.match(page, /8 of the 100 preparations/);
  assert.match(page, /<h3>In 99\.edges/);
});

Deno.test("a report that would replace an input or an output, or cannot be written, stops the run", async () => {
  using folder = scratch(GRAPHS);
  const run = (path: string) => folder.run(`swatches -f a.edges -o out --report ${path}`);
  assertOneError(await run("./a.edges"), 2, /would replace an input/);
  assertOneError(await run("./out.txt"), 2, /same name/);
  assertOneError(await run("missing/r.html"), 1, /missing/);
  assert.deepEqual(folder.list(), ["a.edges", "b.edges"]);
});

const cubic = (side, ...atoms) =>
  `${atoms.length}\nLattice="${side} 0 0 0 ${side} 0 0 0 ${side}"\n${atoms.map((atom) => `${atom}\n`).join("")}`;
const namesIn = (page) => [...new Set(page.match(/(?<=<b>)Class [^<]+/g))].sort();

Deno.test("a class is named by its own bonds, or if all its roots agree", async () => {
  const [a, c] = [2.546, 4.157];
  using folder = scratch({
    "fcc.xyz": cubic(3.6, "Cu 0 0 0", "Cu 1.8 1.8 0", "Cu 1.8 0 1.8", "Cu 0 1.8 1.8"),
    "bcc.xyz": cubic(2.9, "Cu 0 0 0", "Cu 1.45 1.45 1.45"),
    "hcp.xyz": `2\nLattice="${a} 0 0 ${a / 2} 2.205 0 0 0 ${c}"\nCu 0 0 0\nCu ${a / 2} 0.735 ${c / 2}\n`,
  });
  const names = async (line) => namesIn(await report(folder, line));
  const all = "-f fcc.xyz,hcp.xyz,bcc.xyz --cutoff 3.1 -r 1";
  assert.deepEqual((await names(all)).map((name) => name.slice(-3)).sort(), ["bcc", "fcc", "hcp"]);
  assert.equal((await names("-f out.dat")).filter((name) => name.includes(":")).length, 3);
  // Twelve neighbours are fcc and hcp alike.
  assert.deepEqual(await names(`${all} -t 4`), ["Class 0", "Class 1: bcc"]);
  assert.deepEqual(await names("-f out.dat,bcc.xyz"), ["Class 0", "Class 1"]);
});

Deno.test("a class is Qⁿ only at a radius that tells its roots' n apart", async () => {
  // An endless chain through the cell, and a lone SiO₂.
  using folder = scratch({
    "s.xyz": `5\nLattice="3.2 0 0 0 20 0 0 0 20"\nSi 0 0 0\nO 1.6 0 0\nSi 0 9 0\nO 0 10.6 0\nO 0 7.4 0\n`,
  });
  const names = async (radius) => namesIn(await report(folder, `-f s.xyz --cutoff Si-O=2 -s Si -r ${radius}`));
  assert.deepEqual(await names(1), ["Class 0"]);
  assert.deepEqual((await names(2)).map((name) => name.slice(-2)).sort(), ["Q²", "Q⁰"]);
});
