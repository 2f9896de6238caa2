import { toSharedInt32 } from "../../kernels/base/arrays.ts";
import type { KindGraph } from "../../kernels/motifs/kind_graph.ts";
import { labelGraph } from "../../kernels/vcp/typed/labelled_graph.ts";
import { type CsrGraph, relationCountOf } from "../graph/csr_graph.ts";

/**
 * The graph that a census counts. With `relationNames`, where name k is that of bit k of a mask, an arc's label is the
 * names of its relations, in order as text and joined by `|`. Without them, relations are ignored.
 */
export function kindGraphOf(graph: CsrGraph, relationNames?: readonly string[]): KindGraph {
  const { directed } = graph;
  const r = relationNames ? relationCountOf(graph) : 1;
  const source = relationNames ? graph : { offsets: graph.offsets, targets: graph.targets };
  const { offsets, targets, labels: kinds, bitsOfLabel, reversed } = labelGraph(source, { n: 3, r, directed });
  const texts = bitsOfLabel.map((bits) => {
    const mask = BigInt.asUintN(r, bits);
    if (mask === 0n) return undefined;
    return (relationNames ?? []).filter((_, bit) => (mask >> BigInt(bit)) & 1n).sort().join("|");
  });
  const labels = [...new Set(texts)].filter((text) => text !== undefined).sort();
  const rankOf = new Map<string | undefined, number>(labels.map((text, place) => [text, place + 1]));
  const ranks = toSharedInt32(texts.map((text) => rankOf.get(text) ?? 0));
  return { offsets, targets, kinds, pairKinds: { directed, reversed, ranks, labels: relationNames ? labels : [] } };
}
