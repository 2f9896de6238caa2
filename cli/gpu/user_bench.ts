// gpu --bench: whole runs of this program on generated graphs, on the CPU, on the device, and on both.

import { writeCsrGraph } from "../../core/formats/write.ts";
import { type CsrGraph, vertexCountOf } from "../../core/graph/csr_graph.ts";
import { counted } from "../../core/text/wording.ts";
import { GraphloupeError } from "../../kernels/base/error.ts";
import { threadCount } from "../../kernels/threads/thread_count.ts";
import { withFile } from "../io/file_error.ts";
import { openInput } from "../io/input.ts";
import { writeOutput, writeText } from "../io/output.ts";
import { removeIfPresent } from "../io/paths.ts";
import { showProgress } from "../io/progress.ts";
import { onInterrupt } from "../io/signals.ts";
import { selfCommand } from "../program/self_command.ts";
import { VERSION } from "../program/version.ts";
import { groupedPairs, sampleGraph, scatteredPairs } from "./samples.ts";

interface Job {
  readonly title: string;
  /** The size that a run starts from, and the most: that keeps the output under about 500 MB. */
  readonly sizes: readonly [first: number, most: number];
  readonly unit: string;
  /** Of the output, if not npy. */
  readonly extension?: string;
  /** Writes the inputs of a run of this size, and returns its words. */
  prepare(size: number, folder: string): Promise<string[]>;
}

const [VERTICES, HUB_EDGES, DENSE_EDGES] = [7000, 100_000, 400_000];

const JOBS: readonly Job[] = [
  profiles(
    "VCP 4 1 0, dense, scattered pairs",
    "4 1 0",
    [100, 1_500_000],
    () => sampleGraph(4000, DENSE_EDGES, { skew: 1 }),
    scatteredPairs,
  ),
  profiles(
    "VCP 4 1 0, hubs, pairs by source",
    "4 1 0",
    [100, 1_500_000],
    () => sampleGraph(VERTICES, HUB_EDGES),
    groupedPairs,
  ),
  profiles(
    "VCP 5 1 0, hubs, pairs by source",
    "5 1 0",
    [100, 250_000],
    () => sampleGraph(VERTICES, HUB_EDGES),
    groupedPairs,
  ),
  {
    title: "Orbits, hubs",
    sizes: [5000, 600_000],
    unit: "edge",
    prepare: async (size, folder) => ["orbits", await saved(sampleGraph(VERTICES, size), folder)],
  },
  profiles("VCP 6 1 0, 150 vertices", "6 1 0", [1, 10_000], () => sampleGraph(150, 600), scatteredPairs),
  profiles("VCP 7 1 0, 60 vertices", "7 1 0", [1, 1000], () => sampleGraph(60, 240), scatteredPairs),
  {
    title: "Motifs of 5, directed, 150 vertices",
    sizes: [1, 10_000],
    unit: "random network",
    extension: "tsv",
    async prepare(size, folder) {
      const graph = await saved(sampleGraph(150, 900, { directed: true, skew: 1 }), folder);
      return ["motifs", graph, "--directed", "--size", "5", "--random", String(size), "--force"];
    },
  },
];

function profiles(
  title: string,
  shape: string,
  sizes: Job["sizes"],
  graphOf: () => CsrGraph,
  pairsOf: (vertices: number, count: number) => string,
): Job {
  let graph: CsrGraph | undefined;
  return {
    title,
    sizes,
    unit: "pair",
    async prepare(size, folder) {
      await writeText(`${folder}/pairs.txt`, pairsOf(vertexCountOf(graph ??= graphOf()), size));
      return ["vcp_generate", ...shape.split(" "), await saved(graph, folder), "--pairs", `${folder}/pairs.txt`];
    },
  };
}

async function saved(graph: CsrGraph, folder: string): Promise<string> {
  const fileName = `${folder}/graph.vcp`;
  await writeOutput(fileName, writeCsrGraph(graph, { fileName }));
  return fileName;
}

/** A Markdown table, a line at a time. Each job grows until the CPU takes about `seconds`. */
export async function* timeJobs(seconds: number, threads: number | undefined): AsyncGenerator<string> {
  const folder = withFile("The temporary folder", "write", () => Deno.makeTempDirSync({ prefix: "graphloupe-gpu-" }));
  using _cleanUp = onInterrupt(() => removeIfPresent(folder));
  try {
    yield `graphloupe ${VERSION} on ${Deno.build.target}, ${
      counted(threadCount(threads), "thread")
    }. Whole runs, once each, to a file.\n`;
    yield "| Job | Size | CPU | --require-gpu | --gpu | CPU over --gpu |\n| --- | --: | --: | --: | --: | --: |";
    for (const [done, job] of JOBS.entries()) {
      showProgress(job.title, done, JOBS.length);
      const row = await timeJob(job, seconds, folder, ["--threads", String(threadCount(threads))]);
      showProgress();
      yield `| ${row.join(" | ")} |`;
    }
  } finally {
    removeIfPresent(folder);
  }
}

async function timeJob(
  { title, sizes: [first, most], unit, prepare, extension = "npy" }: Job,
  seconds: number,
  folder: string,
  flags: string[],
): Promise<string[]> {
  const [expected, actual] = [`${folder}/cpu.${extension}`, `${folder}/gpu.${extension}`];
  for (let size = first;;) {
    const words = [...await prepare(size, folder), ...flags];
    const cpu = await timeRun([...words, "-o", expected]);
    if (typeof cpu === "string") throw new GraphloupeError(`${title} failed on the CPU: ${cpu}`, { kind: "system" });
    if (cpu < 0.7 * seconds && size < most) {
      size = Math.min(most, Math.ceil(size * Math.min(8, Math.max(1.5, seconds / cpu))));
      continue;
    }
    const times: (number | string)[] = [cpu];
    for (const flag of ["--require-gpu", "--gpu"]) {
      times.push(await timeRun([...words, flag, "-o", actual]));
      if (typeof times.at(-1) === "string" || await haveSameBytes(expected, actual)) continue;
      throw new GraphloupeError(`${title} differs between this adapter and the CPU. Do not use --gpu here`, {
        kind: "system",
      });
    }
    const cells = times.map((time) => typeof time === "string" ? time.replaceAll("|", "/") : `${time.toFixed(2)} s`);
    return [title, counted(size, unit), ...cells, typeof times[2] === "string" ? "" : (cpu / times[2]).toFixed(2)];
  }
}

/** Seconds, or why it failed. */
async function timeRun(words: readonly string[]): Promise<number | string> {
  const [program, ...args] = [...selfCommand(), ...words, "--quiet"];
  const began = performance.now();
  const child = new Deno.Command(program, { args, stdin: "null", stdout: "null", stderr: "piped" }).spawn();
  using _cleanUp = onInterrupt(() => child.kill());
  const { success, stderr } = await child.output();
  return success ? (performance.now() - began) / 1000 : new TextDecoder().decode(stderr).trim().split("\n")[0];
}

async function haveSameBytes(...paths: [string, string]): Promise<boolean> {
  const { createHash } = await import("node:crypto");
  const digests = await Promise.all(paths.map(async (path) => {
    const hash = createHash("sha256");
    for await (const chunk of openInput(path).chunks) hash.update(chunk);
    return hash.digest("hex");
  }));
  return digests[0] === digests[1];
}
