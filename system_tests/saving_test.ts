// The buttons that save a report's pictures, in a real browser.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { PALETTE } from "../core/pictures/palette.ts";
import { hasProgram, scratch, startServer } from "../testing/cli.ts";
import { readPng } from "../testing/png.ts";

const CLUB = Deno.readTextFileSync(new URL("../testdata/club.csv", import.meta.url));

function browserTest(name, fn) {
  Deno.test({ name, ignore: !hasProgram("chromium"), sanitizeOps: false, sanitizeResources: false }, async () => {
    await using browser = await chromium.launch({
      executablePath: Deno.env.get("PATH").split(delimiter).map((folder) => join(folder, "chromium")).find(existsSync),
      args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"],
    });
    await fn(await browser.newPage());
  });
}

async function downloaded(page, action) {
  const [download] = await Promise.all([page.waitForEvent("download"), action()]);
  return { name: download.suggestedFilename(), bytes: Deno.readFileSync(await download.path()) };
}

async function assertSaves(page, report, picture) {
  await picture.hover();
  const save = (name) => downloaded(page, () => report.getByRole("button", { name }).click());
  const [svg, png] = [await save("Save SVG"), await save("Save PNG")];
  assert.match(svg.name, /^figure-\d+[^/.]*\.svg$/);
  assert.equal(png.name, svg.name.replace(/svg$/, "png"));
  const parsed = await page.evaluate((source) => {
    const root = new DOMParser().parseFromString(source, "image/svg+xml").documentElement;
    return [root.namespaceURI, root.textContent];
  }, new TextDecoder().decode(svg.bytes));
  assert.deepEqual(parsed, ["http://www.w3.org/2000/svg", await picture.textContent()]);
  const image = readPng(png.bytes);
  assert.equal(image.dotsPerInch, 600);
  assert.equal(image.width, Math.round(await picture.getAttribute("width") * 600 / 96));
  assert.ok(image.count("#ffffff") > 100 && PALETTE.some((colour) => image.count(colour) > 100), png.name);
}

browserTest("a report's file saves charts and drawings, and runs no other script", async (page) => {
  using folder = scratch({ "club.csv": CLUB });
  for (const line of ["crunch -f club.csv -m er -n 2 --seed 1", "swatches -f club.csv -o club", "rings club.csv"]) {
    assert.equal((await folder.run(`${line} --report r.html`)).code, 0);
    folder.write("r.html", folder.read("r.html").replace("<main>", "<main><script>document.title = 'ran'</script>"));
    await page.goto(pathToFileURL(folder.at("r.html")).href);
    assert.notEqual(await page.title(), "ran");
    await assertSaves(page, page, page.locator("figure svg.marks").first());
    if (!line.startsWith("rings")) await assertSaves(page, page, page.locator(".card svg").first());
  }
  await page.reload();
  await page.locator("svg[tabindex]").first().focus();
  await page.keyboard.press("Tab");
  assert.match((await downloaded(page, () => page.keyboard.press("Enter"))).name, /^figure-1-.*svg$/);
});

browserTest("so does a report under serve, which still has no origin", async (page) => {
  await using server = await startServer();
  await page.goto(`${server.origin}/vcp`);
  await page.setInputFiles("#file", { name: "club.csv", mimeType: "text/plain", buffer: Buffer.from(CLUB) });
  await page.click("#run");
  const report = page.frameLocator("#report");
  await report.locator(".hint").waitFor({ timeout: 120_000 });
  await assertSaves(page, report, report.locator("td svg").first());
  await page.goto(new URL(await page.getAttribute("#report", "src"), server.origin).href);
  assert.equal(await page.evaluate("origin"), "null");
  await assertSaves(page, page, page.locator("td svg").last());
});
