import { join } from "node:path";
import { CHECKOUT } from "../../tools/shared_folder.ts";
import type { Workload } from "../workload.ts";
import { repeatedGlass } from "./rings.ts";

const OPTIONS = ["--cutoff", "Si-O=2.0"];
const SAMPLE_FRAMES = 5;

const Q: Workload = {
  name: "sites, q, glass of 1029000 atoms",
  needsShared: true,
  async prepare(bench) {
    const input = await bench.file("glass-7.xyz", (path) => Deno.writeTextFile(path, repeatedGlass(7)));
    return [
      { name: "graphloupe", steps: [{ command: [...bench.graphloupe, "sites", input, ...OPTIONS, "--measure", "q"] }] },
      {
        name: "reading and bonding",
        steps: [{ command: [...bench.graphloupe, "info", input, ...OPTIONS] }],
        target: 0.5,
      },
    ];
  },
};

/** The peak memory is what to compare. */
const FRAMES: Workload = {
  name: "sites, memory over frames",
  prepare: (bench) =>
    Promise.all([1000, 10].map(async (frames) => {
      const text = Deno.readTextFileSync(join(CHECKOUT, "testdata/silicate.xyz")).repeat(frames / SAMPLE_FRAMES);
      const input = await bench.file(`silicate-${frames}.xyz`, (path) => Deno.writeTextFile(path, text));
      return { name: `${frames} frames`, steps: [{ command: [...bench.graphloupe, "sites", input, ...OPTIONS] }] };
    })),
};

export const SITE_SHARE_WORKLOADS: readonly Workload[] = [Q, FRAMES];
