// The device is really lost: failing_gpu.c stands between Vulkan's loader and Mesa's software adapter.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { hasProgram, runCli, scratch, spawnCli } from "../testing/cli.ts";
import { HAS_GPU } from "../testing/gpu.ts";
import { runProgram } from "../tools/build/run.ts";
import { CHECKOUT } from "../tools/shared_folder.ts";

const VERTICES = 601;
const range = (length) => Array.from({ length }, (_, i) => i);
const pairs = (first, count) =>
  range(count).map((i) => i + first).map((i) => `${i % VERTICES} ${(i + 1 + (i >> 4) % 599) % VERTICES}\n`).join("");
/** The jobs get longer with `size`, up to 24. */
const inputs = (size = 1) => ({
  "g.el": range(VERTICES).flatMap((v) => range(4 * size).map((k) => `${v} ${(v + 1 + 3 * k + v % 3) % VERTICES}\n`))
    .join(""),
  "pairs.txt": pairs(0, 4000 * size),
});
/** With n = 4 the CPU would finish before the device has opened. */
const VCP = "vcp_generate 5 1 0 g.el --pairs pairs.txt";
const LINES = [
  VCP,
  "orbits g.el",
  "compare g.el g.el",
  "crunch -f g.el -m er -n 2 --seed 1 -c gdd-agreement",
];
const ADAPTER = /^note: Counting on [^\n]*\n/;
/** A failing device may be found slow before it is found lost. */
const TAKING_OVER = /^note: The (GPU was lost|adapter is slower than the CPU at this), so the CPU does the rest\n$/;

const LIBRARY_USER = `
import { countOrbits, Graph } from ${JSON.stringify(pathToFileURL(join(CHECKOUT, "mod.ts")).href)};
await countOrbits(Graph.fromEdges([[0, 1], [1, 2], [2, 0], [2, 3]]), { gpu: "required" });`;

function isRunning(pid) {
  try {
    return !/^\d+ \(.*\) Z/.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}

async function until(condition) {
  for (let turns = 0; !condition(); turns++) {
    assert.ok(turns < 3000, `Never so: ${condition}`);
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
}

Deno.test("a lost device", { ignore: Deno.build.os !== "linux" || !HAS_GPU || !hasProgram("cc") }, async (test) => {
  using driver = scratch({ "user.js": LIBRARY_USER });
  await runProgram("cc", ["-shared", "-fPIC", "-o", driver.at("gpu.so"), "system_tests/failing_gpu.c", "-ldl"]);
  const ICD = { api_version: "1.3.0", library_path: driver.at("gpu.so") };
  driver.write("gpu.json", JSON.stringify({ file_format_version: "1.0.0", ICD }));

  function failing(how, at) {
    driver.write("mark", "");
    return {
      DENO_WEBGPU_BACKEND: "vulkan",
      VK_ICD_FILENAMES: driver.at("gpu.json"),
      VK_DRIVER_FILES: driver.at("gpu.json"),
      FAIL_HOW: how,
      FAIL_AT: String(at),
      FAIL_MARK: driver.at("mark"),
    };
  }
  async function assertDeviceEnded() {
    assert.match(driver.read("mark"), /^\d+$/, "The device never failed");
    await until(() => !isRunning(driver.read("mark")));
  }
  /** With the files that it left. */
  async function run(line, env, size) {
    const given = inputs(size);
    using folder = scratch(given);
    const result = await runCli(line, "", folder.path, env);
    const left = (path) =>
      Deno.statSync(folder.at(path)).isDirectory ? folder.list(path).flatMap((name) => left(join(path, name))) : [path];
    return { ...result, files: left("").filter((path) => !(path in given)) };
  }
  /** The CPU may finish a short job before the device has failed. */
  async function assertCpuTakesOver(line, how) {
    for (const size of [8, 16, 24]) {
      const [gpu, cpu] = [await run(`${line} --threads 1 --gpu`, failing(how, 2), size), await run(line, {}, size)];
      assert.deepEqual([gpu.code, gpu.files], [0, cpu.files], gpu.stderr);
      assert.ok(cpu.stdout !== "" && gpu.stdout === cpu.stdout);
      assert.match(gpu.stderr, ADAPTER);
      // Both runs of crunch end with its verdict.
      assert.ok(gpu.stderr.endsWith(cpu.stderr), gpu.stderr);
      const notes = gpu.stderr.replace(ADAPTER, "").replace(cpu.stderr, "");
      if (notes === "" || driver.read("mark") === "") continue;
      assert.match(notes, TAKING_OVER);
      return await assertDeviceEnded();
    }
    assert.fail("The device was never lost");
  }
  async function assertFails(line, env, reason = "The GPU was lost") {
    const { code, stderr, files } = await run(`${line} --require-gpu`, env);
    assert.deepEqual([code, stderr.replace(ADAPTER, "")], [1, `${reason}, and the GPU is required\n`]);
    assert.deepEqual(files.filter((path) => line.includes(" -o ") || path.endsWith(".tmp")), []);
    await assertDeviceEnded();
  }

  await test.step("ends a Deno process that has the device itself, as docs/gpu.md warns", async () => {
    const args = ["run", "-A", driver.at("user.js")];
    const { code, stderr } = await new Deno.Command(Deno.execPath(), { args, env: failing("lose", 1) }).output();
    assert.match(new TextDecoder().decode(stderr), /Deno has panicked/);
    assert.equal(code, 1);
  });
  for (const line of LINES) {
    await test.step(line, async () => {
      await assertCpuTakesOver(line, "lose");
      await assertFails(line.startsWith("crunch") ? line : `${line} -o out.txt`, failing("lose", 2));
    });
  }
  await test.step("a driver that refuses work, or crashes", async () => {
    for (const how of ["refuse", "crash"]) await assertCpuTakesOver(VCP, how);
  });
  await test.step("a device that hangs", async () => {
    const [timeout, reason] = [{ GRAPHLOUPE_GPU_TIMEOUT: "8" }, "The GPU gave no answer in 8 s"];
    const { code, stdout } = await run(`${VCP} --gpu`, { ...failing("hang", 2), ...timeout });
    assert.ok(code === 0 && stdout === (await run(VCP)).stdout);
    await assertFails("orbits g.el -o out.txt", { ...failing("hang", 2), ...timeout }, reason);
  });
  await test.step("in mid-stream, no line is lost or repeated", async () => {
    using folder = scratch(inputs());
    const words = ["vcp_generate", "4", "1", "0", "g.el"];
    const child = spawnCli([...words, "--gpu"], { cwd: folder.path, env: failing("lose", 4) });
    const [writer, reader] = [child.stdin.getWriter(), child.stdout.pipeThrough(new TextDecoderStream()).getReader()];
    let [sent, received, text, notes] = [0, 0, "", ""];
    const listening = child.stderr.pipeThrough(new TextDecoderStream())
      .pipeTo(new WritableStream({ write: (chunk) => void (notes += chunk) }));
    async function ask(count) {
      await writer.write(new TextEncoder().encode(pairs(sent, count)));
      for (sent += count; received < sent;) {
        const chunk = (await reader.read()).value ?? assert.fail(`It ended early: ${notes}`);
        text += chunk;
        received += chunk.split("\n").length - 1;
      }
    }
    while (!notes.includes("the CPU does the rest") && sent < 1_000_000) await ask(2000);
    await ask(2000);
    await writer.close();
    assert.deepEqual([(await child.status).code, (await reader.read()).done], [0, true]);
    assert.ok(text === (await folder.run(words, pairs(0, sent))).stdout);
    await listening;
    assert.equal(notes.replace(ADAPTER, ""), "note: The GPU was lost, so the CPU does the rest\n");
  });
  await test.step("a hung device's process ends with the program, however that ends", async () => {
    for (const signal of ["SIGINT", "SIGKILL"]) {
      using folder = scratch(inputs());
      const options = { cwd: folder.path, env: failing("hang", 2), stdin: "null", stdout: "null", stderr: "null" };
      const child = spawnCli(["orbits", "g.el", "--require-gpu"], options);
      await until(() => driver.read("mark") !== "");
      const descriptors = `/proc/${driver.read("mark")}/fd`;
      const open = [...Deno.readDirSync(descriptors)].map(({ name }) => Deno.readLinkSync(join(descriptors, name)));
      assert.match(open.find((path) => path.includes("graphloupe-gpu-")), / \(deleted\)$/);
      child.kill(signal);
      await child.status;
      await assertDeviceEnded();
    }
  });
});
