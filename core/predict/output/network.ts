// Predictions with the known edges around them, as a graph for Cytoscape.
import { findArc } from "../../../kernels/csr/csr.ts";
import { writeCsrGraph } from "../../formats/write.ts";
import { type CsrGraph, type EdgeColumn, forEachEdge, maskOf, nameOf, relationCountOf } from "../../graph/csr_graph.ts";
import { EdgeList } from "../../graph/graph_builder.ts";
import { Names } from "../../graph/names.ts";
import type { ScoredPair } from "../best.ts";
import type { Probability } from "../calibration.ts";
import { Explainer } from "./explain.ts";

const COLUMNS = ["kind", "score", "probability", "why", "relations"] as const;
type Edge = { source: number; target: number } & Partial<Record<typeof COLUMNS[number], string>>;

export function isNetworkName(path: string): boolean {
  return /\.(graphml|cyjs)$/i.test(path);
}

/** The pairs, every known edge at either end of one, and the paths that their reasons name. */
export function predictionNetwork(
  graph: CsrGraph,
  pairs: Iterable<ScoredPair>,
  probability: Probability | undefined,
  options: { readonly fileName: string; readonly onWarning?: (warning: string) => void },
): Iterable<Uint8Array> {
  const edges = new Map<string, Edge>();
  function edgeAt(source: number, target: number): Edge {
    const key = graph.directed || source < target ? `${source} ${target}` : `${target} ${source}`;
    if (!edges.has(key)) {
      const mask = maskOf(graph, source, target);
      const relations = hasRelations ? graph.relationNames?.filter((_, bit) => mask >> BigInt(bit) & 1n) : undefined;
      edges.set(key, { source, target, kind: mask > 0n ? "known" : "predicted", relations: relations?.join(", ") });
    }
    return edges.get(key)!;
  }
  const [explainer, ends, hasRelations] = [new Explainer(graph), new Set<number>(), relationCountOf(graph) > 1];
  for (const pair of pairs) {
    const { source, target, score } = pair;
    const [reasons, chance] = [explainer.reasonsFor(source, target), probability?.(pair) ?? NaN];
    Object.assign(edgeAt(source, target), {
      score: String(Number(score.toPrecision(12))),
      probability: Number.isNaN(chance) ? undefined : String(chance),
      why: reasons.map(({ text }) => text).join("; "),
    });
    ends.add(source).add(target);
    for (const path of reasons.flatMap(({ paths }) => paths)) {
      for (const [v, w] of path.slice(1).flatMap((v, i) => [[path[i], v], [v, path[i]]])) {
        if (findArc(graph, v, w) >= 0) edgeAt(v, w);
      }
    }
  }
  forEachEdge(graph, (v, w) => void ((ends.has(v) || ends.has(w)) && edgeAt(v, w))).next();
  return writeCsrGraph(graphOf([...edges.values()], graph), options);
}

function graphOf(edges: readonly Edge[], whole: CsrGraph): CsrGraph {
  const [names, list] = [new Names(), new EdgeList()];
  for (const { source, target } of edges) {
    list.add(names.internText(nameOf(whole, source)), names.internText(nameOf(whole, target)));
  }
  const { graph } = list.build(names.count, whole.directed);
  const edgeColumns = COLUMNS.map((name): EdgeColumn => {
    const [values, ofArc] = [new Names(), new Int32Array(graph.targets.length).fill(-1)];
    edges.forEach(({ [name]: cell }, i) => {
      if (!cell) return;
      const [v, w, value] = [list.sources.values[i], list.targets.values[i], values.internText(cell)];
      ofArc[findArc(graph, v, w)] = value;
      if (!graph.directed) ofArc[findArc(graph, w, v)] = value;
    });
    return { name, values, ofArc };
  });
  return { ...graph, names, edgeColumns: edgeColumns.filter(({ values }) => values.count > 0) };
}
