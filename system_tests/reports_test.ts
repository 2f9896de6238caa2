// Every kind of report, with long names and many inputs, on a desktop and on a phone.
import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { launchChromium } from "../testing/browser.ts";
import { hasProgram, scratch } from "../testing/cli.ts";

const HEIGHT = 800;
const sample = (name) => Deno.readTextFileSync(new URL(`../testdata/${name}`, import.meta.url));
const names = (count, ending) =>
  Array.from(
    { length: count },
    (_, i) => `quenched_from_the_melt_at_a_very_slow_rate_second_attempt_run_${i}.${ending}`,
  );
const [GRAPHS, GLASSES] = [names(12, "txt"), names(9, "xyz")];
const vertex = (v) => `UniProtKB_reviewed_isoform_of_protein_${v % 60}`;
const graph = (skip) =>
  Array.from({ length: 60 }, (_, v) => [1, 2, 3 + skip * (v % 2)].map((step) => `${vertex(v)} ${vertex(v + step)}\n`))
    .flat().join("");
const FILES = Object.fromEntries([
  ...GRAPHS.map((name, i) => [name, graph(i)]),
  ...GLASSES.map((name) => [name, sample("silicate.xyz")]),
  ...["real", "generated"].map((name, i) => [names(2, "g6")[i], sample(`sets/${name}.g6`)]),
]);
const RUNS = [
  `swatches -f ${GRAPHS} -t 4 -r 2 --top 1 -o many`,
  `swatches -f ${GRAPHS.slice(0, 5)} -t 4 -r 2 --top 1 --significance -o five`,
  `swatches -f ${GLASSES[0]} -t 3 -r 3 --top 1 --per-frame -o one`,
  `rings ${GRAPHS.join(" ")} --max-size 6`,
  `rings ${GLASSES.slice(0, 3).join(" ")} --max-size 8 --frames 0`,
  `sites ${GLASSES.join(" ")} --measure q --frames 0:2`,
  `motifs ${GRAPHS.join(" ")} --random 3`,
  `motifs ${GRAPHS[0]} --directed --random 40`,
  `predict ${GRAPHS[1]} --probability --repeats 1`,
  `predict ${GRAPHS[1]} --evaluate --repeats 1`,
  `crunch -f ${GRAPHS[1]} -m er,geo,sf,sticky -c gdd-agreement,gcd:11,degree-distrib -n 2 --seed 1`,
  `compare ${GRAPHS.join(" ")} -c gdd-agreement,gcd:11`,
  `mmd ${names(2, "g6").join(" ")}`,
];

/** Runs in the page. */
function faultsOf(height) {
  const faults = [];
  const boxOf = (element) => element.getBoundingClientRect();
  const width = document.documentElement.clientWidth;
  if (document.documentElement.scrollWidth > width) faults.push("The page overflows sideways");
  const [answer, table] = [".answer", "table"].map((selector) => boxOf(document.querySelector(selector)));
  // Room for the headings and the start of a row.
  if (answer.bottom > table.top || table.top > height - 80) faults.push(`The first table starts at ${table.top}`);
  for (const details of document.querySelectorAll("details")) details.open = true;
  for (const element of document.querySelectorAll("table, svg.marks")) {
    const [box, name] = [element.parentElement, `${element.tagName} ${element.textContent.trim().slice(0, 30)}`];
    const { overflowX, backgroundImage } = getComputedStyle(box);
    const showsMore = overflowX === "auto" && backgroundImage !== "none" && box.offsetHeight > box.clientHeight;
    const takesKeys = box.tabIndex === 0 || element.tabIndex === 0;
    const fits = boxOf(element).right <= Math.min(width, boxOf(box).right) + 1;
    if (!fits && !(showsMore && takesKeys && boxOf(box).right <= width)) faults.push(`${name} is cut off`);
  }
  for (const text of document.querySelectorAll("svg.marks text")) {
    const size = parseFloat(getComputedStyle(text).fontSize) * Math.hypot(text.getScreenCTM().a, text.getScreenCTM().b);
    if (size < 7.5) faults.push(`A chart has letters of ${Math.round(size)} px`);
  }
  for (const legend of document.querySelectorAll(".role-legend")) {
    const labels = Array.from(legend.querySelectorAll(".role-legend-label text"), (label) => label.textContent);
    if (new Set(labels).size < labels.length) faults.push(`A key cannot tell apart ${labels[0]}`);
  }
  const range = new Range();
  for (const cell of document.querySelectorAll("th, td")) {
    for (const node of [...cell.childNodes].filter((node) => node instanceof Text)) {
      for (const word of node.data.matchAll(/(?<!\S)[\w.]{2,14}(?!\S)/g)) {
        range.setStart(node, word.index);
        range.setEnd(node, word.index + word[0].length);
        if (range.getClientRects().length > 1) faults.push(`"${word[0]}" is broken`);
      }
    }
    if (cell.scrollWidth > cell.clientWidth + 1) faults.push(`"${cell.textContent}" spills out of its cell`);
  }
  return [...new Set(faults)];
}

Deno.test("every report fits, and leads with its answer", { ignore: !hasProgram("chromium") }, async (test) => {
  using folder = scratch(FILES);
  await using browser = await launchChromium({ ignoreDefaultArgs: ["--hide-scrollbars"] });
  const page = await browser.newPage();
  for (const [i, line] of RUNS.entries()) {
    await test.step(`${line.split(" ")[0]} (${i})`, async () => {
      const { code, stderr } = await folder.run(`${line} --threads 1 --report ${i}.html`);
      assert.equal(code, 0, stderr);
      for (const width of [1280, 390]) {
        await page.setViewportSize({ width, height: HEIGHT });
        await page.goto(pathToFileURL(folder.at(`${i}.html`)).href);
        assert.deepEqual(await page.evaluate(faultsOf, HEIGHT), [], `At ${width} px`);
      }
    });
  }
});
