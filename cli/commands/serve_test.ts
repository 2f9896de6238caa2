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

Deno.test("a foreign Host or Origin, and an upload past the limit, are refused", async () => {
  await using server = await startServer();
  assert.match(server.address, /^http:\/\/127\.0\.0\.1:\d+\/$/);
  assert.equal(await statusOf(server.address, {}), 200);
  assert.equal(await statusOf(server.address, { host: "elsewhere.example" }), 403);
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
    /^graphloupe crunch -f _x__script_.el -p graphlet-count -o result.tsv --report result.html --data-dir \w+$/,
  );
  for (const name of ["_x__script_.el", "..%2F..%2Fx", "result_data"]) {
    assert.equal(await statusOf(`${origin}/jobs/${job.id}/files/${name}`, {}), 404);
  }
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
