import { join } from "node:path";
import { readCsrGraph } from "../../core/formats/read.ts";
import { type CsrGraph, toSimple } from "../../core/graph/csr_graph.ts";
import { EdgeList } from "../../core/graph/graph_builder.ts";
import { WEIGHTS } from "../../core/graphlets/similarity.ts";
import { CHECKOUT, sharedPath } from "../../tools/shared_folder.ts";
import { communityGraph, grownGraph, saveGraph } from "../graphs.ts";
import { digestOfFile } from "../measure.ts";
import { releaseContender } from "../release.ts";
import type { Bench, Contender, Workload } from "../workload.ts";

const GENERATED: Readonly<Record<string, () => CsrGraph>> = {
  "communities-4000x90000": () => communityGraph(4000, 90_000),
  "grown-200000x5": () => grownGraph({ vertices: 200_000, edgesPerVertex: 5 }),
  "grown-200000x8": () => grownGraph({ vertices: 200_000, edgesPerVertex: 8 }),
  "star-30000": () => {
    const edges = new EdgeList();
    for (let leaf = 1; leaf <= 30_000; leaf++) edges.add(0, leaf);
    return edges.build(30_001, false).graph;
  },
  "path-200000": () => pathGraph(200_000),
  "path-2000000": () => pathGraph(2_000_000),
};

function pathGraph(vertices: number): CsrGraph {
  const edges = new EdgeList();
  for (let v = 1; v < vertices; v++) edges.add(v - 1, v);
  return edges.build(vertices, false).graph;
}

interface Case {
  readonly graph: string;
  readonly size: 4 | 5;
  /** The peers to race, each with its target or `true`. */
  readonly orca?: number | true;
  readonly scope?: number | true;
  readonly release?: number;
}

const CASES: readonly Case[] = [
  { graph: "yeast.gw", size: 5, orca: 20, scope: 1 },
  { graph: "human.el", size: 5, orca: 20, scope: 2 },
  { graph: "CA-GrQc.txt", size: 5, orca: true, scope: 2 },
  { graph: "CA-CondMat.txt", size: 5, orca: 20, scope: 1 },
  { graph: "Wiki-Vote.txt", size: 5, scope: 1 },
  { graph: "communities-4000x90000", size: 5, scope: 1 },
  { graph: "grown-200000x5", size: 4, orca: 1 },
  { graph: "grown-200000x8", size: 5, scope: 1, release: 2 },
  { graph: "star-30000", size: 5 },
];

const EXAMPLE = [
  ["-p", "diameter-avg clustcoef-avg graphlet-count"],
  ["-c", "degree-distrib diameter-spectrum clust-spectrum gdd-agreement:amean gdd-agreement:gmean graphlet-dist"],
  ["-m", "er er_dd geo sf sticky", "-n", "3", "--seed", "1"],
].flat();

export const GRAPHLET_WORKLOADS: readonly Workload[] = [
  ...CASES.map((job): Workload => ({
    name: `orbits, size ${job.size}, ${job.graph}`,
    needsShared: !(job.graph in GENERATED),
    async prepare(bench) {
      const input = await orcaFile(bench, job.graph);
      const args = ["orbits", input, "--size", String(job.size), "--format", "orca"];
      return [
        ...ours(bench, args),
        job.release ? await releaseContender(bench, args, job.release) : undefined,
        job.orca ? orca(bench, input, job) : undefined,
        job.scope ? scope(bench, input, job) : undefined,
      ];
    },
  })),
  {
    name: "orbits, size 5, a path of 2000000 vertices",
    async prepare(bench) {
      const [long] = ours(bench, ["orbits", await orcaFile(bench, "path-2000000"), "--format", "orca"]);
      const [short] = ours(bench, ["orbits", await orcaFile(bench, "path-200000"), "--format", "orca"]);
      return [long, { name: "graphloupe, a tenth of the path", steps: short.steps, target: 0.084 }];
    },
  },
  ...["human.el", "krogan.in", "CA-CondMat.txt", "grown-200000x5"].map((graph): Workload => ({
    name: `edge orbits, size 5, ${graph}`,
    needsShared: !(graph in GENERATED),
    async prepare(bench) {
      const input = await orcaFile(bench, graph);
      const [vertices] = ours(bench, ["orbits", input, "--format", "orca"]);
      return [
        ...ours(bench, ["orbits", input, "--edges", "--format", "orca"]),
        { name: "graphloupe, vertex orbits", steps: vertices.steps, target: 0.33 },
        graph in GENERATED ? undefined : orca(bench, input, { graph, size: 5, orca: 15 }, "edge"),
      ];
    },
  })),
  {
    name: "signature similarities, communities-4000x90000",
    async prepare(bench) {
      const orbits = ["orbits", await orcaFile(bench, "communities-4000x90000")];
      const [counts, matrix, python] = [bench.path("orbits.npy"), bench.path("matrix.npy"), bench.peer("PYTHON")];
      // The last digits depend on the order of the sums.
      const digest = async (): Promise<string> =>
        new Float64Array((await Deno.readFile(matrix)).buffer, 128).reduce((sum, value) => sum + value).toPrecision(9);
      const script = join(CHECKOUT, "bench/similarity_peer.py");
      return [
        ...ours(bench, [...orbits, "--similarity", "-o", matrix]).map((contender) => ({ ...contender, digest })),
        python === undefined ? undefined : {
          name: "NumPy, on graphloupe's counts",
          steps: [
            { command: [...bench.graphloupe, ...orbits, "-o", counts] },
            { command: [python, script, counts, WEIGHTS.join(), matrix] },
          ],
          digest,
        },
      ];
    },
  },
  {
    name: "crunch, 15 model networks, yeast.gw",
    needsShared: true,
    async prepare(bench) {
      const peer = orca(bench, await orcaFile(bench, "yeast.gw"), { graph: "yeast.gw", size: 5, orca: 3 });
      return [
        ...ours(bench, ["crunch", "-f", sharedPath("data/networks/yeast.gw"), ...EXAMPLE]),
        peer && { ...peer, name: "ORCA, on the data alone", digest: undefined },
      ];
    },
  },
];

/** Every contender reads the same file, in the one format that all of them take. */
function orcaFile(bench: Bench, name: string): Promise<string> {
  return bench.file(`${name}.in`, async (path) => {
    const real = (): Promise<CsrGraph> =>
      readCsrGraph(Deno.readFileSync(sharedPath(`data/networks/${name}`)), { fileName: name });
    await saveGraph(path, toSimple(GENERATED[name]?.() ?? await real()));
  });
}

function ours(bench: Bench, args: readonly string[]): Contender[] {
  const stdout = bench.path("output");
  return [[], ["--threads", "1"]].map((extra) => ({
    name: extra.length > 0 ? "graphloupe, 1 thread" : "graphloupe",
    steps: [{ command: [...bench.graphloupe, ...args, ...extra], stdout }],
    digest: () => digestOfFile(stdout),
  }));
}

function orca(bench: Bench, input: string, job: Case, rows = "node"): Contender | undefined {
  const [peer, output] = [bench.peer("ORCA"), bench.path("orca.out")];
  return peer === undefined ? undefined : {
    name: "ORCA",
    steps: [{ command: [peer, rows, String(job.size), input, output] }],
    digest: () => digestOfFile(output),
    target: job.orca === true ? undefined : job.orca,
  };
}

/** SCOPE's 5voc writes no counts, so only its time is taken. */
function scope(bench: Bench, input: string, job: Case): Contender | undefined {
  const peer = bench.peer("SCOPE");
  const [ordered, cache] = [bench.path("scope.txt"), bench.path("scope.bin")];
  return peer === undefined ? undefined : {
    name: "SCOPE",
    steps: [
      { command: [join(peer, "preprocess.out"), input, ordered, cache] },
      { command: [join(peer, "5voc.out"), "-d", ordered, "-t", cache], stdout: bench.path("scope.log") },
    ],
    ownSeconds: () => Number(/total time: (\S+)/.exec(Deno.readTextFileSync(bench.path("scope.log")))?.[1]),
    target: job.scope === true ? undefined : job.scope,
  };
}
