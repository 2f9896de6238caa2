// Edges whose names wait to be looked up together, so that their misses of the cache overlap.
import type { EdgeList } from "../../../graph/graph_builder.ts";
import { KEY_DIGITS, keyOf } from "../../../graph/name_key.ts";
import { BATCH, type Names } from "../../../graph/names.ts";
import { NEWLINE, SPACE, TAB } from "../../../text/byte_sink.ts";
import { BLANKS } from "../../lexing/rows.ts";

const [RETURN, ZERO, NINE] = [13, 48, 57];
/** Blanks, quotes, brackets and the marks of comments are all below the first of these, and accents above the last. */
const [FIRST_PLAIN, LAST_PLAIN] = [42, 126];

/** The names of one end of the waiting edges, as places in the block. */
class Ends {
  readonly keys: Int32Array = new Int32Array(BATCH);
  readonly starts: Int32Array = new Int32Array(BATCH);
  readonly ends: Int32Array = new Int32Array(BATCH);
}

export class EdgeQueue {
  /** How many rows `takePlainRows` last took. */
  rowsTaken: number = 0;
  readonly #names: Names;
  readonly #secondNames: Names;
  readonly #edges: EdgeList;
  readonly #from: Ends = new Ends();
  readonly #to: Ends = new Ends();
  readonly #scratch: Int32Array = new Int32Array(BATCH);
  #length: number = 0;

  constructor(names: Names, secondNames: Names, edges: EdgeList) {
    this.#names = names;
    this.#secondNames = secondNames;
    this.#edges = edges;
  }

  /** Adds an edge between two names in `block`, which must stay as they are until `flush`. */
  add(block: Uint8Array, fromStart: number, fromEnd: number, toStart: number, toEnd: number): void {
    const from = this.#from, to = this.#to, i = this.#length++;
    from.keys[i] = keyOf(block, from.starts[i] = fromStart, from.ends[i] = fromEnd);
    to.keys[i] = keyOf(block, to.starts[i] = toStart, to.ends[i] = toEnd);
    if (this.#length === BATCH) this.flush(block);
  }

  /**
   * Adds rows from `at` on, for as long as they start with two plain names and one separator, so that no rule of
   * `Rows` applies to them. Returns where it stopped.
   */
  takePlainRows(block: Uint8Array, at: number, separator: number): number {
    const one = separator === BLANKS ? SPACE : separator, other = separator === BLANKS ? TAB : separator;
    this.rowsTaken = 0;
    while (true) {
      at = this.#fill(block, at, one, other);
      if (this.#length < BATCH) return at;
      this.flush(block);
    }
  }

  /** Numbers the waiting names in their order, and hands on their edges. */
  flush(block: Uint8Array): void {
    const from = this.#from, to = this.#to, count = this.#length, names = this.#names, second = this.#secondNames;
    const { sources, targets } = this.#edges, first = sources.length;
    const sourceValues = sources.reserve(first + count), targetValues = targets.reserve(first + count);
    names.fetchAhead(from.keys, count, this.#scratch);
    second.fetchAhead(to.keys, count, this.#scratch);
    for (let i = 0; i < count; i++) {
      sourceValues[first + i] = names.internKeyed(from.keys[i], block, from.starts[i], from.ends[i]);
      targetValues[first + i] = second.internKeyed(to.keys[i], block, to.starts[i], to.ends[i]);
    }
    sources.length = targets.length = first + count;
    this.#length = 0;
  }

  #fill(block: Uint8Array, row: number, one: number, other: number): number {
    const from = this.#from, to = this.#to;
    let i = this.#length;
    for (; i < BATCH && row < block.length; i++) {
      const middle = takeName(block, row, one, from, i);
      if (middle === row || (block[middle] !== one && block[middle] !== other)) break;
      let at = takeName(block, middle + 1, one, to, i);
      let byte = block[at];
      if (at === middle + 1 || (byte !== NEWLINE && byte !== one && byte !== other)) break;
      while (byte !== NEWLINE && byte !== RETURN) byte = block[++at];
      // A carriage return is a line break in a quoted cell.
      if (byte === RETURN) break;
      row = at + 1;
    }
    this.rowsTaken += i - this.#length;
    this.#length = i;
    return row;
  }
}

/** Keeps the plain bytes from `start` on as a name, and returns where they end. */
function takeName(block: Uint8Array, start: number, separator: number, into: Ends, i: number): number {
  let at = start, byte = block[at], value = 0;
  for (; byte >= ZERO && byte <= NINE; byte = block[++at]) value = (Math.imul(value, 10) + byte - ZERO) | 0;
  const digits = at - start;
  while (byte >= FIRST_PLAIN && byte <= LAST_PLAIN && byte !== separator) byte = block[++at];
  const isOwnKey = at - start === digits && digits <= KEY_DIGITS && (digits === 1 || block[start] !== ZERO);
  into.keys[i] = isOwnKey ? value : keyOf(block, start, at);
  into.starts[i] = start;
  return into.ends[i] = at;
}
