// Structures as people bring them: each folder's cases.tsv has the right rings for each.
import assert from "node:assert/strict";
import { join } from "node:path";
import { runCli } from "../../testing/cli.ts";
import { CHECKOUT } from "../../tools/shared_folder.ts";

const FOLDER = join(CHECKOUT, "testdata/cases/structures");
const CASES = ["structures", "bonds"].flatMap((folder) =>
  Deno.readTextFileSync(join(FOLDER, "..", folder, "cases.tsv")).split("\n").slice(1).filter(Boolean).map((line) =>
    `../${folder}/${line}`.split("\t")
  )
);

async function ringsOf(line) {
  const { code, stdout, stderr } = await runCli(`rings ${line}`, "", FOLDER);
  const rows = stdout.trim().split("\n").slice(1).map((row) => row.replace("\t", ":"));
  return { code, stderr, rings: rows.filter((row) => !row.endsWith(":0")).join(" ") };
}

for (const [file, options, outcome, remedy, right = ""] of CASES) {
  Deno.test(`${file.slice(3)} gives the right rings${outcome === "read" ? "" : ", or the user is told"}`, async () => {
    const { code, stderr, rings } = await ringsOf(`${file} ${options}`);
    if (rings !== right) {
      assert.ok(
        outcome !== "read" && (code !== 0 || outcome === "warn") && stderr.includes(remedy.split(" ")[0]),
        `${rings}\n${stderr}`,
      );
    }
    if (outcome === "read") return assert.doesNotMatch(stderr, /--cutoff auto|--cell/);
    if (remedy === "-") return assert.equal(rings, right);
    const rest = remedy.startsWith("--cutoff") ? options.replace(/--cutoff \S+/, "") : options;
    assert.equal((await ringsOf(`${file} ${rest} ${remedy}`)).rings, right);
  });
}

Deno.test("info shows a structure's cell, species, peaks and coordination", async () => {
  assert.match(
    (await runCli("info labels_numbered.xyz", "", FOLDER)).stdout,
    /cell: +9.832 × 9.832 × 10.81, angles 90, 90, 120\nspecies: +Si 24, O 48\n[^]*Si-O: peak at 1.[56]\d, gap at[^]*Si 4.00, O 2.00/,
  );
});
