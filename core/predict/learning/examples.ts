// The rows that a model learns from. Each fold's features are taken on the graph without its edges.
import { IntList, sharedUint8 } from "../../../kernels/base/arrays.ts";
import { Random } from "../../../kernels/base/random.ts";
import type { Matrix } from "../../../kernels/boosting/binning.ts";
import { reportProgress } from "../../../kernels/threads/progress.ts";
import { type Design, type Links, stageOf } from "../design.ts";
import { Describer, orderByAnchor, pairsIn } from "../features/features.ts";
import { drawNonEdges, endsFor, logRatesOf } from "./drawing.ts";
import { type Fold, hide } from "./hiding.ts";
import { quarterOf } from "./quarters.ts";

/** Neighbouring Fibonacci numbers: the stride meets every slice once, and spreads evenly. */
const [SLICE_STRIDE, SLICES] = [89, 144];
const FEWEST_ROWS_PER_SLICE = 128;

export interface ExampleSetup {
  readonly links: Links;
  readonly design: Design;
  readonly sides?: Uint8Array;
  readonly seed: string;
}

export interface ExampleTask {
  readonly fold: Fold;
  readonly number: number;
  readonly mostPositives: number;
}

export interface Examples extends Matrix {
  /** 1 for a hidden edge. */
  readonly labels: Uint8Array;
  /** See quarters.ts. */
  readonly quarters: Uint8Array;
  /** What is added to the learner's score of each row: see drawing.ts. */
  readonly offsets: Float64Array;
}

export function examplesOf(
  { links, design, sides, seed }: ExampleSetup,
  { fold, number, mostPositives }: ExampleTask,
): Examples {
  const { known, hidden } = hide(links, fold);
  const stage = stageOf(known, design);
  const drawn = new IntList();
  const isPresent = (v: number): boolean => !design.timed || stage.plain.offsets[v + 1] > stage.plain.offsets[v];
  for (let i = 0; i < hidden.length && drawn.length < 2 * mostPositives; i += 2) {
    if (!isPresent(hidden[i]) || !isPresent(hidden[i + 1])) continue;
    drawn.push(hidden[i]);
    drawn.push(hidden[i + 1]);
  }
  const positives = drawn.length / 2;
  const ends = endsFor(stage.plain, design.timed, sides);
  drawNonEdges(stage, links, ends, positives, new Random("draw", seed, number), drawn);
  const order = orderByAnchor(drawn.view(), stage);
  const pairs = pairsIn(drawn.view(), order);
  const matrix = describeInSlices(new Describer(stage), pairs);
  return {
    ...matrix,
    labels: Uint8Array.from(order, (pair) => Number(pair < positives)),
    quarters: new Uint8Array(order.length).map((_, row) => quarterOf(pairs[2 * row], pairs[2 * row + 1])),
    offsets: logRatesOf(stage, ends, pairs, matrix),
  };
}

/** Slices are taken at a stride, so that the slow pairs of a hub, which lie together, are spread over the time. */
function describeInSlices(describer: Describer, pairs: Int32Array): Matrix {
  const [rows, { columns }] = [pairs.length / 2, describer];
  const values = new Float32Array(rows * columns);
  const length = Math.max(FEWEST_ROWS_PER_SLICE, Math.ceil(rows / SLICES));
  for (let turn = 0, done = 0; turn < SLICES; turn++) {
    const first = turn * SLICE_STRIDE % SLICES * length, end = Math.min(rows, first + length);
    if (first >= rows) continue;
    describer.describe(pairs.subarray(2 * first, 2 * end), values.subarray(first * columns, end * columns));
    reportProgress("pairs", done += end - first, rows);
  }
  return { values, rows, columns };
}

export function joinExamples(parts: readonly Examples[]): Examples {
  const rows = parts.reduce((sum, part) => sum + part.rows, 0);
  const { columns } = parts[0];
  const all = {
    rows,
    columns,
    values: new Float32Array(rows * columns),
    labels: sharedUint8(rows),
    quarters: sharedUint8(rows),
    offsets: new Float64Array(rows),
  };
  parts.reduce((row, part) => {
    all.values.set(part.values, row * columns);
    all.labels.set(part.labels, row);
    all.quarters.set(part.quarters, row);
    all.offsets.set(part.offsets, row);
    return row + part.rows;
  }, 0);
  return all;
}
