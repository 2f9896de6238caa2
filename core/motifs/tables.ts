// The three tables of motifs: the classes, their occurrences, and the vertices' roles.
import { describeClass, type MotifClass } from "../../kernels/motifs/classes.ts";
import type { ClassKey } from "../../kernels/motifs/kind_graph.ts";
import { nameOf, vertexCountOf } from "../graph/csr_graph.ts";
import { ByteSink, NEWLINE, TAB } from "../text/byte_sink.ts";
import { type Cell, cellText, rounded, tableChunks, tableRow } from "../text/table.ts";
import { buildTextTable } from "../text/text_table.ts";
import { occurrencesOf, rolesOf } from "./census.ts";
import { type Findings, picker } from "./findings.ts";
import { positionName } from "./names.ts";

const CENSUS_HEADINGS = ["id", "labels", "name", "edges", "count", "share"];
const TEST_HEADINGS = ["random_mean", "random_sd", "z", "p_over", "p_under", "q", "profile"];

export function classTable(all: readonly Findings[]): Iterable<Uint8Array> {
  const isTested = all[0].networks > 0;
  const rows = all.flatMap(({ name, rows }) =>
    rows.map((row) => {
      const test = isTested ? [row.randomMean, row.randomSd, row.z, row.pOver, row.pUnder, row.q, row.profile] : [];
      return led(all, name, [...classCells(row), row.name, row.edges, row.count, ...[row.share, ...test].map(rounded)]);
    })
  );
  return tableChunks(led(all, "file", [...CENSUS_HEADINGS, ...isTested ? TEST_HEADINGS : []]), rows);
}

/** A line for each occurrence of the classes with these ids, or of all. A chunk holds until the next is asked for. */
export function* memberTable(all: readonly Findings[], ids?: ReadonlySet<number>): Generator<Uint8Array> {
  const { size } = all[0];
  const sink = new ByteSink();
  sink.text(tableRow(led(all, "file", ["id", "labels", ...Array.from({ length: size }, (_, p) => positionName(p))])));
  for (const { name, graph, counted } of all) {
    const names = buildTextTable(vertexCountOf(graph), (text, v) => text.text(cellText(nameOf(graph, v))));
    const starts = new Map<ClassKey, Uint8Array>();
    const startOf = (key: ClassKey): Uint8Array => {
      const cells = led(all, name, classCells(describeClass(key, size, counted.pairKinds)));
      return starts.set(key, new TextEncoder().encode(tableRow(cells).slice(0, -1))).get(key)!;
    };
    for (const { keys, vertices } of occurrencesOf(counted, size, picker(ids))) {
      for (let i = 0, at = 0; i < keys.length; i++) {
        const start = starts.get(keys[i]) ?? startOf(keys[i]);
        sink.copy(start, 0, start.length);
        for (const end = at + size; at < end; at++) {
          sink.byte(TAB);
          sink.copy(names.bytes, names.offsets[vertices[at]], names.offsets[vertices[at] + 1]);
        }
        sink.byte(NEWLINE);
        if (sink.isFull) yield sink.take();
      }
    }
  }
  yield sink.take();
}

/** A line for each position of each class and each vertex that ever stands there, the most frequent first. */
export function roleTable(all: readonly Findings[], ids?: ReadonlySet<number>): Iterable<Uint8Array> {
  function* lines(): Generator<Cell[]> {
    for (const { name, graph, counted, size, rows } of all) {
      const roles = rolesOf(counted, size, picker(ids));
      for (const row of rows) {
        for (const [first, counts] of roles.get(row.key)?.entries() ?? []) {
          const position = row.alike.flatMap((other, p) => other === first ? [positionName(p)] : []).join(" ");
          for (const [v, count] of [...counts ?? []].sort((a, b) => b[1] - a[1] || a[0] - b[0])) {
            yield led(all, name, [...classCells(row), position, nameOf(graph, v), count]);
          }
        }
      }
    }
  }
  return tableChunks(led(all, "file", ["id", "labels", "position", "vertex", "count"]), lines());
}

/** Several graphs share a table, whose first column then tells them apart. */
function led<T extends Cell>(all: readonly Findings[], file: T, cells: T[]): T[] {
  return all.length > 1 ? [file, ...cells] : cells;
}

function classCells({ id, labels }: MotifClass): Cell[] {
  const text = labels.join(",");
  // Bare signs and numbers can call nothing in a spreadsheet, and an apostrophe would hide them from a script.
  return [id, /^[-+,|.\d]*$/.test(text) ? { digits: text } : text];
}
