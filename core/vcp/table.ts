// Profiles as a TSV in which vertices and elements have their names.
import type { Catalogue } from "../../kernels/vcp/elements/catalogue.ts";
import type { ProfileRows } from "../../kernels/vcp/profile_rows.ts";
import type { VcpShape } from "../../kernels/vcp/shape.ts";
import { ByteSink, MAX_DIGITS, NEWLINE, TAB, writeDigits } from "../text/byte_sink.ts";
import { tableRow } from "../text/table.ts";
import { type TextTable, writeEntry } from "../text/text_table.ts";
import { edgeDescriber } from "./element_lists.ts";

/** A tab and a 0, as one little-endian store. */
const ZERO_CELL = TAB | 48 << 8;
/** A wide shape has elements without end, so their names are forgotten at this many. */
const MOST_REMEMBERED = 1 << 17;

/** How a table names its pairs. Without `names`, vertices are numbers. */
export interface PairNames {
  readonly names?: TextTable;
}

/** With the `addresses` of all the elements, each has a column. Without, each that occurs has a row. */
export function* tableHeader(shape: VcpShape, addresses?: Iterable<number>): Generator<Uint8Array> {
  const [sink, describe] = [new ByteSink(), edgeDescriber(shape)];
  sink.text(tableRow(["source", "target", ...addresses ? [] : ["element", "count"]]).trimEnd());
  for (const address of addresses ?? []) {
    sink.text(`\t${describe(address)}`);
    if (sink.isFull) yield sink.take();
  }
  sink.byte(NEWLINE);
  yield sink.take();
}

function writePair(sink: ByteSink, { names }: PairNames, pairs: Int32Array, pair: number): void {
  writeEntry(sink, names, pairs[2 * pair]);
  sink.byte(TAB);
  writeEntry(sink, names, pairs[2 * pair + 1]);
}

/** The table's rows without their counts. They hold until `sink` is written again. */
export function pairLines(sink: ByteSink, naming: PairNames, pairs: Int32Array): Uint8Array {
  for (let pair = 0; 2 * pair < pairs.length; pair++) {
    writePair(sink, naming, pairs, pair);
    sink.byte(NEWLINE);
  }
  return sink.take();
}

export type TableWriter = (rows: ProfileRows, pairs: Int32Array, sink: ByteSink) => void;

/** A row for each pair. Ids are element numbers, below `columns`. */
export function denseTableWriter(naming: PairNames, columns: number): TableWriter {
  return (rows, pairs, sink) => {
    const { ids, counts, starts, ends } = rows;
    for (let pair = 0; pair < rows.pairCount; pair++) {
      writePair(sink, naming, pairs, pair);
      let column = 0;
      for (let entry = starts[pair]; entry < ends[pair]; entry++) {
        writeZeros(sink, ids[entry] - column);
        writeCount(sink, rows, entry, counts[entry]);
        column = ids[entry] + 1;
      }
      writeZeros(sink, columns - column);
      sink.byte(NEWLINE);
    }
  };
}

/** A row for each element that occurs for a pair. */
export function sparseTableWriter(naming: PairNames, shape: VcpShape, catalogue: Catalogue): TableWriter {
  const [describe, encoder] = [edgeDescriber(shape), new TextEncoder()];
  const cells = new Map<number | string, Uint8Array>();
  function cellOf(address: number | string): Uint8Array {
    let cell = cells.get(address);
    if (cell) return cell;
    if (cells.size === MOST_REMEMBERED) cells.clear();
    cells.set(address, cell = encoder.encode(`\t${describe(BigInt(address))}`));
    return cell;
  }
  return (rows, pairs, sink) => {
    const { ids, counts, starts, ends } = rows;
    for (let pair = 0; pair < rows.pairCount; pair++) {
      for (let entry = starts[pair]; entry < ends[pair]; entry++) {
        if (counts[entry] === 0) continue;
        const cell = cellOf(catalogue.addressOf(ids[entry]));
        writePair(sink, naming, pairs, pair);
        sink.copy(cell, 0, cell.length);
        writeCount(sink, rows, entry, counts[entry]);
        sink.byte(NEWLINE);
      }
    }
  };
}

function writeZeros(sink: ByteSink, count: number): void {
  sink.reserve(2 * count);
  const { view, length: start } = sink;
  const end = sink.length += 2 * count;
  for (let at = start; at < end; at += 2) view.setUint16(at, ZERO_CELL, true);
}

function writeCount(sink: ByteSink, rows: ProfileRows, entry: number, count: number): void {
  if (count === Infinity) return sink.text(`\t${rows.exactCount(entry)}`);
  sink.reserve(1 + MAX_DIGITS);
  sink.bytes[sink.length] = TAB;
  sink.length = writeDigits(sink.view, sink.length + 1, count);
}
