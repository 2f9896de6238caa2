// A user's typed program, which the tests run in Deno, Node.js and Chromium.
import * as loupe from "graphloupe";
import { Graph } from "graphloupe";

function tangle(size: number): Graph {
  const ends = (v: number) => [v + 1, v + 2, v + 5, v * 7 + 3, v * v + 11].map((w) => [v, w % size] as const);
  return Graph.fromEdges(Array.from({ length: size }, (_, v) => ends(v)).flat());
}

const textOf = (stream: ReadableStream<Uint8Array>): Promise<string> => new Response(stream).text();

function plain(value: unknown): string {
  return JSON.stringify(value, (_, part) => {
    if (typeof part === "bigint") return String(part);
    return part instanceof Map || ArrayBuffer.isView(part) ? [...part as Iterable<unknown>] : part;
  });
}

async function all<T>(items: AsyncIterable<T>): Promise<T[]> {
  const list: T[] = [];
  for await (const item of items) list.push(item);
  return list;
}

/** Each job's result as JSON. `files` has network.gw, foam_hot.cfg, and any more graphs to read. */
export async function mainJobs(files: Record<string, Uint8Array>): Promise<Record<string, string>> {
  const graph = await loupe.readGraph(files["network.gw"]);
  const pairs = [...loupe.twoHopPairs(graph)].slice(0, 200);
  const models = ["er", "er_dd", "geo", "sf", "sticky"].map((name) => loupe.modelNetwork(graph, name, { seed: 7 }));
  const rewritten = (graph: Graph) => textOf(loupe.writeGraph(graph, { format: "graphml" }));
  const jobs: Record<string, () => unknown> = {
    vcp: async () => [await loupe.vcpMatrix(graph, pairs, { n: 4 }), loupe.vcpProfile(graph, pairs[0], { n: 5 })],
    vcpStream: () => all(loupe.vcpProfiles(graph, pairs, { n: 4 })),
    orbits: async () => (await loupe.countOrbits(graph)).counts,
    edgeOrbits: async () => (await loupe.countEdgeOrbits(graph)).counts,
    async swatches() {
      const saved = await textOf((await loupe.EnvironmentDistribution.of(graph)).save());
      return [saved, (await loupe.EnvironmentDistribution.load(saved)).entropy()];
    },
    rings: async () => loupe.countRings(await loupe.readGraph(files["foam_hot.cfg"])),
    motifs: async () => (await loupe.findMotifs(graph, { random: 3 })).map(({ id, count, z }) => `${id} ${count} ${z}`),
    async structures() {
      const atoms = ["0 0 0", "1.5 0 0", "1.5 1.5 0", "0 1.5 0"].map((place) => `C ${place}\n`).join("");
      const [square] = await all(loupe.readStructures(`4\n\n${atoms}`, { fileName: "square.xyz" }));
      return loupe.countRings(square.bond());
    },
    async predict() {
      const predictor = await loupe.LinkPredictor.learn(graph);
      return predictor.top(10);
    },
    models: () => Promise.all(models.map(rewritten)),
    async comparisons() {
      const values: unknown[] = [await loupe.networkParameter(graph, "diameter-avg")];
      for (const name of ["gdd-agreement", "clustcoef-avg:difference"]) {
        values.push(await loupe.compareNetworks(graph, models[0], name));
      }
      return values;
    },
    significance: () => loupe.modelSignificance(tangle(40), "er", { seed: 1, comparisons: ["gdd-agreement"] }),
    async collections() {
      const graphs = [...(await loupe.readCollection("Bw\nCh\n", { format: "graph6" })).values(), ...models];
      const sums = (await loupe.countCollectionOrbits(graphs)).map((counts) => counts.sums());
      return [sums, await loupe.compareCollection(models, "gdd-agreement")];
    },
    mmd: () => loupe.maximumMeanDiscrepancy(models.slice(0, 2), models.slice(2)),
    graphml: async () => rewritten(await loupe.readGraph(await rewritten(graph))),
  };
  for (const [fileName, bytes] of Object.entries(files)) {
    jobs[fileName] = async () => rewritten(await loupe.readGraph(bytes, { fileName }));
  }
  const results: Record<string, string> = {};
  for (const [name, job] of Object.entries(jobs)) {
    try {
      results[name] = plain(await job());
    } catch (error) {
      results[name] = `Failed: ${(error as Error).stack}`;
    }
  }
  return results;
}

const LONG_JOBS: Record<string, [size: number, run: (graph: Graph, threads: number) => Promise<unknown>]> = {
  vcp: [101, (graph, threads) => loupe.vcpMatrix(graph, loupe.twoHopPairs(graph), { n: 5, threads })],
  orbits: [20011, async (graph, threads) => (await loupe.countOrbits(graph, { threads })).counts],
  swatches: [
    2003,
    async (graph, threads) => textOf((await loupe.EnvironmentDistribution.of(graph, { threads })).save()),
  ],
  rings: [1009, (graph, threads) => loupe.countRings(graph, { maxSize: 8, threads })],
};

/** Which jobs agree on one thread and two. A worker starts only if it pays, so each grows until `events` has moved. */
export async function jobsOnThreads(events: () => number, names = Object.keys(LONG_JOBS)): Promise<string[]> {
  const agreed: string[] = [];
  for (const name of names) {
    const [size, run] = LONG_JOBS[name];
    for (let vertices = size, before = events(); vertices < 200 * size; vertices = 2 * vertices + 1) {
      const graph = tangle(vertices);
      const threaded = await run(graph, 2);
      if (events() === before) continue;
      if (plain(threaded) === plain(await run(graph, 1))) agreed.push(name);
      break;
    }
  }
  return agreed;
}
