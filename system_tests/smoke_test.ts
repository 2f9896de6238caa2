// Runs every command through an executable, with no Deno, Node.js or checkout in reach, and compares it with the source.
// GRAPHLOUPE_BIN names the executable; without it, the offline form is built, for this machine and for an emulated one.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { COMMANDS } from "../cli/commands.ts";
import { LINKED_COMMANDS } from "../cli/program/invoked_name.ts";
import { MODELS } from "../core/crunch/models.ts";
import { hasProgram, scratch } from "../testing/cli.ts";
import { HAS_GPU } from "../testing/gpu.ts";
import { bundleInto } from "../testing/built.ts";
import { compileBundle, EXECUTABLE } from "../tools/build/executable.ts";
import { targetNamed } from "../tools/build/targets.ts";
import { CHECKOUT } from "../tools/shared_folder.ts";

const IS_WINDOWS = Deno.build.os === "windows";
/** Leaves the GPU out, for a run whose verdict must not depend on this platform's shader compiler. */
const SKIPS_GPU = Boolean(Deno.env.get("GRAPHLOUPE_SMOKE_NO_GPU"));
const GPU = SKIPS_GPU ? "" : HAS_GPU ? " --require-gpu" : " --gpu";
const GIVEN = Deno.env.get("GRAPHLOUPE_BIN");
const ARM_LIBRARIES = "/usr/aarch64-linux-gnu";
const tangle = (size: number) =>
  Array.from({ length: size }, (_, v) => [v + 1, v + 2, v * 7 + 3, v * v + 11].map((w) => `${v} ${w % size}\r\n`))
    .flat().join("");

const INPUTS = {
  ...Object.fromEntries(
    ["club.csv", "network.gw", "foam_cold.cfg", "foam_hot.cfg", "silicate.xyz"]
      .map((name) => [name, Deno.readFileSync(join(CHECKOUT, "testdata", name))]),
  ),
  "large.el": tangle(150_001),
  "small.el": tangle(1_001),
  "pairs.txt": Array.from({ length: 1000 }, (_, v) => `${v} ${v + 1}\r\n`).join("").repeat(20),
  "tiny.el": tangle(41),
  "paw.in": "5 4\n0 1\n1 2\n2 0\n2 3\n",
  "real.g6": "Dhc\nD~{\nDQo\n",
  "made.g6": "DJ{\nD]w\nDBg\n",
  "arcs.vcp": "1\n2\n\n",
  "words.json": JSON.stringify(["vcp_generate", "3", "1", "0", "small.el", "--pairs", "pairs.txt"]),
  "plugin.ts":
    `export default { parameters: [{ name: "edges", title: "Edges", measure: (n): number => n.graph.edgeCount }] };`,
};

const MODEL_NAMES = MODELS.map(({ name }) => name);
const MODEL_NETWORKS = MODEL_NAMES.map((name) => name.replaceAll(":", "-"))
  .flatMap((name) => [1, 2].map((i) => `data/tiny/models/${name}/tiny-${name}-${i}/graph.gw`));
const PLOT = "plot -d tiny -p edges --plugin plugin.ts -o";

/** Each line, with the files that it writes. The lines of a group run in order, and the groups side by side. */
const QUICK_GROUPS: Record<string, string[]>[] = [{
  // A seed must give the same networks on every platform.
  [`crunch -f tiny.el -m ${MODEL_NAMES} -n 2 --seed 1 --plugin plugin.ts -p edges`]: MODEL_NETWORKS,
  [`${PLOT} fit`]: ["plots/fit.svg", "plots/fit.ps"],
  "convert club.csv club.graphml": ["club.graphml"],
  "info club.graphml": [],
  "task --words words.json": [],
  "ell_2_pairs club.csv": [],
  "vcp_map 3 1 0": [],
  "completions bash": [],
}, {
  "directed_to_undirected arcs.vcp": [],
  "predict club.csv --top 5": [],
  "orca edge 4 paw.in paw.out": ["paw.out"],
  "mmd real.g6 made.g6 --statistics degree,spectral": [],
  "compare real.g6 club.csv --matrix -o distances.npy": ["distances.npy"],
  "orbits real.g6 --size 4 --per-graph": [],
  "swatches -f tiny.el -r 1 -o tiny": ["tiny.dat"],
  "rings tiny.el --max-size 5": [],
  "sites silicate.xyz --atoms sites.tsv": ["sites.tsv"],
  "motifs tiny.el --directed --random 5 --members members.tsv --roles roles.tsv": ["members.tsv", "roles.tsv"],
}];

/** An emulator would take minutes over these. The long ones give each tool's worker time to start. */
const SLOW_LINES: Record<string, string[]> = {
  [`${PLOT} fit.pdf`]: ["fit.pdf"],
  [`${PLOT} fit.png`]: ["fit.png"],
  "vcp_generate 5 1 0 small.el --pairs pairs.txt --sparse --threads 2": [],
  [`vcp_generate 4 1 0 small.el --pairs pairs.txt${GPU}`]: [],
  "orbits large.el --threads 2": [],
  [`orbits network.gw${GPU}`]: [],
  "swatches -f large.el -t 3 -r 2 --threads 2 -o large": ["large.dat"],
  "rings foam_hot.cfg": [],
  "motifs small.el --directed --size 4 --threads 2 --report motifs.html": ["motifs.html"],
  "mmd real.g6 made.g6": [],
  "--help": [],
  "swatches -f foam_cold.cfg,foam_hot.cfg -k -e -o foam --report foam.html": ["foam.dat", "foam_KL.txt", "foam.html"],
  "crunch -f network.gw -m er,geo -n 2 --seed 1 --plugin plugin.ts -p edges -c gdd-agreement --threads 2": [],
  "compare club.csv network.gw": [],
  "predict network.gw --top 5 --threads 2": [],
};

Deno.test("an executable does all that the source does", (test) => smoke(test));

Deno.test("the offline form for linux-arm64 does it too, under qemu", {
  ignore: Boolean(GIVEN) || Deno.build.target !== targetNamed("linux-x64").triple || !hasProgram("qemu-aarch64"),
}, (test) => {
  const qemu = Deno.env.get("PATH").split(delimiter).map((folder) => join(folder, "qemu-aarch64")).find(existsSync);
  assert.ok(qemu && existsSync(ARM_LIBRARIES), "Install qemu-user, libc6-arm64-cross and libgcc-s1-arm64-cross");
  return smoke(test, targetNamed("linux-arm64"), { GRAPHLOUPE_EMULATOR: qemu, QEMU_LD_PREFIX: ARM_LIBRARIES });
});

async function smoke(test, target?, emulation?) {
  const isEmulated = emulation !== undefined;
  using folder = scratch(INPUTS);
  using reference = scratch(INPUTS);
  const program = folder.at(join("the bin", EXECUTABLE));
  Deno.mkdirSync(folder.at("the bin"));
  if (GIVEN) Deno.copyFileSync(GIVEN, program);
  else {
    using built = scratch();
    await bundleInto(built.at("program"));
    await compileBundle(built.at("program"), program, "offline", target);
  }
  if (!IS_WINDOWS) Deno.chmodSync(program, 0o755);

  const env = { HOME: folder.path, TMPDIR: folder.path, TEMP: folder.path, PATH: folder.at("the bin"), ...emulation };
  if (IS_WINDOWS) env.SystemRoot = Deno.env.get("SystemRoot");
  const start = (path, args) =>
    new Deno.Command(path, {
      args,
      cwd: folder.path,
      clearEnv: true,
      env,
      stdin: "piped",
      stdout: "piped",
      stderr: "piped",
    }).spawn();
  const tried = new Set();
  async function run(line, input = "", path = program) {
    tried.add(line.split(" ")[0]);
    const child = start(path, line.split(" "));
    await new Response(input).body.pipeTo(child.stdin).catch(() => {});
    const { code, stdout, stderr } = await child.output();
    return { code, stdout: new TextDecoder().decode(stdout), stderr: new TextDecoder().decode(stderr) };
  }

  await test.step("first runs at the same moment all work", async () => {
    for (const { stdout } of await Promise.all((isEmulated ? [1] : [1, 2, 3]).map(() => run("--version")))) {
      assert.match(stdout, /^graphloupe \d/);
    }
  });
  async function compare(lines) {
    for (const [line, written] of Object.entries(lines)) {
      // Steps may overlap only without the sanitizers.
      const overlapping = { sanitizeOps: false, sanitizeResources: false, sanitizeExit: false };
      await test.step({
        name: line,
        ...overlapping,
        async fn() {
          const [actual, expected] = [await run(line), await reference.run(line)];
          assert.equal(actual.code, 0, actual.stderr);
          assert.equal(expected.code, 0, expected.stderr);
          assert.ok(actual.stdout === expected.stdout, "the outputs differ");
          for (const file of written) {
            assert.ok(readFileSync(folder.at(file)).equals(readFileSync(reference.at(file))), `${file} differs`);
          }
        },
      });
    }
  }
  await Promise.all(QUICK_GROUPS.map(compare));
  if (!isEmulated) await compare(SLOW_LINES);
  await test.step("exit statuses and standard error", async () => {
    const [gpu, absent, dialog] = await Promise.all(
      [SKIPS_GPU ? "gpu --help" : "gpu", "info absent.el", "run-dialog"].map((line) => run(line)),
    );
    assert.equal(gpu.code, SKIPS_GPU || (HAS_GPU && !isEmulated) ? 0 : 1, gpu.stderr);
    assert.equal(absent.code, 1);
    assert.deepEqual([dialog.code, /terminal/.test(dialog.stderr)], [2, true]);
  });
  await test.step("the links answer to the original names", async () => {
    assert.equal((await run("link links")).code, 0);
    const linked = (name) => folder.at(`links/${name}${IS_WINDOWS ? ".exe" : ""}`);
    for (const name of isEmulated ? [] : LINKED_COMMANDS) {
      assert.match((await run("--version", "", linked(name))).stdout, RegExp(`^${name} `));
    }
    tried.add("vcp_generate");
    const { stdout } = await run("3 1 0 club.csv", "Ada Eli\n", linked("vcp_generate"));
    assert.match(stdout, /^(\d+ ){7}\d+/);
    assert.equal(stdout, (await reference.run("vcp_generate 3 1 0 club.csv", "Ada Eli\n")).stdout);
  });
  await test.step("serve has its assets and samples, runs a job, and stops on a signal", async () => {
    tried.add("serve");
    const child = start(program, ["serve", "--port", "0", "--quiet"]);
    const reader = child.stdout.getReader();
    try {
      const address = new TextDecoder().decode((await reader.read()).value).trim();
      const assets = [...(await (await fetch(`${address}swatches`)).text()).matchAll(/"(\/[^"]*\.(?:css|js))"/g)];
      assert.equal(assets.length, 2);
      for (const [, asset] of assets) assert.match(await (await fetch(new URL(asset, address))).text(), /\{/);
      if (isEmulated) return;
      const body = new FormData();
      body.append("sample", "on");
      let job = await (await fetch(`${address}swatches`, { method: "POST", body })).json();
      const status = `${address}jobs/${job.id}`;
      do {
        await new Promise((resolve) => setTimeout(resolve, 200));
        job = await (await fetch(status)).json();
      } while (["waiting", "running"].includes(job.state));
      assert.equal(job.state, "done");
    } finally {
      child.kill(IS_WINDOWS ? "SIGKILL" : "SIGINT");
      await Promise.all([reader.cancel(), child.stdin.close(), child.stderr.cancel(), child.status]);
    }
    if (!IS_WINDOWS) assert.equal((await child.status).code, 0);
  });
  assert.deepEqual([...COMMANDS.keys()].filter((name) => !tried.has(name)), []);
}
