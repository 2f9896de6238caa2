// The census on the device: the host walks the stems, and names the class of each key in the tally that comes back.
import { type GpuDevice, gpuError } from "../../gpu/device.ts";
import { ADDED_ON_DEVICE, MOST_KEY_BITS, patternShift, type Stem, StemCounter } from "../../gpu/stems.ts";
import type { Census, ClassKey, PairKinds, Part } from "../kind_graph.ts";
import { Tally } from "../tally.ts";
import { type Numbering, type RankedGraph, Walk } from "../walk.ts";

/** As in shaders/tally.wgsl. */
const CELL_WORDS = 3;
/** A tally that proves too small is made larger, and its parts are counted again. */
const CELL_BITS = { first: 14, growth: 3, most: 23 };

/** A class has at most 7! keys, so the sums of their counts' halves are exact in doubles. */
interface Sum {
  low: number;
  high: number;
}

function kindBitsOf({ reversed }: PairKinds): number {
  return Math.max(1, 32 - Math.clz32(reversed.length - 1));
}

/** Why the device cannot count these subgraphs, if it cannot. */
export function reasonForNoShader(kinds: PairKinds, size: number): string | undefined {
  if (size <= ADDED_ON_DEVICE) return `Motifs of ${size} vertices have no shader`;
  if (patternShift(size, kindBitsOf(kinds)) <= MOST_KEY_BITS) return undefined;
  return `Motifs of ${size} vertices have no shader for ${kinds.reversed.length - 1} kinds of link`;
}

export interface GraphOnDevice {
  /** The parts together. From size 5 they are the same parts as `enumeratingCounter`'s. Calls may overlap. */
  count(parts: readonly Part[]): Promise<Census>;
  close(): void;
}

/** For graphs with the same kinds, such as a network and its random ones. */
export class DeviceCensus {
  readonly #gpu: GpuDevice;
  readonly #size: number;
  readonly #kindBits: number;
  readonly #classes: Tally;
  readonly #sumOfKey: Map<number, Sum> = new Map();
  readonly #sumOfClass: Map<ClassKey, Sum> = new Map();
  #cellBits: number;

  constructor(gpu: GpuDevice, kinds: PairKinds, size: number, cellBits: number = CELL_BITS.first) {
    this.#gpu = gpu;
    this.#size = size;
    this.#kindBits = kindBitsOf(kinds);
    this.#classes = new Tally(kinds, size);
    this.#cellBits = cellBits;
  }

  async open(graph: RankedGraph): Promise<GraphOnDevice> {
    const counter = await StemCounter.open(this.#gpu, { ...graph, kindBits: this.#kindBits }, this.#size);
    const count = async (parts: readonly Part[]): Promise<Census> => {
      const cellBits = this.#cellBits;
      const words = (CELL_WORDS << cellBits) + 1;
      const cells = await counter.count(this.#stemsOf(graph, parts), { cellBits, words }, new Int32Array(words));
      if (cells[words - 1] === 0) return this.#censusOf(cells);
      if (cellBits >= CELL_BITS.most) throw gpuError("There are too many different subgraphs for the GPU's tally");
      this.#cellBits = Math.max(this.#cellBits, cellBits + CELL_BITS.growth);
      return await count(parts);
    };
    return { count, close: () => counter.close() };
  }

  *#stemsOf(graph: RankedGraph, parts: readonly Part[]): Generator<Stem> {
    const kindBits = this.#kindBits;
    const { offsets } = graph;
    // A walk stops two vertices short of the size that it is given.
    const walk = new Walk(graph, this.#size - ADDED_ON_DEVICE + 2, packedNumbering(kindBits));
    const { listed, patterns, placeOf } = walk;
    const stem: Stem = { key: 0, row: 0, listed, patterns, from: 0, end: 0, floor: 0, mostDegree: 0 };
    for (const part of parts) {
      for (walk.start(part); walk.next();) {
        const root = stem.floor = walk.stem[0];
        stem.key = 0;
        for (let turn = 1; turn < walk.stem.length; turn++) {
          stem.key |= patterns[placeOf[walk.stem[turn]]] << patternShift(turn, kindBits);
        }
        stem.from = walk.from;
        stem.end = walk.end;
        // Degrees fall with rank.
        stem.mostDegree = offsets[root + 2] - offsets[root + 1];
        yield stem;
      }
    }
  }

  #censusOf(cells: Int32Array): Census {
    for (let at = 0; at + CELL_WORDS < cells.length; at += CELL_WORDS) {
      if ((cells[at + 1] | cells[at + 2]) === 0) continue;
      const sum = this.#sumOfKey.get(cells[at] - 1) ?? this.#classify(cells[at] - 1);
      sum.low += cells[at + 1] >>> 0;
      sum.high += cells[at + 2];
    }
    const census: Census = new Map();
    for (const [name, sum] of this.#sumOfClass) {
      if (sum.low + sum.high > 0) census.set(name, (BigInt(sum.high) << 32n) + BigInt(sum.low));
      sum.low = sum.high = 0;
    }
    return census;
  }

  #classify(key: number): Sum {
    const [classes, kindBits, last] = [this.#classes, this.#kindBits, this.#size - 1];
    const kindOf = (from: number, to: number): number =>
      key >> patternShift(to, kindBits) + kindBits * from & (1 << kindBits) - 1;
    const patternOf = (turn: number, earlier: number): number => {
      let pattern = 0;
      for (let from = 0; from < earlier; from++) {
        if (kindOf(from, turn) !== 0) pattern = classes.patternWith(pattern, from, kindOf(from, turn));
      }
      return pattern;
    };
    let node = 0;
    for (let turn = 1; turn < last; turn++) node = classes.nodeWith(node, patternOf(turn, turn));
    const leaf = classes.leaves.add(node, patternOf(last, last - 1), kindOf(last - 1, last), 0);
    const name = classes.placingOf(leaf).shape.key;
    const sum = this.#sumOfClass.get(name) ?? { low: 0, high: 0 };
    this.#sumOfClass.set(name, sum);
    this.#sumOfKey.set(key, sum);
    return sum;
  }
}

/** Patterns as kernels/gpu/stems.ts has them. */
function packedNumbering(kindBits: number): Numbering {
  return {
    patternWith: (pattern, turn, kind) => pattern | kind << kindBits * turn,
    withoutLast: (pattern) => pattern & (1 << kindBits * Math.floor((31 - Math.clz32(pattern)) / kindBits)) - 1,
    nodeWith: () => 0,
  };
}
