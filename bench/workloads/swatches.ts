import { createHash } from "node:crypto";
import { sharedPath } from "../../tools/shared_folder.ts";
import { grownGraph, saveGraph } from "../graphs.ts";
import { runSteps } from "../measure.ts";
import type { Bench, Contender, Workload } from "../workload.ts";

interface Case {
  /** How often the 3,000-atom glass is repeated along each axis, or other input. */
  readonly input: number | "voronoi" | "generated";
  readonly type: number;
  readonly radius: number;
  /** Without one, the original is not run. */
  readonly target?: number;
}

const TYPES = [0, 1, 2, 3, 4];

const CASES: readonly Case[] = [
  ...TYPES.map((type) => ({ input: type < 3 ? 3 : 6, type, radius: 6, target: [12, 12, 12, 2, 2][type] })),
  ...TYPES.map((type) => ({ input: "voronoi" as const, type, radius: 5, target: type === 0 ? 6 : 1 })),
  { input: 7, type: 0, radius: 6 },
  { input: "generated", type: 0, radius: 2, target: 1 },
];

const CLASSIFYING: readonly Workload[] = CASES.map((job) => ({
  name: `swatches, type ${job.type}, radius ${job.radius}, ${
    typeof job.input === "number" ? `glass of ${3000 * job.input ** 3} atoms` : job.input
  }`,
  needsShared: job.input !== "generated",
  async prepare(bench) {
    const args = ["-f", await inputOf(bench, job), "-t", String(job.type), "-r", String(job.radius), "-o", "out"];
    // The original has no root in type 0 and no odd rings. Where that shows, these flags ask for the same.
    const asOriginal = job.input === "voronoi" && job.type === 2
      ? ["--even-rings"]
      : job.input === "generated"
      ? ["--unrooted"]
      : [];
    const contender = (name: string, command: string[]): Contender => ({
      name,
      steps: [{ command }],
      digest: () => Promise.resolve(digestOfClasses(bench.path("out.dat"))),
    });
    const peer = job.target && bench.peer("SWATCHES");
    return [
      contender("graphloupe", [...bench.graphloupe, "swatches", ...args, ...asOriginal]),
      contender("graphloupe, 1 thread", [...bench.graphloupe, "swatches", ...args, ...asOriginal, "--threads", "1"]),
      peer ? { ...contender("Swatches", [peer, ...args]), target: job.target } : undefined,
    ];
  },
}));

/** For their peak memory, which should grow only by what the .dat holds. */
const TRAJECTORIES: readonly Workload[] = [10, 1000].map((frames) => ({
  name: `swatches --per-frame, type 1, radius 4, ${frames} frames of 3000 atoms`,
  needsShared: true,
  async prepare(bench) {
    const input = await bench.file(`trajectory-${frames}.xyz`, (path) => {
      const frame = Deno.readTextFileSync(sharedPath("data/materials/SiO2_glass_3000_atoms.xyz"));
      for (let i = 0; i < frames; i++) Deno.writeTextFileSync(path, `${frame.trimEnd()}\n`, { append: true });
    });
    const args = ["-f", input, "--cutoff", "Si-O=2.0", "-t", "1", "-r", "4", "-o", "out", "--per-frame"];
    const step = { command: [...bench.graphloupe, "swatches", ...args], stdout: bench.path("frames.tsv") };
    return [{ name: "graphloupe", steps: [step] }];
  },
}));

const SIGNIFICANCE: Workload = {
  name: "swatches --significance, type 3, radius 2, 20 and 20 graphs of about 5000 vertices",
  async prepare(bench) {
    const inputs: string[] = [];
    for (let vertices = 5000; vertices < 5040; vertices++) {
      // The size seeds the graph.
      const graph = { vertices, edgesPerVertex: 2, uniform: true };
      inputs.push(await bench.file(`sample-${vertices}.cfg`, (path) => saveGraph(path, grownGraph(graph))));
    }
    const preparations = inputs.map((_, i) => i % 2).join(",");
    const args = ["-f", inputs.join(","), "--preparations", preparations, "-t", "3", "-r", "2", "-o", "out"];
    const command = [...bench.graphloupe, "swatches", ...args];
    return [
      { name: "graphloupe", steps: [{ command: [...command, "--significance"] }] },
      { name: "graphloupe, without the test", steps: [{ command }] },
    ];
  },
};

export const SWATCHES_WORKLOADS: readonly Workload[] = [...CLASSIFYING, ...TRAJECTORIES, SIGNIFICANCE];

async function inputOf(bench: Bench, { input }: Case): Promise<string> {
  if (input === "voronoi") {
    return ["uniform", "lattice"].map((kind) => sharedPath(`data/materials/voronoi_${kind}_10K.cfg`)).join(",");
  }
  if (input === "generated") {
    return await bench.file(
      "sparse.cfg",
      (path) => saveGraph(path, grownGraph({ vertices: 50_000, edgesPerVertex: 2, uniform: true })),
    );
  }
  const glass = [
    sharedPath("data/materials/SiO2_glass_3000_atoms.xyz"),
    "--cutoff",
    "Si-O=2.0",
    "--repeat",
    `${input},${input},${input}`,
  ];
  return await bench.file(
    `glass-${input}.cfg`,
    (path) => runSteps([{ command: [...bench.graphloupe, "convert", ...glass, path] }], ".", false),
  );
}

/** Which roots share a class, whatever the order and the spelling of the classes. */
function digestOfClasses(path: string): string {
  const classes = Deno.readTextFileSync(path).split("\n--\n").map((block) => block.split("\n-\n")[2]);
  return createHash("sha256").update(classes.sort().join("|")).digest("hex");
}
