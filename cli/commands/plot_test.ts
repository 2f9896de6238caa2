import assert from "node:assert/strict";
import { PALETTE } from "../../core/pictures/palette.ts";
import { assertOneError, scratch } from "../../testing/cli.ts";
import { readPng } from "../../testing/png.ts";

const CLUB = Deno.readTextFileSync(new URL("../../testdata/club.csv", import.meta.url));
const CRUNCH = ["crunch", "-f", "club.csv", "-m", "er geo", "-n", "3", "--seed", "1"];

/** From the labels that the SVG has for screen readers. */
function pointsIn(svg: string) {
  return [...svg.matchAll(/aria-label="([^"]*)" role="graphics-symbol" aria-roledescription="point"/g)].map((
    [, label],
  ) => label);
}

Deno.test("plot", async (t) => {
  using folder = scratch({ "club.csv": CLUB });
  const table = (await folder.run([...CRUNCH, "-p", "clustcoef-avg", "-c", "gcd:11"])).stdout;
  await folder.run([...CRUNCH, "-p", "diameter-avg", "--name", "my club, (b)"]);
  await folder.run([...CRUNCH, "-p", "diameter-avg", "--name", "constructor"]);
  async function draw(...words: string[]) {
    const { code, stderr } = await folder.run(["plot", ...words, "-o", "x.svg"]);
    assert.equal(code, 0, stderr);
    return { svg: folder.read("x.svg"), stderr };
  }

  await t.step("a bare name gives both formats, with the table's means and the data's own value", async () => {
    assert.equal((await folder.run("plot -d club -p clustcoef-avg -o fit")).code, 0);
    assert.deepEqual(folder.list("plots"), ["fit.ps", "fit.svg"]);
    assert.match(folder.read("plots/fit.ps"), /^%!PS-Adobe-3.0\n.*%%BoundingBox: 0 0 \d+ \d+\n.*showpage/s);
    const drawn = pointsIn(folder.read("plots/fit.svg")).map((label) => Number(/: (\d[\d.]*)/.exec(label)![1]));
    const expected = table.split("\n").filter((row) => /\t(DATA|AVG)\t/.test(row)).map((row) => row.split("\t")[3]);
    assert.deepEqual(drawn.map((value) => value.toPrecision(5)), expected.map((value) => Number(value).toPrecision(5)));
  });

  await t.step("a list may be given in any of four ways", async () => {
    const { svg } = await draw("-d", "club", "constructor", "-m", "geo", "er", "-p", "diameter-avg");
    assert.equal(pointsIn(svg).length, 6);
    for (const words of [["club constructor"], ["club.csv,constructor"], ["club", "-d", "constructor"]]) {
      assert.equal((await draw("-d", ...words, "-m", "geo,er", "-p", "diameter-avg")).svg, svg);
    }
  });

  await t.step("a measure that was not taken is worked out, and a name may hold spaces and commas", async () => {
    const stored = (await draw("-d", "club", "-c", "gcd:11")).svg;
    const fresh = (await draw("-d", "my club, (b)", "-c", "gcd:11")).svg;
    assert.equal(pointsIn(stored).length, 2);
    assert.deepEqual(pointsIn(fresh), pointsIn(stored));
    assert.ok(fresh.includes("GCD-11: my club, (b)</text>"));
  });

  await t.step("a plugin's measure can be drawn, and a log scale says what it leaves out", async () => {
    const plugin = `export default { parameters: [{ name: "none", title: "<script>", measure: () => 0 }] };`;
    folder.write("zero.js", plugin);
    const words = ["-d", "club", "-p", "none", "--plugin", "zero.js"];
    assert.match((await draw(...words)).svg, /&lt;script&gt;: club/);
    assertOneError(await folder.run(["plot", ...words, "-l", "-o", "x.svg"]), 1, /no value of none.*log scale/);
  });

  await t.step("PDF and PNG are written, with a warning of what the font lacks", async () => {
    await folder.run([...CRUNCH, "-c", "gcd:11", "--name", "αж酵"]);
    for (const name of ["x.PDF", "x.png"]) {
      const { code, stderr } = await folder.run(`plot -d αж酵 -c gcd:11 -o ${name}`);
      assert.equal(code, 0, stderr);
      assert.match(stderr, /^warning: .* written as \[U\+9175\]\. SVG[^\n]*\n$/);
    }
    assert.match(folder.read("x.PDF"), /^%PDF-.*\/FontFile2.*%%EOF/s);
    const image = readPng(Deno.readFileSync(folder.at("x.png")));
    assert.equal(image.dotsPerInch, 600);
    assert.deepEqual(PALETTE.slice(0, 3).map((colour) => image.count(colour) > 1000), [true, true, false]);
  });

  await t.step("mistakes get one line, and no file", async () => {
    const cases = [
      ["-d fly -c gcd:11 -o no.svg", 1, /no data set "fly".*It has club/],
      ["-d club -m sf -c gcd:11 -o no.svg", 1, /club has no model "sf". It has er, geo/],
      ["-d club -p gcd:11 -o no.svg", 2, /no parameter "gcd:11"/],
      ["-d club -o no.svg", 2, /-p PARAMETER or -c COMPARISON/],
      ["-d club -p diameter-avg -c gcd:11 -o no.svg", 2, /do not go together/],
      ["-c gcd:11 -o no.svg", 2, /-d NAME/],
      ["-d club -c gcd:11 -o no.jpg", 2, /\.pdf, \.png, \.svg, \.ps or \.eps/],
      ["-d club -c gcd:11 -o no/x.svg", 1, /Cannot write/],
    ] as const;
    for (const [line, code, pattern] of cases) assertOneError(await folder.run(`plot ${line}`), code, pattern);
    assert.deepEqual(folder.list().filter((name) => name.startsWith("no")), []);
  });

  await t.step("an unfinished analysis gives its finished networks, with a warning", async () => {
    const record = "data/club/analysis.json";
    folder.write(record, JSON.stringify({ ...JSON.parse(folder.read(record)), complete: false }));
    Deno.removeSync(folder.at("data/club/models/geo/club-geo-3"), { recursive: true });
    const { svg, stderr } = await draw("-d", "club", "-c", "gcd:11");
    assert.match(stderr, /geo in club has 2 of its 3 networks/);
    assert.match(svg, /of 2 to 3 networks/);
  });
});
