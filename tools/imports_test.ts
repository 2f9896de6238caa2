import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join, posix } from "node:path";
import { CHECKOUT } from "./shared_folder.ts";

/** A layer may import itself and those after it. The web pages embed the samples. */
const LAYERS = ["cli", "core", "kernels", "shaders"];
const SAMPLES = "testdata";

const sources = LAYERS.flatMap((layer) =>
  readdirSync(join(CHECKOUT, layer), { recursive: true }).map((path) => `${layer}/${path.replaceAll("\\", "/")}`)
).filter((path) => path.endsWith(".ts") && !path.endsWith("_test.ts"));

const codeOf = (path) => Deno.readTextFileSync(join(CHECKOUT, path)).replace(/^\s*(\/?\*|\/\/).*$/gm, "");

/** Relative imports come back as paths from the root. */
function importsOf(path, pattern = /(?:\bfrom |\bimport\(|^import )"([^"]+)"/gm) {
  return [...codeOf(path).matchAll(pattern)].map(([, name]) => ({
    isLocal: name.startsWith("."),
    name: name.startsWith(".") ? posix.join(posix.dirname(path), name) : name,
  }));
}

function reachedFrom(entries) {
  const reached = new Set(entries);
  for (const path of reached) {
    for (const { isLocal, name } of importsOf(path)) if (isLocal && name.endsWith(".ts")) reached.add(name);
  }
  return reached;
}

Deno.test("imports run one way: cli, core, kernels, shaders", () => {
  for (const path of sources) {
    const allowed = LAYERS.slice(LAYERS.indexOf(path.split("/")[0])).concat(path.startsWith("cli/") ? SAMPLES : []);
    for (const { isLocal, name } of importsOf(path)) {
      assert.ok(!isLocal || allowed.includes(name.split("/")[0]), `${path} imports ${name}`);
    }
  }
});

function assertNoCircle(starts, next) {
  const finished = new Set();
  function visit(item, chain) {
    assert.ok(!chain.includes(item), [...chain.slice(chain.indexOf(item)), item].join(" → "));
    if (finished.has(item)) return;
    for (const other of next(item)) visit(other, [...chain, item]);
    finished.add(item);
  }
  for (const item of starts) visit(item, []);
}

const modulesUsedBy = (path) =>
  importsOf(path).filter(({ isLocal, name }) => isLocal && name.endsWith(".ts")).map(({ name }) => name);

Deno.test("no imports run in a circle, not even of types or on demand", () => assertNoCircle(sources, modulesUsedBy));

Deno.test("nor do they between the folders of core and kernels", () => {
  const topicOf = (path) => path.split("/").slice(0, 2).join("/");
  const topics = Map.groupBy(sources.filter((path) => !path.startsWith("cli/")), topicOf);
  assertNoCircle(
    topics.keys(),
    (topic) => new Set(topics.get(topic).flatMap(modulesUsedBy).map(topicOf).filter((other) => other !== topic)),
  );
});

Deno.test("core and kernels hold only folders, each named for its topic", () => {
  for (const [folder, files] of Map.groupBy(sources, posix.dirname)) {
    assert.ok(folder !== "core" && folder !== "kernels", `${files[0]} is loose`);
    assert.doesNotMatch(folder, /\/(common|shared|utils?|helpers|misc)(\/|$)/);
  }
});

Deno.test("only GPU host code imports shaders", () => {
  for (const path of sources.filter((path) => importsOf(path).some(({ name }) => name.endsWith(".wgsl")))) {
    assert.match(path, /\/gpu\//);
  }
});

Deno.test("what mod.ts reaches imports no package and does not call Deno", () => {
  const library = reachedFrom(["mod.ts"]);
  assert.ok(library.has("kernels/threads/pool.ts") && library.has("core/vcp/vcp_worker.ts"));
  for (const path of library) {
    assert.doesNotMatch(codeOf(path), /\bDeno\.|["'`](npm|jsr|node):/, path);
    for (const { isLocal, name } of importsOf(path)) {
      assert.ok(isLocal, `${path} imports ${name}, which fails by URL in a project that has a package.json`);
    }
  }
});

Deno.test("mod.ts reaches every worker of the library, or deno pack would leave it out", () => {
  const library = reachedFrom(["mod.ts"]);
  const workers = sources.filter((path) => path.endsWith("_worker.ts") && !path.startsWith("cli/"));
  assert.deepEqual(workers.filter((path) => !library.has(path)), []);
});

Deno.test("every module but the verifiers is part of the commands or the library", () => {
  const used = reachedFrom(["mod.ts", "cli/main.ts", ...sources.filter((path) => path.endsWith("_worker.ts"))]);
  assert.deepEqual(sources.filter((path) => !used.has(path) && !path.endsWith("/verify.ts")), []);
});

Deno.test("no `using` is read just once and at once, which the minifier would inline and never dispose of", () => {
  for (const path of sources) {
    for (const [, indent, name, rest] of codeOf(path).matchAll(/^( +)using ([a-z]\w*) = .*;\n(?=([^]*))/gm)) {
      const lines = rest.split("\n"),
        scope = lines.slice(0, lines.findIndex((line) => line && !line.startsWith(indent)));
      const uses = (text) => text.split(new RegExp(`\\b${name}\\b`)).length - 1;
      const isFirst = new RegExp(`^ *(if \\(!?|return |await |const \\w+ = )*${name}\\b`).test(scope[0]);
      assert.ok(!isFirst || uses(scope.join("\n")) > 1, `${path}: ${name}`);
    }
  }
});
