// The library as other projects get it: by URL, and as a package.
import assert from "node:assert/strict";
import { join } from "node:path";
import { hasProgram, scratch } from "../testing/cli.ts";
import { HAS_GPU } from "../testing/gpu.ts";
import { runDeno, runProgram } from "../tools/build/run.ts";
import { CHECKOUT } from "../tools/shared_folder.ts";

const PROGRAM = Deno.readTextFileSync(join(CHECKOUT, "testing/library_user.ts"));
const EXPECTED = [
  ...["vcp", "orbits", "swatches"].map((tool) => `${tool} on threads: same`),
  ...HAS_GPU ? ["vcp on the GPU: same", "orbits on the GPU: same"] : [],
  "GraphML: 2 edges",
];

async function assertRuns(folder: ReturnType<typeof scratch>, flags: string[]) {
  const { stdout, stderr } = await new Deno.Command(Deno.execPath(), {
    args: ["run", "--quiet", "--check", "--no-prompt", ...flags, "main.ts", ...HAS_GPU ? ["gpu"] : []],
    cwd: folder.path,
    env: { DENO_DIR: folder.at("cache") },
  }).output();
  assert.deepEqual(new TextDecoder().decode(stdout).trim().split("\n"), EXPECTED, new TextDecoder().decode(stderr));
}

Deno.test("mod.ts works by URL, with no config and no permission but to import", async () => {
  await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async (request) => {
    const { pathname } = new URL(request.url);
    const headers = { "content-type": pathname.endsWith(".ts") ? "application/typescript" : "text/plain" };
    return await Deno.readFile(join(CHECKOUT, pathname))
      .then((body) => new Response(body, { headers }), () => new Response(null, { status: 404 }));
  });
  const host = `127.0.0.1:${server.addr.port}`;
  using folder = scratch({ "main.ts": PROGRAM.replace('"graphloupe"', `"http://${host}/mod.ts"`) });
  await assertRuns(folder, ["--no-config", `--allow-import=${host}`]);
});

Deno.test("the tarball of deno pack works in a fresh project", { ignore: !hasProgram("npm") }, async () => {
  using folder = scratch({
    "main.ts": PROGRAM.replace('"graphloupe"', '"@graphloupe/graphloupe"'),
    "package.json": '{ "type": "module" }',
  });
  await runDeno(["pack", "--allow-dirty", "--output", folder.at("graphloupe.tgz")]);
  await runProgram("npm", ["install", "--prefer-offline", "--no-audit", "./graphloupe.tgz"], folder.path);
  await assertRuns(folder, ["--allow-read=."]);
});
