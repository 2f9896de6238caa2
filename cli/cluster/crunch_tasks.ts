// crunch on a cluster. A task is one model network, and its result is that network's files.
import { type Draw, drawsOf, type Plan } from "../../core/crunch/analysis.ts";
import { findingsOf, Network } from "../../core/crunch/network.ts";
import type { NamedFile } from "../../core/crunch/network_files.ts";
import { readCsrGraph } from "../../core/formats/read.ts";
import { writeCsrGraph } from "../../core/formats/write.ts";
import { csrOf, graphOf } from "../../core/graph/graph.ts";
import { sharedFloat64 } from "../../kernels/base/arrays.ts";
import { filesOfNetwork, networkOfDraw, writeFolder } from "../crunch/draw_job.ts";
import { loadRegistry } from "../crunch/plugins.ts";
import type { StoredAnalysis } from "../crunch/store/stored_analysis.ts";
import { withFile } from "../io/file_error.ts";
import type { Cluster, Work } from "./cluster.ts";
import { bytesOf, type TaskRunner } from "./job_file.ts";

/** With the data's findings, so that no task works them out again. */
interface Settings {
  readonly plan: Plan;
  /** The extension of each. */
  readonly plugins: readonly string[];
  readonly distances?: [number, number][];
  readonly largeCounts: [number, string][];
}

function workFor(plan: Plan, settings?: Settings): Work {
  return {
    settings,
    tasks: drawsOf(plan).map((draw) => ({ ...draw, label: `${draw.model} ${draw.number}` })),
    areTasksSerial: true,
  };
}

export async function describeDraws(cluster: Cluster, plan: Plan): Promise<void> {
  await cluster.run(workFor(plan));
}

/** Stores every network that the cluster finishes. False if that is for another process. */
export async function drawOnCluster(
  cluster: Cluster,
  analysis: StoredAnalysis,
  data: Network,
  plugins: readonly string[],
  scratch: string,
): Promise<boolean> {
  const { plan } = analysis;
  const { distances, orbits } = findingsOf(data);
  await cluster.job.addPart("graph", writeCsrGraph(csrOf(data.graph), { format: "leda" }));
  await cluster.job.addPart("orbits", orbits ? [bytesOf(orbits.counts)] : []);
  for (const [i, file] of plugins.entries()) {
    await cluster.job.addPart(`plugin${i}`, [withFile(file, "read", () => Deno.readFileSync(file))]);
  }
  const settings: Settings = {
    plan,
    plugins: plugins.map((file) => /\.m?js$/.test(file) ? ".js" : ".ts"),
    distances: distances && [...distances],
    largeCounts: [...orbits?.large ?? []].map(([index, count]) => [index, String(count)]),
  };
  const draws = drawsOf(plan);
  const folder = await cluster.run({
    ...workFor(plan, settings),
    isDone: (i) => analysis.valuesOf(draws[i]) !== undefined,
  });
  if (!folder) return false;
  draws.forEach((draw, i) => {
    if (!analysis.valuesOf(draw) && folder.isFinished(i + 1)) {
      writeFolder(analysis.folderOf(draw), scratch, unpack(folder.read(i + 1)));
    }
  });
  folder.remove();
  cluster.check();
  return true;
}

/** A result is pieces, each a line of "name length" and then that many bytes of that file. */
function unpack(result: Uint8Array): NamedFile[] {
  const files = new Map<string, Uint8Array[]>();
  for (let at = 0; at < result.length;) {
    const start = result.indexOf(10, at) + 1;
    const [, name, length] = /^(\w[\w.]*) (\d+)\n$/.exec(new TextDecoder().decode(result.subarray(at, start)))!;
    files.set(name, files.get(name) ?? []).get(name)!.push(result.subarray(start, at = start + Number(length)));
  }
  return [...files];
}

export const runTask: TaskRunner<Settings, Draw> = async function* (job, draw, { threads, gpu }) {
  const { plan, plugins, distances, largeCounts } = job.header.settings;
  const data = new Network(graphOf(await readCsrGraph(job.chunks("graph"), { format: "leda" })), { threads });
  const counts = job.fill("orbits", sharedFloat64(job.sizeOf("orbits") / 8));
  const large = new Map(largeCounts.map(([index, digits]) => [index, BigInt(digits)]));
  Object.assign(findingsOf(data), {
    distances: distances && new Map(distances),
    orbits: counts.length > 0 ? { orbitCount: 73, counts, large } : undefined,
  });

  const folder = plugins.length > 0 ? Deno.makeTempDirSync({ prefix: "graphloupe-plugins-" }) : undefined;
  try {
    const paths = plugins.map((extension, i) => `${folder}/plugin${i}${extension}`);
    paths.forEach((path, i) =>
      Deno.writeFileSync(path, job.fill(`plugin${i}`, new Uint8Array(job.sizeOf(`plugin${i}`))))
    );
    const registry = await loadRegistry(paths);
    const network = networkOfDraw(data, draw, plan, registry, threads, gpu);
    for (const [name, chunks] of await filesOfNetwork(network, data, plan, registry)) {
      for (const chunk of chunks) yield* [new TextEncoder().encode(`${name} ${chunk.length}\n`), chunk];
    }
  } finally {
    if (folder) Deno.removeSync(folder, { recursive: true });
  }
};
