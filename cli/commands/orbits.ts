import type { CsrGraph } from "../../core/graph/csr_graph.ts";
import { edgesInOrder } from "../../core/graph/edge_order.ts";
import { graphOf } from "../../core/graph/graph.ts";
import type { CountOptions } from "../../core/graphlets/count.ts";
import { edgeOrbitFile, LAYOUTS, orbitFile } from "../../core/graphlets/orbit_file.ts";
import { rounded, tableRow } from "../../core/text/table.ts";
import { usageError } from "../../kernels/base/error.ts";
import type { Arguments } from "../framework/arguments.ts";
import { type Command, NO_RELATIONS } from "../framework/command.ts";
import { inGroup } from "../framework/syntax.ts";
import { inputFilesOf, loadGraphs } from "../io/collection_file.ts";
import { GPU_OPTIONS, gpuFrom } from "../io/gpu.ts";
import { GRAPH_OPTIONS, loadSimpleGraph } from "../io/graph_file.ts";
import { LABELS_OPTION, labelsPathFrom } from "../io/labels.ts";
import { checkOutputs, type Content, writeText, writeTogether } from "../io/output.ts";
import { inRowOrder, ORDER_OPTION, ORDERS } from "../io/row_order.ts";

export const command: Command = {
  operands: [{
    name: "GRAPH",
    help: "the graph file, or - for standard input; or many graphs: a folder, a zip, a TU data set, or graph6",
  }],
  options: [
    { name: "size", value: "4|5", help: "count graphlets of up to 4 vertices (15 orbits) or 5 (73, the default)" },
    { name: "edges", help: "count the 12 or 68 orbits of every edge, in the file's order" },
    { name: "per-graph", help: "write a row for each graph: every orbit's sum over its vertices or edges" },
    {
      name: "format",
      value: "LAYOUT",
      choices: LAYOUTS,
      help: "ndump2: name and counts (default); orca: counts alone; tsv: with a header",
    },
    {
      name: "output",
      letter: "o",
      value: "FILE",
      writes: (path, args) =>
        /\.npy$/i.test(path)
          ? undefined
          : args.flag("similar-to") || args.flag("similarity") || args.text("format") === "tsv"
          ? "tsv"
          : "counts",
      remedies: { tsv: "pass --format tsv" },
      help: "write to FILE; one named *.npy is a NumPy matrix of int64, or of float64 for --similarity",
    },
    LABELS_OPTION,
    ORDER_OPTION,
    ...inGroup("Similar vertices", [
      {
        name: "similar-to",
        value: "VERTEX",
        repeats: true,
        help: "rank the vertices by how like this one's their orbits are; may be repeated",
      },
      { name: "similarity", help: "write how alike every two vertices are, as a matrix" },
      { name: "in", value: "GRAPH", help: "rank the vertices of this other graph, or make them the matrix's columns" },
      { name: "top", value: "K", help: "list only the K most alike (default: all)" },
    ]),
    ...GRAPH_OPTIONS,
    ...GPU_OPTIONS,
  ],
  idle: (args) => ({
    ...NO_RELATIONS,
    order: ["edges", "per-graph", "similar-to"].some((name) => args.flag(name)) &&
      "it orders a table of every vertex's counts",
    gpu: args.flag("edges") && !args.flag("require-gpu") && "edge orbits are counted on the CPU",
  }),
  example: "graphloupe orbits yeast.gw --format tsv -o yeast-orbits.tsv",
  async run(args) {
    const [path, output] = [args.text("GRAPH")!, args.text("output") ?? "-"];
    const options = { size: (args.integer("size", 4, 5) ?? 5) as 4 | 5, threads: args.threads, gpu: gpuFrom(args) };
    const layout = args.choice("format", LAYOUTS);
    const isNpy = /\.npy$/i.test(output);
    if (isNpy && layout) throw usageError("A .npy file holds the counts alone. Leave out --format, or write text");
    const labels = labelsPathFrom(args, isNpy);
    checkOutputs([output, labels], inputFilesOf([path, ...args.all("in")], args));
    args.oneOf("per-graph", "similar-to", "similarity");
    const mode = args.oneOf("edges", "similar-to", "similarity");
    if (mode === "similar-to") {
      if (isNpy || layout) throw usageError("--similar-to writes TSV of vertex and similarity, and no other layout");
      return await writeText(output, await similarityTable(path, args, options));
    }
    if (args.flag("top")) throw usageError("--top is for --similar-to");
    if (mode === "similarity") {
      if (layout && layout !== "tsv") throw usageError("--similarity writes TSV or .npy. Leave out --format");
      return await writeSimilarities(path, { output, isNpy, labels }, args, options);
    }
    if (args.flag("in")) throw usageError("--in is for --similar-to and --similarity");
    const form = isNpy ? "npy" : layout ?? "ndump2";
    const [ofEdges, perGraph] = [mode === "edges", args.flag("per-graph")];
    if (ofEdges && args.flag("require-gpu")) {
      throw usageError("Edge orbits are not counted on the GPU. Leave out --require-gpu");
    }
    const order = args.choice("order", ORDERS);
    const { graphs: read, isMany } = await loadGraphs(path, args, { keepsOrder: ofEdges });
    const hasNames = isNpy ? labels !== undefined : form !== "orca";
    const graphs = ofEdges || perGraph ? read : inRowOrder(path, read, order, hasNames);
    const contents: [string, Content][] = [];
    if (isMany || perGraph) {
      const { collectionOrbitFile } = await import("../../core/collections/orbits.ts");
      contents.push([output, collectionOrbitFile(graphs, form, perGraph, { ...options, ofEdges })]);
    } else {
      const [{ graph, listed }] = graphs;
      contents.push([
        output,
        ofEdges ? edgeOrbitFile(graph, edgesInOrder(graph, listed), form, options) : orbitFile(graph, form, options),
      ]);
    }
    if (labels !== undefined) {
      const { orbitLabels } = await import("../../core/collections/orbit_labels.ts");
      contents.push([labels, orbitLabels(graphs, { size: options.size, isMany, perGraph, ofEdges })]);
    }
    await writeTogether(contents);
  },
};

async function writeSimilarities(
  path: string,
  { output, isNpy, labels }: { output: string; isNpy: boolean; labels?: string },
  args: Arguments,
  options: CountOptions,
): Promise<void> {
  const { similarityFile, similarityLabels } = await import("../../core/graphlets/similarity_file.ts");
  const [order, otherPath] = [args.choice("order", ORDERS), args.text("in")];
  async function load(name: string): Promise<CsrGraph> {
    const graph = await loadSimpleGraph(name, args);
    return inRowOrder(name, [{ name, graph }], order, !isNpy || labels !== undefined)[0].graph;
  }
  const graph = await load(path);
  const other = otherPath === undefined ? graph : await load(otherPath);
  const contents: [string, Content][] = [[output, similarityFile(graph, other, !isNpy, options)]];
  if (labels !== undefined) contents.push([labels, similarityLabels(graph, other)]);
  await writeTogether(contents);
}

async function similarityTable(path: string, args: Arguments, options: CountOptions): Promise<string> {
  const { rankBySignature } = await import("../../core/graphlets/similarity.ts");
  const [otherPath, top] = [args.text("in"), args.integer("top", 1, 2 ** 31)];
  const graph = await loadSimpleGraph(path, args);
  const asked = [...new Set(args.all("similar-to"))];
  const vertices = asked.map((name) => !graph.names && /^\d+$/.test(name) ? Number(name) : name);
  const other = otherPath === undefined ? undefined : graphOf(await loadSimpleGraph(otherPath, args));
  const rankings = await rankBySignature(graphOf(graph), vertices, { in: other, top }, options);
  const rows = rankings.flatMap((ranked, i) =>
    ranked.map(({ name, similarity }) => [asked[i], name, rounded(similarity)])
  );
  return [["similar_to", "vertex", "similarity"], ...rows]
    .map((row) => tableRow(row.slice(asked.length > 1 ? 0 : 1))).join("");
}
