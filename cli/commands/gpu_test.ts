import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { join } from "node:path";
import { assertOneError, runCli, scratch, spawnCli } from "../../testing/cli.ts";
import { gpuTest } from "../../testing/gpu.ts";
import { CHECKOUT, HAS_SHARED, sharedPath } from "../../tools/shared_folder.ts";

const CLUB = { "g.csv": Deno.readTextFileSync(join(CHECKOUT, "testdata/club.csv")).replace(/^.*\n/, "") };

gpuTest("graphloupe gpu shows the adapter and checks it", async () => {
  const { code, stdout, stderr } = await runCli("gpu");
  assert.match(stdout, /^Adapter: .*maxStorageBufferBindingSize.*Orbits: the same as on the CPU\n$/s);
  assert.deepEqual([code, stderr], [0, ""]);
});

gpuTest("gpu --bench prints a table of seven jobs, each timed three ways", async () => {
  const { code, stdout, stderr } = await runCli("gpu --bench --seconds 0.01");
  assert.deepEqual([code, stderr], [0, ""]);
  assert.equal(
    stdout.match(/^\| [^|]+ \| [\d,]+ (pairs?|edges|random networks?)( \| \d+\.\d\d s){3} \| \d+\.\d\d \|$/gm).length,
    7,
  );
  assertOneError(await runCli("gpu --seconds 1"), 2, /--seconds is for --bench/);
});

gpuTest("each command names the adapter once, and writes what it does without --gpu", async () => {
  using folder = scratch(CLUB);
  for (
    const line of [
      "orbits g.csv",
      "crunch -f g.csv -m er,geo -n 2 --seed 1",
      "compare g.csv g.csv",
      "vcp_generate 4 1 1 g.csv",
    ]
  ) {
    const [gpu, cpu] = [await folder.run(`${line} --require-gpu`, "Ada Jo\n"), await folder.run(line, "Ada Jo\n")];
    assert.equal(gpu.stdout, cpu.stdout);
    assert.equal(gpu.stderr.replace(/^note: Counting on [^\n]*\n/, "(adapter)"), `(adapter)${cpu.stderr}`);
  }
});

gpuTest("each form of output is the CPU's, whether the device does all or a share", async () => {
  const pairs = Array.from({ length: 20_000 }, (_, i) => `${i % 50} ${50 + i * i % 47}\n`).join("");
  const edges = Array.from({ length: 700 }, (_, i) => `${i % 100} ${(i % 100 + 1 + i * i % 31) % 100}\n`).join("");
  using folder = scratch({ "g.txt": edges, "pairs.txt": pairs });
  for (const [output, form] of [["o.txt", ""], ["o.txt", " --sparse"], ["o.npy", ""], ["o.tsv", " --table"]]) {
    const digests = new Set();
    for (const flag of ["", " --gpu", " --require-gpu"]) {
      assert.equal((await folder.run(`vcp_generate 4 1 0 g.txt --pairs pairs.txt -o ${output}${form}${flag}`)).code, 0);
      digests.add(createHash("sha256").update(Deno.readFileSync(folder.at(output))).digest("hex"));
    }
    assert.equal(digests.size, 1, output + form);
  }
});

gpuTest("a pair is still answered at once, and a bad one comes after the vectors before it", async () => {
  using folder = scratch({ "g.vcp": "1\n0 2\n1\n" });
  for (const flag of ["--gpu", "--require-gpu"]) {
    const child = spawnCli(["vcp_generate", "3", "1", "0", "g.vcp", flag], {
      cwd: folder.path,
      stderr: "null",
    });
    const [writer, reader] = [child.stdin.getWriter(), child.stdout.pipeThrough(new TextDecoderStream()).getReader()];
    for (const lines of ["0 2\n", "2 0\n", "0 2\n1 1\n"]) {
      await writer.write(new TextEncoder().encode(lines));
      assert.equal((await reader.read()).value, "0 0 0 0 0 0 1 0\n");
    }
    assert.deepEqual([(await child.status).code, (await reader.read()).done], [1, true]);
    await writer.close();
  }
});

Deno.test({
  name: "with no adapter, --gpu says so and counts, and --require-gpu fails",
  ignore: Deno.build.os !== "linux",
  async fn() {
    using folder = scratch(CLUB);
    async function run(flag) {
      const env = {
        DENO_WEBGPU_BACKEND: "vulkan",
        VK_ICD_FILENAMES: folder.at("none"),
        VK_DRIVER_FILES: folder.at("none"),
      };
      const { code, stdout, stderr } = await spawnCli(["orbits", "g.csv", flag], {
        cwd: folder.path,
        env,
        stdin: "null",
      }).output();
      return { code, stdout: new TextDecoder().decode(stdout), stderr: new TextDecoder().decode(stderr) };
    }
    const stderr = "note: No GPU adapter was found, so the CPU does the rest\n";
    assert.deepEqual(await run("--gpu"), { ...await run("--quiet"), stderr });
    assertOneError(await run("--require-gpu"), 1, /No GPU adapter/);
  },
});

gpuTest("real graphs give the CPU's bytes", async () => {
  const digestOf = async (line, input) =>
    createHash("sha256").update((await runCli(line, input, sharedPath("data/networks"))).bytes).digest("hex");
  const pairsOf = async (graph) => (await runCli(`ell_2_pairs ${graph}`, "", sharedPath("data/networks"))).stdout;
  const votes = (await pairsOf("wiki-vote.vcp")).split("\n", 3000).join("\n");
  for (
    const [line, input] of [
      ["vcp_generate 4 1 0 condmat.vcp", await pairsOf("condmat.vcp")],
      ["vcp_generate 4 1 0 wiki-vote.vcp", votes],
      ["vcp_generate 4 1 1 wiki-vote.directed.vcp", votes],
      ["orbits yeast.gw"],
      ["orbits human.el"],
      ["orbits Wiki-Vote.txt"],
    ]
  ) assert.equal(await digestOf(`${line} --require-gpu`, input), await digestOf(line, input), line);
}, HAS_SHARED);
