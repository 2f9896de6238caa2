import { IntList, sharedInt32, toSharedInt32 } from "../../../base/arrays.ts";
import type { LabelledGraph } from "../labelled_graph.ts";
import { LABEL_BITS, LABEL_MASK, PackedGraph } from "./packed_graph.ts";

/** Below these, a packed arc and every place in a list fit 31 bits, and every count fits 53. */
const [MAX_VERTICES, MAX_ARCS] = [2 ** 27, 2 ** 27];

/** Nothing, if the graph has too many labels or is too large. */
export function packGraph(
  { offsets, targets, labels, reversed }: Omit<LabelledGraph, "bitsOfLabel">,
): PackedGraph | undefined {
  const vertexCount = offsets.length - 1;
  if (reversed.length > LABEL_MASK + 1 || vertexCount >= MAX_VERTICES || targets.length >= MAX_ARCS) return undefined;
  const width = Math.max(2, 32 - Math.clz32(reversed.length - 1));
  const [edgesByLabel, degreeOf] = [new Int32Array(1 << width), new Int32Array(1 << width)];
  const arcs = sharedInt32(targets.length);
  const [upwardEnds, degreeStarts] = [sharedInt32(vertexCount), sharedInt32(vertexCount + 1)];
  const degrees = new IntList();
  for (let v = 0; v < vertexCount; v++) {
    const [first, end] = [offsets[v], offsets[v + 1]];
    let [up, down] = [first, end];
    for (let i = first; i < end; i++) {
      const w = targets[i];
      const isUpward = (offsets[w + 1] - offsets[w] - (end - first) || w - v) > 0;
      arcs[isUpward ? up++ : --down] = (w << LABEL_BITS) | labels[i];
      if (isUpward) edgesByLabel[labels[i]]++;
      degreeOf[labels[i]]++;
    }
    upwardEnds[v] = up;
    for (let label = 1; label < reversed.length; label++) {
      if (degreeOf[label] === 0) continue;
      degrees.push(label);
      degrees.push(degreeOf[label]);
      degreeOf[label] = 0;
    }
    degreeStarts[v + 1] = degrees.length;
  }
  const shared = toSharedInt32(degrees.view());
  return new PackedGraph(
    vertexCount,
    reversed.length,
    width,
    reversed,
    edgesByLabel,
    offsets,
    arcs,
    upwardEnds,
    degreeStarts,
    shared,
  );
}
