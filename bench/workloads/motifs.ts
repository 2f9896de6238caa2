import { join } from "node:path";
import { readCsrGraph } from "../../core/formats/read.ts";
import { type CsrGraph, forEachEdge } from "../../core/graph/csr_graph.ts";
import { runProgram } from "../../tools/build/run.ts";
import { CHECKOUT, sharedPath } from "../../tools/shared_folder.ts";
import { grownGraph } from "../graphs.ts";
import type { Bench, Contender, Workload } from "../workload.ts";

interface Job {
  readonly title: string;
  /** Among the real networks. Without one, a graph is generated. */
  readonly file?: string;
  readonly size: number;
  readonly random: number;
  readonly target: number;
  /** Whether gtrieScanner takes minutes. */
  readonly isLong?: boolean;
  /** igraph has directed sizes 3 and 4, and would take many minutes on the others here. */
  readonly hasIgraph?: boolean;
}

const JOBS: readonly Job[] = [
  { title: "Wiki-Vote, size 3", file: "Wiki-Vote.txt", size: 3, random: 0, target: 4, hasIgraph: true },
  { title: "Wiki-Vote, size 4", file: "Wiki-Vote.txt", size: 4, random: 0, target: 100, isLong: true },
  { title: "3,000 arcs with hubs, size 5", size: 5, random: 0, target: 3 },
  { title: "Wiki-Vote, size 3, 100 random", file: "Wiki-Vote.txt", size: 3, random: 100, target: 30, isLong: true },
  {
    title: "E. coli, size 4, 1,000 random",
    file: "ecoli_signed.tsv",
    size: 4,
    random: 1000,
    target: 1,
    hasIgraph: true,
  },
];

export const MOTIF_WORKLOADS: readonly Workload[] = JOBS.map((job) => ({
  name: `motifs, ${job.title}`,
  needsShared: job.file !== undefined,
  async prepare(bench) {
    const { file, size, random, hasIgraph } = job;
    const input = await bench.file(`motifs-${file ?? "grown"}.el`, async (path) => {
      const graph = file
        ? await readCsrGraph(Deno.readFileSync(sharedPath(`data/networks/${file}`)), { directed: true })
        : grownGraph({ vertices: 750, edgesPerVertex: 4, directed: true });
      Deno.writeTextFileSync(path, arcsFromOne(graph));
    });
    const ours = [...bench.graphloupe, "motifs", input, "--directed", "--quiet", "--size", String(size), "--random"];
    function contender(name: string, command: readonly string[], counts: RegExp): Contender {
      const stdout = bench.path("output");
      return { name, steps: [{ command, stdout }], digest: () => countsIn(stdout, counts) };
    }
    const [inTable, python] = [/^\d+(?:\t[^\t\n]*){3}\t(\d+)/gm, hasIgraph && bench.peer("PYTHON")];
    const script = [join(CHECKOUT, "bench/motifs_peer.py"), input, String(size), String(random)];
    return [
      contender("graphloupe", [...ours, String(random)], inTable),
      await gtrieScanner(bench, job, input, [...ours, "0"]),
      python ? { ...contender("igraph", [python, ...script], /^(\d+)$/gm), once: true } : undefined,
    ];
  },
}));

function arcsFromOne(graph: CsrGraph): string {
  return [...forEachEdge(graph, (from, to) => `${from + 1} ${to + 1}\n`)].join("");
}

/** The counts that are not 0, in order of size, since each program names the classes in its own way. */
async function countsIn(path: string, pattern: RegExp): Promise<string> {
  const counts = Array.from((await Deno.readTextFile(path)).matchAll(pattern), ([, count]) => Number(count));
  return counts.filter(Boolean).sort((a, b) => a - b).join();
}

/** Its fastest way: a g-trie that is made beforehand, of just the classes that occur. */
async function gtrieScanner(
  bench: Bench,
  { size, random, target, isLong }: Job,
  input: string,
  [program, ...census]: readonly string[],
): Promise<Contender | undefined> {
  const peer = bench.peer("GTRIESCANNER");
  if (peer === undefined) return undefined;
  const [classes, trie, output] = ["classes.str", "classes.gt", "gtrie.txt"].map((name) => bench.path(name));
  const ids = (await runProgram(program, census)).match(/^\d+/gm)!;
  const matrixOf = (id: string): string => [...Number(id).toString(2).padStart(size * size, "0")].reverse().join("");
  await Deno.writeTextFile(classes, ids.map((id) => `${matrixOf(id)}\n`).join(""));
  await runProgram(peer, ["-s", String(size), "-d", "-c", classes, "-o", trie]);
  const words = ["-s", String(size), "-d", "-f", "simple", "-m", "gtrie", trie, "-g", input, "-r", String(random)];
  return {
    name: "gtrieScanner",
    steps: [{ command: [peer, ...words, "-o", output], stdout: bench.path("gtrie.log") }],
    digest: () => countsIn(output, /^[01]+ +(\d+) \|/gm),
    once: isLong,
    target,
  };
}
