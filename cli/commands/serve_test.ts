import assert from "node:assert/strict";
import { request } from "node:http";
import { assertOneError, runCli, startServer } from "../../testing/cli.ts";

function formOf(fields, files = {}) {
  const form = new FormData();
  for (const [name, value] of Object.entries(fields)) form.append(name, value);
  for (const [name, content] of Object.entries(files)) form.append("file", new File([content], name));
  return form;
}

const post = async (url, body) => await (await fetch(url, { method: "POST", body })).json();

async function outcomeOf(origin, { id }) {
  while (true) {
    const status = await (await fetch(`${origin}/jobs/${id}`)).json();
    if (!["waiting", "running"].includes(status.state)) return status;
    await new Promise((resolve) => setTimeout(resolve, 30));
  }
}

/** With headers that `fetch` will not send, and without the body that they may promise. */
function statusOf(url, headers, method = "GET") {
  return new Promise((resolve, reject) => {
    const sent = request(url, { method, headers, agent: false }, (response) => {
      resolve(response.statusCode);
      sent.destroy();
    });
    sent.on("error", reject).flushHeaders();
  });
}

Deno.test("only the browser that made a job finds it listed", async () => {
  await using server = await startServer();
  async function visit() {
    const { headers, body } = await fetch(server.address);
    await body.cancel();
    return { cookie: headers.get("set-cookie").split(";")[0] };
  }
  const [mine, theirs] = [await visit(), await visit()];
  const submit = async (headers) =>
    await (await fetch(`${server.origin}/vcp`, { method: "POST", headers, body: formOf({ sample: "on" }) })).json();
  const listed = async (headers) =>
    (await (await fetch(`${server.origin}/jobs`, { headers })).json()).map(({ id }) => id);
  const [{ id }] = [await submit(mine), await submit({})];
  assert.deepEqual([await listed(mine), await listed(theirs), await listed({})], [[id], [], []]);
});

Deno.test("a foreign Host or Origin, and an upload past the limit, are refused", async () => {
  await using server = await startServer();
  assert.match(server.address, /^http:\/\/127\.0\.0\.1:\d+\/$/);
  assert.equal(await statusOf(server.address, {}), 200);
  assert.equal(await statusOf(server.address, { host: "elsewhere.example" }), 403);
  assert.equal(await statusOf(`${server.origin}/jobs`, { host: "elsewhere.example" }), 403);
  assert.equal(
    await statusOf(`${server.origin}/vcp`, { "origin": "http://elsewhere.example", "content-length": "0" }, "POST"),
    403,
  );
  assert.equal(await statusOf(`${server.origin}/vcp`, { "content-length": String(1 << 30) }, "POST"), 413);
  assertOneError(await runCli(`serve --port ${new URL(server.address).port}`), 1, /Cannot listen/);
});

Deno.test("with --host, only the printed token gets in", async () => {
  await using server = await startServer("--host", "127.0.0.1");
  assert.equal(await statusOf(`${server.origin}/`, {}), 401);
  assert.equal(await statusOf(`${server.origin}/?token=${"0".repeat(32)}`, {}), 401);
  assert.equal(await statusOf(`${server.origin}/jobs`, {}), 401);
  const welcome = await fetch(server.address, { redirect: "manual" });
  await welcome.body?.cancel();
  assert.equal(
    await statusOf(`${server.origin}/vcp`, { cookie: welcome.headers.get("set-cookie").split(";")[0] }),
    200,
  );
});

Deno.test("no field names a plugin, a host or a path, and only results can be fetched", async () => {
  await using server = await startServer();
  const { origin } = server;
  assert.match(
    (await post(`${origin}/crunch`, formOf({ sample: "on", models: "--plugin=x.ts" }))).error,
    /not one of the choices/,
  );
  assert.match((await post(`${origin}/swatches`, formOf({ sample: "on", cutoff: "--hosts a" }))).error, /not valid/);
  const fields = { parameters: "graphlet-count", plugin: "x.ts", hosts: "a", output: "../x", seed: "1" };
  const job = await post(`${origin}/crunch`, formOf(fields, { "../../-x,<script>.el": "a b\nb c\n" }));
  const { state, command, files } = await outcomeOf(origin, job);
  assert.deepEqual([state, files], ["done", ["result.html", "result.tsv"]]);
  assert.match(
    command,
    /^graphloupe crunch -f _x__script_.el --parameters=graphlet-count --output=result.tsv --report=result.html --data-dir=\w+$/,
  );
  for (const name of ["_x__script_.el", "..%2F..%2Fx", "result_data"]) {
    assert.equal(await statusOf(`${origin}/jobs/${job.id}/files/${name}`, {}), 404);
    assert.equal(await statusOf(`${origin}/jobs/${job.id}/report/${name}`, {}), 404);
  }
  for (const name of ["result.tsv", "./_x__script_.el", "../x", "result_data"]) {
    assert.match((await post(`${origin}/vcp`, formOf({ earlier: job.id, "keep-file": name }))).error, /no longer has/);
  }
  const elsewhere = formOf({ earlier: "..", "keep-file": "_x__script_.el" });
  assert.match((await post(`${origin}/vcp`, elsewhere)).error, /no longer has/);
  const path = await post(`${origin}/predict`, formOf({ sample: "on", attributes: "a.csv", model: "m", output: "x" }));
  assert.equal(
    (await (await fetch(`${origin}/jobs/${path.id}`, { method: "DELETE" })).json()).command,
    "graphloupe predict network.gw --explain --output=result.tsv --report=result.html",
  );
});

Deno.test("the queue is bounded, the server answers while it works, and a cancelled job makes room", async () => {
  await using server = await startServer();
  const { origin } = server;
  const dense = Array.from({ length: 60_000 }, (_, i) => `${i % 1000} ${i * i % 997}\n`).join("");
  const fields = { models: "er", comparisons: "gdd-agreement:amean", networks: "100" };
  const submit = () => post(`${origin}/crunch`, formOf(fields, { "dense.el": dense }));
  const jobs = [];
  for (let i = 0; i < 8; i++) jobs.push(await submit());
  assert.match((await submit()).error, /too many jobs/);
  for (const { id } of jobs) {
    assert.equal((await (await fetch(`${origin}/jobs/${id}`, { method: "DELETE" })).json()).state, "cancelled");
  }
  assert.equal((await outcomeOf(origin, await post(`${origin}/vcp`, formOf({ sample: "on" })))).state, "done");
});

/** Runs a job to its end. `read` gives a result as a program would fetch it. */
async function finished(origin, page, form) {
  const job = await post(`${origin}/${page}`, form);
  assert.equal(job.error, undefined);
  const read = async (name) => await (await fetch(`${origin}/jobs/${job.id}/files/${name}`)).text();
  return { ...await outcomeOf(origin, job), read };
}

const bytesOf = (text) => Uint8Array.from(text, (char) => char.charCodeAt(0));

Deno.test("profiles come as one table, with word of a cut, and programs keep their bare counts", async () => {
  await using server = await startServer();
  const star = { "a star (1).el": "h a\nh b\nh c\n" };
  const cut = await finished(server.origin, "vcp", formOf({ n: "3", most: "2" }, star));
  assert.equal(
    await cut.read("result.tsv"),
    "source\ttarget\tnone\ts-t\ts-a\ts-t s-a\tt-a\ts-t t-a\ts-a t-a\ts-t s-a t-a\n" +
      "a\tb\t1\t0\t0\t0\t0\t0\t1\t0\na\tc\t1\t0\t0\t0\t0\t0\t1\t0\n",
  );
  assert.equal(await cut.read("result_pairs.txt"), "a b\na c\n");
  assert.match(await cut.read("result.txt"), /^(1 0 0 0 0 0 1 0 ?\n){2}$/);
  assert.match(cut.warnings.join(), /only the first 2 pairs .* raise “Most pairs at distance 2”/);
  assert.match(await cut.read("result.html"), /only the first 2 pairs/);
  assert.equal(cut.downloads[0].name, "a star (1)_profiles.tsv");
  const whole = await finished(server.origin, "vcp", formOf({ n: "3", most: "3", "no-bare": "on" }, star));
  assert.deepEqual([whole.warnings, whole.empty, whole.downloads.length], [[], undefined, 2]);
});

Deno.test("names in another encoding are found in listed pairs, typed pairs and attributes", async () => {
  await using server = await startServer();
  const ask = (page, fields, text) =>
    finished(server.origin, page, formOf({ "no-bare": "on", ...fields }, { "g.csv": bytesOf(text) }));
  const [polish, japanese] = ["\xa3\xf3d\xbc,b\nb,c\nc,d\n", "\x93\x8c\x8b\x9e,b\nb,c\nc,d\n"];
  const listed = await ask("vcp", { encoding: "latin2" }, polish);
  assert.match(await listed.read("result.tsv"), /\nŁódź\tc\t/);
  assert.equal(await listed.read("result_pairs.txt"), "Łódź c\nb d\n");
  assert.match(
    await (await ask("vcp", { encoding: "shift_jis", pairs: "東京 d" }, japanese)).read("result.html"),
    /東京 – d/,
  );
  assert.match(
    (await ask("vcp", { encoding: "latin2", pairs: "b d\nŁód d" }, polish)).error,
    /^“Pairs”, line 2: No vertex is named "Łód"(?!.*Kept)/,
  );

  const form = formOf({ encoding: "shift_jis", pairs: "東京 d" }, { "g.csv": bytesOf(japanese) });
  form.append("attributes", new File([bytesOf("name,kind\n\x93\x8c\x8b\x9e,\x8es\nb,x\nc,x\nd,\x8es\n")], "g.csv"));
  assert.match(await (await finished(server.origin, "predict", form)).read("result.tsv"), /\n東京\td\t.*市/);
});

Deno.test("an empty result says why, and rings stand where there can be no sites", async () => {
  await using server = await startServer();
  const ask = (page, text, fields = {}) => finished(server.origin, page, formOf(fields, { "g.el": text }));
  const triangle = "a b\nb c\nc a\n";
  assert.match(
    (await ask("vcp", triangle, { "no-bare": "on" })).empty,
    /no two vertices are at distance 2.* set “Pairs”/,
  );
  assert.match((await ask("predict", triangle)).empty, /already joined/);
  assert.match((await ask("motifs", triangle, { size: "4" })).empty, /no 4 vertices are connected/);
  assert.match((await ask("rings", "a b\nb c\n", { tasks: "rings" })).empty, /No ring .* raise “Largest ring”/);
  const both = formOf({ tasks: "rings" }, { "g.el": triangle });
  both.append("tasks", "sites");
  const { empty, warnings, files, read } = await finished(server.origin, "rings", both);
  assert.deepEqual([empty, files], [undefined, ["result.html", "result.tsv"]]);
  assert.match(warnings.join(), /^There are no sites: g.el is no atomic structure/);
  assert.match(await read("result.tsv"), /\n3\t1\n/);
});
