// Each page of the web interface, from upload to download, in a real browser.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { ENTRY, hasProgram, scratch, startServer } from "../testing/cli.ts";
import { CHECKOUT } from "../tools/shared_folder.ts";

const sample = (name) => Deno.readTextFileSync(join(CHECKOUT, "testdata", name));

function browserTest(name, path, fn) {
  Deno.test({
    name,
    ignore: !hasProgram("chromium"),
    sanitizeOps: false,
    sanitizeResources: false,
    async fn() {
      await using server = await startServer();
      const browser = await chromium.launch({
        executablePath: Deno.env.get("PATH").split(delimiter).map((folder) => join(folder, "chromium")).find(
          existsSync,
        ),
        args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"],
      });
      try {
        const page = await browser.newPage();
        const faults = [];
        page.on("pageerror", (error) => faults.push(error.message));
        page.on("dialog", (dialog) => faults.push(dialog.message()));
        page.on(
          "request",
          (sent) =>
            sent.url().startsWith(server.origin) || /^(data|about):/.test(sent.url()) || faults.push(sent.url()),
        );
        await page.goto(server.origin + path);
        await fn(page);
        assert.deepEqual(faults, []);
      } finally {
        await browser.close();
      }
    },
  });
}

const upload = (page, files) =>
  page.setInputFiles(
    "#file",
    Object.entries(files).map(([name, text]) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) })),
  );

async function finished(page) {
  await page.locator("#results:visible, #error:not(:empty)").waitFor({ timeout: 120_000 });
  assert.equal(await page.textContent("#error"), "");
}

/** The download is what the shown command writes. */
async function assertDownloadMatchesCommand(page, files, name) {
  using folder = scratch(files);
  const script = `graphloupe() { "$0" run -A "$ENTRY" "$@"; }\n${await page.textContent("#command")}`;
  assert.equal(
    spawnSync("sh", ["-c", script, Deno.execPath()], { cwd: folder.path, env: { ...Deno.env.toObject(), ENTRY } })
      .status,
    0,
  );
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("link", { name, exact: true }).click(),
  ]);
  assert.ok(folder.read(name).length > 100);
  assert.equal(Deno.readTextFileSync(await download.path()), folder.read(name));
}

browserTest("models are fitted to an uploaded network", "/crunch", async (page) => {
  const files = { "network.gw": sample("network.gw") };
  await upload(page, files);
  await page.uncheck("[value=sf_gd]");
  await page.getByLabel("Networks from each model").fill("2");
  await page.click("#run");
  await finished(page);
  await page.frameLocator("#report").locator("svg").first().waitFor();
  assert.doesNotMatch(await page.textContent("#command"), /sf_gd/);
  await assertDownloadMatchesCommand(page, files, "result.tsv");
});

browserTest("environments of dropped files are classified", "/swatches", async (page) => {
  const files = { "cold one.cfg": sample("foam_cold.cfg"), "hot.cfg": sample("foam_hot.cfg") };
  await page.evaluate((files) => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of Object.entries(files)) dataTransfer.items.add(new File([text], name));
    document.querySelector("#drop").dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
  }, files);
  await page.getByLabel("Equivalence").selectOption("1");
  await page.click("#run");
  await finished(page);
  await page.frameLocator("#report").locator("svg").first().waitFor();
  await assertDownloadMatchesCommand(page, files, "result.dat");
});

browserTest("pairs are profiled with the elements drawn, and names stay text", "/vcp", async (page) => {
  const files = { "club.csv": sample("club.csv").replaceAll("Ada", "<script>alert(1)</script>") };
  await upload(page, files);
  await page.click("#run");
  await finished(page);
  const report = page.frameLocator("#report");
  await report.getByRole("columnheader", { name: "<script>alert(1)</script> Eli" }).waitFor();
  assert.ok(await report.locator("td svg").count() >= 9);
  await assertDownloadMatchesCommand(page, files, "result.txt");
});

browserTest("the sample runs by keyboard alone on a narrow screen", "/", async (page) => {
  await page.setViewportSize({ width: 340, height: 640 });
  async function tabTo(selector) {
    for (
      let presses = 0;
      !await page.evaluate((selector) => document.activeElement.matches(selector), selector);
      presses++
    ) {
      assert.ok(presses < 60, `Tab never reaches ${selector}`);
      await page.keyboard.press("Tab");
    }
  }
  await tabTo("[href='/vcp']");
  await Promise.all([page.waitForURL("**/vcp"), page.keyboard.press("Enter")]);
  await tabTo("#sample");
  await page.keyboard.press("Space");
  await tabTo("#run");
  await page.keyboard.press("Enter");
  await finished(page);
  await tabTo("#files a");
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
});

browserTest(
  "a bad file shows the command's message, and a long job shows progress and can be cancelled",
  "/crunch",
  async (page) => {
    await upload(page, { "bad.el": "a b\nb c\n<img>\n" });
    await page.click("#run");
    await page.locator("form [role=alert]", {
      hasText: 'bad.el:3: An edge needs two vertices, but this row has only "<img>"',
    }).waitFor();
    await page.check("#sample");
    await page.getByLabel("Networks from each model").fill("100");
    await page.click("#run");
    await page.locator("progress[value]").waitFor();
    await page.click("#cancel");
    await page.getByText("Cancelled.").waitFor();
  },
);

browserTest("a page shows what it understood of a table, and takes a correction", "/vcp", async (page) => {
  await upload(page, { "g.txt": "20 1 2\n20 2 3\n40 3 4\n60 4 1\n60 4 5\n80 5 2\n" });
  await page.click("#run");
  await finished(page);
  assert.match(await page.textContent("#warnings"), /--columns 2,3/);
  await page.locator("details:has(#field-columns)").evaluate((details) => details.open = true);
  await page.fill("#field-columns", "2,3");
  await page.click("#run");
  await page.locator("#understood", { hasText: "ends: columns 2" }).waitFor({ timeout: 120_000 });
  await finished(page);
  assert.equal(await page.textContent("#warnings"), "");
  assert.match(await page.textContent("#understood"), /ends: columns 2 .*5 vertices and 6 edges/);
});

browserTest("the page for links goes from a file to predictions and their report", "/predict", async (page) => {
  const files = { "network.gw": sample("network.gw") };
  await upload(page, files);
  await page.click("#run");
  await finished(page);
  await assertDownloadMatchesCommand(page, files, "result.tsv");
  assert.match(
    await page.frameLocator("#report").locator("body").textContent(),
    /Average precision[^]*common neighbours/,
  );
});
