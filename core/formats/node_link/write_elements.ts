import { type CsrGraph, forEachEdge, vertexCountOf } from "../../graph/csr_graph.ts";
import { ByteSink } from "../../text/byte_sink.ts";
import { decodeText } from "../../text/decode_text.ts";
import { buildTextTable, type TextTable, writeEntry } from "../../text/text_table.ts";
import type { EdgeAttribute } from "./edge_attributes.ts";

/** How a format spells a list of nodes and then a list of edges. */
export interface Spelling {
  readonly head: string;
  node(vertex: number, colour: number | undefined): string;
  readonly between: string;
  /** How edges refer to vertices. By default they use numbers from 0. */
  readonly ids?: TextTable;
  /** If given, each edge starts with this and its number. */
  readonly beforeEdgeNumber?: string;
  readonly beforeSource: string;
  readonly beforeTarget: string;
  /** The rest of an edge: fixed text, and the attributes that it has. */
  readonly edgeEnd: readonly (string | SpeltAttribute)[];
  /** Between two nodes or two edges. */
  readonly separator?: string;
  readonly tail: string;
}

interface SpeltAttribute {
  readonly texts: TextTable;
  readonly ofArc?: Int32Array;
}

/** Each distinct value is spelled once. */
export function spellAttribute({ values, ofArc }: EdgeAttribute, spell: (value: string) => string): SpeltAttribute {
  const texts = buildTextTable(values.length, (sink, i) => sink.text(values[i] === undefined ? "" : spell(values[i])));
  return { texts, ofArc };
}

export function* writeElements(graph: CsrGraph, spelling: Spelling): Generator<Uint8Array> {
  const { colours } = graph;
  const { ids, separator = "" } = spelling;
  const edgeEnd = spelling.edgeEnd.map((part): SpeltAttribute =>
    typeof part === "string" ? { texts: buildTextTable(1, (sink) => sink.text(part)) } : part
  );
  const [beforeEdge, beforeNumber, beforeSource, beforeTarget] = [
    separator,
    spelling.beforeEdgeNumber,
    spelling.beforeSource,
    spelling.beforeTarget,
  ].map((text) => new TextEncoder().encode(text));
  const sink = new ByteSink();
  const put = (bytes: Uint8Array): void => sink.copy(bytes, 0, bytes.length);

  sink.text(spelling.head);
  for (let v = 0; v < vertexCountOf(graph); v++) {
    sink.text((v > 0 ? separator : "") + spelling.node(v, colours?.[v]));
    if (sink.isFull) yield sink.take();
  }
  sink.text(spelling.between);
  let written = 0;
  yield* forEachEdge(graph, (from, to, arc) => {
    if (written > 0) put(beforeEdge);
    put(beforeNumber);
    if (beforeNumber.length > 0) sink.integer(written);
    written++;
    put(beforeSource);
    writeEntry(sink, ids, from);
    put(beforeTarget);
    writeEntry(sink, ids, to);
    for (let i = 0; i < edgeEnd.length; i++) {
      const { texts, ofArc } = edgeEnd[i];
      const value = ofArc ? ofArc[arc] : 0;
      if (value >= 0) writeEntry(sink, texts, value);
    }
    return sink.isFull ? sink.take() : undefined;
  });
  sink.text(spelling.tail);
  yield sink.take();
}

/** Each vertex's name as `spell` writes it; nothing where vertices are numbers. */
export function spellNames({ names }: CsrGraph, spell: (name: string) => string): TextTable | undefined {
  return names && buildTextTable(names.count, (sink, v) => sink.text(spell(names.at(v))));
}

export function entryOf(table: TextTable | undefined, v: number): string {
  return table ? decodeText(table.bytes.subarray(table.offsets[v], table.offsets[v + 1])) : String(v);
}
