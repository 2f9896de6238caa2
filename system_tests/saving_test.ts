// The history of jobs, and the buttons that save a report's pictures, in Chromium and in Firefox.
// Puppeteer drives both. Playwright needs commands of WebDriver BiDi that Debian's Firefox lacks.
import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import puppeteer from "puppeteer-core";
import { PALETTE } from "../core/pictures/palette.ts";
import { CHROMIUM_FLAGS, pathOf } from "../testing/browser.ts";
import { hasProgram, scratch, startServer } from "../testing/cli.ts";
import { readPng } from "../testing/png.ts";

const CLUB = Deno.readTextFileSync(new URL("../testdata/club.csv", import.meta.url));
const PATIENCE_MS = 90_000;

/** How to start each, so that it saves into a folder. */
const BROWSERS = {
  "chromium": (folder) => ({
    args: [...CHROMIUM_FLAGS, "--no-sandbox"],
    downloadBehavior: { policy: "allow", downloadPath: folder },
  }),
  "firefox-esr": (folder) => ({
    browser: "firefox",
    extraPrefsFirefox: {
      "browser.download.folderList": 2,
      "browser.download.dir": folder,
      "browser.download.alwaysOpenPanel": false,
    },
  }),
};

/** The first answer that is something. While a page is being replaced, asking may fail. */
async function until(ask) {
  for (
    const end = Date.now() + PATIENCE_MS;
    Date.now() < end;
    await new Promise((resolve) => setTimeout(resolve, 50))
  ) {
    const answer = await Promise.try(ask).catch(() => {});
    if (answer) return answer;
  }
  assert.fail(`Waited in vain for ${ask}`);
}

async function downloaded(saves, action) {
  await action();
  const name = await until(() => {
    const names = saves.list();
    return names.length === 1 && /\.(svg|png|tsv)$/.test(names[0]) && Deno.statSync(saves.at(names[0])).size &&
      names[0];
  });
  const bytes = Deno.readFileSync(saves.at(name));
  Deno.removeSync(saves.at(name));
  return { name, bytes };
}

async function assertSaves(saves, report, selector) {
  const picture = await until(() => report.$(`${selector}[tabindex]`));
  // Just after a scroll, the pointer may land in the wrong frame.
  await until(async () => {
    await picture.hover();
    return await picture.evaluate((picture) => picture.nextElementSibling.matches(".save"));
  });
  const save = (place) => downloaded(saves, () => report.click(`.save button:${place}-child`));
  const [svg, png] = [await save("first"), await save("last")];
  assert.match(svg.name, /^figure-\d+[^/.]*\.svg$/);
  assert.equal(png.name, svg.name.replace(/svg$/, "png"));
  const parsed = await report.evaluate((source) => {
    const root = new DOMParser().parseFromString(source, "image/svg+xml").documentElement;
    return [root.namespaceURI, root.textContent];
  }, new TextDecoder().decode(svg.bytes));
  const [text, width] = await picture.evaluate((picture) => [picture.textContent, picture.getAttribute("width")]);
  assert.deepEqual(parsed, ["http://www.w3.org/2000/svg", text]);
  const image = readPng(png.bytes);
  assert.equal(image.dotsPerInch, 600);
  assert.equal(image.width, Math.round(width * 600 / 96));
  assert.ok(image.count("#ffffff") > 100 && PALETTE.some((colour) => image.count(colour) > 100), png.name);
}

const reportOf = async (page) => await (await page.$("#report")).contentFrame();

/** The form, the downloads and the report are all those of one job. */
async function assertShows(page, stem, n) {
  await until(async () => await page.$eval("#files a", (link) => link.textContent) === `${stem}_profiles.tsv`);
  const text = await until(async () => await (await reportOf(page)).$eval("main", (main) => main.textContent));
  assert.match(text, RegExp(`in ${stem}.csv[^]*VCP ${n} 1 0`));
  const form = await page.evaluate(
    () => [document.querySelector(".chosen span").textContent, document.forms[0].n.value],
  );
  assert.deepEqual(form, [`${stem}.csv`, n]);
}

async function checkHistory(page, origin, folder, saves) {
  await page.goto(`${origin}/vcp`);
  for (const [stem, n] of [["club", "4"], ["path", "3"]]) {
    await (await page.$("#file")).uploadFile(folder.at(`${stem}.csv`));
    await page.select("#field-n", n);
    await page.click("#run");
    await assertShows(page, stem, n);
  }
  for (const [steps, stem, n] of [[-1, "club", "4"], [1, "path", "3"], [-1, "club", "4"]]) {
    await page.evaluate((steps) => void setTimeout(() => history.go(steps)), steps);
    await assertShows(page, stem, n);
  }
  await page.select("#field-n", "5");
  await page.reload();
  await assertShows(page, "club", "4");
  const { name, bytes } = await downloaded(saves, () => page.click("#files a"));
  assert.equal(name, "club_profiles.tsv");
  assert.match(new TextDecoder().decode(bytes), /^source\ttarget\tnone\t.*\nAda\tEli\t/);
}

Deno.test("in real browsers", { sanitizeOps: false, sanitizeResources: false }, async (test) => {
  using folder = scratch({ "club.csv": CLUB, "path.csv": "a,b\nb,c\nc,d\n" });
  const lines = ["crunch -f club.csv -m er -n 2 --seed 1", "swatches -f club.csv -o club", "rings club.csv"];
  for (const [i, line] of lines.entries()) {
    assert.equal((await folder.run(`${line} --report r.html`)).code, 0);
    folder.write(`${i}.html`, folder.read("r.html").replace("<main>", "<main><script>document.title = 'ran'</script>"));
  }
  await using server = await startServer();

  for (const [program, optionsFor] of Object.entries(BROWSERS)) {
    const fn = async (test) => {
      using saves = scratch();
      const settings = {
        executablePath: pathOf(program),
        defaultViewport: { width: 1280, height: 1400 },
        timeout: PATIENCE_MS,
      };
      await using browser = await puppeteer.launch({ ...settings, ...optionsFor(saves.path) });
      const page = await browser.newPage();

      await test.step("Back, Forward and a reload each show one job, whole", () =>
        checkHistory(page, server.origin, folder, saves));

      await test.step("a report under serve saves its pictures, and has no origin", async () => {
        await assertSaves(saves, await reportOf(page), "tbody svg");
        await page.goto(await page.$eval("#report", (frame) => frame.src));
        assert.equal(await page.evaluate("origin"), "null");
        await assertSaves(saves, page, "tr:last-child svg");
      });

      await test.step("a report's file saves charts and drawings, and runs no other script", async () => {
        for (const [i, line] of lines.entries()) {
          await page.goto(pathToFileURL(folder.at(`${i}.html`)).href);
          assert.notEqual(await page.title(), "ran");
          await assertSaves(saves, page, "figure svg.marks");
          if (!line.startsWith("rings")) await assertSaves(saves, page, ".card svg");
        }
        await page.reload();
        await page.$eval("svg[tabindex]", (picture) => picture.focus());
        await page.keyboard.press("Tab");
        assert.match((await downloaded(saves, () => page.keyboard.press("Enter"))).name, /^figure-1-.*svg$/);
      });
    };
    await test.step({ name: program, ignore: !hasProgram(program), fn });
  }
});
