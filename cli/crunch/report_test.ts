import assert from "node:assert/strict";
import { findingsOf, Network, orbitTableOf } from "../../core/crunch/network.ts";
import { assertOneError, scratch } from "../../testing/cli.ts";
import { withoutSaveScript } from "../../testing/reports.ts";
import { readStoredNetwork } from "./store/stored_network.ts";

const CLUB = Deno.readTextFileSync(new URL("../../testdata/club.csv", import.meta.url));

async function reportOn(graph: string, options: string) {
  using folder = scratch({ "g.csv": graph });
  const { code, stderr } = await folder.run(`crunch -f g.csv --report r.html ${options}`);
  assert.equal(code, 0, stderr);
  const page = folder.read("r.html");
  assert.doesNotMatch(withoutSaveScript(page), /NaN|Infinity|[">]undefined|<script|\b(src|href)=|url\((?!#)/);
  return { page, headings: [...page.matchAll(/<h2>(.*?)<\/h2>/g)].map(([, heading]) => heading).join("; ") };
}

Deno.test("a full report has every section and graphlet, and is the same on any number of threads", async () => {
  const { page, headings } = await reportOn(CLUB, "-m er,geo -n 2 --seed <script>");
  assert.equal(
    headings,
    "Ranking of the models; Comparisons; Parameters; Spectra; Graphlet frequencies; GDD-agreement by orbit; Settings",
  );
  assert.equal(page.match(/<figure>/g)!.length, 7 + 3 + 3 + 2);
  assert.equal(page.match(/<title>Graphlet \d+,/g)!.length, 29);
  assert.match(page, /Seed<\/dt><dd>&#60;script&#62;</);
  assert.equal((await reportOn(CLUB, "-m er,geo -n 2 --seed <script> --threads 1")).page, page);
});

Deno.test("a report with no models shows the data alone, and says what was not measured", async () => {
  const { page, headings } = await reportOn("a,b\nb,c\nc,a\nc,d\n", "-p graphlet-count");
  assert.equal(headings, "Parameters; Spectra; Graphlet frequencies; Settings");
  assert.match(page, /4 vertices and 4 edges.*did not measure distances/s);
  const counts = [...page.matchAll(/<dt>the data<\/dt><dd>(\d+)</g)].map(([, count]) => count);
  assert.equal(counts.join("").slice(0, 8), "21000100");
});

Deno.test("a report tests each graphlet against each model", async () => {
  const triangles = Array.from({ length: 20 }, (_, i) => `a${i},b${i}\nb${i},c${i}\nc${i},a${i}\n`).join("");
  const { page } = await reportOn(triangles, "-m er_dd -n 19 --seed 1 -p graphlet-count");
  const [paths, closed] = [...page.matchAll(/<th scope="row">G<sub>.*/g)]
    .map(([row]) => [...row.matchAll(/<td>(?:<strong>)?([^<]*)/g)].map(([, cell]) => Number(cell)));
  assert.deepEqual([paths[0], ...paths.slice(4), closed[0], ...closed.slice(4)], [0, 1, 0.05, 20, 0.05, 1]);
  // With these degrees, each triangle takes the place of three paths.
  assert.ok(Math.abs(paths[2] / closed[2] - 3) < 0.05 && paths[3] === -closed[3]);
  assert.ok(Math.abs((20 - closed[1]) / closed[2] / closed[3] - 1) < 0.02);
});

Deno.test("undefined values and one network a model still give a page", async () => {
  const { page } = await reportOn("a,b\nc,d\n", "-m er_dd -n 1 --seed 1");
  assert.match(page, /<td>nan<\/td>.*One network a model.*no clustering.*no graphlet on 3/s);
});

Deno.test("the report opens with the verdict of standard error, and shows a comparison of two names once", async () => {
  using folder = scratch({ "g.csv": CLUB });
  const line = "crunch -f g.csv -m er,geo -n 3 --seed 1 -c gdd-agreement,gdd-agreement:amean --no-header";
  const verdict = (await folder.run(`${line} --report r.html`)).stderr.trim().split("\n").at(-1);
  assert.match(verdict, /best.* under GDD Agreement \(amean\).*not tested/);
  assert.ok(folder.read("r.html").replace(/<\/?span.*?>/g, "").includes(`<p class="answer">${verdict}</p>`));
  assert.equal(folder.read("r.html").match(/<figure>/g).length, 1 + 2 + 2);
  assert.equal((await folder.run(`${line} --quiet`)).stderr, "");
});

Deno.test("with parameters only, the report ranks nothing and sets the models beside the data", async () => {
  const { page } = await reportOn("a,b\nb,c\nc,a\n", "-m er -n 2 -p clustcoef-avg");
  assert.match(page, /"answer">No model is ranked.*>the data<\/th><td>1<.*>er<\/th><td>1\s±\s0</s);
});

Deno.test("the report's path is checked before the run", async () => {
  using folder = scratch({ "club": CLUB });
  assertOneError(await folder.run("crunch -f club --report no/r.html"), 1, /no\/r.html: Cannot write/);
  assertOneError(await folder.run("crunch -f club --report club"), 2, /would replace an input/);
  assertOneError(await folder.run("crunch -f club --report x -o x"), 2, /same name/);
  assert.deepEqual(folder.list(), ["club"]);
});

Deno.test("a stored network comes back with its counts, exactly, and damage is reported", async () => {
  using folder = scratch({ "g.csv": `${CLUB}Ada,No 7 8\n` });
  await folder.run("crunch -f g.csv -p graphlet-count,diameter-avg");
  const stored = await readStoredNetwork(folder.at("data/g/g"));
  const fresh = new Network(stored.graph, { threads: 1 });
  assert.deepEqual(findingsOf(stored).orbits!.counts, (await orbitTableOf(fresh)).counts);
  assert.deepEqual(findingsOf(stored).distances, await fresh.distanceSpectrum());

  const file = "data/g/g/graphlets.ndump2";
  folder.write(file, folder.read(file).replace(/\d+\n/, "9007199254740993\n"));
  const { large } = findingsOf(await readStoredNetwork(folder.at("data/g/g"))).orbits!;
  assert.deepEqual(large, new Map([[72, 9007199254740993n]]));
  folder.write(file, folder.read(file).slice(0, -20));
  await assert.rejects(readStoredNetwork(folder.at("data/g/g")), /damaged/);
});
