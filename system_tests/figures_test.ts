// Poppler reads and draws the PDF that plot writes, which must then look like its PNG.
import assert from "node:assert/strict";
import { measureChart } from "../core/crunch/pictures/measure_chart.ts";
import { BUILT_IN, lookUp } from "../core/crunch/registry.ts";
import { renderPdf } from "../core/pictures/saving/pdf.ts";
import { renderPng } from "../core/pictures/saving/png.ts";
import { hasProgram, scratch } from "../testing/cli.ts";
import { readPng } from "../testing/png.ts";
import { bundleInto } from "../testing/built.ts";
import { CHECKOUT } from "../tools/shared_folder.ts";
import { runDeno } from "../tools/build/run.ts";
import { ENTRY } from "../tools/build/bundle.ts";
import { runProgram } from "../tools/build/run.ts";

const ignore = !hasProgram("pdftoppm");
const NAMES = ["Zürich Łódź Việt", "αβγ Ωά", "мышь Їжак", ") Tj (fi <b>\\", "Cafe\u0301", "酵😀"];

/** The share of one picture's dark dots that have no dark dot within `reach` in the other. */
function unmatchedInk(a, b, reach) {
  const isDark = (image, x, y) => x >= 0 && x < image.width && image.colourAt(x, y)[1] < 170;
  const steps = Array.from({ length: 2 * reach + 1 }, (_, i) => i - reach);
  let [ink, alone] = [0, 0];
  for (let y = 0; y < a.height; y += 3) {
    for (let x = 0; x < a.width; x += 3) {
      if (!isDark(a, x, y)) continue;
      ink++;
      if (!isDark(b, x, y) && !steps.some((i) => steps.some((j) => isDark(b, x + 2 * i, y + 2 * j)))) alone++;
    }
  }
  return alone / ink;
}

Deno.test("a PDF has real text in embedded fonts, and the same ink as the PNG", { ignore }, async () => {
  const measure = lookUp(BUILT_IN, "parameters", "graphlet-count");
  const dataSets = NAMES.map((name, i) => ({ name, data: new Map([[measure.name, 30 ** i]]), models: new Map() }));
  const { spec } = measureChart(dataSets, measure, true);
  using folder = scratch();
  Deno.writeFileSync(folder.at("x.pdf"), await renderPdf(spec));
  const poppler = (program, ...words) => runProgram(program, words, folder.path);

  const text = (await poppler("pdftotext", "-raw", "x.pdf", "-")).replace(/\s/g, "");
  for (const name of [...NAMES.slice(0, 4), "Café", "[U+9175][U+1F600]", measure.title, "10⁶"]) {
    assert.ok(text.includes(name.replace(/\s/g, "")), `${name} in ${text}`);
  }
  const fonts = (await poppler("pdffonts", "x.pdf")).trim().split("\n").slice(2);
  assert.equal(fonts.length, 2);
  for (const font of fonts) assert.match(font, /^[A-Z]{6}\+Arimo.* yes yes yes /);
  assert.equal((await poppler("pdfimages", "-list", "x.pdf")).trim().split("\n").length, 2);

  assert.equal(await poppler("pdftoppm", "-r", "600", "-png", "-singlefile", "x.pdf", "x"), "");
  const [fromPdf, png] = [Deno.readFileSync(folder.at("x.png")), await renderPng(spec)].map(readPng);
  // The PNG is kerned and the PDF is not, so letters are up to a few pixels apart.
  for (const share of [unmatchedInk(png, fromPdf, 8), unmatchedInk(fromPdf, png, 8)]) {
    assert.ok(share < 0.02, `${share}`);
  }
});

Deno.test("the bundled program writes the same figures, with no package to hand", async () => {
  using folder = scratch({ "club.csv": Deno.readTextFileSync(new URL("../testdata/club.csv", import.meta.url)) });
  await bundleInto(folder.at("program"));
  await folder.run("crunch -f club.csv -m er -n 2 -c gcd:11 --seed 1");
  for (const format of ["pdf", "png"]) {
    const line = "plot -d club -c gcd:11 -o";
    await runDeno(["run", "-A", `${CHECKOUT}/cli/main.ts`, ...line.split(" "), `tree.${format}`], folder.path);
    const { success, stderr } = await new Deno.Command(Deno.execPath(), {
      args: ["run", "-A", "--no-config", "--no-npm", `program/${ENTRY}`, ...line.split(" "), `built.${format}`],
      cwd: folder.path,
    }).output();
    assert.ok(success, new TextDecoder().decode(stderr));
    const [built, tree] = ["built", "tree"].map((name) => Deno.readFileSync(folder.at(`${name}.${format}`)));
    assert.deepEqual(built, tree);
  }
});
