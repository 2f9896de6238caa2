import type { BuiltGraph } from "../../../graph/graph_builder.ts";
import { counted, quoted } from "../../../text/wording.ts";
import type { Parser, ReadContext } from "../../format.ts";
import { decodeEntities } from "../../lexing/html_entities.ts";
import { MASK_KEY } from "../../node_link/values.ts";
import { NodeLinkGraph } from "../../node_link/node_link_graph.ts";
import { Tokenizer, type TokenKind } from "../../lexing/tokenizer.ts";

type Item = { kind: "node" | "edge"; line: number; values: Map<string, string> };

/** igraph has written keys without their underscores. */
const PLAIN_MASK_KEY = MASK_KEY.replace("_", "");
const ID_KEYS = ["id", "source", "target"];
const EDGE_KEYS = [...ID_KEYS, PLAIN_MASK_KEY];

export class GmlParser implements Parser {
  readonly #context: ReadContext;
  readonly #graph: NodeLinkGraph;
  readonly #tokens: Tokenizer = new Tokenizer({ marks: "[]", hasHashComments: true }, this.#take.bind(this));
  /** The key that awaits its value. */
  #key: string | undefined;
  #depth: number = 0;
  #graphs: number = 0;
  #isInFirstGraph: boolean = false;
  #item: Item | undefined;
  #isDirected: boolean = false;
  #groups: number = 0;

  constructor(context: ReadContext) {
    this.#context = context;
    this.#graph = new NodeLinkGraph(context);
  }

  push(block: Uint8Array): void {
    this.#tokens.push(block);
    this.#graph.checkSize();
  }

  finish(): BuiltGraph {
    const { note } = this.#context;
    this.#tokens.finish(this.#depth === 0 && this.#key === undefined);
    if (this.#graphs === 0) this.#tokens.fail('The file has no "graph [", so it is not GML', 1);
    if (this.#graphs > 1) note(`Read the first graph, and ignored ${counted(this.#graphs - 1, "other")}`);
    if (this.#groups > 0) {
      note(`Kept ${counted(this.#groups, "group of nodes as a vertex", "groups of nodes as vertices")}`);
    }
    return this.#graph.finish({ isDirected: this.#isDirected, vertexOfEnd: this.#graph.matchEnds("refuse") });
  }

  #take(kind: TokenKind, text: string): void {
    const key = this.#key;
    this.#key = undefined;
    if (key === undefined) {
      if (kind === "mark" && text === "]" && this.#depth > 0) this.#close();
      else if (kind === "word" && startsKey(text)) this.#key = text;
      else this.#tokens.fail(`Expected a GML key, found ${quoted(text)}`);
    } else if (kind !== "mark") this.#setValue(key, kind, text);
    else if (text === "[") this.#open(key);
    else this.#tokens.fail(`Expected a value after ${quoted(key)}, found "]"`);
  }

  #open(key: string): void {
    this.#tokens.checkDepth(++this.#depth);
    if (this.#depth === 1) this.#isInFirstGraph = key.toLowerCase() === "graph" && ++this.#graphs === 1;
    else if (this.#isInFirstGraph && (key === "node" || key === "edge")) {
      if (this.#depth === 2) this.#item = { kind: key, line: this.#tokens.line, values: new Map() };
    } else if (this.#isInFirstGraph && this.#depth === 2 && /^(node|edge)$/i.test(key)) {
      this.#tokens.fail(`GML's keys are in lower case. Write ${quoted(key.toLowerCase())}`);
    }
  }

  #setValue(key: string, kind: TokenKind, text: string): void {
    if (this.#depth === 2 && this.#item) {
      const isId = ID_KEYS.includes(key);
      if (isId && this.#item.values.has(key)) this.#tokens.fail(`This ${this.#item.kind} has "${key}" twice`);
      this.#item.values.set(key, kind === "string" ? unquote(text) : isId ? plainInteger(text) : text);
    } else if (this.#depth === 1 && this.#isInFirstGraph && key === "directed") {
      if (!/^(0|1|true|false)$/i.test(text)) this.#tokens.fail(`Expected directed to be 0 or 1, found ${quoted(text)}`);
      this.#isDirected = /^(1|true)$/i.test(text);
    }
  }

  #close(): void {
    if (--this.#depth !== 1 || !this.#item) return;
    const { kind, line, values } = this.#item, graph = this.#graph;
    this.#item = undefined;
    const needed = (key: string): string => values.get(key) ?? this.#tokens.fail(`This ${kind} has no ${key}`, line);
    if (kind === "edge") {
      graph.leaveEdgeAttributes(values, EDGE_KEYS);
      const mask = graph.maskOf(values.get(MASK_KEY) ?? values.get(PLAIN_MASK_KEY), line);
      return graph.addEdge(graph.endOf(needed("source"), line), graph.endOf(needed("target"), line), mask);
    }
    const vertex = graph.addNode(needed("id"), line);
    for (const [key, value] of values) if (key !== "id") graph.setAttribute(vertex, key, value);
    if (values.get("isGroup") === "1") this.#groups++;
  }
}

function startsKey(word: string): boolean {
  const first = word.charCodeAt(0);
  return (first >= 97 && first <= 122) || /^[\p{L}_]/u.test(word);
}

/** A string that goes on over lines is one line. */
function unquote(text: string): string {
  return decodeEntities(text.includes("\n") ? text.split("\n").map((line) => line.trim()).join(" ").trim() : text);
}

/** `+7`, `007` and `7.0` are the id 7. */
function plainInteger(word: string): string {
  const mayNotBePlain = word[0] === "+" || word[0] === "0" || word.includes(".");
  return mayNotBePlain && /^\+?\d{1,15}(\.0*)?$/.test(word) ? String(Number(word)) : word;
}
