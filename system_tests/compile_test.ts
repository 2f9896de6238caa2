import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { basename, delimiter } from "node:path";
import { OWN_NAME_FLAG } from "../cli/program/invoked_name.ts";
import { hasProgram, scratch } from "../testing/cli.ts";
import { bundleInto } from "../testing/built.ts";
import { workerSources } from "../tools/build/bundle.ts";
import { compileNative } from "../tools/build/native.ts";
import { runDeno, runProgram } from "../tools/build/run.ts";
import { CHECKOUT } from "../tools/shared_folder.ts";

Deno.test("deno compile lists every file of the program, and no test-only package", async () => {
  using folder = scratch();
  const files = await bundleInto(folder.at("program"));
  // Any executable will do in place of the runtime, since the result is not run.
  Deno.env.set("DENORT_BIN", Deno.execPath());
  const listing = await compileNative(folder.at("program"), folder.at("built")).finally(() =>
    Deno.env.delete("DENORT_BIN")
  );
  const embedded = [...listing.matchAll(/── (\S+)/g)].map(([, name]) => name);
  assert.deepEqual(embedded.sort(), files);
  const built = readFileSync(folder.at("built"));
  assert.ok(built.includes(OWN_NAME_FLAG), "link knows our builds by this text");
  assert.ok(built.includes('"code_cache_key":null'), "the code cache is on");
  for (const source of workerSources()) assert.ok(embedded.includes(basename(source).replace(/ts$/, "js")), source);
  for (const file of files) {
    assert.doesNotMatch(folder.read(`program/${file}`), /playwright|fast-check|from\s*"(npm|jsr|https?):/);
  }
});

Deno.test(
  "one command installs from a clone",
  { ignore: !hasProgram("git") || Deno.build.os === "windows" },
  async () => {
    using folder = scratch();
    await runProgram("git", ["clone", "--quiet", `file://${CHECKOUT}`, "clone"], folder.path);
    // The offline form, so that this needs no download.
    await runDeno(["task", "install", "--offline", folder.at("bin")], folder.at("clone"));
    Deno.removeSync(folder.at("clone"), { recursive: true });
    const env = { HOME: folder.path, PATH: [folder.at("bin"), "/bin", "/usr/bin"].join(delimiter) };
    const { stdout } = await new Deno.Command("sh", { args: ["-c", "graphloupe vcp_map 3 1 0"], clearEnv: true, env })
      .output();
    assert.equal(new TextDecoder().decode(stdout).trim().split("\n").length, 8);
  },
);
