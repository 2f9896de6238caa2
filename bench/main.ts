// The side-by-side runner: deno task bench [--runs N] [--list] [TEXT…]. docs/performance.md has the method.
import { cpus } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { CHECKOUT, HAS_SHARED } from "../tools/shared_folder.ts";
import { formatStandings, isSound, race, TABLE_HEADER } from "./race.ts";
import type { Bench, Workload } from "./workload.ts";
import { COLLECTION_WORKLOADS } from "./workloads/collections.ts";
import { COMMON_NEIGHBOUR_WORKLOADS } from "./workloads/common_neighbours.ts";
import { CRUNCH_WORKLOADS } from "./workloads/crunch.ts";
import { GPU_WORKLOADS } from "./workloads/gpu.ts";
import { GRAPHLET_WORKLOADS } from "./workloads/graphlets.ts";
import { MMD_WORKLOADS } from "./workloads/mmd.ts";
import { MOTIF_WORKLOADS } from "./workloads/motifs.ts";
import { PREDICT_WORKLOADS } from "./workloads/predict.ts";
import { ATTRIBUTE_WORKLOADS } from "./workloads/predict_attributes.ts";
import { PYTHON_WORKLOADS } from "./workloads/python.ts";
import { READING_WORKLOADS } from "./workloads/reading.ts";
import { RINGS_WORKLOADS } from "./workloads/rings.ts";
import { SITE_SHARE_WORKLOADS } from "./workloads/site_shares.ts";
import { SCALING_WORKLOADS } from "./workloads/scaling.ts";
import { SIGNIFICANCE_WORKLOADS } from "./workloads/significance.ts";
import { STARTUP_WORKLOADS } from "./workloads/startup.ts";
import { SWATCHES_WORKLOADS } from "./workloads/swatches.ts";
import { VCP_WORKLOADS } from "./workloads/vcp.ts";
import { VCP_FIVE_WORKLOADS } from "./workloads/vcp_five.ts";
import { VCP_TYPED_WORKLOADS } from "./workloads/vcp_typed.ts";

const WORKLOADS: readonly Workload[] = [
  ...VCP_WORKLOADS,
  ...VCP_FIVE_WORKLOADS,
  ...VCP_TYPED_WORKLOADS,
  ...PREDICT_WORKLOADS,
  ...ATTRIBUTE_WORKLOADS,
  ...GRAPHLET_WORKLOADS,
  ...MOTIF_WORKLOADS,
  ...MMD_WORKLOADS,
  ...COLLECTION_WORKLOADS,
  ...CRUNCH_WORKLOADS,
  ...SIGNIFICANCE_WORKLOADS,
  ...SWATCHES_WORKLOADS,
  ...RINGS_WORKLOADS,
  ...COMMON_NEIGHBOUR_WORKLOADS,
  ...SITE_SHARE_WORKLOADS,
  ...STARTUP_WORKLOADS,
  ...PYTHON_WORKLOADS,
  ...SCALING_WORKLOADS,
  ...GPU_WORKLOADS,
  ...READING_WORKLOADS,
];

const { values, positionals } = parseArgs({
  args: Deno.args,
  options: { runs: { type: "string", default: "5" }, list: { type: "boolean" } },
  allowPositionals: true,
});
const chosen = WORKLOADS.filter(({ name }) =>
  positionals.length === 0 || positionals.some((text) => name.includes(text))
);
if (values.list) {
  console.log(chosen.map(({ name }) => name).join("\n"));
  Deno.exit();
}
if (chosen.length === 0 || !(Number(values.runs) >= 1)) {
  console.error("Usage: deno task bench [--runs N] [--list] [TEXT…], where TEXT is part of a workload's name");
  Deno.exit(2);
}

const folder = await Deno.makeTempDir({ prefix: "graphloupe-bench-" });
const made = new Set<string>();
const missingPeers = new Set<string>();
const executable = Deno.env.get("GRAPHLOUPE_BIN");
const bench: Bench = {
  graphloupe: executable ? [resolve(executable)] : [Deno.execPath(), "run", "-A", join(CHECKOUT, "cli/main.ts")],
  path: (name) => join(folder, name),
  async file(name, make) {
    if (!made.has(name)) await make(join(folder, name));
    made.add(name);
    return join(folder, name);
  },
  peer(name) {
    const setting = `GRAPHLOUPE_PEER_${name}`;
    if (!Deno.env.get(setting)) missingPeers.add(setting);
    return Deno.env.get(setting) || undefined;
  },
};

async function run(workload: Workload): Promise<boolean> {
  const contenders = (await workload.prepare(bench)).filter((contender) => contender !== undefined);
  const standings = await race(contenders, Number(values.runs), folder);
  console.log(formatStandings(standings).join("\n"));
  for (const { remark } of contenders) if (remark) console.log(`    ${await remark()}`);
  return standings.every(isSound);
}

console.log(
  `${cpus()[0]?.model}, ${navigator.hardwareConcurrency} cores, Deno ${Deno.version.deno}\n\n${TABLE_HEADER}`,
);
try {
  for (const workload of chosen) {
    console.log(workload.name);
    if (workload.needsShared && !HAS_SHARED) {
      console.log("  skipped: set GRAPHLOUPE_SHARED to the folder of real data");
      continue;
    }
    // One broken workload should not cost the rest of an hour's run.
    const isGood = await run(workload).catch((error) => console.log(`  FAILED: ${error.message}`));
    if (!isGood) Deno.exitCode = 1;
  }
} finally {
  await Deno.remove(folder, { recursive: true });
}
if (missingPeers.size > 0) console.log(`\nPeers were left out. To race them, set ${[...missingPeers].join(", ")}.`);
