// --gpu beside the CPU path, and its ceiling: what an endlessly fast card would gain over one thread, start-up aside.
import { scatteredPairs } from "../../cli/gpu/samples.ts";
import { sharedPath } from "../../tools/shared_folder.ts";
import { grownGraph, type Recipe, saveGraph } from "../graphs.ts";
import { digestOfFile, runSteps } from "../measure.ts";
import { type ProcessorSeconds, processorSeconds } from "../thread_times.ts";
import type { Bench, Contender, Workload } from "../workload.ts";

interface Case {
  readonly name: string;
  /** A file of the real data, or how to make a graph. */
  readonly graph: string | Recipe;
  /** For VCP: the shape, and which pairs. */
  readonly vcp?: { readonly shape: string; readonly pairs: "two-hop" | "scattered"; readonly count: number };
  /** For motifs: the options. */
  readonly motifs?: string;
  readonly ceiling?: number;
}

/** Start-up varies by this much, so a shorter time cannot be told from it. */
const LEAST_HOST_SECONDS = 0.1;

const DENSE: Recipe = { vertices: 4000, edgesPerVertex: 100, uniform: true };

const CASES: readonly Case[] = [
  {
    name: "VCP 4 1 0, dense graph, scattered pairs",
    graph: DENSE,
    vcp: { shape: "4 1 0", pairs: "scattered", count: 400_000 },
  },
  {
    name: "VCP 4 1 0, Wiki-Vote, all two-hop pairs",
    graph: "wiki-vote.vcp",
    vcp: { shape: "4 1 0", pairs: "two-hop", count: Infinity },
  },
  {
    name: "VCP 5 1 0, Wiki-Vote, 100,000 pairs",
    graph: "wiki-vote.vcp",
    vcp: { shape: "5 1 0", pairs: "two-hop", count: 100_000 },
  },
  { name: "orbits, Wiki-Vote", graph: "wiki-vote.vcp" },
  { name: "orbits, a denser graph", graph: { vertices: 5000, edgesPerVertex: 40 } },
  {
    name: "VCP 6 1 0, 200 vertices",
    graph: { vertices: 200, edgesPerVertex: 3 },
    vcp: { shape: "6 1 0", pairs: "scattered", count: 3 },
    ceiling: 10,
  },
  {
    name: "VCP 7 1 0, 90 vertices",
    graph: { vertices: 90, edgesPerVertex: 3 },
    vcp: { shape: "7 1 0", pairs: "scattered", count: 3 },
    ceiling: 10,
  },
  {
    name: "motifs of 5, directed, with random networks",
    graph: { vertices: 400, edgesPerVertex: 8, directed: true },
    motifs: "--directed --size 5 --random 2",
    ceiling: 10,
  },
  {
    name: "motifs of 6, with random networks",
    graph: { vertices: 150, edgesPerVertex: 8 },
    motifs: "--size 6 --random 1",
    ceiling: 10,
  },
];

export const GPU_WORKLOADS: readonly Workload[] = CASES.map((job) => ({
  name: `GPU, ${job.name}`,
  needsShared: typeof job.graph === "string",
  async prepare(bench) {
    const output = bench.path(job.motifs ? "gpu.tsv" : "gpu.npy");
    const command = [...bench.graphloupe, ...await wordsFor(bench, job), "-o", output];
    const contender = (name: string, ...flags: string[]): Contender => ({
      name,
      steps: [{ command: [...command, ...flags] }],
      digest: () => digestOfFile(output),
    });
    const [program, ...args] = [...bench.graphloupe, "gpu"];
    if (!(await new Deno.Command(program, { args }).output()).success) {
      return [{ ...contender("graphloupe"), remark: () => Promise.resolve("No working GPU adapter") }];
    }
    const tiny = [
      ...bench.graphloupe,
      ...await wordsFor(bench, shrunk(job)),
      "-o",
      bench.path(job.motifs ? "tiny.tsv" : "tiny.npy"),
    ];
    const remark = Deno.build.os === "linux" ? (): Promise<string> => ceilingOf(command, tiny, job.ceiling) : undefined;
    return [contender("graphloupe"), contender("graphloupe --gpu", "--gpu"), {
      ...contender("graphloupe --require-gpu", "--require-gpu"),
      once: true,
      remark,
    }];
  },
}));

/** The same passes, on next to nothing: that is the start-up. */
function shrunk({ name, vcp, motifs }: Case): Case {
  if (motifs || parseInt(vcp?.shape ?? "") > 5) {
    const graph = { vertices: 10, edgesPerVertex: 2, directed: motifs?.includes("--directed") };
    return { name: `${name}, tiny`, graph, vcp, motifs };
  }
  const graph = { vertices: 60, edgesPerVertex: 8, directed: vcp?.shape.endsWith("1") };
  return { name: `${name}, tiny`, graph, vcp: vcp && { ...vcp, count: 100 } };
}

async function wordsFor(bench: Bench, { name, graph, vcp, motifs }: Case): Promise<string[]> {
  const stem = name.replace(/\W+/g, "-");
  const path = typeof graph === "string"
    ? sharedPath(`data/networks/${graph}`)
    : await bench.file(`${stem}.vcp`, (path) => saveGraph(path, grownGraph(graph)));
  if (motifs) return ["motifs", path, ...motifs.split(" ")];
  if (!vcp) return ["orbits", path];
  const pairs = await bench.file(`${stem}.pairs`, async (stdout) => {
    if (vcp.pairs === "scattered") {
      return await Deno.writeTextFile(stdout, scatteredPairs((graph as Recipe).vertices, vcp.count));
    }
    await runSteps([{ command: [...bench.graphloupe, "ell_2_pairs", path], stdout }], ".", false);
    const lines = Deno.readTextFileSync(stdout).trimEnd().split("\n").slice(0, vcp.count);
    await Deno.writeTextFile(stdout, `${lines.join("\n")}\n`);
  });
  return ["vcp_generate", ...vcp.shape.split(" "), path, "--pairs", pairs];
}

async function ceilingOf(command: readonly string[], tiny: readonly string[], target?: number): Promise<string> {
  async function lessStartUp(...flags: string[]): Promise<ProcessorSeconds> {
    const run = (words: readonly string[]): Promise<ProcessorSeconds> =>
      processorSeconds({ command: [...words, "--threads", "1", ...flags] }, ".");
    const [whole, start] = [await run(command), await run(tiny)];
    return { host: whole.host - start.host, adapter: whole.adapter - start.adapter };
  }
  const [cpu, { host: measured, adapter }] = [(await lessStartUp()).host, await lessStartUp("--require-gpu")];
  const host = Math.max(LEAST_HOST_SECONDS, measured);
  const goal = target === undefined ? "" : ` (target ${target} ${cpu / host >= target ? "met" : "MISSED"})`;
  const work = adapter > 0
    ? `; the software adapter works ${(adapter / cpu).toFixed(1)} times as long as the CPU path`
    : "";
  return `ceiling ${(cpu / host).toFixed(1)}${goal}: one thread ${cpu.toFixed(2)} s, the host ${
    host.toFixed(2)
  } s${work}`;
}
