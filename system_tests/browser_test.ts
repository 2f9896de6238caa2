// mod.ts in Chromium, bundled as docs/library.md says.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { basename } from "node:path";
import { launchChromium } from "../testing/browser.ts";
import { hasProgram, scratch } from "../testing/cli.ts";
import { assertSameAsDeno, JOB_FILES, THREADED_JOBS } from "../testing/main_results.ts";
import { workerSources } from "../tools/build/bundle.ts";
import { runDeno } from "../tools/build/run.ts";

const PAGE = `<script>
  var [started, results] = [0, 0];
  Worker = class extends Worker {
    constructor(...args) {
      super(...args);
      started++;
      this.addEventListener("message", ({ data }) => results += data.type === "result");
    }
  };
</script>`;

const ISOLATION = { "cross-origin-opener-policy": "same-origin", "cross-origin-embedder-policy": "require-corp" };

Deno.test("mod.ts gives Deno's results in Chromium", { ignore: !hasProgram("chromium") }, async (test) => {
  using folder = scratch({ ...JOB_FILES, "index.html": PAGE });
  const bundle = (source) =>
    runDeno(["bundle", "--platform=browser", "-o", folder.at(basename(source).replace(/ts$/, "js")), source]);
  await bundle("testing/main_jobs.ts");
  for (const source of workerSources()) await bundle(source);
  await using browser = await launchChromium();

  async function onPage({ isolated, workers }, check) {
    await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, (request) => {
      const path = folder.at(basename(request.url));
      if (!existsSync(path) || !workers && path.endsWith("_worker.js")) return new Response(null, { status: 404 });
      const headers = { "content-type": path.endsWith(".js") ? "text/javascript" : "text/html" };
      return new Response(Deno.readFileSync(path), { headers: { ...headers, ...isolated && ISOLATION } });
    });
    await using page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${server.addr.port}/index.html`);
    assert.equal(await page.evaluate("typeof SharedArrayBuffer"), isolated ? "function" : "undefined");
    await check(page);
  }
  const mainJobs = (page) =>
    page.evaluate(async (names) => {
      const files = {};
      for (const name of names) files[name] = new Uint8Array(await (await fetch(name)).arrayBuffer());
      return (await import(`${location.origin}/main_jobs.js`)).mainJobs(files);
    }, Object.keys(JOB_FILES));
  const onThreads = (page, args) =>
    page.evaluate(`import("/main_jobs.js").then((jobs) => jobs.jobsOnThreads(${args}))`);

  await test.step("isolated, on threads", () =>
    onPage({ isolated: true, workers: true }, async (page) => {
      await assertSameAsDeno(await mainJobs(page));
      assert.deepEqual(await onThreads(page, "() => results"), THREADED_JOBS);
    }));
  await test.step("not isolated, on one thread", () =>
    onPage({ isolated: false, workers: true }, async (page) => {
      await assertSameAsDeno(await mainJobs(page));
      assert.deepEqual(await onThreads(page, "Math.random"), THREADED_JOBS);
      assert.equal(await page.evaluate("started"), 0);
    }));
  await test.step("isolated, but with the workers left out", () =>
    onPage({ isolated: true, workers: false }, async (page) => {
      assert.deepEqual(await onThreads(page, '() => started, ["swatches"]'), ["swatches"]);
      assert.equal(await page.evaluate("results"), 0);
    }));
});
