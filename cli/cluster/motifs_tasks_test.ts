import assert from "node:assert/strict";
import { assertOneError, scratch } from "../../testing/cli.ts";
import { standIns } from "../../testing/stand_ins.ts";

const signed = (step) =>
  "from\tto\tsign\n" +
  Array.from({ length: 60 }, (_, i) => `v${i % 23}\tv${(i * i + step) % 29}\t${"+-"[i % 2]}\n`).join("");
const FILES = { "a.tsv": signed(1), "b.tsv": signed(4) };
const MOTIFS = "motifs a.tsv b.tsv --directed --relation sign --random 7";
const whole = await (async () => {
  using folder = scratch(FILES);
  const { code, stdout, stderr } = await folder.run(`${MOTIFS} --threads 1`);
  assert.equal(code, 0, stderr);
  return stdout;
})();

Deno.test("motifs shards give the bytes of a whole run, though one is missing and one is another job's", async () => {
  using folder = scratch(FILES);
  const shards = ["--shard 1/4", "--shard 2/4 --seed 2", "--shard 2/2"];
  for (const { code, stdout } of await Promise.all(shards.map((words) => folder.run(`${MOTIFS} ${words}`)))) {
    assert.deepEqual([code, stdout], [0, ""]);
  }
  const { stdout, stderr } = await folder.run(`${MOTIFS} --resume`);
  assert.match(stderr, /Kept 10 finished networks of 14/);
  assert.equal(stdout, whole);
  assert.equal(folder.list().filter((name) => name.startsWith("graphloupe-tasks-")).length, 1);
  assertOneError(await folder.run("motifs a.tsv --random 0 --shard 1/2"), 2, /no random networks/);
});

Deno.test("motifs on Slurm and over SSH gives the bytes of a local run", async () => {
  using site = standIns();
  for (const [name, text] of Object.entries(FILES)) site.folder.write(name, text);
  site.hook("squeue", "drain");
  for (const engine of ["--slurm --wait --remote-command graphloupe", "--hosts one"]) {
    const { code, stdout, stderr } = await site.run(`graphloupe ${MOTIFS} --tasks 3 ${engine}`);
    assert.deepEqual([code, stdout, site.left()], [0, whole, Object.keys(FILES)], stderr);
  }
  assert.match(site.calls("sbatch").join(), /--array=1-3/);
  assert.equal(site.calls("graphloupe task").filter((line) => !line.includes("--words")).length, 6);
});
