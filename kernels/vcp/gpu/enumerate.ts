// VCP 6 1 0 and 7 1 0 on the device. A stem is the pair and some other vertices, in ascending order.
import type { GpuDevice } from "../../gpu/device.ts";
import { longestRow } from "../../gpu/graph_layout.ts";
import { ADDED_ON_DEVICE, patternShift, type Stem, StemCounter } from "../../gpu/stems.ts";
import type { ElementTable } from "../elements/element_table.ts";
import { cellOf } from "../shape.ts";
import type { LabelledGraph } from "../typed/labelled_graph.ts";
import type { GpuProfiler } from "./profiler.ts";

const BATCH_PAIRS = 64;

/** For a graph with one label. */
export async function openEnumeratingProfiler(
  gpu: GpuDevice,
  { offsets, targets, labels }: LabelledGraph,
  n: number,
  table: ElementTable,
): Promise<GpuProfiler> {
  const counter = await StemCounter.open(gpu, { offsets, targets, kinds: labels, kindBits: 1 }, n, byKey(table, n));
  const [columns, vertexCount] = [table.addresses.length, offsets.length - 1];
  const mostDegree = longestRow(offsets, offsets.subarray(1));

  function* stemsOf(pairs: Int32Array): Generator<Stem> {
    const [patternOf, listed, patterns] = [0, 0, 0].map(() => new Int32Array(vertexCount));
    function* grow(pair: number, turn: number, v: number, keyBefore: number): Generator<Stem> {
      const [s, t] = [pairs[2 * pair], pairs[2 * pair + 1]];
      const key = keyBefore | patternOf[v] << patternShift(turn, 1);
      for (let arc = offsets[v]; arc < offsets[v + 1]; arc++) patternOf[targets[arc]] ^= 1 << turn;
      if (turn === 0) yield* grow(pair, 1, t, key);
      else if (turn + 1 < n - ADDED_ON_DEVICE) {
        for (let w = turn === 1 ? 0 : v + 1; w < vertexCount; w++) {
          if (w !== s && w !== t) yield* grow(pair, turn + 1, w, key);
        }
      } else {
        let end = 0;
        for (let w = v + 1; w < vertexCount; w++) {
          if (w === s || w === t) continue;
          listed[end] = w;
          patterns[end++] = patternOf[w];
        }
        if (end >= ADDED_ON_DEVICE) yield { key, row: 2 * columns * pair, listed, patterns, from: 0, end, mostDegree };
      }
      for (let arc = offsets[v]; arc < offsets[v + 1]; arc++) patternOf[targets[arc]] ^= 1 << turn;
    }
    for (let pair = 0; 2 * pair < pairs.length; pair++) yield* grow(pair, 0, pairs[2 * pair], 0);
  }

  return {
    columns,
    batchPairs: BATCH_PAIRS,
    async rows(pairs, into) {
      await counter.count(stemsOf(pairs), { cellBits: 0, words: pairs.length * columns }, into);
    },
  };
}

/** A key has the bits of an address, in another order. */
function byKey({ elements }: ElementTable, n: number): Int32Array {
  const addresses = new Int32Array(elements.length);
  for (let j = 1, bit = 1; j < n; j++) {
    for (let i = 0; i < j; i++, bit *= 2) {
      const cell = 1 << cellOf(n, i, j);
      for (let lower = 0; lower < bit; lower++) addresses[bit + lower] = addresses[lower] | cell;
    }
  }
  for (let key = 0; key < addresses.length; key++) addresses[key] = elements[addresses[key]];
  return addresses;
}
