// The host's side of shaders/vcp_typed3.wgsl.
import typed3 from "../../../shaders/vcp_typed3.wgsl" with { type: "text" };
import type { GpuDevice } from "../../gpu/device.ts";
import { vertexRows } from "../../gpu/graph_layout.ts";
import { Items, LOOK_UP_TURNS } from "../../gpu/items.ts";
import { cellsFor, Scratch } from "../../gpu/scratch.ts";
import { passOf, Workspace } from "../../gpu/workspace.ts";
import { PairOrder } from "../pair_order.ts";
import { addressWidth, labelWidth, reverseLabel, type VcpShape } from "../shape.ts";
import type { LabelledGraph } from "../typed/labelled_graph.ts";
import type { GpuProfiler } from "./profiler.ts";

const BATCH_WORDS = 1 << 22;

/** VCP(3, r, d) with labels of at most four bits. */
export async function openTyped3Profiler(gpu: GpuDevice, graph: LabelledGraph, shape: VcpShape): Promise<GpuProfiler> {
  const { offsets, targets, labels } = graph;
  const [vertexCount, labelCount, columns] = [offsets.length - 1, 1 << labelWidth(shape), 1 << addressWidth(shape)];
  const batchPairs = Math.max(1, Math.floor(Math.min(BATCH_WORDS, gpu.maxBufferBytes / 4) / (2 * columns)));
  const bits = Int32Array.from(graph.bitsOfLabel, Number);
  const reversed = Array.from({ length: 16 }, (_, label) => Number(reverseLabel(shape, BigInt(label))));
  const workspace = await Workspace.open(
    gpu,
    { vertices: vertexRows(offsets, offsets, offsets), targets, arcData: labels.map((label) => bits[label]) },
    Int32Array.of(vertexCount, labelWidth(shape), columns, ...reversed),
  );
  const [mark, ends, gather] = [new Items(), new Items(), new Items()];
  const passes = Object.entries({ mark, ends, gather }).map(([name, items]) => [passOf(typed3, name), items] as const);
  const [order, scratch] = [new PairOrder(vertexCount), new Scratch()];

  async function finishRound(): Promise<void> {
    await workspace.beginRound(scratch);
    for (const [pass, items] of passes) {
      await workspace.run(pass, items, 0);
      items.clear();
    }
    scratch.clear();
  }

  async function send(pairs: Int32Array): Promise<void> {
    workspace.clearResults(pairs.length * columns);
    const indices = order.arrange(pairs);
    for (let turn = 0, anchor = -1, owner = 0; turn < pairs.length >> 1; turn++) {
      const index = indices[turn], partner = pairs[index ^ 1];
      if (pairs[index] !== anchor) {
        anchor = pairs[index];
        const cells = cellsFor(offsets[anchor + 1] - offsets[anchor], vertexCount);
        const needs = {
          vertex: anchor,
          cells,
          stride: 2,
          lowestKey: 0,
          keyRange: vertexCount,
          rows: 1,
          words: labelCount,
        };
        if (scratch.isTooFullFor(needs, workspace.roundWords)) await finishRound();
        mark.add(owner = scratch.add(needs), 0, anchor, offsets[anchor], offsets[anchor + 1], LOOK_UP_TURNS);
      }
      ends.add(owner, index, partner, 0, labelCount, LOOK_UP_TURNS);
      gather.add(owner, index, partner, offsets[partner], offsets[partner + 1], 2 * LOOK_UP_TURNS);
    }
    await finishRound();
  }

  return {
    columns,
    batchPairs,
    async rows(pairs, into) {
      if (pairs.length > 2 * batchPairs) throw new RangeError("That is more pairs than a batch holds");
      await workspace.batch(() => send(pairs), pairs.length * columns, into);
    },
  };
}
