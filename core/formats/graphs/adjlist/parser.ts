import { IntList } from "../../../../kernels/base/arrays.ts";
import { GraphloupeError } from "../../../../kernels/base/error.ts";
import { type BuiltGraph, EdgeList } from "../../../graph/graph_builder.ts";
import { Names } from "../../../graph/names.ts";
import { quoted } from "../../../text/wording.ts";
import { isComment } from "../../lexing/comments.ts";
import type { Parser, ReadContext } from "../../format.ts";
import { buildFromArcs } from "../../assembling/arcs.ts";
import { type Dialect, dialectOf, hasNetworkxComments, isMultiline, NETWORKX_COMMENTS } from "./dialect.ts";
import { MultilineParser } from "./multiline_parser.ts";
import { NameCursor } from "../../lexing/name_cursor.ts";

export function createParser(context: ReadContext): Parser {
  const { lines } = context.longSample();
  const isNetworkx = hasNetworkxComments(lines);
  const skipsComments = !isNetworkx && context.comments !== false;
  const rows = lines.slice(isNetworkx ? NETWORKX_COMMENTS : 0)
    .filter((line) => line.trim() !== "" && !(skipsComments && isComment(line))).slice(context.header ? 1 : 0);
  return isMultiline(rows, isNetworkx, context.extension)
    ? new MultilineParser(context, isNetworkx)
    : new AdjlistParser(context, isNetworkx, dialectOf(rows));
}

class AdjlistParser implements Parser {
  readonly #context: ReadContext;
  readonly #isNetworkx: boolean;
  readonly #hasColon: boolean;
  readonly #cursor: NameCursor;
  readonly #missing: readonly string[];
  readonly #names: Names = new Names();
  readonly #arcs: EdgeList = new EdgeList();
  /** The vertex that starts each row. */
  readonly #heads: IntList = new IntList();
  /** The first words of comments, which may turn out to be names. */
  readonly #commented: Names = new Names();
  #skipsRow: boolean;

  constructor(context: ReadContext, isNetworkx: boolean, { hasColon, separators }: Dialect) {
    this.#context = context;
    this.#isNetworkx = isNetworkx;
    this.#hasColon = hasColon;
    this.#cursor = new NameCursor(separators);
    this.#cursor.takesQuotes = !isNetworkx;
    this.#missing = [context.missing ?? []].flat();
    this.#skipsRow = context.header === true;
  }

  push(block: Uint8Array): void {
    const cursor = this.#cursor;
    cursor.load(block);
    while (cursor.nextLine()) {
      if (!cursor.hasMore || (this.#isNetworkx && cursor.line <= NETWORKX_COMMENTS) || this.#skipsComment()) continue;
      if (this.#skipsRow) this.#skipsRow = false;
      else this.#readRow();
    }
  }

  finish(): BuiltGraph {
    const { directed = false, missing, warn } = this.#context;
    const names = this.#names;
    if (this.#isNetworkx) this.#checkOneRowEach();
    for (let i = 0; i < this.#commented.count; i++) {
      const name = this.#commented.at(i);
      if (this.#context.comments || names.findText(name) < 0) continue;
      warn(
        `Skipped the row of ${quoted(name)} as a comment. If it is not one, pass --no-comments; if it is, --comments`,
      );
      break;
    }
    const blank = ["NA", "NaN", "None", "null", "-"].find((word) => this.#isOnlyNeighbour(word));
    if (blank && missing === undefined) {
      warn(`Took ${quoted(blank)} as a name. If it stands for no neighbour, pass --missing ${blank}`);
    }
    return buildFromArcs(this.#arcs, names, directed);
  }

  #skipsComment(): boolean {
    const cursor = this.#cursor;
    if (!cursor.isAtCommentMark || this.#context.comments === false) return false;
    if (cursor.isAtRemark) return true;
    if (this.#isNetworkx) return false;
    cursor.take();
    cursor.intern(this.#commented);
    return true;
  }

  #readRow(): void {
    const cursor = this.#cursor;
    if (!(this.#hasColon && cursor.takeBeforeColon())) {
      const hasName = cursor.take();
      if (!hasName && /^[\s,;]*$/.test(cursor.rest())) return;
      if (!hasName) cursor.fail("The first cell is empty. If this is a matrix, pass --from matrix");
      if (this.#hasColon && cursor.hasMore) cursor.fail('Expected "name: neighbours", as in the rows before');
    }
    const source = this.#vertex();
    if (source >= 0) this.#heads.push(source);
    const endsAtRemark = this.#context.comments !== false;
    while (cursor.hasMore && !(endsAtRemark && cursor.isAtRemark)) {
      const target = cursor.take() ? this.#vertex() : -1;
      if (source >= 0 && target >= 0) this.#arcs.add(source, target);
    }
  }

  /** The name that was last taken, or -1 if it stands for none. */
  #vertex(): number {
    const isMissing = this.#missing.length > 0 && this.#missing.includes(this.#cursor.text());
    return isMissing ? -1 : this.#cursor.intern(this.#names);
  }

  #isOnlyNeighbour(name: string): boolean {
    const v = this.#names.findText(name);
    return v >= 0 && !this.#heads.view().includes(v);
  }

  /** NetworkX does not quote names, so this is the only sign of one that was split. */
  #checkOneRowEach(): void {
    const rowCounts = new Int32Array(this.#names.count);
    for (const v of this.#heads.view()) rowCounts[v]++;
    const v = rowCounts.findIndex((count) => count !== 1);
    if (v < 0) return;
    throw new GraphloupeError(
      `NetworkX gives each vertex one row, but ${quoted(this.#names.at(v))} has ${rowCounts[v] || "none"}. ` +
        'Either the file is cut short, or names have spaces and it must be written with delimiter="\\t"',
    );
  }
}
