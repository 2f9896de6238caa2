// The npm package, made from a repository of the checkout's files, and used with no Deno in reach.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { VERSION } from "../cli/program/version.ts";
import { commitAll, commitCheckout, linkPrograms, pathOf } from "../testing/built.ts";
import { hasProgram, scratch } from "../testing/cli.ts";
import { HAS_GPU } from "../testing/gpu.ts";
import { assertSameAsDeno, JOB_FILES, THREADED_JOBS } from "../testing/main_results.ts";
import { CHECKOUT } from "../tools/shared_folder.ts";

const NAME = "@graphloupe/graphloupe";
const source = (path) => Deno.readTextFileSync(join(CHECKOUT, path));

const NODE_PROGRAM = `
import { readFileSync } from "node:fs";
const iterators = Object.getPrototypeOf(Object.getPrototypeOf([].keys()));
const shared = [globalThis, Array, Map, Object, Promise, Symbol, Set.prototype, Map.prototype, iterators];
const names = () => shared.flatMap((object) => Object.getOwnPropertyNames(object));
new Response("");
const before = names();
const { jobsOnThreads, mainJobs } = await import("./jobs.js");
let replies = 0;
process.on("worker", (worker) => worker.on("message", ({ type }) => replies += type === "result"));
const results = await mainJobs(Object.fromEntries(process.argv.slice(2).map((name) => [name, readFileSync(name)])));
const threaded = await jobsOnThreads(() => replies);
console.log(JSON.stringify({ results, threaded, added: names().filter((name) => !before.includes(name)) }));
`;

/** Stands in for Slurm: it adds each job's tasks to a script, for the test to run. */
const SBATCH = `#!/bin/sh
[ "$1" = --version ] && exit
size=1
for word; do case $word in --array=1-*) size=\${word#*1-};; esac; done
for task in $(seq $size); do echo "SLURM_JOB_ID=$$ SLURM_ARRAY_TASK_ID=$task sh '$word'" >> queue.sh; done
echo $$
`;

Deno.test("the npm package", { ignore: !["node", "npm", "git"].every(hasProgram) }, async (test) => {
  using folder = scratch();
  using user = scratch({ ...JOB_FILES, "deno.json": "{ broken", "package.json": "{ broken", "deno.lock": "broken" });
  const repository = folder.at("repository");
  await commitCheckout(repository);
  mkdirSync(folder.at("home"));
  linkPrograms(folder.at("path"), ["node", "npm", "git", "sh", "tar", "gzip", "basename", "sed", "uname"]);
  const env = { PATH: folder.at("path"), HOME: folder.at("home") };
  function run(program, args, options = {}) {
    const result = spawnSync(program, args, { cwd: user.path, env, encoding: "utf8", maxBuffer: 1e9, ...options });
    assert.equal(result.status, options.status ?? 0, result.stdout + result.stderr);
    return result;
  }
  // npm keeps the real home, for its registry's settings and its cache.
  const npm = (command, args, cwd = folder.path) =>
    run(pathOf("node"), [command, ...args], { cwd, env: { ...Deno.env.toObject(), PATH: env.PATH } });
  npm(pathOf("npm"), [
    "install",
    "--prefix",
    "tools",
    "--prefer-offline",
    "npm@10",
    "npm11@npm:npm@11",
    "typescript@5",
  ]);
  const NPMS = ["npm", "npm11"].map((name) => folder.at(`tools/node_modules/${name}/bin/npm-cli.js`));
  npm(NPMS[1], ["pack", "--pack-destination", folder.path], repository);
  const tarball = folder.at(`graphloupe-graphloupe-${VERSION}.tgz`);
  // That was the real build. What is left to check of an install from git is all that happens around it.
  const built = JSON.stringify(join(repository, "dist/npm"));
  folder.write(
    "repository/tools/npm/build.ts",
    `import { cpSync } from "node:fs";\ncpSync(${built}, "dist/npm", { recursive: true });\n`,
  );
  await commitAll(repository);
  const orbits = (await user.run(["orbits", "network.gw"])).stdout;

  let program;
  for (const [from, address] of [["git", `git+file://${repository}`], ["the tarball", tarball]]) {
    for (const [i, command] of NPMS.entries()) {
      await test.step(`npm ${10 + i} installs it from ${from}`, () => {
        const prefix = folder.at(`${from} ${i}`);
        npm(command, ["install", "--global", "--prefer-offline", "--prefix", prefix, address]);
        program = join(prefix, "bin/graphloupe");
        assert.equal(run(program, ["--version"]).stdout, `graphloupe ${VERSION}\n`);
        assert.match(orbits, /\d/);
        assert.equal(run(program, ["orbits", "network.gw"]).stdout, orbits);
      });
    }
  }

  await test.step("standard input, exit statuses, links, plugins and pictures", async () => {
    const words = ["3", "1", "0", "network.gw"];
    const { stdout } = await user.run(["vcp_generate", ...words], "1 2\n");
    assert.match(stdout, /^(\d+ ){7}/);
    assert.equal(run(program, ["vcp_generate", ...words], { input: "1 2\n" }).stdout, stdout);
    if (HAS_GPU) assert.equal(run(program, ["orbits", "network.gw", "--require-gpu"]).stdout, orbits);
    run(program, ["info", "absent.el"], { status: 1 });
    run(program, ["nonsense"], { status: 2 });
    run(program, ["link", "links"]);
    assert.equal(run(user.at("links/vcp_generate"), words, { input: "1 2\n" }).stdout, stdout);
    user.write(
      "plugin.ts",
      'export default { parameters: [{ name: "x", title: "X", measure: (): number => 54321 }] };',
    );
    const crunch = "crunch -f network.gw -m er -n 1 -c gdd-agreement --plugin plugin.ts -p x";
    assert.match(run(program, crunch.split(" ")).stdout, /54321/);
    run(program, "plot -d network -c gdd-agreement --plugin plugin.ts -o fit.png".split(" "));
  });

  await test.step("--slurm", async () => {
    Deno.writeTextFileSync(folder.at("path/sbatch"), SBATCH, { mode: 0o755 });
    Deno.writeTextFileSync(folder.at("path/squeue"), "#!/bin/sh\n", { mode: 0o755 });
    user.write("pairs", "1 2\n3 4\n5 6\n");
    const words = "vcp_generate 4 1 0 network.gw --pairs pairs".split(" ");
    const options = { env: { ...env, PATH: `${env.PATH}:/usr/bin:/bin` } };
    run(program, [...words, "--slurm", "--tasks", "2", "-o", "profiles.txt"], options);
    run("sh", ["-e", "queue.sh"], options);
    assert.equal(user.read("profiles.txt"), (await user.run(words)).stdout);
  });

  await test.step("serve runs a job, and signals reach it", async () => {
    for (const [signal, ending] of [["SIGINT", [true, null]], ["SIGUSR2", [false, "SIGUSR2"]]]) {
      const args = ["serve", "--port", "0", "--quiet"];
      const child = new Deno.Command(program, { args, cwd: user.path, clearEnv: true, env, stdout: "piped" }).spawn();
      const reader = child.stdout.getReader();
      const address = new TextDecoder().decode((await reader.read()).value).trim();
      try {
        const body = new FormData();
        body.append("sample", "on");
        let job = await (await fetch(`${address}swatches`, { method: "POST", body })).json();
        const status = `${address}jobs/${job.id}`;
        do job = await (await fetch(status)).json(); while (["waiting", "running"].includes(job.state));
        assert.equal(job.state, "done");
      } finally {
        child.kill(signal);
      }
      const [status] = await Promise.all([child.status, reader.cancel()]);
      assert.deepEqual([status.success, status.signal], ending);
      await assert.rejects(fetch(address));
    }
  });

  await test.step("Node.js imports it, with types and threads, and gets Deno's results", async () => {
    const jobs = source("testing/main_jobs.ts").replaceAll('"graphloupe"', `"${NAME}"`);
    const misuse = `import { countOrbits } from "${NAME}";\n// @ts-expect-error: not a graph\ncountOrbits("a b");\n`;
    const files = { "jobs.ts": jobs, "misuse.ts": misuse, "main.js": NODE_PROGRAM };
    using project = scratch({ ...JOB_FILES, ...files, "package.json": '{ "type": "module" }' });
    npm(NPMS[0], ["install", "--omit=optional", tarball], project.path);
    const node = (...args) => run(pathOf("node"), args, { cwd: project.path, timeout: 300_000 });
    const strict = "--strict --module nodenext --moduleResolution nodenext --target es2022".split(" ");
    node(folder.at("tools/node_modules/typescript/bin/tsc"), ...strict, "jobs.ts", "misuse.ts");
    const { results, threaded, added } = JSON.parse(node("main.js", ...Object.keys(JOB_FILES)).stdout);
    await assertSameAsDeno(results);
    assert.deepEqual([threaded, added], [THREADED_JOBS, []]);
    const { stderr } = run(project.at("node_modules/.bin/graphloupe"), [], { status: 1 });
    assert.match(stderr, /without --omit=optional/);
  });
});
