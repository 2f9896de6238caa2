// VCP's adjacency lists: line i holds the out-neighbours of vertex i, each perhaps followed by ",mask".
import { IntList, sharedInt32 } from "../../../../kernels/base/arrays.ts";
import { GraphloupeError } from "../../../../kernels/base/error.ts";
import { findArc, findUnmatchedArc } from "../../../../kernels/csr/csr.ts";
import type { CsrGraph } from "../../../graph/csr_graph.ts";
import { ArcMasks, buildFromRows, type BuiltGraph, checkSize } from "../../../graph/graph_builder.ts";
import { MAX_ARCS, MAX_VERTICES } from "../../../graph/limits.ts";
import { ByteSink, COMMA, NEWLINE, SPACE, TAB } from "../../../text/byte_sink.ts";
import { decodeText } from "../../../text/decode_text.ts";
import { writeEntry } from "../../../text/text_table.ts";
import { counted, quoted } from "../../../text/wording.ts";
import { isComment } from "../../lexing/comments.ts";
import { digitsOfMasks, MaskReader } from "../../assembling/masks.ts";
import type { GraphFormat, Parser, ReadContext } from "../../format.ts";
import { areListsOfNeighbours } from "./bare_numbers.ts";

const IF_EDGE_LIST = "If this is an edge list, pass --from edgelist";
/** A number of this many digits is below `MAX_VERTICES`. */
const SAFE_DIGITS = String(MAX_VERTICES).length - 1;
/** Room for entries, as multiples of the forecast and of those so far. Memory that is never touched costs nothing. */
const [SPARE_ROOM, MOST_GROWTH] = [1.25, 16];

export const vcp: GraphFormat = {
  name: "vcp",
  extensions: [".vcp"],
  holds: ["relations", "direction", "isolated vertices"],
  evidence: { bareNumbers: areListsOfNeighbours },
  createParser: (context) => new VcpParser(context),
  write,
};

class VcpParser implements Parser {
  readonly #context: ReadContext;
  readonly #offsets: IntList = new IntList();
  readonly #targets: IntList = new IntList();
  readonly #masks: ArcMasks = new ArcMasks();
  readonly #maskReader: MaskReader;
  #maskedCount: number = 0;
  #emptyMaskCount: number = 0;

  constructor(context: ReadContext) {
    this.#context = context;
    this.#maskReader = new MaskReader(context.relations);
    this.#offsets.push(0);
  }

  push(block: Uint8Array): void {
    const targets = this.#targets;
    // An entry takes at least two bytes.
    this.#makeRoom(targets.length + (block.length >> 1));
    for (let at = this.#takePlainEntries(block); at < block.length; at++) {
      let byte = block[at];
      if (byte >= 48 && byte <= 57) {
        const start = at;
        let value = 0;
        for (; byte >= 48 && byte <= 57; byte = block[++at]) value = 10 * value + byte - 48;
        if (value >= MAX_VERTICES) this.#failAt(block, start, "Neighbour", "is past the last vertex");
        targets.push(value);
        if (byte === COMMA) byte = block[at = this.#readMask(block, at + 1)];
      }
      if (byte === NEWLINE) this.#offsets.push(targets.length);
      else if (byte !== SPACE && byte !== TAB) this.#failAt(block, at, "Expected a neighbour's number, found");
    }
    checkSize(this.#offsets.length - 1, targets.length);
  }

  async finish(): Promise<BuiltGraph> {
    const [offsets, targets] = [this.#offsets.view(), this.#targets.view()];
    const { directed, note } = this.#context;
    const advise = async (): Promise<string | undefined> =>
      this.#maskedCount > 0
        ? hasOneEntryEverywhere ? IF_EDGE_LIST : undefined
        : (await import("./advice.ts")).adviceFor(offsets, targets);
    const hasOneEntryEverywhere = offsets.every((offset, v) => offset === v);
    const stray = firstOutOfRange(offsets, targets);
    if (stray >= 0) failOnRange(offsets, targets, stray, await advise());
    if (this.#maskedCount > 0 && this.#maskedCount < targets.length) this.#failOnBareEntry(offsets);
    if (this.#emptyMaskCount > 0) note(`Dropped ${counted(this.#emptyMaskCount, "entry", "entries")} with mask 0`);
    const hasTwoEverywhere = offsets.every((offset, v) => offset === 2 * v);
    const built = buildFromRows(offsets, targets, this.#masks);
    const unmatched = findUnmatchedArc(built.graph, built.graph.maskIds);
    if (unmatched && directed === false) failOnAsymmetry(built.graph, ...unmatched, await advise());
    if (unmatched && this.#context.isGuessed && areFirstsAPermutation(offsets, targets)) {
      const reason =
        "Each line starts with a different vertex. If that is the vertex whose neighbours follow, pass --from adjlist";
      throw new GraphloupeError(`${reason}; if line i lists the out-neighbours of vertex i, pass --from vcp`);
    }
    if (hasTwoEverywhere && (unmatched || directed) && this.#context.format === undefined) {
      this.#context.warn(`Every line has exactly two entries. ${IF_EDGE_LIST}`);
    }
    return { ...built, graph: { ...built.graph, directed: directed ?? unmatched !== undefined } };
  }

  /** In shared memory, and near the size that the file looks set to need, so that the graph is seldom copied. */
  #makeRoom(needed: number): void {
    const targets = this.#targets;
    if (needed <= targets.values.length) return;
    const growth = Math.min(MOST_GROWTH, Math.max(2, SPARE_ROOM / (this.#context.fractionRead?.() || 1)));
    const values = sharedInt32(Math.max(needed, Math.min(MAX_ARCS, Math.ceil(growth * targets.length))));
    values.set(targets.view());
    targets.values = values as Int32Array<ArrayBuffer>;
  }

  /** Takes bare numbers that are followed by a space or the end of a line. Returns where anything else starts. */
  #takePlainEntries(block: Uint8Array): number {
    const values = this.#targets.values;
    let length = this.#targets.length;
    let start = 0;
    while (start < block.length) {
      let at = start;
      let value = 0;
      let digit = block[at] - 48;
      for (; digit >>> 0 < 10; digit = block[++at] - 48) value = (10 * value + digit) | 0;
      if (at - start > SAFE_DIGITS || (digit !== SPACE - 48 && digit !== NEWLINE - 48)) break;
      if (at > start) values[length++] = value;
      if (digit === NEWLINE - 48) this.#offsets.push(length);
      start = at + 1;
    }
    this.#targets.length = length;
    return start;
  }

  #readMask(block: Uint8Array, start: number): number {
    let at = start;
    let value = 0;
    for (; block[at] >= 48 && block[at] <= 57; at++) value = 10 * value + block[at] - 48;
    if (at === start) this.#failAt(block, at - 1, "Expected a mask after the comma in");
    if (value === 0) {
      this.#targets.length--;
      this.#emptyMaskCount++;
      return at;
    }
    const mask = this.#maskReader.accepts(value)
      ? value
      : this.#maskReader.parse(decodeText(block.subarray(start, at)), this.#offsets.length);
    if (this.#maskedCount++ === this.#targets.length - 1) this.#masks.set(this.#targets.length - 1, mask);
    return at;
  }

  #failOnBareEntry(offsets: Int32Array): never {
    const firstBare = this.#masks.ids?.length ?? 0;
    throw new GraphloupeError(`Neighbour ${this.#targets.values[firstBare]} has no mask, though others have one`, {
      line: offsets.findIndex((offset) => offset > firstBare),
    });
  }

  /** Fails, quoting the word around `at`. */
  #failAt(block: Uint8Array, at: number, before: string, after?: string): never {
    let [start, end] = [at, at + 1];
    while (start > 0 && block[start - 1] > SPACE) start--;
    while (block[end] > SPACE) end++;
    const words = [before, quoted(decodeText(block.subarray(start, end))), ...after ? [after] : []];
    const widths = new Set(
      this.#context.sample.filter((line) => line !== "" && !isComment(line)).map((line) =>
        line.trim().split(/\s+/).length
      ),
    );
    const advice = widths.size > 2
      ? "If each line is a vertex and then its neighbours, pass --from adjlist"
      : IF_EDGE_LIST;
    throw new GraphloupeError(`${words.join(" ")}. ${advice}`, { line: this.#offsets.length });
  }
}

function firstOutOfRange(offsets: Int32Array, targets: Int32Array): number {
  const last = offsets.length - 2;
  for (let arc = 0; arc < targets.length; arc++) if (targets[arc] > last) return arc;
  return -1;
}

/** Lists that start with their vertex, in another order than its number, fit in range but are another graph. */
function areFirstsAPermutation(offsets: Int32Array, targets: Int32Array): boolean {
  const lineCount = offsets.length - 1;
  const firsts = offsets.subarray(0, -1).map((start, line) => start < offsets[line + 1] ? targets[start] : -1);
  const isRagged = offsets.some((offset, line) => offset !== line * offsets[1]);
  return lineCount > 4 && isRagged && firsts.some((first, line) => first !== line) &&
    firsts.sort().every((first, v) => first === v);
}

function failOnRange(offsets: Int32Array, targets: Int32Array, arc: number, advice: string | undefined): never {
  const isCut = "may be cut short (a vertex with no neighbour needs an empty line)";
  const remedy = advice === IF_EDGE_LIST
    ? `${advice}; if its edges have a direction to drop, see directed_to_undirected. Otherwise it ${isCut}`
    : advice ?? `The file ${isCut}`;
  throw new GraphloupeError(`Neighbour ${targets[arc]} is past the last vertex (${offsets.length - 2}). ${remedy}`, {
    line: offsets.findIndex((offset) => offset > arc),
  });
}

function failOnAsymmetry(graph: CsrGraph, v: number, w: number, advice: string | undefined): never {
  const fault = findArc(graph, w, v) < 0 ? `does not list ${v}` : `lists ${v} with another mask`;
  throw new GraphloupeError(
    `The graph is not symmetric: vertex ${v} lists ${w}, but ${w} ${fault}. ${advice ? `${advice}; if` : "If"} ` +
      "it is directed, use d = 1 or run directed_to_undirected first",
    { line: v + 1 },
  );
}

function* write(graph: CsrGraph): Generator<Uint8Array> {
  const { offsets, targets, maskIds } = graph;
  const masks = digitsOfMasks(graph);
  const sink = new ByteSink();
  for (let v = 0; v + 1 < offsets.length; v++) {
    for (let arc = offsets[v]; arc < offsets[v + 1]; arc++) {
      if (arc > offsets[v]) sink.byte(SPACE);
      sink.integer(targets[arc]);
      if (!maskIds) continue;
      sink.byte(COMMA);
      writeEntry(sink, masks, maskIds[arc]);
    }
    sink.byte(NEWLINE);
    if (sink.isFull) yield sink.take();
  }
  yield sink.take();
}
