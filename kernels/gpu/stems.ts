// Enumeration on the device. The host goes through stems, which are subgraphs less their last three vertices, and
// shaders/stems.wgsl tallies every way to complete each.
//
// A vertex's pattern is the kinds of the arcs to it from the vertices before, the first lowest. A subgraph's key is the
// patterns of its vertices side by side, the first lowest.
import stems from "../../shaders/stems.wgsl" with { type: "text" };
import tally from "../../shaders/tally.wgsl" with { type: "text" };
import type { Csr } from "../csr/csr.ts";
import { type GpuDevice, gpuError } from "./device.ts";
import { vertexRows } from "./graph_layout.ts";
import { Items, LOOK_UP_TURNS, searchTurns } from "./items.ts";
import { cellsFor, Scratch } from "./scratch.ts";
import { passOf, Workspace } from "./workspace.ts";

export const ADDED_ON_DEVICE = 3;
export const MOST_KEY_BITS = 30;
/** As in shaders/stems.wgsl. */
const [HEAD_WORDS, ENTRY_WORDS] = [4, 3];
const ROUND_RECORD_WORDS = 1 << 18;
/** The most arcs of a row that one element reads. */
const SLICE_ARCS = 256;
/** The turns allowed for one addition to the tally. */
const TALLY_TURNS = 3;
/** Bounds the memory of the items in hand. */
const ELEMENTS_PER_RUN = 1 << 23;
const MOST_ELEMENTS = 2 ** 31 - 1;

const [PLACE, COMPLETE] = ["place", "complete"].map((name) => passOf(`${tally}\n${stems}`, name));

export interface Stem {
  key: number;
  /** Where its counts start, in a tally of rows. */
  row: number;
  /** The three come from `listed[from..end)`, and never from before `from`. */
  readonly listed: Int32Array;
  readonly patterns: Int32Array;
  from: number;
  end: number;
  /** If set, an unlisted vertex above this may also be added, once it has an arc from one that was. */
  floor?: number;
  /** No vertex that may be added has more arcs. */
  mostDegree: number;
}

export interface StemGraph extends Csr {
  readonly kinds: Int32Array;
  readonly kindBits: number;
}

/** The form of shaders/tally.wgsl, and its length in words. */
export interface TallyForm {
  readonly cellBits: number;
  readonly words: number;
}

/** Where the pattern of the vertex that arrives at `turn` starts in a key. */
export function patternShift(turn: number, kindBits: number): number {
  return kindBits * turn * (turn - 1) / 2;
}

export class StemCounter {
  readonly #workspace: Workspace;
  readonly #graph: StemGraph;
  readonly #stemSize: number;
  readonly #records: Int32Array;
  readonly #runEnds: Int32Array;
  readonly #nextInRun: Int32Array;
  readonly #scratch: Scratch = new Scratch();
  readonly #items: Items = new Items();
  /** For each stem of the round: its elements, their slices, and the turns of one. */
  #ranges: number[] = [];
  #usedWords: number = 0;

  private constructor(workspace: Workspace, graph: StemGraph, size: number) {
    this.#workspace = workspace;
    this.#graph = graph;
    this.#stemSize = size - ADDED_ON_DEVICE;
    this.#records = new Int32Array(Math.max(ROUND_RECORD_WORDS, HEAD_WORDS + ENTRY_WORDS * graph.offsets.length));
    this.#runEnds = new Int32Array(1 << graph.kindBits * this.#stemSize);
    this.#nextInRun = this.#runEnds.slice();
  }

  /** For subgraphs of `size` vertices. A tally of rows needs the column of each key. */
  static async open(gpu: GpuDevice, graph: StemGraph, size: number, columnOfKey?: Int32Array): Promise<StemCounter> {
    const { offsets, targets, kinds } = graph;
    const layout = { vertices: vertexRows(offsets, offsets, offsets), targets, arcData: kinds };
    return new StemCounter(await Workspace.open(gpu, layout, columnOfKey), graph, size);
  }

  /** The tally of all the stems, each of which need only hold until the next. Calls may overlap. */
  count(all: Iterable<Stem>, form: TallyForm, into: Int32Array): Promise<Int32Array> {
    const send = async (): Promise<void> => {
      this.#workspace.clearResults(form.words + this.#records.length);
      for (const stem of all) {
        if (stem.from === stem.end) continue;
        if (this.#usedWords + HEAD_WORDS + ENTRY_WORDS * stem.end > this.#records.length) await this.#runRound(form);
        this.#add(stem, form);
      }
      await this.#runRound(form);
    };
    return this.#workspace.batch(send, form.words, into);
  }

  close(): void {
    this.#workspace.close();
  }

  /** The choices come first, in runs of one pattern, and then the vertices that are barred. */
  #add({ key, row, listed, patterns, from, end, floor, mostDegree }: Stem, form: TallyForm): void {
    const { offsets } = this.#graph;
    const records = this.#records;
    const runEnds = this.#runEnds;
    const nextInRun = this.#nextInRun;
    const start = this.#usedWords;
    const entries = start + HEAD_WORDS;
    const choices = end - from;
    records[start] = key;
    records[start + 1] = row;
    records[start + 2] = floor ?? -1;
    records[start + 3] = choices;
    for (let i = from; i < end; i++) runEnds[patterns[i]]++;
    let runs = 0;
    for (let pattern = 0, total = 0; pattern < runEnds.length; pattern++) {
      if (runEnds[pattern] === 0) continue;
      nextInRun[pattern] = total;
      runEnds[pattern] = total += runEnds[pattern];
      runs++;
    }
    for (let i = from; i < end; i++) {
      const at = entries + ENTRY_WORDS * nextInRun[patterns[i]]++;
      records[at] = listed[i];
      records[at + 1] = patterns[i] | runEnds[patterns[i]] << 8;
    }
    let elements = 0;
    for (let place = 0, at = entries; place < choices; place++, at += ENTRY_WORDS) {
      runEnds[records[at + 1] & 255] = 0;
      records[at + 2] = elements;
      elements += choices - place - 1 + (floor === undefined ? 0 : offsets[records[at] + 1] - offsets[records[at]]);
    }
    for (let i = 0; i < from; i++) records[entries + ENTRY_WORDS * (choices + i)] = listed[i];
    this.#usedWords = entries + ENTRY_WORDS * end;

    const slices = Math.max(1, Math.ceil(mostDegree / SLICE_ARCS));
    if (elements * slices > MOST_ELEMENTS) throw gpuError("A subgraph has too many ways to grow for the GPU to number");
    const arcTurns = 2 * (LOOK_UP_TURNS + 2 * TALLY_TURNS) + searchTurns(mostDegree);
    const turns = searchTurns(choices) + runs * (1 + TALLY_TURNS) + (1 + Math.ceil(mostDegree / slices)) * arcTurns;
    const keyRange = offsets.length - 1;
    const cells = cellsFor(end, keyRange);
    const vertex = form.words + start;
    const owner = this.#scratch.add({ vertex, cells, stride: 2, lowestKey: 0, keyRange, rows: 0, words: 0 });
    this.#items.add(owner, 0, 0, 0, end, LOOK_UP_TURNS);
    this.#ranges.push(elements * slices, slices, turns);
  }

  async #runRound({ cellBits, words }: TallyForm): Promise<void> {
    const [workspace, items, ranges] = [this.#workspace, this.#items, this.#ranges];
    const run = async (pass: string): Promise<void> => {
      await workspace.run(pass, items, this.#graph.kindBits | this.#stemSize << 4 | cellBits << 8);
      items.clear();
    };
    await workspace.writeResults(this.#records.subarray(0, this.#usedWords), words);
    await workspace.beginRound(this.#scratch);
    await run(PLACE);
    for (let at = 0, inHand = 0; at < ranges.length; at += 3) {
      for (let first = 0; first < ranges[at]; first += ELEMENTS_PER_RUN) {
        const end = Math.min(ranges[at], first + ELEMENTS_PER_RUN);
        items.add(at / 3, ranges[at + 1], 0, first, end, ranges[at + 2]);
        if ((inHand += end - first) < ELEMENTS_PER_RUN) continue;
        await run(COMPLETE);
        inHand = 0;
      }
    }
    await run(COMPLETE);
    this.#scratch.clear();
    this.#ranges = [];
    this.#usedWords = 0;
  }
}
