// Attributes as a table. A vertex may have several rows, as in a list of genes and their terms.
//
//   gene   length  place    go
//   BRCA1  1863    nucleus  GO:1;GO:2
import { IntList, sharedUint8 } from "../../../kernels/base/arrays.ts";
import { GraphloupeError, usageError } from "../../../kernels/base/error.ts";
import { singleSets } from "../../../kernels/base/union_find.ts";
import { isBlankValue, numberIn } from "../../formats/lexing/cell_values.ts";
import { isComment } from "../../formats/lexing/comments.ts";
import type { OpenedFile } from "../../formats/open.ts";
import { findDialect, rowsIn, splitLines } from "../../formats/tables/dialect.ts";
import { exactKindOf } from "../../formats/tables/exact.ts";
import { joinQuotedLines, QuotedLines } from "../../formats/tables/quoted_lines.ts";
import type { AttributeField, VertexAttributes } from "../../graph/attributes.ts";
import { type CsrGraph, nameOf, vertexCountOf } from "../../graph/csr_graph.ts";
import { Names } from "../../graph/names.ts";
import { TAB } from "../../text/byte_sink.ts";
import { counted, firstFew, quoted } from "../../text/wording.ts";
import { Entries } from "./entries.ts";
import type { Matching } from "./matching.ts";

const MOST_HEADINGS = 1 << 16;
/** A column with more than this share of numbers among its different cells holds numbers, and some slips. */
const NUMBER_SHARE = 0.9;

/** A column's different texts; and vertex, text, vertex, text, … for its cells other than 0, which are most of some. */
interface Column {
  readonly name: string;
  readonly texts: Names;
  readonly cells: IntList;
}

export async function readTable(file: OpenedFile, graph: CsrGraph, matching: Matching): Promise<VertexAttributes> {
  const { columns, hasRow } = await readColumns(file, graph, matching);
  const readings = columns.map((column) => readingOf(column, matching));
  let width = 0;
  const fields = columns.map(({ name }, i): AttributeField => {
    const { words } = readings[i], size = words?.length ?? 1;
    return { name, first: (width += size) - size, words };
  });
  const entries = new Entries(hasRow.length, width);
  columns.forEach((column, i) => readings[i].addTo(entries, fields[i].first, cellsByVertex(column), hasRow));
  return { rows: entries.toRows(singleSets(hasRow.length)), hasRow, fields };
}

function cellsByVertex({ cells: { values, length } }: Column): Map<number, number[]> {
  const byVertex = new Map<number, number[]>();
  for (let i = 0; i < length; i += 2) {
    if (!byVertex.get(values[i])?.push(values[i + 1])) byVertex.set(values[i], [values[i + 1]]);
  }
  return byVertex;
}

interface Reading {
  readonly words?: readonly string[];
  addTo(entries: Entries, first: number, cells: Map<number, number[]>, hasRow: Uint8Array): void;
}

function readingOf({ name, texts }: Column, { warn }: Matching): Reading {
  const all = Array.from({ length: texts.count }, (_, id) => texts.at(id).trim());
  const filled = all.filter((text) => !isBlankValue(text));
  const slips = filled.filter((text) => Number.isNaN(numberIn(text)));
  if (slips.length <= (1 - NUMBER_SHARE) * filled.length) {
    if (slips.length > 0) {
      warn(
        `Took ${quoted(name)} as numbers, and ${firstFew(slips.map(quoted))} as missing. Write a number or NA there`,
      );
    }
    const numbers = all.map(numberIn);
    return {
      addTo(entries, first, cells): void {
        let clashes = 0;
        for (const [v, ids] of cells) {
          const known = ids.map((id) => numbers[id]).filter((number) => !Number.isNaN(number));
          if (new Set(known).size > 1) clashes++;
          entries.add(v, first, known[0] ?? NaN);
        }
        if (clashes === 0) return;
        warn(
          `${counted(clashes, "vertex has", "vertices have")} rows that differ in ${
            quoted(name)
          }. Took the first number other than 0. Keep one row for each`,
        );
      },
    };
  }
  // Commas are also found within an item, so they part items only where nothing else does.
  const separator = filled.some((text) => /[;|]/.test(text)) ? /[;|]/ : ",";
  const numberOf = new Map<string, number>();
  const lists = all.map((text) =>
    text.replace(/^\[(.*)\]$/, (_, list) => list.replace(/['"]/g, "")).split(separator).map((word) => word.trim())
      .filter((word) => !isBlankValue(word))
      .map((word) => numberOf.get(word) ?? numberOf.set(word, numberOf.size).size - 1)
  );
  const zero = numberOf.get("0") ?? numberOf.size;
  return {
    words: [...numberOf.keys(), ...zero === numberOf.size ? ["0"] : []],
    addTo(entries, first, cells, hasRow): void {
      hasRow.forEach((has, v) => {
        if (has) {
          for (const word of new Set(cells.get(v)?.flatMap((id) => lists[id]) ?? [zero])) {
            entries.add(v, first + word, 1);
          }
        }
      });
    },
  };
}

async function readColumns(
  file: OpenedFile,
  graph: CsrGraph,
  { rows: order, note, warn }: Matching,
): Promise<{ columns: Column[]; hasRow: Uint8Array }> {
  if (order === "in-order") {
    throw usageError("A table's first column names the vertex, as the graph does. Pass --attribute-rows named");
  }
  const hasRow = sharedUint8(vertexCountOf(graph));
  const named = (name: string): number =>
    graph.names?.findText(name) ?? (/^\d+$/.test(name) && Number(name) < hasRow.length ? Number(name) : -1);
  const base = Number(named("0") < 0);
  const shift = order === "from-0" ? base : order === "from-1" ? base - 1 : 0;
  const vertexOf = (name: string): number => named(shift && /^\d+$/.test(name) ? String(Number(name) + shift) : name);
  const sample = joinQuotedLines(file.longSample().lines).filter((line) => line.trim() !== "");
  const body = sample.filter((line) => !isComment(line));
  const isExact = exactKindOf(sample[0]) !== undefined;
  const dialect = isExact ? { separator: TAB } : findDialect(body, file.extension, 1);
  const [top = [], ...others] = splitLines(body.slice(0, 100), dialect, MOST_HEADINGS);
  // R leaves out the heading of the names.
  const isShort = others.length > 0 && others.every(({ length }) => length === top.length + 1);
  const hasHeader = isExact || isShort || vertexOf(top[0] ?? "") < 0;
  const width = hasHeader ? top.length + Number(isShort) : Math.max(top.length, ...others.map(({ length }) => length));
  if (width < 2) throw new GraphloupeError("A table of attributes needs a column of vertices, and at least one more");
  // Databases write their headings as a last comment.
  const [remark = []] = splitLines(sample.slice(0, sample.indexOf(body[0])).slice(-1), dialect, MOST_HEADINGS);
  const headings = hasHeader ? top.slice(Number(!isShort)) : remark.length === width ? remark.slice(1) : [];
  const columns = Array.from({ length: width - 1 }, (_, i): Column => ({
    name: headings[i] || `column ${i + 2}`,
    texts: new Names([""]),
    cells: new IntList(),
  }));
  const rows = Object.assign(rowsIn(dialect), { keptFields: width, uncommented: graph.names, guarded: true });
  const [joiner, strangers] = [new QuotedLines(), new Set<string>()];
  let [isHeader, rowCount] = [hasHeader, 0];
  function take(block: Uint8Array): void {
    for (rows.load(block); rows.next(); isHeader = false) {
      if (isHeader) continue;
      if (rows.count > width) {
        rows.fail(`The row has ${counted(rows.count, "cell")}, but the table has ${counted(width, "column")}`);
      }
      rowCount++;
      const v = vertexOf(rows.text(0));
      if (v < 0) strangers.add(rows.text(0));
      else hasRow[v] = 1;
      for (let i = 1; i < width && v >= 0; i++) {
        if (i < rows.count && rows.real(i) === 0) continue;
        const { cells, texts } = columns[i - 1];
        cells.push(v);
        cells.push(i < rows.count ? rows.intern(i, texts) : 0);
      }
    }
  }
  for await (const block of file.blocks) take(joiner.take(block));
  take(joiner.take());

  const [found, lacking] = [hasRow.reduce((sum, has) => sum + has, 0), hasRow.indexOf(0)];
  const examples = (): string =>
    `The table has ${firstFew([...strangers].slice(0, 3).map(quoted)) || counted(rowCount, "row")}, and none for ${
      quoted(nameOf(graph, lacking))
    }`;
  if (found === 0) throw new GraphloupeError(`The first column names no vertex of the graph. ${examples()}`);
  // Numbers that are off by one leave a vertex at one end without a row, and a row at the other without a vertex.
  const last = hasRow.reduce((most, _, v) => Math.max(most, Number(nameOf(graph, v))), 0);
  const [spare, bare] = (base === 0 ? [last + 1, 0] : [0, last]).map(String);
  if (!order && last > 0 && strangers.has(spare) && hasRow[named(bare)] === 0) {
    warn(
      `The graph's vertices count from ${base}, but the table's seem to count from ${
        1 - base
      }. Pass --attribute-rows from-${1 - base}, or else named`,
    );
  } else if (!order && 2 * found < hasRow.length && (strangers.size > 0 || rowCount >= hasRow.length)) {
    warn(
      `Most vertices have no row, so the first column may not name them as the graph does. ${examples()}. If that is right, pass --attribute-rows named`,
    );
  } else if (strangers.size > 0) {
    note(`Skipped ${counted(strangers.size, "name that is", "names that are")} not in the graph`);
  }
  return { columns, hasRow };
}
