// The dialects, by where their lists are:
//   nodes, and links or edges     NetworkX, D3, sigma, vis; graphology, with "key" for "id"
//   nodes and adjacency           NetworkX
//   elements, or the top level    Cytoscape; at the top level also pairs
//   graph, graphs[0]              JSON Graph Format
import type { BuiltGraph } from "../../../graph/graph_builder.ts";
import { counted, quoted } from "../../../text/wording.ts";
import type { Parser, ReadContext } from "../../format.ts";
import { MASK_KEY } from "../../node_link/values.ts";
import { NodeLinkGraph } from "../../node_link/node_link_graph.ts";
import { findJsonEnds, keyOfId, keyOfPlace, spellKey, textOfJson } from "./ids.ts";
import { type JsonHandler, type JsonPath, JsonReader, type JsonValue } from "./reader.ts";

const NOT_A_GRAPH =
  'This JSON is not a graph that can be read: expected "nodes" with "links", "edges" or "adjacency", ' +
  'Cytoscape\'s "elements", or a list of pairs';

type List = "nodes" | "edges" | "adjacency" | "elements";
type Fields = Map<string, JsonValue>;

const EDGE_KEYS = ["source", "target", "from", "to", "id", "key", "directed", "undirected", "attributes", "metadata"];
const LISTS = new Map<unknown, List>([
  ["nodes", "nodes"],
  ["links", "edges"],
  ["edges", "edges"],
  ["adjacency", "adjacency"],
  ["elements", "elements"],
]);

export class JsonParser implements Parser, JsonHandler {
  readonly #context: ReadContext;
  readonly #graph: NodeLinkGraph;
  readonly #json: JsonReader = new JsonReader(this);
  readonly #lists: Set<List> = new Set();
  /** The list that is open, and the length of the path of its items. */
  #open: { list: List; depth: number } | undefined;
  /** The nodes that have a name in place of an id. */
  readonly #byName: Map<string, number> = new Map();
  #dialect: "NetworkX" | "Cytoscape" | "graphology" | "JSON Graph Format" | undefined;
  #isDirected: boolean | undefined;
  #hasIds: boolean = false;
  #rows: number = 0;
  #otherGraphs: number = 0;

  constructor(context: ReadContext) {
    this.#context = context;
    this.#graph = new NodeLinkGraph(context);
  }

  push(block: Uint8Array): void {
    this.#json.tokens.push(block);
    this.#graph.checkSize();
  }

  finish(): BuiltGraph {
    const [{ note, directed = false }, graph, lists, dialect] = [
      this.#context,
      this.#graph,
      this.#lists,
      this.#dialect,
    ];
    this.#json.finish();
    const isDeclared = dialect === "Cytoscape" || dialect === "JSON Graph Format";
    const hasEdges = lists.has("edges") || lists.has("adjacency") || lists.has("elements");
    if (!hasEdges && !(isDeclared && lists.has("nodes"))) this.#json.tokens.fail(NOT_A_GRAPH, 1);
    if (lists.has("adjacency") && this.#rows !== graph.ids.count) {
      this.#json.tokens.fail(
        `There are ${counted(graph.ids.count, "node")}, but "adjacency" has ${counted(this.#rows, "row")}`,
        1,
      );
    }
    if (this.#otherGraphs > 0) note(`Read the first graph, and ignored ${counted(this.#otherGraphs, "other")}`);
    // NetworkX adds the nodes that only edges name. The others' own tools refuse them.
    const isStrict = graph.ids.count > 0 && (isDeclared || dialect === "graphology" || !this.#hasIds);
    const found = findJsonEnds(graph, this.#byName, dialect === "Cytoscape" ? undefined : this.#context);
    const isDirected = this.#isDirected ?? (dialect === "graphology" || dialect === "JSON Graph Format" || directed);
    const nameKey = this.#nameKey();
    const vertexOfEnd = graph.matchEnds(isStrict ? "refuse" : "add", found, spellKey);
    const built = graph.finish({ isDirected, vertexOfEnd, nameKey, spellId: spellKey });
    if (!lists.has("adjacency") || isDirected) return built;
    // Each edge is in two rows.
    return { ...built, repeats: Math.max(0, Math.ceil((built.repeats - built.graph.targets.length / 2) / 2)) };
  }

  wants(path: JsonPath, isArray: boolean): boolean {
    if (path.length === this.#open?.depth) return true;
    this.#open = undefined;
    if (path.length === 2 && path[0] === "graphs" && path[1] !== 0) this.#otherGraphs++;
    const key = path.at(-1);
    if (path.length === 1 && key === "elements") this.#dialect = "Cytoscape";
    const list = path.length === 0 ? "elements" : this.#isInGraph(path) ? LISTS.get(key) : undefined;
    if (!list || (list === "elements" && !isArray)) return false;
    if (this.#lists.has(list)) this.#fail(`The JSON has two lists of ${list}. Keep one`);
    if (path.length > 1 && path[0] !== "elements") this.#dialect = "JSON Graph Format";
    this.#lists.add(list);
    this.#open = { list, depth: path.length + 1 };
    return false;
  }

  take(path: JsonPath, value: JsonValue): void {
    const key = path[path.length - 1];
    if (path.length === this.#open?.depth) return this.#takeItem(this.#open.list, key!, value);
    this.#open = undefined;
    if (path.length === 1 && (key === "multigraph" || key === "directed")) this.#dialect ??= "NetworkX";
    if (key === "directed" && this.#isInGraph(path)) this.#isDirected = this.#flag(key, value);
    else if (
      path.length === 2 && path[0] === "options" && key === "type" && /^(un)?directed$/.test(textOfJson(value) ?? "")
    ) {
      this.#isDirected = value === "directed";
    }
  }

  /** Whether the path is that of a member of the graph. NetworkX's "graph" holds only the user's attributes. */
  #isInGraph(path: JsonPath): boolean {
    if (path.length === 2) return path[0] === "elements" || (path[0] === "graph" && this.#mayBeWrapped);
    return path.length === 1 || (path.length === 3 && path[0] === "graphs" && path[1] === 0 && this.#mayBeWrapped);
  }

  get #mayBeWrapped(): boolean {
    return this.#dialect === "JSON Graph Format" || (this.#dialect === undefined && this.#lists.size === 0);
  }

  #takeItem(list: List, key: string | number, item: JsonValue): void {
    if (list === "adjacency") return this.#addRow(key, item);
    if (!(item instanceof Map)) {
      if (list !== "nodes") return this.#addPair(list, item);
      return this.#addNode(new Map([["id", typeof key === "string" ? key : item]]));
    }
    const data = item.has("id") || item.has("source") ? undefined : item.get("data");
    const isWrapped = data instanceof Map && (data.has("id") || data.has("source"));
    if (isWrapped) this.#dialect = "Cytoscape";
    const fields = isWrapped ? data : item;
    for (const more of [fields.get("attributes"), fields.get("metadata")]) {
      if (!(more instanceof Map)) continue;
      for (const [name, value] of more) if (name !== "id" && !fields.has(name)) fields.set(name, value);
    }
    if (list === "nodes" && typeof key === "string" && !fields.has("id")) fields.set("id", key);
    const group = item.get("group") ?? (fields.has("source") && fields.has("target") ? "edges" : "nodes");
    if (list === "nodes" || (list === "elements" && isWrapped && group === "nodes")) this.#addNode(fields);
    else this.#addEdge(list, fields);
  }

  #addNode(fields: Fields): void {
    const graph = this.#graph;
    const idKey = fields.has("id") ? "id" : fields.has("key") && this.#dialect !== "NetworkX" ? "key" : undefined;
    if (idKey === "key") this.#dialect ??= "graphology";
    this.#hasIds ||= idKey !== undefined;
    const id = idKey ? keyOfId(fields.get(idKey)) : String(graph.ids.count);
    if (id === undefined) this.#fail("A node's id must be a string, a number or a list");
    const vertex = graph.addNode(id, this.#json.tokens.line, spellKey(id));
    const name = idKey ? undefined : keyOfId(fields.get("name"));
    if (name !== undefined) this.#byName.set(name, this.#byName.has(name) ? -1 : vertex);
    for (const [key, value] of fields) {
      if (key === "id" || (typeof value !== "string" && !("literal" in value) && !graph.naming.offer(key))) continue;
      graph.setAttribute(vertex, key, textOfJson(value) ?? "", spellKey(id));
    }
  }

  #addEdge(list: List, fields: Fields): void {
    const source = keyOfId(fields.get("source") ?? fields.get("from"));
    const target = keyOfId(fields.get("target") ?? fields.get("to"));
    if (source === undefined || target === undefined) {
      this.#fail(list === "edges" ? 'An edge needs a "source" and a "target"' : NOT_A_GRAPH);
    }
    // In other dialects these are the user's own attributes.
    const isUndirected = this.#dialect !== "NetworkX" && this.#flag("undirected", fields.get("undirected"));
    const isDirected = this.#dialect === "JSON Graph Format"
      ? this.#flag("directed", fields.get("directed"))
      : undefined;
    this.#join(source, target, fields, isUndirected ? false : isDirected);
  }

  #addPair(list: List, item: JsonValue): void {
    const [source, target, more, ...rest] = Array.isArray(item) ? item : [];
    const [from, to] = [keyOfId(source), keyOfId(target)];
    // Three bare numbers may be a matrix's row, and three strings a triple.
    const mayBeWeight = typeof more !== "string" && (list === "edges" || typeof source === "string");
    const isEdge = rest.length === 0 && (more === undefined || more instanceof Map || mayBeWeight);
    if (from === undefined || to === undefined || !isEdge) this.#fail(NOT_A_GRAPH);
    if (more !== undefined && !(more instanceof Map)) this.#context.onUnkept?.("weight");
    this.#join(from, to, more instanceof Map ? more : undefined);
  }

  #addRow(place: string | number, row: JsonValue): void {
    if (typeof place !== "number" || !Array.isArray(row)) this.#fail(NOT_A_GRAPH);
    this.#rows++;
    for (const neighbour of row) {
      const id = neighbour instanceof Map ? keyOfId(neighbour.get("id")) : undefined;
      this.#join(keyOfPlace(place), id ?? this.#fail('A neighbour in "adjacency" needs an "id"'), neighbour as Fields);
    }
  }

  #join(source: string, target: string, fields: Fields | undefined, isDirected?: boolean): void {
    const graph = this.#graph, { line } = this.#json.tokens;
    graph.leaveEdgeAttributes(fields, EDGE_KEYS);
    const mask = graph.maskOf(textOfJson(fields?.get(MASK_KEY)), line);
    graph.addEdge(graph.endOf(source, line), graph.endOf(target, line), mask, isDirected);
  }

  /** Labels that repeat are classes, as in data for machine learning, and not names. */
  #nameKey(): string {
    const labels = this.#graph.naming.valuesOf("label").filter(() => true);
    if (labels.length > 0 && new Set(labels).size === labels.length) return "label";
    return this.#hasIds ? "id" : "name";
  }

  #flag(key: string, value: JsonValue | undefined): boolean | undefined {
    const text = textOfJson(value);
    if (text === undefined) return undefined;
    if (/^(true|false|0|1)$/i.test(text)) return /^(true|1)$/i.test(text);
    this.#fail(`Expected "${key}" to be true or false, found ${quoted(text)}`);
  }

  #fail(reason: string): never {
    return this.#json.tokens.fail(reason);
  }
}
