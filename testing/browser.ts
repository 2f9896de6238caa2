// Debian's browsers, kept off the network.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

export const CHROMIUM_FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
];

export function pathOf(program: string) {
  return Deno.env.get("PATH")!.split(delimiter).map((folder) => join(folder, program)).find(existsSync);
}

/** For `await using`. */
export function launchChromium(options = {}) {
  return chromium.launch({ executablePath: pathOf("chromium"), args: CHROMIUM_FLAGS, ...options });
}

/** Runs `use` in a fresh page. A script's error, a dialog or a request to another site fails it. */
export async function withPage(browser, origin: string, use) {
  await using context = await browser.newContext({ baseURL: origin });
  context.setDefaultTimeout(90_000);
  const faults: string[] = [];
  context.on("weberror", (fault) => faults.push(fault.error().message));
  context.on("dialog", (dialog) => faults.push(dialog.message()));
  context.on("request", (sent) => {
    if (!sent.url().startsWith(origin) && !/^(data|about|blob):/.test(sent.url())) faults.push(sent.url());
  });
  await use(await context.newPage());
  assert.deepEqual(faults, []);
}

const entriesOf = (files) => Object.entries(files).map(([name, content]) => [name, Buffer.from(content as string)]);

export function choose(page, files, field = "#file") {
  return page.setInputFiles(
    field,
    entriesOf(files).map(([name, buffer]) => ({ name, mimeType: "text/plain", buffer })),
  );
}

export function drop(page, files, target = "main") {
  return page.evaluate(([files, target]) => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of Object.entries(files)) dataTransfer.items.add(new File([text], name));
    document.querySelector(target).dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
  }, [files, target]);
}

/** Presses Run, and waits for the new job's page. */
export async function start(page) {
  const before = new URL(page.url()).pathname;
  await page.click("#run");
  await page.waitForURL(({ pathname }) => pathname !== before);
}

export async function assertEnds(page, state = "Done.") {
  await page.locator("#state:is(.done, .failed, .cancelled)").waitFor();
  assert.equal(await page.textContent("#state"), state, await page.textContent("#failure"));
}

export async function run(page, state?: string) {
  await start(page);
  await assertEnds(page, state);
}

export async function downloaded(page, action) {
  const [download] = await Promise.all([page.waitForEvent("download"), action()]);
  return { name: download.suggestedFilename(), bytes: Deno.readFileSync(await download.path()) };
}
