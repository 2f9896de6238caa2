import { findUnmatchedArc } from "../../../../kernels/csr/csr.ts";
import type { BuiltGraph, EdgeList } from "../../../graph/graph_builder.ts";
import { MAX_RELATIONS } from "../../../graph/limits.ts";
import { counted, grouped, quoted } from "../../../text/wording.ts";
import { Labels } from "../../assembling/labels.ts";
import { MixedEdges } from "../../assembling/arcs.ts";
import { NumberCursor } from "../../lexing/number_cursor.ts";
import type { Parser, ReadContext } from "../../format.ts";
import { warnIfUnproven } from "./pajek_or_lpmade.ts";

const [STAR, COLON] = [42, 58];

type Section = "start" | "earlier object" | "vertices" | "pairs" | "lists" | "matrix" | "ignored";

const LINK_SECTIONS = new Map<string, Section>([
  ["*edges", "pairs"],
  ["*arcs", "pairs"],
  ["*edgeslist", "lists"],
  ["*arcslist", "lists"],
  ["*matrix", "matrix"],
]);
/** What a project file may hold, in any order. */
const OBJECTS = ["*network", "*partition", "*vector", "*permutation", "*cluster", "*hierarchy"];

export class PajekParser implements Parser {
  readonly #context: ReadContext;
  readonly #cursor: NumberCursor = new NumberCursor();
  readonly #labels: Labels = new Labels();
  readonly #links: MixedEdges = new MixedEdges();
  readonly #keywords: Set<string> = new Set();
  #section: Section = "start";
  /** A partition or a vector has a "*Vertices" line of its own. */
  #awaitsSize: boolean = false;
  #vertexCount: number = 0;
  /** The size of the first of two modes, or 0. */
  #firstMode: number = 0;
  /** Where the current section's links go, and their mask. */
  #list: EdgeList = this.#links.edges;
  #mask: number | bigint | undefined;
  #cellsRead: number = 0;
  /** Arcs that come only from matrices may turn out to be edges. */
  #matrixArcs: number = 0;

  constructor(context: ReadContext) {
    this.#context = context;
    this.#cursor.adviceOnRange = ". If this is an LPmade file, pass --from lpmade";
  }

  push(block: Uint8Array): void {
    const cursor = this.#cursor;
    cursor.load(block);
    while (this.#section !== "ignored" && cursor.nextLine()) {
      if (cursor.isAtComment) continue;
      if (cursor.firstByte === STAR || this.#section === "start") this.#startSection();
      else if (this.#section === "earlier object") continue;
      else if (this.#section === "vertices") this.#readVertex();
      else if (this.#section === "matrix") this.#readCells();
      else this.#readLinks();
    }
  }

  finish(): BuiltGraph {
    const { format, note, warn } = this.#context;
    if (this.#section === "start") this.#cursor.fail('The file ends before its "*Vertices" line');
    if (this.#section === "earlier object") this.#cursor.fail('This Pajek project has no "*Network"');
    this.#endSection();
    if (this.#keywords.size === 0 && format === undefined) {
      warn('The file has no "*Edges" or "*Arcs" section. It may be cut short. If it is whole, pass --from pajek');
    }
    const has = (kind: string): boolean => this.#keywords.has(kind) || this.#keywords.has(`${kind}list`);
    const isMatrix = this.#matrixArcs > 0 && this.#matrixArcs === this.#links.arcs.length;
    // Pajek itself writes an empty "*Arcs" before the edges of an undirected graph.
    const built = this.#links.build(this.#vertexCount, has("*arcs") && !has("*edges"), note);
    const { graph } = built;
    warnIfUnproven("pajek", graph, this.#context);
    const directed = isMatrix ? findUnmatchedArc(graph, graph.maskIds) !== undefined : graph.directed;
    return { ...built, graph: { ...graph, directed, names: this.#labels.toNames(this.#vertexCount, note) } };
  }

  #startSection(): void {
    const cursor: NumberCursor = this.#cursor;
    this.#endSection();
    const heading = cursor.rest();
    const [word] = /^[^\s:]*/.exec(heading)!;
    const keyword = word.toLowerCase();
    if (this.#section === "earlier object" && keyword === "*vertices" && this.#awaitsSize) {
      this.#awaitsSize = false;
      return;
    }
    if (this.#section === "start" || this.#section === "earlier object") {
      if (keyword === "*vertices") return this.#readVertexCount();
      if (keyword === "*description") return;
      if (OBJECTS.includes(keyword)) {
        this.#section = keyword === "*network" ? "start" : "earlier object";
        this.#awaitsSize = true;
        return;
      }
      cursor.fail(`Expected "*Vertices", found ${quoted(heading)}. If this is an edge list, pass --from edgelist`);
    }
    if (OBJECTS.includes(keyword)) {
      this.#context.note(`Read the first network, and ignored the rest from ${quoted(heading)} on line ${cursor.line}`);
      this.#section = "ignored";
      return;
    }
    this.#section = LINK_SECTIONS.get(keyword) ??
      cursor.fail(`Unexpected section ${quoted(word)}. Expected *Edges, *Arcs, *Edgeslist, *Arcslist or *Matrix`);
    this.#keywords.add(keyword);
    const isArcs = keyword === "*matrix" ? this.#firstMode === 0 : keyword.startsWith("*arcs");
    this.#list = isArcs ? this.#links.arcs : this.#links.edges;
    const relation = /^\s*:\s*(\S*)/.exec(heading.slice(word.length))?.[1] ?? "1";
    if (!/^\d+$/.test(relation)) cursor.fail(`Expected a relation's number after ":", found ${quoted(relation)}`);
    this.#mask = this.#maskOf(Number(relation));
    this.#cellsRead = 0;
  }

  #endSection(): void {
    if (this.#section !== "matrix" || this.#cellsRead === this.#cellCount()) return;
    this.#cursor.fail(`${this.#matrixClaim()}, but it ends after ${grouped(this.#cellsRead)}`);
  }

  #readVertexCount(): void {
    const cursor = this.#cursor;
    cursor.word();
    this.#vertexCount = cursor.vertexCount();
    this.#firstMode = Math.max(0, cursor.tryInteger());
    if (this.#firstMode > this.#vertexCount) {
      cursor.fail(`The first mode has ${this.#firstMode} vertices, but there are ${this.#vertexCount} in all`);
    }
    this.#section = "vertices";
  }

  #readVertex(): void {
    const cursor = this.#cursor;
    const v = cursor.vertex(this.#vertexCount);
    if (this.#labels.has(v)) cursor.fail(`Vertex ${v + 1} is listed twice. If this is an edge, "*Edges" is missing`);
    const rest = cursor.rest();
    // Some writers leave quotes inside a label as they are, so only one before a blank closes it.
    const label = escapedLabel(rest) ??
      (rest.startsWith('"') ? /^"(.*?)"(?:[ \t]|$)/s : /^([^ \t]*)/).exec(rest)?.[1] ??
      cursor.fail(`The label ${quoted(rest.slice(1))} has no closing quote`);
    this.#labels.set(v, label.replace(/&#(\d{1,7});/g, decodeReference));
  }

  /** "source target [weight…]", or in a list "source target target…". Either may start with "relation:". */
  #readLinks(): void {
    const cursor = this.#cursor;
    const relation = cursor.tryInteger(COLON);
    const mask = relation < 0 ? this.#mask : this.#maskOf(relation);
    const source = cursor.vertex(this.#vertexCount);
    if (this.#section === "pairs") {
      this.#list.add(source, cursor.vertex(this.#vertexCount), mask);
      return cursor.tellOfWeight(this.#context.onUnkept);
    }
    while (cursor.hasField && !cursor.isAtComment) this.#list.add(source, cursor.vertex(this.#vertexCount), mask);
  }

  /** A row may be wrapped over lines. With two modes, rows are the first and columns the second. */
  #readCells(): void {
    const cursor = this.#cursor;
    const [columns, cellCount] = [this.#vertexCount - this.#firstMode, this.#cellCount()];
    while (cursor.hasField && !cursor.isAtComment) {
      if (this.#cellsRead === cellCount) cursor.fail(`${this.#matrixClaim()}, but it has more`);
      const cell = this.#cellsRead++;
      cursor.tellOfWeight(this.#context.onUnkept);
      if (!cursor.isNonZero()) continue;
      this.#list.add(Math.floor(cell / columns), this.#firstMode + cell % columns, this.#mask);
      if (this.#firstMode === 0) this.#matrixArcs++;
    }
  }

  #cellCount(): number {
    return (this.#firstMode || this.#vertexCount) * (this.#vertexCount - this.#firstMode);
  }

  #matrixClaim(): string {
    return `The matrix should have ${counted(this.#cellCount(), "value")}`;
  }

  /** Relation k is bit k - 1. The first needs no mask. */
  #maskOf(relation: number): number | bigint | undefined {
    const { relations } = this.#context;
    if (relation === 0) this.#cursor.fail("Relation 0 is out of range: relations count from 1");
    if (relation > MAX_RELATIONS) this.#cursor.fail(`Relation ${relation} is over the limit of ${MAX_RELATIONS}`);
    if (relation > (relations ?? relation)) {
      this.#cursor.fail(`This is relation ${relation}, but r is ${relations}. Raise r`);
    }
    return relation === 1 ? undefined : relation <= 53 ? 2 ** (relation - 1) : 1n << BigInt(relation - 1);
  }
}

/** igraph puts a backslash before a quote or a backslash. Nothing if the label cannot have been written so. */
function escapedLabel(rest: string): string | undefined {
  if (rest[0] !== '"' || !rest.includes("\\")) return undefined;
  let close = 1;
  for (; rest[close] !== '"'; close++) {
    if (close >= rest.length) return undefined;
    if (rest[close] === "\\" && rest[++close] !== '"' && rest[close] !== "\\") return undefined;
  }
  return /\S/.test(rest[close + 1] ?? "") ? undefined : rest.slice(1, close).replace(/\\(.)/g, "$1");
}

/** Pajek spells characters as "&#233;". */
function decodeReference(reference: string, digits: string): string {
  return Number(digits) <= 0x10ffff ? String.fromCodePoint(Number(digits)) : reference;
}
