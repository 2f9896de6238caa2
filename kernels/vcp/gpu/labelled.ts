// The host's side of shaders/vcp_labelled.wgsl.
import labelled from "../../../shaders/vcp_labelled.wgsl" with { type: "text" };
import { IntList, sharedInt32, sharedUint8, toSharedInt32, withRoom } from "../../base/arrays.ts";
import { neighbourDegreeSum } from "../../csr/csr.ts";
import type { GpuDevice } from "../../gpu/device.ts";
import { interleave, longestRow, vertexRows } from "../../gpu/graph_layout.ts";
import { Items, LOOK_UP_TURNS, searchTurns } from "../../gpu/items.ts";
import { Scratch } from "../../gpu/scratch.ts";
import { passOf, Workspace } from "../../gpu/workspace.ts";
import { PairOrder } from "../pair_order.ts";
import type { GpuSurveyor } from "../survey.ts";
import type { LabelledGraph } from "../typed/labelled_graph.ts";

const BATCH_PAIRS = 1 << 14;
/** The elements of an item, each of which may take a cell of its workgroup's table. */
const PIECE_LENGTH = 384;

/** For n = 4. Uploads the graph, which has at most 16 labels. */
export async function openLabelledSurveyor(gpu: GpuDevice, graph: LabelledGraph): Promise<GpuSurveyor> {
  const { offsets, targets, labels } = graph;
  const earlierDegrees = new Int32Array(targets.length);
  for (let v = 0; v + 1 < offsets.length; v++) {
    for (let arc = offsets[v] + 1; arc < offsets[v + 1]; arc++) {
      earlierDegrees[arc] = earlierDegrees[arc - 1] + offsets[targets[arc - 1] + 1] - offsets[targets[arc - 1]];
    }
  }
  const vertices = vertexRows(offsets, offsets, offsets);
  const workspace = await Workspace.open(gpu, { vertices, targets, arcData: interleave(labels, earlierDegrees) });
  const turns = 5 * searchTurns(longestRow(offsets, offsets.subarray(1))) + 4 * LOOK_UP_TURNS;
  const [order, scratch, items, pieces] = [new PairOrder(offsets.length), new Scratch(), new Items(), new IntList()];
  const tally = passOf(labelled, "tally");
  let readBack: Int32Array = new Int32Array(0);
  let usedWords = 0;

  /** Each piece is (list, start, end): whose records it gives, and its room in the results. */
  async function finishRound(records: IntList, listStarts: IntList): Promise<void> {
    await workspace.beginRound(scratch);
    workspace.clearResults(usedWords);
    await workspace.run(tally, items, 0);
    await workspace.read(usedWords, readBack = withRoom(readBack, usedWords));
    for (let i = 0; i < pieces.length; i += 3) {
      while (listStarts.length <= pieces.values[i]) listStarts.push(records.length);
      for (let at = pieces.values[i + 1]; at < pieces.values[i + 2] && readBack[at] !== 0; at++) {
        records.push(readBack[at]);
      }
    }
    for (const list of [scratch, items]) list.clear();
    pieces.length = usedWords = 0;
  }

  return {
    batchPairs: BATCH_PAIRS,
    async survey(pairs) {
      const swapped = sharedUint8(pairs.length >> 1);
      const ranges = sharedInt32(4 * swapped.length);
      const [indices, records, listStarts] = [order.arrange(pairs), new IntList(), new IntList()];
      let listCount = 0;
      async function addList(anchor: number, centre: number): Promise<number> {
        const elements = offsets[centre + 1] - offsets[centre] + neighbourDegreeSum(graph, centre);
        const needs = { vertex: anchor, cells: 0, stride: 0, lowestKey: 0, keyRange: 0, rows: 0, words: 0 };
        for (let first = 0; first < elements; first += PIECE_LENGTH) {
          const end = Math.min(elements, first + PIECE_LENGTH);
          const room = 2 * (end - first);
          if (usedWords + room > workspace.roundWords || scratch.isTooFullFor(needs, workspace.roundWords)) {
            await finishRound(records, listStarts);
          }
          items.addForWorkgroups(scratch.add(needs), usedWords, centre, first, end, turns);
          for (const word of [listCount, usedWords, usedWords += room]) pieces.push(word);
        }
        return listCount++;
      }
      for (let turn = 0, anchor = -1, anchorList = 0; turn < swapped.length; turn++) {
        const index = indices[turn];
        if (pairs[index] !== anchor) anchorList = await addList(anchor = pairs[index], anchor);
        const partnerList = await addList(anchor, pairs[index ^ 1]);
        ranges.set([anchorList, anchorList + 1, partnerList, partnerList + 1], 4 * (index >> 1));
        swapped[index >> 1] = index & 1;
      }
      await finishRound(records, listStarts);
      while (listStarts.length <= listCount) listStarts.push(records.length);
      for (let i = 0; i < ranges.length; i++) ranges[i] = listStarts.values[ranges[i]];
      return { swapped, ranges, words: toSharedInt32(records.view()) };
    },
  };
}
