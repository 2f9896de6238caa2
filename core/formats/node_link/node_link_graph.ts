import { IntList, toSharedInt32, withRoom } from "../../../kernels/base/arrays.ts";
import { GraphloupeError } from "../../../kernels/base/error.ts";
import { type BuiltGraph, checkSize, EdgeList } from "../../graph/graph_builder.ts";
import { Names } from "../../graph/names.ts";
import { counted, quoted } from "../../text/wording.ts";
import { MaskReader } from "../assembling/masks.ts";
import { MixedEdges } from "../assembling/arcs.ts";
import type { ReadContext } from "../format.ts";
import { COLOUR_KEY, describeForeignColour, type Mask, MASK_KEY, parseColour, parseMask } from "./values.ts";
import { Naming } from "./naming.ts";

const [BY_DEFAULT, EDGE, ARC] = [0, 1, 2];

export interface Conclusion {
  /** For the edges that did not say. */
  readonly isDirected: boolean;
  /** The vertex of each of `ends`, from `matchEnds`. Absent where the ends are vertices already. */
  readonly vertexOfEnd?: Int32Array;
  readonly nameKey?: string;
  readonly spellId?: (id: string) => string;
}

/** Collects a file's nodes, and edges that refer to them by id, in any order. Vertices keep the order of the nodes. */
export class NodeLinkGraph {
  readonly ids: Names = new Names();
  /** The ids that edges refer to. */
  readonly ends: Names = new Names();
  readonly naming: Naming;
  readonly #context: ReadContext;
  readonly #maskReader: MaskReader;
  readonly #lineOfEnd: IntList = new IntList();
  readonly #links: EdgeList = new EdgeList();
  readonly #kinds: IntList = new IntList();
  readonly #nodeKeys: Set<string> = new Set();
  #colours: Int32Array | undefined;
  #foreignColour: { key: string; text: string } | undefined;

  constructor(context: ReadContext) {
    this.#context = context;
    this.naming = new Naming(context);
    this.#maskReader = new MaskReader(context.relations);
  }

  addNode(id: string, line: number, shownId: string = id): number {
    const vertex = this.ids.count;
    if (this.ids.internText(id) === vertex) return vertex;
    throw new GraphloupeError(`Two nodes have the id ${quoted(shownId)}`, { line });
  }

  setAttribute(vertex: number, key: string, text: string, id?: string): void {
    if (this.#context.onUnkept && text !== "" && text !== (id ?? this.ids.at(vertex))) this.#nodeKeys.add(key);
    this.naming.set(vertex, key, text);
    if ((key !== COLOUR_KEY && key !== "color") || text === "") return;
    const colour = parseColour(text);
    if (colour === undefined) this.#foreignColour ??= { key, text };
    else (this.#colours = withRoom(this.#colours ?? new Int32Array(256), vertex + 1))[vertex] = colour;
  }

  /** Tells a listener of an edge's attributes, other than those that are `read`. */
  leaveEdgeAttributes(attributes: ReadonlyMap<string, unknown> | undefined, read: readonly string[]): void {
    const { onUnkept } = this.#context;
    if (!onUnkept || !attributes) return;
    for (const key of attributes.keys()) if (key !== MASK_KEY && !read.includes(key)) onUnkept(key);
  }

  endOf(id: string, line: number): number {
    const end = this.ends.internText(id);
    if (end === this.#lineOfEnd.length) this.#lineOfEnd.push(line);
    return end;
  }

  maskOf(text: string | undefined, line: number): Mask {
    return text ? parseMask(text, this.#maskReader, line) : undefined;
  }

  addEdge(source: number, target: number, mask: Mask, isDirected?: boolean): void {
    this.#links.add(source, target, mask);
    this.#kinds.push(isDirected === undefined ? BY_DEFAULT : isDirected ? ARC : EDGE);
  }

  checkSize(): void {
    checkSize(Math.max(this.ids.count, this.ends.count), this.#links.length);
  }

  /** The vertex whose id each end is, or -1. */
  findEnds(): Int32Array {
    const { bytes, offsets } = this.ends.contents();
    return new Int32Array(this.ends.count).map((_, end) => this.ids.find(bytes, offsets[end], offsets[end + 1]));
  }

  /** Settles the ends that are no node's id. */
  matchEnds(
    undeclared: "refuse" | "add",
    vertexOfEnd: Int32Array = this.findEnds(),
    spell: (id: string) => string = String,
  ): Int32Array {
    const first = vertexOfEnd.indexOf(-1);
    if (first < 0) return vertexOfEnd;
    const [declared, id] = [this.ids.count, quoted(spell(this.ends.at(first)))];
    if (undeclared === "refuse") {
      throw new GraphloupeError(`No node has the id ${id}`, { line: this.#lineOfEnd.values[first] });
    }
    const matched = vertexOfEnd.map((vertex, end) => vertex >= 0 ? vertex : this.ids.internText(this.ends.at(end)));
    const added = counted(this.ids.count - declared, "vertex", "vertices");
    if (declared > 0) this.#context.note(`Added ${added} that only edges name, such as ${id}`);
    return matched;
  }

  finish({ isDirected, vertexOfEnd, nameKey = "label", spellId }: Conclusion): BuiltGraph {
    if (vertexOfEnd) {
      for (const ends of [this.#links.sources.view(), this.#links.targets.view()]) {
        for (let i = 0; i < ends.length; i++) ends[i] = vertexOfEnd[ends[i]];
      }
    }
    const names = this.naming.finish(this.ids, nameKey, spellId);
    const built = this.#build(isDirected);
    const colours = this.#finishColours();
    const kept = [this.#context.names ?? nameKey, ...colours ? [COLOUR_KEY, "color"] : []];
    for (const key of this.#nodeKeys) if (!kept.includes(key)) this.#context.onUnkept?.(key);
    return { ...built, graph: { ...built.graph, names, colours } };
  }

  #build(isDirected: boolean): BuiltGraph {
    const [links, kinds] = [this.#links, this.#kinds.view()];
    const usual = isDirected ? ARC : EDGE;
    if (kinds.every((kind) => kind === BY_DEFAULT || kind === usual)) return links.build(this.ids.count, isDirected);
    const mixed = new MixedEdges();
    const maskIds = links.masks.finish(links.length);
    kinds.forEach((kind, i) => {
      const list = (kind === BY_DEFAULT ? usual : kind) === ARC ? mixed.arcs : mixed.edges;
      list.add(links.sources.values[i], links.targets.values[i], maskIds && links.masks.palette.masks[maskIds[i]]);
    });
    return mixed.build(this.ids.count, isDirected, this.#context.note);
  }

  #finishColours(): Int32Array | undefined {
    const [colours, foreign, count] = [this.#colours, this.#foreignColour, this.ids.count];
    if (!foreign) return colours && toSharedInt32(withRoom(colours, count).subarray(0, count));
    // A "color" such as "red" is only for drawing.
    if (colours || foreign.key === COLOUR_KEY) this.#context.note(describeForeignColour(foreign.text));
  }
}
