import type { BuiltGraph } from "../../../graph/graph_builder.ts";
import { MAX_RELATIONS } from "../../../graph/limits.ts";
import { counted, quoted } from "../../../text/wording.ts";
import type { Parser, ReadContext } from "../../format.ts";
import { COLOUR_KEY, type Mask, MASK_KEY } from "../../node_link/values.ts";
import { NodeLinkGraph } from "../../node_link/node_link_graph.ts";
import { describeOtherXml } from "../../node_link/other_xml.ts";
import { type Attributes, type XmlHandler, XmlReader } from "../../lexing/xml/xml.ts";

const EDGE_TYPES = ["directed", "undirected", "mutual"];
const TIMES = ["start", "end", "startopen", "endopen", "timestamp", "timestamps", "intervals"];

type Owner = "node" | "edge";
type Attribute = { title: string; byDefault?: string };
type Node = { kind: "node"; vertex: number };
type Edge = { kind: "edge"; source: number; target: number; type: string; mask: Mask };
type Element =
  | { kind: "root" | "graph" | "nodes" | "edges" | "ignored" }
  | { kind: "attributes"; owner: Owner }
  | { kind: "attribute" | "default"; owner: Owner; attribute: Attribute }
  | { kind: "values"; of: Node | Edge }
  | Node
  | Edge;

const IGNORED: Element = { kind: "ignored" };
/** Longer than any colour or mask, so a default that is cut here is still refused. */
const KEPT_CHARACTERS = 2 * MAX_RELATIONS;

export class GexfParser implements Parser, XmlHandler {
  readonly #context: ReadContext;
  readonly #graph: NodeLinkGraph;
  readonly #xml: XmlReader = new XmlReader(this);
  readonly #open: Element[] = [];
  readonly #titles: Record<Owner, Map<string | undefined, string>> = { node: new Map(), edge: new Map() };
  /** Only of the attributes that matter here. */
  readonly #nodeDefaults: Map<string, string> = new Map();
  #defaultMask: Mask;
  #defaultType: string = "undirected";
  #graphs: number = 0;
  #isNested: boolean = false;
  #isDynamic: boolean = false;

  constructor(context: ReadContext) {
    this.#context = context;
    this.#graph = new NodeLinkGraph(context);
  }

  push(block: Uint8Array): void {
    this.#xml.push(block);
    this.#graph.checkSize();
  }

  finish(): BuiltGraph {
    const { note } = this.#context;
    this.#xml.finish();
    if (this.#graphs === 0) this.#xml.fail("The file has no <graph>", 1);
    if (this.#graphs > 1) note(`Read the first graph, and ignored ${counted(this.#graphs - 1, "other")}`);
    if (this.#isNested) note("Flattened the nested nodes: each is a vertex, and so is its parent");
    if (this.#isDynamic) note("The graph changes over time. Took every node and edge that it ever has");
    return this.#graph.finish({
      isDirected: this.#defaultType === "directed",
      vertexOfEnd: this.#graph.matchEnds("add"),
    });
  }

  open(name: string, attributes: Attributes): void {
    this.#open.push(this.#enter(this.#open.at(-1), name, attributes));
  }

  text(text: string): void {
    const element = this.#open.at(-1);
    if (element?.kind !== "default") return;
    element.attribute.byDefault = ((element.attribute.byDefault ?? "") + text).trimStart().slice(0, KEPT_CHARACTERS);
  }

  close(): void {
    const element = this.#open.pop()!;
    if (element.kind === "default") this.#setDefault(element.owner, element.attribute);
    if (element.kind !== "edge") return;
    const { source, target, mask, type } = element;
    const isTwoArcs = type === "mutual" && this.#defaultType === "directed";
    this.#graph.addEdge(source, target, mask, type === "directed" || isTwoArcs);
    if (isTwoArcs && source !== target) this.#graph.addEdge(target, source, mask, true);
  }

  #enter(parent: Element | undefined, name: string, attributes: Attributes): Element {
    if (!parent) return name === "gexf" ? { kind: "root" } : this.#xml.fail(describeOtherXml("GEXF", name, attributes));
    if (parent.kind === "ignored") return IGNORED;
    if (name === "node" || name === "edge") {
      if (parent.kind !== `${name}s`) this.#xml.fail(`This <${name}> is outside any <${name}s>`);
      this.#isDynamic ||= TIMES.some((key) => attributes[key] !== undefined);
      return name === "node" ? this.#enterNode(attributes) : this.#enterEdge(attributes);
    }
    switch (parent.kind) {
      case "root":
        if (name !== "graph" || ++this.#graphs > 1) return IGNORED;
        this.#defaultType = this.#edgeType(attributes.defaultedgetype);
        return { kind: "graph" };
      case "graph":
        if (name === "attributes") return { kind: name, owner: attributes.class === "edge" ? "edge" : "node" };
        return name === "nodes" || name === "edges" ? { kind: name } : IGNORED;
      case "attributes": {
        const { id, title = id } = attributes;
        if (name !== "attribute" || title === undefined) return IGNORED;
        this.#titles[parent.owner].set(id, title);
        return { kind: name, owner: parent.owner, attribute: { title } };
      }
      case "attribute":
        return name === "default" ? { ...parent, kind: name } : IGNORED;
      case "node":
      case "edge":
        this.#isDynamic ||= name === "spells" || name === "slices";
        this.#isNested ||= name === "nodes";
        if (name === "attvalues") return { kind: "values", of: parent };
        return name === "nodes" || name === "edges" ? { kind: name } : IGNORED;
      case "values":
        if (name === "attvalue") this.#setValue(parent.of, attributes);
    }
    return IGNORED;
  }

  #enterNode({ id, label, pid }: Attributes): Node {
    const vertex = this.#graph.addNode(id ?? this.#xml.fail("This <node> has no id"), this.#xml.line);
    for (const [key, value] of this.#nodeDefaults) this.#graph.setAttribute(vertex, key, value);
    if (label !== undefined) this.#graph.setAttribute(vertex, "label", label);
    this.#isNested ||= pid !== undefined;
    return { kind: "node", vertex };
  }

  #enterEdge({ source, target, type, weight, label }: Attributes): Edge {
    if (weight !== undefined) this.#context.onUnkept?.("weight");
    if (label) this.#context.onUnkept?.("label");
    if (source === undefined || target === undefined) this.#xml.fail("An <edge> needs a source and a target");
    return {
      kind: "edge",
      source: this.#graph.endOf(source, this.#xml.line),
      target: this.#graph.endOf(target, this.#xml.line),
      type: this.#edgeType(type),
      mask: this.#defaultMask,
    };
  }

  #edgeType(text: string | undefined): string {
    const type = text?.trim().toLowerCase() ?? this.#defaultType;
    if (EDGE_TYPES.includes(type)) return type;
    this.#xml.fail(`Expected the type of edges to be one of ${EDGE_TYPES.join(", ")}, found ${quoted(text!)}`);
  }

  #setDefault(owner: Owner, { title, byDefault = "" }: Attribute): void {
    if (owner === "edge") {
      if (title === MASK_KEY) this.#defaultMask = this.#graph.maskOf(byDefault.trim(), this.#xml.line);
    } else if ([COLOUR_KEY, "color", this.#context.names].includes(title)) {
      this.#nodeDefaults.set(title, byDefault.trim());
    }
  }

  #setValue(owner: Node | Edge, { id, for: key = id, value }: Attributes): void {
    const title = this.#titles[owner.kind].get(key) ?? key;
    if (title === undefined || value === undefined) return;
    if (owner.kind === "edge") {
      if (title === MASK_KEY) owner.mask = this.#graph.maskOf(value.trim(), this.#xml.line);
      else this.#context.onUnkept?.(title);
      return;
    }
    // The node's own id and label come before attributes with those titles.
    const isTaken = title === "id" || (title === "label" && this.#graph.naming.valuesOf(title)[owner.vertex]);
    if (!isTaken) this.#graph.setAttribute(owner.vertex, title, value);
  }
}
