// A user's program. The tests copy it to another folder, and point its import at a URL or a package.
import { countOrbits, EnvironmentDistribution, Graph, readGraph, twoHopPairs, vcpMatrix } from "graphloupe";

let workerResults = 0;
globalThis.Worker = class extends Worker {
  constructor(module: string | URL, options?: WorkerOptions) {
    super(module, options);
    this.addEventListener("message", ({ data }) => workerResults += Number(data.type === "result"));
  }
};

function tangle(size: number): Graph {
  const ends = (v: number) => [v + 1, v + 2, v + 5, v * 7 + 3, v * v + 11].map((w) => [v, w % size] as const);
  return Graph.fromEdges(Array.from({ length: size }, (_, v) => ends(v)).flat());
}

type Options = { threads?: number; gpu?: "required" };
const tools = {
  vcp: async (graph: Graph, options: Options) =>
    (await vcpMatrix(graph, twoHopPairs(graph), { n: options.threads ? 5 : 4, ...options })).counts,
  orbits: async (graph: Graph, options: Options) => (await countOrbits(graph, options)).counts,
  swatches: async (graph: Graph, options: Options) =>
    new Uint8Array(await new Response((await EnvironmentDistribution.of(graph, options)).save()).arrayBuffer()),
};

function compare(name: string, a: ArrayLike<number>, b: ArrayLike<number>): void {
  let same = a.length === b.length && a.length > 0;
  for (let i = 0; i < a.length; i++) same &&= a[i] === b[i];
  console.log(`${name}: ${same ? "same" : "different"}`);
}

for (const [name, size] of [["vcp", 101], ["orbits", 20011], ["swatches", 2003]] as const) {
  // A worker starts only for a job that repays it, so the graph grows until one has done some of the work.
  let graph: Graph, threaded: ArrayLike<number>, vertices: number = size;
  workerResults = 0;
  do {
    graph = tangle(vertices);
    threaded = await tools[name](graph, { threads: 2 });
    vertices = 2 * vertices + 1;
  } while (workerResults === 0 && vertices < 100 * size);
  if (workerResults > 0) compare(`${name} on threads`, threaded, await tools[name](graph, { threads: 1 }));
}
for (const name of Deno.args.includes("gpu") ? ["vcp", "orbits"] as const : []) {
  compare(
    `${name} on the GPU`,
    await tools[name](tangle(500), { gpu: "required" }),
    await tools[name](tangle(500), {}),
  );
}
const xml =
  '<graphml><graph><node id="a"/><node id="b"/><node id="c"/><edge source="a" target="b"/><edge source="b" target="c"/></graph></graphml>';
console.log(`GraphML: ${(await readGraph(xml)).edgeCount} edges`);
