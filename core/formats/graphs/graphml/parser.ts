import { IntList, toSharedInt32 } from "../../../../kernels/base/arrays.ts";
import { type BuiltGraph, checkSize, type EdgeList } from "../../../graph/graph_builder.ts";
import { MAX_RELATIONS } from "../../../graph/limits.ts";
import { Names } from "../../../graph/names.ts";
import { counted, grouped, quoted } from "../../../text/wording.ts";
import { MaskReader } from "../../assembling/masks.ts";
import { MixedEdges } from "../../assembling/arcs.ts";
import type { Parser, ReadContext } from "../../format.ts";
import {
  COLOUR_KEY,
  describeForeignColour,
  type Mask,
  MASK_KEY,
  parseColour,
  parseMask,
} from "../../node_link/values.ts";
import { Naming } from "../../node_link/naming.ts";
import { describeOtherXml } from "../../node_link/other_xml.ts";
import { type Attributes, MAX_XML_TOKEN, type XmlHandler, XmlReader } from "../../lexing/xml/xml.ts";

/** Longer than any colour or mask, so a value that is cut here is still refused. */
const KEPT_CHARACTERS = 2 * MAX_RELATIONS;
const IS_DIRECTED = new Map([["directed", true], ["undirected", false]]);
const IS_TRUE = new Map([["true", true], ["1", true], ["false", false], ["0", false]]);

type Meaning = "colour" | "mask";
type Key = { kind: "key"; meaning: Meaning };
type Node = { kind: "node"; isDirected: boolean; vertex: number };
type Edge = { kind: "edge"; isDirected: boolean; list: EdgeList; source: number; target: number; mask: Mask };
/** An open element. `isDirected` is the default for edges inside it. */
type Element =
  | { kind: "root" | "ignored" }
  | { kind: "graph"; isDirected: boolean }
  | { kind: "value"; owner: Key | Node | Edge; text: string }
  | { kind: "name"; vertex: number; key: string; text: string }
  | { kind: "drawing"; vertex: number }
  | Key
  | Node
  | Edge;

const IGNORED: Element = { kind: "ignored" };

export class GraphmlParser implements Parser, XmlHandler {
  readonly #context: ReadContext;
  readonly #xml: XmlReader = new XmlReader(this);
  readonly #open: Element[] = [];
  readonly #meanings: Map<string | undefined, Meaning> = new Map();
  readonly #names: Names = new Names();
  readonly #naming: Naming;
  /** The attribute of each key whose values may be names. */
  readonly #nameKeys: Map<string | undefined, string> = new Map();
  readonly #drawingKeys: Set<string | undefined> = new Set();
  /** For each vertex, the line of the first edge that named it, or 0 once its node has been seen. */
  readonly #awaitedSince: IntList = new IntList();
  readonly #colours: IntList = new IntList();
  readonly #links: MixedEdges = new MixedEdges();
  readonly #maskReader: MaskReader;
  #defaultColour: number = 0;
  #defaultMask: Mask;
  #hasColours: boolean = false;
  /** The first colour that is no whole number. */
  #foreignColour: string | undefined;
  #isDirectedByDefault: boolean = false;
  #topGraphs: number = 0;
  #nestedGraphs: number = 0;

  constructor(context: ReadContext) {
    this.#context = context;
    this.#naming = new Naming(context);
    this.#maskReader = new MaskReader(context.relations);
  }

  push(block: Uint8Array): void {
    this.#xml.push(block);
    checkSize(this.#names.count, this.#links.arcs.length + 2 * this.#links.edges.length);
  }

  finish(): BuiltGraph {
    const { note } = this.#context;
    const names = this.#names;
    this.#xml.finish();
    if (this.#topGraphs === 0) this.#xml.fail("The file has no <graph>", 1);
    const missing = this.#awaitedSince.view().findIndex((line) => line > 0);
    if (missing >= 0) {
      this.#xml.fail(`No <node> has the id ${quoted(names.at(missing))}`, this.#awaitedSince.values[missing]);
    }
    if (this.#topGraphs > 1) note(`Read the first graph, and ignored ${counted(this.#topGraphs - 1, "other")}`);
    if (this.#nestedGraphs > 0) note(`Flattened ${counted(this.#nestedGraphs, "nested graph")}`);
    if (this.#foreignColour !== undefined) note(describeForeignColour(this.#foreignColour));
    const keepsColours = this.#hasColours && this.#foreignColour === undefined;
    const colours = keepsColours ? toSharedInt32(this.#colours.view()) : undefined;
    const built = this.#links.build(names.count, this.#isDirectedByDefault, note);
    return { ...built, graph: { ...built.graph, names: this.#naming.finish(names, "id"), colours } };
  }

  open(name: string, attributes: Attributes): void {
    this.#open.push(this.#enter(this.#open.at(-1), name, attributes));
  }

  text(text: string): void {
    const element = this.#open.at(-1);
    if (element?.kind === "value") element.text = (element.text + text).trimStart().slice(0, KEPT_CHARACTERS);
    else if (element?.kind === "name" && (element.text += text).length > MAX_XML_TOKEN) {
      if (this.#context.names !== undefined) {
        this.#xml.fail(`A name is over the limit of ${grouped(MAX_XML_TOKEN)} characters`);
      }
      element.text = "";
    }
  }

  close(): void {
    const element = this.#open.pop()!;
    if (element.kind === "edge") element.list.add(element.source, element.target, element.mask);
    else if (element.kind === "value") this.#setValue(element.owner, element.text.trim());
    else if (element.kind === "name") this.#setName(element.vertex, element.key, element.text.trim());
  }

  #enter(parent: Element | undefined, name: string, attributes: Attributes): Element {
    if (!parent) {
      if (name === "graphml") return { kind: "root" };
      this.#xml.fail(describeOtherXml("GraphML", name, attributes));
    }
    switch (parent.kind) {
      case "root":
        if (name === "key") return this.#enterKey(attributes);
        if (name === "node" || name === "edge") this.#xml.fail(`This <${name}> is outside any <graph>`);
        if (name !== "graph" || ++this.#topGraphs > 1) return IGNORED;
        this.#isDirectedByDefault = this.#choice(attributes, "edgedefault", IS_DIRECTED) ?? false;
        return { kind: "graph", isDirected: this.#isDirectedByDefault };
      case "key":
        return name === "default" ? { kind: "value", owner: parent, text: "" } : IGNORED;
      case "graph":
        if (name === "node") return this.#enterNode(attributes, parent.isDirected);
        if (name === "edge") return this.#enterEdge(attributes, parent.isDirected);
        if (name === "hyperedge") this.#xml.fail("Hyperedges cannot be read. Replace each with edges");
        if (name === "locator") this.#xml.fail("A <locator> points to another file, which is not followed");
        return IGNORED;
      case "node":
      case "edge":
        return this.#enterPart(parent, name, attributes);
      case "drawing":
        return name === "NodeLabel" ? { kind: "name", vertex: parent.vertex, key: "label", text: "" } : parent;
      default:
        return IGNORED;
    }
  }

  #enterKey(attributes: Attributes): Element {
    const { id, for: owner = "all", "attr.name": name = id } = attributes;
    if (id !== undefined && (owner === "node" || owner === "all")) {
      if (attributes["yfiles.type"] === "nodegraphics") this.#drawingKeys.add(id);
      else if (this.#naming.offer(name!)) this.#nameKeys.set(id, name!);
    }
    const isColour = (name === COLOUR_KEY || name === "color") && (owner === "node" || owner === "all");
    const isMask = name === MASK_KEY && (owner === "edge" || owner === "all");
    const isNames = name === this.#context.names && owner !== "edge";
    if (name !== undefined && !isColour && !isMask && !isNames) this.#context.onUnkept?.(name);
    if (id === undefined || !(isColour || isMask)) return IGNORED;
    const meaning = isColour ? "colour" : "mask";
    this.#meanings.set(id, meaning);
    return { kind: "key", meaning };
  }

  #enterNode({ id }: Attributes, isDirected: boolean): Node {
    if (id === undefined) this.#xml.fail("This <node> has no id");
    const known = this.#names.count;
    const vertex = this.#vertexOf(id);
    if (vertex < known && this.#awaitedSince.values[vertex] === 0) {
      this.#xml.fail(`Two nodes have the id ${quoted(id)}`);
    }
    this.#awaitedSince.values[vertex] = 0;
    return { kind: "node", isDirected, vertex };
  }

  #enterEdge(attributes: Attributes, isDirected: boolean): Edge {
    const { source, target } = attributes;
    if (source === undefined || target === undefined) this.#xml.fail("An <edge> needs a source and a target");
    return {
      kind: "edge",
      isDirected,
      list: (this.#choice(attributes, "directed", IS_TRUE) ?? isDirected) ? this.#links.arcs : this.#links.edges,
      source: this.#vertexOf(source),
      target: this.#vertexOf(target),
      mask: this.#defaultMask,
    };
  }

  #enterPart(owner: Node | Edge, name: string, attributes: Attributes): Element {
    if (name === "graph") {
      this.#nestedGraphs++;
      return { kind: "graph", isDirected: this.#choice(attributes, "edgedefault", IS_DIRECTED) ?? owner.isDirected };
    }
    if (name === "node" || name === "edge") this.#xml.fail(`This <${name}> is inside a <${owner.kind}>, not a <graph>`);
    const isWanted = name === "data" &&
      this.#meanings.get(attributes.key) === (owner.kind === "node" ? "colour" : "mask");
    if (isWanted) return { kind: "value", owner, text: "" };
    if (name !== "data" || owner.kind !== "node") return IGNORED;
    const key = this.#nameKeys.get(attributes.key);
    if (key !== undefined) return { kind: "name", vertex: owner.vertex, key, text: "" };
    return this.#drawingKeys.has(attributes.key) ? { kind: "drawing", vertex: owner.vertex } : IGNORED;
  }

  /** Of the labels that yEd draws on a node, the first counts. */
  #setName(vertex: number, key: string, text: string): void {
    if (this.#naming.valuesOf(key)[vertex] === undefined) this.#naming.set(vertex, key, text);
  }

  #choice(attributes: Attributes, name: string, choices: ReadonlyMap<string, boolean>): boolean | undefined {
    const value = attributes[name];
    if (value === undefined) return undefined;
    return choices.get(value.trim().toLowerCase()) ??
      this.#xml.fail(`Expected ${name} to be one of ${[...choices.keys()].join(", ")}, found ${quoted(value)}`);
  }

  #vertexOf(id: string): number {
    const vertex = this.#names.internText(id);
    if (vertex === this.#colours.length) {
      this.#colours.push(this.#defaultColour);
      this.#awaitedSince.push(this.#xml.line);
    }
    return vertex;
  }

  #setValue(owner: Key | Node | Edge, text: string): void {
    if (text === "") return;
    if (owner.kind === "node" && this.#context.names?.match(/^colou?r$/)) {
      this.#setName(owner.vertex, this.#context.names, text);
    }
    if (owner.kind === "node") this.#colours.values[owner.vertex] = this.#colourOf(text);
    else if (owner.kind === "edge") owner.mask = this.#maskOf(text);
    else if (owner.meaning === "colour") this.#defaultColour = this.#colourOf(text);
    else this.#defaultMask = this.#maskOf(text);
  }

  #colourOf(text: string): number {
    this.#hasColours = true;
    const colour = parseColour(text);
    if (colour === undefined) this.#foreignColour ??= text;
    return colour ?? 0;
  }

  #maskOf(text: string): Mask {
    return parseMask(text, this.#maskReader, this.#xml.line);
  }
}
