// NetworkX's multiline adjacency list. Since a line has one name, names may have spaces.
//   a 2
//   b {}
//   c {'weight': 3}
import { type BuiltGraph, EdgeList } from "../../../graph/graph_builder.ts";
import { Names } from "../../../graph/names.ts";
import { quoted } from "../../../text/wording.ts";
import type { Parser, ReadContext } from "../../format.ts";
import { buildFromArcs } from "../../assembling/arcs.ts";
import { NETWORKX_COMMENTS } from "./dialect.ts";
import { NameCursor } from "../../lexing/name_cursor.ts";

export class MultilineParser implements Parser {
  readonly #context: ReadContext;
  readonly #isNetworkx: boolean;
  readonly #cursor: NameCursor = new NameCursor("");
  readonly #names: Names = new Names();
  readonly #arcs: EdgeList = new EdgeList();
  #source: number = -1;
  #neighboursLeft: number = 0;
  #rowCount: number = 0;

  constructor(context: ReadContext, isNetworkx: boolean) {
    this.#context = context;
    this.#isNetworkx = isNetworkx;
  }

  push(block: Uint8Array): void {
    const cursor = this.#cursor;
    const skipsComments = !this.#isNetworkx && this.#context.comments !== false;
    cursor.load(block);
    while (cursor.nextLine()) {
      if (!cursor.hasMore || (this.#isNetworkx && cursor.line <= NETWORKX_COMMENTS)) continue;
      if (this.#neighboursLeft > 0) this.#readNeighbour(cursor.rest().trimEnd());
      else if (!(skipsComments && cursor.isAtCommentMark)) this.#readVertex(cursor.rest().trimEnd());
    }
  }

  finish(): BuiltGraph {
    if (this.#neighboursLeft > 0) this.#cursor.fail(`The file ends before ${this.#whatIsDue()}`);
    if (this.#isNetworkx && this.#rowCount < this.#names.count) {
      this.#cursor.fail("The file ends before every neighbour has had its own row. It may be cut short");
    }
    return buildFromArcs(this.#arcs, this.#names, this.#context.directed ?? false);
  }

  #readVertex(row: string): void {
    const degree = /[ \t,;|](\d+)$/.exec(row) ??
      this.#cursor.fail(`Expected a name and its degree, as in a multiline adjacency list, found ${quoted(row)}`);
    this.#source = this.#vertex(row.slice(0, degree.index));
    this.#neighboursLeft = Number(degree[1]);
    this.#rowCount++;
  }

  #readNeighbour(row: string): void {
    const end = row.endsWith("}") ? row.search(/[ \t,;|]\{(?:\}$|['"\d(])/) : /[\s,;|]/.test(row) ? -1 : row.length;
    if (end < 0) this.#cursor.fail(`Expected ${this.#whatIsDue()} and its {attributes}, found ${quoted(row)}`);
    if (this.#context.onUnkept) {
      for (const [, key] of row.slice(end).matchAll(/'([^']*)':/g)) this.#context.onUnkept(key);
    }
    this.#arcs.add(this.#source, this.#vertex(row.slice(0, end)));
    this.#neighboursLeft--;
  }

  #vertex(name: string): number {
    if ([this.#context.missing].flat().includes(name)) {
      this.#cursor.fail(`${quoted(name)} is a vertex: a multiline adjacency list has no gaps. Leave out --missing`);
    }
    return this.#names.internText(name);
  }

  #whatIsDue(): string {
    return `another neighbour of ${quoted(this.#names.at(this.#source))}`;
  }
}
