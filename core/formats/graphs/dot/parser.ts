// DOT, a token at a time. Parsers made from its grammar backtrack at each brace, since a subgraph
// may turn out to be the end of an edge, and so take time that is exponential in the nesting.
import { IntList } from "../../../../kernels/base/arrays.ts";
import type { BuiltGraph } from "../../../graph/graph_builder.ts";
import { counted, grouped, quoted } from "../../../text/wording.ts";
import type { Parser, ReadContext } from "../../format.ts";
import { COLOUR_KEY, type Mask, MASK_KEY } from "../../node_link/values.ts";
import { NodeLinkGraph } from "../../node_link/node_link_graph.ts";
import { MAX_TOKEN_BYTES, Tokenizer, type TokenKind } from "../../lexing/tokenizer.ts";
import { decodeEntities } from "../../lexing/html_entities.ts";

/** What statements such as `{a b} -> {c d}` may stand for in all, beyond a few edges for each name in the file. */
export const MAX_EXPANSION = 1 << 24;
const EXPANSION_PER_NAME = 8;
const KEYWORD = /^(strict|graph|digraph|subgraph|node|edge)$/i;
/** What pydot makes of the line break after a graph, and then writes as a node. */
const PYDOT_PHANTOM = "\\n";

type Value = { text: string; isHtml: boolean };
/** An id, a keyword in lower case, or a mark. */
type Token = { type: string; text: string; isHtml: boolean };
/** Pairs of a start and an end in the list of mentions. */
type Ranges = number[];
/** Vertices that were listed, or the parts of a subgraph. */
type End = { vertices: number[] } | { ranges: Ranges };
type Steps<T = void> = Generator<void, T, Token>;
type Scope = { colour?: string; mask?: Mask; dir?: string; subgraphs: Map<string, Subgraph> };
type Subgraph = { scope: Scope; ranges: Ranges };

export class DotParser implements Parser {
  readonly #context: ReadContext;
  readonly #graph: NodeLinkGraph;
  readonly #tokens: Tokenizer = new Tokenizer(
    { marks: "{}[]=;,:+>", hasEscapes: true, hasHashComments: true, isDot: true },
    this.#take.bind(this),
  );
  /** The rules that wait for tokens: that of the file, and one for each open brace. */
  readonly #rules: Steps[] = [this.#file()];
  /** Every vertex that is named inside a subgraph, in order. */
  readonly #mentions: IntList = new IntList();
  /** A string that "+" may yet continue. */
  #string: string | undefined;
  #awaitsString: boolean = false;
  #allowance: number = MAX_EXPANSION;
  #graphs: number = 0;
  #isBetweenGraphs: boolean = true;
  #edgeMark: string = "--";
  #isDirected: boolean = false;
  #hasPhantom: boolean = false;
  #redrawnEdges: number = 0;

  constructor(context: ReadContext) {
    this.#context = context;
    this.#graph = new NodeLinkGraph(context);
    this.#rules[0].next();
  }

  push(block: Uint8Array): void {
    this.#tokens.push(block);
    this.#graph.checkSize();
  }

  finish(): BuiltGraph {
    const { note } = this.#context;
    this.#flushString();
    this.#tokens.finish(this.#isBetweenGraphs && this.#graphs > 0);
    if (this.#graphs > 1) note(`Read the first graph, and ignored ${counted(this.#graphs - 1, "other")}`);
    if (this.#hasPhantom) note('Skipped the node "\\n", which pydot adds by mistake');
    if (this.#redrawnEdges > 0) {
      const edges = counted(this.#redrawnEdges, "edge");
      note(
        `Ignored "dir" on ${edges}: the graph is ${this.#isDirected ? "directed" : "undirected"}, however it is drawn`,
      );
    }
    return this.#graph.finish({ isDirected: this.#isDirected });
  }

  #take(kind: TokenKind, text: string): void {
    if (this.#awaitsString) {
      if (kind !== "string") this.#tokens.fail(`Expected a quoted string after "+", found ${quoted(text)}`);
      this.#awaitsString = false;
      this.#string += unquoteDot(text);
      if (this.#string!.length > MAX_TOKEN_BYTES) {
        this.#tokens.fail(`A string is over the limit of ${MAX_TOKEN_BYTES >> 20} MiB`);
      }
    } else if (kind === "mark" && text === "+" && this.#string !== undefined) this.#awaitsString = true;
    else {
      this.#flushString();
      if (kind === "string") this.#string = unquoteDot(text);
      else if (kind === "mark") this.#send(text, text);
      else this.#send(kind === "word" && KEYWORD.test(text) ? text.toLowerCase() : "id", text, kind === "html");
    }
  }

  #flushString(): void {
    if (this.#string !== undefined) this.#send("id", this.#string);
    this.#string = undefined;
  }

  #send(type: string, text: string, isHtml: boolean = false): void {
    const token = { type, text, isHtml };
    // The brace that ends a body also wakes the rule that opened it.
    while (this.#rules[this.#rules.length - 1].next(token).done) this.#rules.pop();
  }

  #expect(token: Token, type: string, what: string = quoted(type)): Token {
    return token.type === type ? token : this.#tokens.fail(`Expected ${what}, found ${quoted(token.text)}`);
  }

  *#file(): Steps {
    for (;;) {
      let token = yield;
      if (token.type === ";" && this.#graphs > 0) continue;
      this.#isBetweenGraphs = false;
      if (token.type === "strict") token = yield;
      if (token.type !== "digraph") this.#expect(token, "graph", '"graph" or "digraph"');
      this.#edgeMark = token.type === "digraph" ? "->" : "--";
      if (++this.#graphs === 1) this.#isDirected = token.type === "digraph";
      token = yield;
      this.#expect(token.type === "id" ? yield : token, "{");
      if (this.#graphs === 1) this.#openBody({ subgraphs: new Map() });
      else this.#start(this.#skippedBody());
      yield;
      this.#isBetweenGraphs = true;
    }
  }

  #start(rule: Steps): void {
    this.#tokens.checkDepth(this.#rules.length);
    this.#rules.push(rule);
    rule.next();
  }

  #openBody(scope: Scope): void {
    this.#start(this.#body(scope));
  }

  *#skippedBody(): Steps {
    for (let depth = 1; depth > 0;) {
      const { type } = yield;
      depth += Number(type === "{") - Number(type === "}");
    }
  }

  *#body(scope: Scope): Steps {
    for (let token = yield; token.type !== "}";) {
      if (token.type === ";") token = yield;
      else if (token.type === "graph" || token.type === "node" || token.type === "edge") {
        const [owner, attributes] = [token.type, new Map<string, Value>()];
        token = yield;
        // pydot writes a bare "node;" for defaults that are empty.
        if (token.type !== ";") token = yield* this.#attributes(this.#expect(token, "["), attributes);
        if (owner === "node") scope.colour = attributes.get(COLOUR_KEY)?.text.slice(0, 40) ?? scope.colour;
        if (owner === "edge") Object.assign(scope, this.#edgeStyle(scope, attributes));
      } else token = yield* this.#statement(token, scope);
    }
  }

  /** Nodes, a chain of edges, a subgraph or `key = value`. Like the rules below, it returns the token after it. */
  *#statement(token: Token, scope: Scope): Steps<Token> {
    const ends: End[] = [];
    for (;; token = yield) {
      if (token.type === "subgraph" || token.type === "{") token = yield* this.#subgraph(token, scope, ends);
      else {
        const vertices: number[] = [];
        for (;; token = yield) {
          const { text: id } = this.#expect(token, "id", "a node");
          token = yield;
          const isAlone = ends.length === 0 && vertices.length === 0;
          if (isAlone && token.type === "=") {
            this.#expect(yield, "id", "a value");
            return yield;
          }
          if (isAlone && id === PYDOT_PHANTOM && token.type === ";" && this.#graph.ids.findText(id) < 0) {
            this.#hasPhantom = true;
            return token;
          }
          vertices.push(this.#mention(id, scope));
          for (; token.type === ":"; token = yield) this.#expect(yield, "id", "a port");
          if (token.type !== ",") break;
        }
        ends.push({ vertices });
      }
      if (token.type !== "--" && token.type !== "->") break;
      this.#expect(token, this.#edgeMark, `"${this.#edgeMark}" in a ${this.#isDirected ? "digraph" : "graph"}`);
    }
    const attributes = token.type === "[" ? new Map<string, Value>() : undefined;
    if (attributes) token = yield* this.#attributes(token, attributes);
    if (ends.length > 1) this.#join(ends, attributes ? this.#edgeStyle(scope, attributes) : scope);
    else if (attributes && "vertices" in ends[0]) this.#describe(ends[0].vertices, attributes);
    return token;
  }

  *#subgraph(token: Token, parent: Scope, ends: End[]): Steps<Token> {
    let name: string | undefined;
    if (token.type === "subgraph") token = yield;
    if (token.type === "id") [name, token] = [token.text, yield];
    const known = name === undefined ? undefined : parent.subgraphs.get(name);
    const subgraph: Subgraph = known ?? { scope: { ...parent, subgraphs: new Map() }, ranges: [] };
    if (name !== undefined) parent.subgraphs.set(name, subgraph);
    ends.push({ ranges: subgraph.ranges });
    if (known && token.type !== "{") return token;
    this.#expect(token, "{");
    const start = this.#mentions.length;
    this.#openBody(subgraph.scope);
    yield;
    if (this.#mentions.length > start) subgraph.ranges.push(start, this.#mentions.length);
    return yield;
  }

  *#attributes(token: Token, attributes: Map<string, Value>): Steps<Token> {
    for (; token.type === "["; token = yield) {
      for (token = yield; token.type !== "]";) {
        const key = token.type === "," || token.type === ";"
          ? undefined
          : this.#expect(token, "id", 'an attribute or "]"');
        token = yield;
        if (!key || token.type !== "=") continue;
        const value = yield;
        attributes.set(key.text, KEYWORD.test(value.type) ? value : this.#expect(value, "id", "a value"));
        token = yield;
      }
    }
    return token;
  }

  #mention(id: string, scope: Scope): number {
    const known = this.#graph.ids.count;
    const vertex = this.#graph.ids.internText(id);
    if (vertex === known && scope.colour !== undefined) this.#graph.setAttribute(vertex, COLOUR_KEY, scope.colour);
    if (this.#rules.length > 2) this.#mentions.push(vertex);
    this.#allowance += EXPANSION_PER_NAME;
    return vertex;
  }

  #describe(vertices: readonly number[], attributes: ReadonlyMap<string, Value>): void {
    for (const [key, { text, isHtml }] of attributes) {
      this.#spend((vertices.length - 1) * (1 + text.length));
      for (const vertex of key === "id" ? [] : vertices) {
        const value = key === "label" ? textOfLabel(text, isHtml, this.#graph.ids.at(vertex)) : text;
        // Graphviz's own "color" is for drawing, even where it is a number.
        if (key === "color") this.#graph.naming.set(vertex, key, value);
        else this.#graph.setAttribute(vertex, key, value);
      }
    }
  }

  #edgeStyle(scope: Scope, attributes: ReadonlyMap<string, Value>): Pick<Scope, "mask" | "dir"> {
    this.#graph.leaveEdgeAttributes(attributes, ["dir"]);
    const mask = attributes.get(MASK_KEY);
    return {
      mask: mask ? this.#graph.maskOf(mask.text, this.#tokens.line) : scope.mask,
      dir: attributes.get("dir")?.text ?? scope.dir,
    };
  }

  #join(ends: readonly End[], { mask, dir }: Pick<Scope, "mask" | "dir">): void {
    let sources = this.#verticesOf(ends[0]);
    for (let i = 1; i < ends.length; i++) {
      const targets = this.#verticesOf(ends[i]);
      this.#spend(sources.length * targets.length);
      for (const source of sources) for (const target of targets) this.#graph.addEdge(source, target, mask);
      if (dir && dir !== (this.#isDirected ? "forward" : "none")) this.#redrawnEdges += sources.length * targets.length;
      sources = targets;
    }
  }

  #verticesOf(end: End): readonly number[] {
    if ("vertices" in end) return end.vertices;
    const members = new Set<number>();
    for (let i = 0; i < end.ranges.length; i += 2) {
      this.#spend(end.ranges[i + 1] - end.ranges[i]);
      for (let at = end.ranges[i]; at < end.ranges[i + 1]; at++) members.add(this.#mentions.values[at]);
    }
    return [...members];
  }

  #spend(work: number): void {
    if ((this.#allowance -= work) >= 0) return;
    this.#tokens.fail(
      `Groups of nodes expand past the limit of ${grouped(MAX_EXPANSION)} edges. List the edges singly`,
    );
  }
}

/** More would let a short file spell very long names. */
const MAX_IDS_IN_LABEL = 8;

/** A quoted id: only a quote and a line break are escaped. */
function unquoteDot(text: string): string {
  if (!text.includes("\\")) return text;
  return text.replace(/\\[^]/g, (pair) => pair === '\\"' ? '"' : pair === "\\\n" ? "" : pair);
}

/** The text that Graphviz would draw. */
function textOfLabel(label: string, isHtml: boolean, id: string): string {
  if (isHtml) {
    return decodeEntities(
      label.replace(/<\/?(br|td|tr)\b[^<>]*>/gi, " ").replace(/<[^<>]*>/g, "").replace(/\s+/g, " ").trim(),
    );
  }
  if (label === "\\N") return id;
  let ids = 0;
  return decodeEntities(label.replace(/\\([^])/g, (pair, char: string) => {
    if (char === "N") return ++ids <= MAX_IDS_IN_LABEL ? id : pair;
    return "nlr".includes(char) ? "\n" : char;
  }));
}
