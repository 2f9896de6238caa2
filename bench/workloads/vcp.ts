import { join } from "node:path";
import { readCsrGraph } from "../../core/formats/read.ts";
import { type CsrGraph, toUndirected, vertexCountOf } from "../../core/graph/csr_graph.ts";
import { Random } from "../../kernels/base/random.ts";
import { TwoHopSearch } from "../../kernels/csr/two_hop.ts";
import { CHECKOUT, sharedPath } from "../../tools/shared_folder.ts";
import { grownGraph, type Recipe, saveGraph } from "../graphs.ts";
import { digestOfFile, runSteps } from "../measure.ts";
import { releaseOf } from "../release.ts";
import type { Bench, Contender, Workload } from "../workload.ts";

interface Case {
  readonly shape: string;
  /** A file of the real data, or how to make a graph. */
  readonly graph: string | Recipe;
  readonly pairs: "all" | "first" | "shuffled" | "spread" | "scattered";
  readonly count?: number;
  readonly target?: number;
  /** How many times as fast as the release it should be. */
  readonly overRelease?: number;
  /** Whether to time bench/floor.ts too. */
  readonly floor?: boolean;
  /** How the original does on this job: "unable" where it fails or takes too long. */
  readonly original?: "wrong" | "unable";
}

const GROWN: Recipe = { vertices: 20_000, edgesPerVertex: 5 };
const DENSE: Recipe = { vertices: 4000, edgesPerVertex: 100, uniform: true };

const CASES: readonly Case[] = [
  { shape: "4 1 0", graph: "condmat.vcp", pairs: "all", target: 60, floor: true },
  { shape: "4 1 0", graph: "wiki-vote.vcp", pairs: "first", count: 200_000, target: 150, floor: true },
  { shape: "4 1 0", graph: "wiki-vote.vcp", pairs: "shuffled", count: 200_000, target: 30 },
  { shape: "4 1 0", graph: DENSE, pairs: "scattered", count: 100_000, overRelease: 3, original: "unable" },
  { shape: "3 1 0", graph: "condmat.vcp", pairs: "all", target: 4 },
  { shape: "5 1 0", graph: "grqc.vcp", pairs: "spread", count: 1000, original: "unable" },
  { shape: "4 1 0", graph: GROWN, pairs: "spread", count: 200_000 },
  // The original crashes on the real graphs, and on most generated ones.
  {
    shape: "4 1 1",
    graph: { vertices: 50_000, edgesPerVertex: 5, directed: true, uniform: true },
    pairs: "spread",
    count: 100_000,
    target: 5,
    original: "wrong",
  },
  { shape: "4 2 0", graph: { ...GROWN, relations: 2 }, pairs: "spread", count: 100_000, target: 5, original: "wrong" },
  {
    shape: "4 1 0",
    graph: { vertices: 1_000_000, edgesPerVertex: 10 },
    pairs: "first",
    count: 100_000,
    overRelease: 2,
    original: "unable",
  },
];

export const VCP_WORKLOADS: readonly Workload[] = [
  ...CASES.map((job): Workload => ({
    name: `vcp_generate ${job.shape}, ${graphName(job.graph)}, ${job.count ?? ""} ${job.pairs} pairs`.replace(
      "  ",
      " ",
    ),
    needsShared: typeof job.graph === "string",
    prepare: (bench) => prepareGenerate(bench, job),
  })),
  {
    name: "ell_2_pairs, wiki-vote.vcp",
    needsShared: true,
    prepare: async (bench) => contenders(bench, ["ell_2_pairs"], await graphFile(bench, "wiki-vote.vcp"), {}),
  },
];

function graphName(graph: string | Recipe): string {
  if (typeof graph === "string") return graph;
  const { vertices, edgesPerVertex, directed, relations, uniform } = graph;
  return `${uniform ? "uniform" : "grown"}-${vertices}x${edgesPerVertex}${directed ? "-directed" : ""}${
    relations ? `-r${relations}` : ""
  }.vcp`;
}

async function graphFile(bench: Bench, graph: string | Recipe): Promise<string> {
  if (typeof graph === "string") return sharedPath(`data/networks/${graph}`);
  return await bench.file(graphName(graph), (path) => saveGraph(path, grownGraph(graph)));
}

async function prepareGenerate(bench: Bench, job: Case): Promise<(Contender | undefined)[]> {
  const graph = await graphFile(bench, job.graph);
  const pairs = await bench.file(`${graphName(job.graph)}-${job.pairs}-${job.count}`, async (path) => {
    const lines = choosePairs(
      toUndirected(await readCsrGraph(await Deno.readFile(graph), { format: "vcp" }), false),
      job,
    );
    await Deno.writeTextFile(path, lines.join(""));
  });
  const all = contenders(bench, ["vcp_generate", ...job.shape.split(" "), graph], pairs, job);
  if (job.overRelease) all.push(await releaseOf(bench, all[0]!, job.overRelease));
  return job.floor ? [...all, await floorOf(all[0]!)] : all;
}

/** The goal is to take at most twice its time. */
async function floorOf({ steps }: Contender): Promise<Contender> {
  await runSteps(steps, ".", false);
  const bytes = String(Deno.statSync(steps[0].stdout!).size);
  const command = [Deno.execPath(), "run", "--no-config", join(CHECKOUT, "bench/floor.ts"), bytes];
  return { name: "the floor", steps: [{ ...steps[0], command }], target: 0.5 };
}

/** Two-hop pairs: the first ones in order or shuffled, or ones spread evenly over them all. Or any, scattered. */
function choosePairs(graph: CsrGraph, { pairs, count = Infinity }: Case): string[] {
  if (pairs === "scattered") {
    const [random, vertexCount] = [new Random("pairs"), vertexCountOf(graph)];
    return Array.from({ length: count }, () => {
      const s = random.below(vertexCount);
      return `${s} ${(s + 1 + random.below(vertexCount - 1)) % vertexCount}\n`;
    });
  }
  const search = new TwoHopSearch(graph);
  const found: number[] = [];
  for (let s = 0; s < vertexCountOf(graph) && (pairs === "spread" || found.length < 2 * count); s++) {
    for (const t of search.found.subarray(0, search.find(s))) found.push(s, t);
  }
  const length = Math.min(count, found.length / 2);
  const lines = Array.from({ length }, (_, i) => {
    const pair = pairs === "spread" ? Math.floor(i * found.length / 2 / length) : i;
    return `${found[2 * pair]} ${found[2 * pair + 1]}\n`;
  });
  return pairs === "shuffled" ? new Random("pairs").shuffle(lines) : lines;
}

function contenders(
  bench: Bench,
  [name, ...args]: string[],
  stdin: string,
  { target, original }: Partial<Case>,
): (Contender | undefined)[] {
  const stdout = bench.path("output");
  const digest = (): Promise<string> => digestOfFile(stdout);
  const steps = (...command: string[]): Contender["steps"] => [{ command, stdin, stdout }];
  const peer = original === "unable" ? undefined : bench.peer("VCP");
  return [
    { name: "graphloupe", steps: steps(...bench.graphloupe, name, ...args), digest },
    { name: "graphloupe, 1 thread", steps: steps(...bench.graphloupe, name, "--threads", "1", ...args), digest },
    peer === undefined ? undefined : {
      name: original === "wrong" ? "vcp (its counts are wrong here)" : "vcp",
      steps: steps(join(peer, name), ...args),
      digest: original === "wrong" ? undefined : digest,
      target,
    },
  ];
}
