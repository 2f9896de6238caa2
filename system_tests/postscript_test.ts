// Ghostscript renders what plot writes.
import assert from "node:assert/strict";
import { measureChart } from "../core/crunch/pictures/measure_chart.ts";
import { BUILT_IN, lookUp } from "../core/crunch/registry.ts";
import { PALETTE } from "../core/pictures/palette.ts";
import { renderPostScript } from "../core/pictures/postscript.ts";
import { hasProgram, scratch } from "../testing/cli.ts";

const ignore = !hasProgram("gs");
const CLUB = Deno.readTextFileSync(new URL("../testdata/club.csv", import.meta.url));

function ghostscript(device: string, ...words: string[]) {
  const args = ["-q", "-dSAFER", "-dBATCH", "-dNOPAUSE", `-sDEVICE=${device}`, "-sOutputFile=-", ...words];
  const { code, stdout, stderr } = new Deno.Command("gs", { args }).outputSync();
  const [text, messages] = [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes));
  assert.equal(code, 0, text.slice(0, 500) + messages);
  return { text, messages };
}

/** The size of the one page, and where each colour is on it. */
function render(path: string) {
  const [, width, height, , ...levels] = ghostscript("ppm", "-r144", path).text.replace(/#.*/g, "").trim().split(/\s+/)
    .map(Number);
  assert.equal(levels.length, 3 * width * height);
  const rowsOf = (colour: string) => {
    const wanted = [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
    const rows = [];
    for (let i = 0; i < levels.length; i += 3) {
      if (wanted.every((level, j) => Math.abs(levels[i + j] - level) <= 2)) rows.push(Math.floor(i / 3 / width));
    }
    return rows;
  };
  return { size: [width / 2, height / 2], rowsOf };
}

function boxIn(text: string) {
  return /%%BoundingBox: (.*)/.exec(text)![1].split(" ").map(Number);
}

/** Drawn in the middle of a large page, so that ink outside the box would show. */
function assertInkFitsBox(path: string) {
  const [, , width, height] = boxIn(Deno.readTextFileSync(path));
  const { messages } = ghostscript("bbox", "-c", "100 100 translate", "-f", path);
  const [left, bottom, right, top] = boxIn(messages).map((edge) => edge - 100);
  for (const margin of [left, bottom, width - right, height - top]) assert.ok(margin >= 0 && margin < 45, messages);
}

Deno.test("Ghostscript draws a plot's text, and each model in its colour and place", { ignore }, async () => {
  using folder = scratch({ "club.csv": CLUB });
  const table = (await folder.run("crunch -f club.csv -m er,geo -p clustcoef-avg -n 5 --seed 1 --name club(é")).stdout;
  for (const name of ["x.ps", "x.eps"]) await folder.run(`plot -d club(é -p clustcoef-avg -o ${name}`);
  const { text } = ghostscript("txtwrite", folder.at("x.ps"));
  for (const words of ["Clustering Coefficient: club(é", "Mean ± s.d. of 5 networks", "the data", "geo", "Model"]) {
    assert.ok(text.includes(words), `${words} in ${text}`);
  }
  const { size, rowsOf } = render(folder.at("x.ps"));
  assert.deepEqual(size, boxIn(folder.read("x.ps")).slice(2));
  const [er, geo] = PALETTE.slice(0, 2).map(rowsOf);
  assert.ok(er.length > 100 && geo.length > 100 && rowsOf("#000000").length > 50);
  assert.equal(rowsOf(PALETTE[2]).length, 0);
  const [erMean, geoMean] = [...table.matchAll(/AVG\t(.*)/g)].map(([, mean]) => Number(mean));
  assert.equal(geo[0] + geo.at(-1)! < er[0] + er.at(-1)!, geoMean > erMean);
  assertInkFitsBox(folder.at("x.eps"));
});

Deno.test("hostile names stay text, inside the bounding box", { ignore }, async () => {
  const names = [
    ") show quit (",
    "back\\slash\\",
    "<script>",
    "100% {a} 'b'",
    "Zürich",
    "Łódź",
    "αβ",
    "мышь",
    "酵\n%%EOF",
  ];
  const measure = lookUp(BUILT_IN, "parameters", "graphlet-count");
  const dataSets = names.map((name, i) => ({ name, data: new Map([[measure.name, 30 ** i]]), models: new Map() }));
  const notes: string[] = [];
  using folder = scratch();
  for (const [i, dataSet] of dataSets.entries()) {
    const { spec } = measureChart([dataSet], measure, true);
    const code = await renderPostScript(spec!, { encapsulated: true, onNote: (note) => notes.push(note) });
    assert.match(code, /^([ -~]{0,255}\n)+$/);
    folder.write("x.eps", code);
    const shown = ghostscript("txtwrite", folder.at("x.eps")).text.replace(/\s/g, "");
    const expected = i === names.length - 1 ? "[U+9175][U+000A]%%EOF" : names[i].replace(/\s/g, "");
    assert.ok(shown.includes(`Graphlets:${expected}`), `${expected} in ${shown}`);
    assertInkFitsBox(folder.at("x.eps"));
  }
  assert.equal(notes.length, 1);
  folder.write("all.eps", await renderPostScript(measureChart(dataSets, measure).spec!, { encapsulated: true }));
  assertInkFitsBox(folder.at("all.eps"));
});
