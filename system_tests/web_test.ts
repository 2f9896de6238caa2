// Each page of the web interface, from upload to download, in a real browser. One server and one browser serve all.
import assert from "node:assert/strict";
import { join } from "node:path";
import { assertEnds, choose, downloaded, drop, launchChromium, run, start, withPage } from "../testing/browser.ts";
import { ENTRY, hasProgram, scratch, startServer } from "../testing/cli.ts";
import { CHECKOUT } from "../tools/shared_folder.ts";

const sample = (name) => Deno.readTextFileSync(join(CHECKOUT, "testdata", name));
const chosen = (page) => page.locator(".chosen span").allTextContents();
const reportOf = (page, id = "#report") => page.frameLocator(id).locator("main");
const STEPS = [];

function step(name, path, fn) {
  STEPS.push([name, path, fn]);
}

/** Each download, by its name, is the file that the shown command writes. */
async function assertDownloadsMatchCommand(page, inputs, results) {
  using folder = scratch(inputs);
  const script = `set -e; graphloupe() { "$0" run -A "$ENTRY" "$@"; }\n${await page.textContent("#command")}`;
  const options = { args: ["-c", script, Deno.execPath()], cwd: folder.path, env: { ENTRY } };
  assert.equal((await new Deno.Command("sh", options).output()).code, 0);
  for (const [name, file] of Object.entries(results)) {
    const saved = await downloaded(page, () => page.getByRole("link", { name, exact: true }).click());
    assert.ok(folder.read(file).length > 30);
    assert.deepEqual([saved.name, new TextDecoder().decode(saved.bytes)], [name, folder.read(file)]);
  }
}

async function startLongJob(page) {
  await page.check("#sample");
  await page.getByLabel("Networks from each model").fill("5000");
  await start(page);
}

step("models are fitted, and a test raises the number of networks", "/crunch", async (page) => {
  const files = { "club.csv": sample("club.csv") };
  const [networks, test] = ["Networks from each model", "Test which models"].map((label) => page.getByLabel(label));
  await choose(page, files);
  await page.uncheck("[value=sf_gd]");
  await networks.fill("2");
  await test.check();
  assert.equal(await networks.inputValue(), "99");
  await test.uncheck();
  await page.getByText("More settings").click();
  await page.getByLabel("Seed").fill("1");
  await run(page);
  assert.match(await page.textContent("#command"), /^(?!.*sf_gd).*--networks=2 /);
  assert.doesNotMatch(await reportOf(page).textContent(), /--significance|--no-header/);
  assert.equal(await page.isChecked("[value=sf_gd]"), false);
  await assertDownloadsMatchCommand(page, files, { "club_models.tsv": "result.tsv" });
});

step("files dropped in turn are all kept, once each, and can be removed", "/swatches", async (page) => {
  const [cold, hot] = [sample("foam_cold.cfg"), sample("foam_hot.cfg")];
  for (const files of [{ "a b.cfg": cold }, { "x.cfg": "" }, { "a b.cfg": cold }, { "a b.cfg": hot }]) {
    await drop(page, files);
  }
  await page.locator(".chosen li").nth(2).waitFor();
  await page.getByRole("button", { name: "Remove x.cfg" }).click();
  await page.getByLabel("Equivalence").selectOption("1");
  await run(page);
  await assertDownloadsMatchCommand(page, { "a b.cfg": cold, "2_a b.cfg": hot }, {
    "a b_2_a b_swatches.dat": "result.dat",
  });
  await drop(page, { "a b.cfg": hot, "new.cfg": hot });
  await page.getByRole("button", { name: "Remove new.cfg" }).waitFor();
  assert.deepEqual(await chosen(page), ["a b.cfg", "2_a b.cfg", "new.cfg"]);
  await page.route("**/jobs/*", (route) => route.fulfill({ status: 404, json: { error: "It is too old" } }));
  await page.route("**/jobs", (route) => route.fulfill({ json: [] }));
  await page.locator("#forgotten:visible").waitFor();
  assert.equal(await page.locator("#files a").count(), 0);
  await drop(page, { "a b.cfg": hot });
  await page.getByRole("button", { name: "Remove 2_a b.cfg" }).waitFor({ state: "detached" });
  assert.deepEqual(await chosen(page), ["new.cfg", "a b.cfg"]);
});

step("pairs are profiled in any encoding, and names stay text", "/vcp", async (page) => {
  const text = sample("club.csv").replaceAll("Ada", "<script>alert(1)</script>").replaceAll("Eli", "\xa3ucja");
  const bytes = Buffer.from(text, "latin1");
  await choose(page, { "<img>.csv": bytes });
  await page.getByText("<img>.csv").waitFor();
  await page.getByText("How to read the file").click();
  await page.getByLabel("Encoding").fill("latin2");
  await run(page);
  await reportOf(page).getByRole("columnheader", { name: "<script>alert(1)</script> – Łucja" }).waitFor();
  assert.ok(await reportOf(page).locator("tbody svg").count() >= 9);
  await assertDownloadsMatchCommand(page, { "_img_.csv": bytes }, { "_img__profiles.tsv": "result.tsv" });
});

step("links are predicted with attributes and probabilities", "/predict", async (page) => {
  const kinds = `vertex,kind\n${Array.from({ length: 60 }, (_, v) => `v${v},k${v % 3}\n`).join("")}`;
  const edges = Array.from({ length: 240 }, (_, i) => `v${i % 60} v${(i + [1, 2, 3, 9][Math.floor(i / 60)]) % 60}\n`);
  await choose(page, { "network.el": edges.join("") });
  await drop(page, { "kinds.csv": kinds }, ".drop:has(#attributes)");
  await page.getByLabel("Give each link's probability").check();
  await run(page);
  assert.deepEqual(await chosen(page), ["network.el", "kinds.csv"]);
  const { bytes } = await downloaded(page, () => page.getByRole("link", { name: "network_links.tsv" }).click());
  assert.match(new TextDecoder().decode(bytes), /^source\ttarget\tscore\tprobability\twhy\n[^]*\bk[012]\b/);
  assert.match(await reportOf(page).textContent(), /common neighbours/);
});

step("rings and sites each have a table and a report", "/rings", async (page) => {
  await page.check("#sample");
  await run(page);
  assert.match(await reportOf(page).textContent(), /rings/i);
  assert.match(await reportOf(page, "#report-2").textContent(), /bridging/);
  const results = { "silicate_rings.tsv": "result.tsv", "silicate_sites.tsv": "result_sites.tsv" };
  await assertDownloadsMatchCommand(page, { "silicate.xyz": sample("silicate.xyz") }, results);
});

step("the sample of motifs runs by keyboard alone on a narrow screen", "/", async (page) => {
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
  await tabTo("[href='/motifs']");
  await Promise.all([page.waitForURL("**/motifs"), page.keyboard.press("Enter")]);
  await tabTo("#file");
  await tabTo("#sample");
  await page.keyboard.press("Space");
  await tabTo("#run");
  await Promise.all([page.waitForURL("**/motifs/*"), page.keyboard.press("Enter")]);
  await assertEnds(page);
  await tabTo("#files a");
  assert.match(await reportOf(page).textContent(), /coherent type-1 feed-forward loop/);
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  const unlabelled = () =>
    [...document.forms[0].elements].filter(({ labels, type }) => labels?.length === 0 && type !== "submit");
  assert.deepEqual(await page.evaluate(unlabelled), []);
});

step("a message leads to its field, and a job runs again with the files that it had", "/vcp", async (page) => {
  await choose(page, { "g.txt": "20 1 2\n20 2 3\n40 3 4\n60 4 1\n60 4 5\n80 5 2\n" });
  await run(page);
  assert.match(await page.textContent("#warnings"), /^(?!.*--).*set “Columns of the two ends” to 2,3/);
  await page.reload();
  await page.locator("#warnings a").first().click();
  await page.keyboard.type("2,3");
  await run(page);
  assert.equal(await page.textContent("#warnings"), "");
  assert.match(await page.textContent("#understood"), /ends: columns 2 .*5 vertices and 6 edges/);

  await choose(page, { "bad.el": "a b\nb c\n<img>\n" });
  await page.fill("#field-columns", "");
  await run(page, "Failed.");
  await page.reload();
  await page.getByRole("alert").getByText('bad.el:3: An edge needs two vertices, but this row has only "<img>"')
    .waitFor();
  assert.deepEqual(await chosen(page), ["bad.el"]);
  await page.locator("#job-list a").nth(1).click();
  await page.getByRole("link", { name: "g_profiles.tsv" }).waitFor();
  assert.equal(await page.inputValue("#field-columns"), "2,3");
});

step(
  "progress is in view, outlasts failed requests, and can be cancelled from another tab",
  "/crunch",
  async (page) => {
    await page.setViewportSize({ width: 390, height: 640 });
    await page.getByText("How to read the file").click();
    await page.locator("#field-names").scrollIntoViewIfNeeded();
    await startLongJob(page);
    const { y, height } = await page.locator("progress[value]").boundingBox();
    assert.ok(y > 0 && y + height < 640);
    await page.reload();
    await page.route("**/jobs/*", (route) => route.abort());
    await page.getByText("The server does not answer").waitFor();
    const other = await page.context().newPage();
    await other.goto("/");
    await other.getByRole("button", { name: /^Cancel Job \d+: network.gw/ }).click();
    await page.unrouteAll();
    await assertEnds(page, "Cancelled.");
    assert.equal(await page.textContent("#offline"), "");
  },
);

step("an answer that is late for one job does not show on the next one's page", "/crunch", async (page) => {
  await startLongJob(page);
  const late = Promise.withResolvers();
  const first = `**/jobs/${page.url().split("/").pop()}`;
  await page.locator("#cancel:visible").waitFor();
  await page.route(first, (route) => route.request().method() === "GET" ? late.resolve(route) : route.continue());
  const held = await late.promise;
  await start(page);
  await held.continue().catch(() => {});
  await page.locator("#state.waiting").waitFor();
  await page.click("#cancel");
  await assertEnds(page, "Cancelled.");
  await page.locator("#job-list li:has(.running) button").click();
  await page.locator("#job-list button").waitFor({ state: "detached" });
});

step(
  "a job that the server has forgotten says so, and an address with # still leads to its job",
  "/",
  async (page) => {
    const { id, address } = await (await page.request.post("/vcp", { multipart: { sample: "on" } })).json();
    await page.context().clearCookies();
    await page.goto(`/${address.split("/")[1]}#${id}`);
    await page.locator("#results:visible").waitFor();
    // It is now another browser's job, and stays though it is not listed.
    for (let polls = 0; polls < 2; polls++) await page.waitForResponse("**/jobs");
    assert.ok(await page.isVisible("#results"));
    assert.equal((await page.goto(`/vcp/${crypto.randomUUID()}`)).status(), 404);
    assert.ok(await page.isVisible("#forgotten") && await page.isEnabled("#run"));
  },
);

const options = { ignore: !hasProgram("chromium"), sanitizeOps: false, sanitizeResources: false };

Deno.test("the web interface in Chromium", options, async (test) => {
  await using server = await startServer();
  await using browser = await launchChromium();
  for (const [name, path, fn] of STEPS) {
    await test.step(name, () =>
      withPage(browser, server.origin, async (page) => {
        await page.goto(path);
        await fn(page);
      }));
  }
});
