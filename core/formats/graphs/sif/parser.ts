import { type BuiltGraph, EdgeList } from "../../../graph/graph_builder.ts";
import { Names } from "../../../graph/names.ts";
import { SPACE, TAB } from "../../../text/byte_sink.ts";
import { quoted } from "../../../text/wording.ts";
import { isComment } from "../../lexing/comments.ts";
import { Layers } from "../../assembling/layers.ts";
import type { Parser, ReadContext } from "../../format.ts";
import { NameCursor } from "../../lexing/name_cursor.ts";

const RELATION_HEADING = /^(interaction|relation(ship)?|edge)[ _.]?(type)?$|^type$/i;
const SOURCE_HEADING = /^(source|from|(node|gene|protein|participant|interactor)[ _.]?[1a])/i;

export class SifParser implements Parser {
  readonly #context: ReadContext;
  readonly #cursor: NameCursor;
  readonly #hasTabs: boolean;
  readonly #names: Names = new Names();
  readonly #edges: EdgeList = new EdgeList();
  readonly #layers: Layers = new Layers();
  /** The second word of each line that may have been meant as an edge, and the first line on which it is so. */
  readonly #secondOfComment: Map<string, number> = new Map();
  readonly #secondOfLoneName: Map<string, number> = new Map();
  #isFirstRow: boolean = true;

  constructor(context: ReadContext) {
    this.#context = context;
    const { lines } = context.longSample();
    this.#hasTabs = lines.some((line) => line.includes("\t") && (context.comments === false || !isComment(line)));
    this.#cursor = new NameCursor(this.#hasTabs ? "\t" : " \t");
  }

  push(block: Uint8Array): void {
    const cursor = this.#cursor;
    cursor.load(block);
    while (cursor.nextLine()) {
      if (!cursor.hasMore) continue;
      if (cursor.isAtCommentMark && this.#context.comments !== false) {
        if (!cursor.isAtRemark) this.#keepSecondWord(cursor.rest(), this.#secondOfComment);
      } else if (!this.#isFirstRow || !this.#skipsHeader()) this.#readRow();
    }
  }

  finish(): BuiltGraph {
    const { directed = false } = this.#context;
    const relations = this.#layers.names;
    this.#warnOfDoubts();
    const relationNames = relations.count > 1
      ? this.#layers.applyTo(this.#edges, this.#context)
      : relations.count === 1
      ? [relations.at(0)]
      : undefined;
    const built = this.#edges.build(this.#names.count, directed);
    return { ...built, graph: { ...built.graph, names: this.#names, relationNames } };
  }

  #skipsHeader(): boolean {
    const { header, note } = this.#context;
    this.#isFirstRow = false;
    const cells = this.#cursor.rest().replaceAll('"', "").trim().split(this.#hasTabs ? "\t" : /[ \t]+/);
    if (!(header ?? (SOURCE_HEADING.test(cells[0]) && RELATION_HEADING.test(cells[1] ?? "")))) return false;
    if (cells.length > 3) {
      this.#cursor.fail(
        `The header has ${cells.length} columns, so this is a table, not SIF. Pass --from edgelist --columns 1,3`,
      );
    }
    if (header === undefined) note(`Skipped the header ${quoted(cells.join(" "))}`);
    return true;
  }

  #readRow(): void {
    const cursor = this.#cursor;
    if (!this.#hasTabs && cursor.restIncludes(TAB) && cursor.restIncludes(SPACE)) {
      cursor.fail("This line has both tabs and spaces, but the first lines have no tab. Use one separator throughout");
    }
    if (!cursor.take()) {
      if (cursor.rest().trim() !== "") cursor.fail("The first cell is empty, where SIF has a name");
      return;
    }
    const source = cursor.intern(this.#names);
    if (!cursor.hasMore) return this.#keepSecondWord(cursor.text(), this.#secondOfLoneName);
    const hasRelation = cursor.take();
    let relation = -1;
    while (cursor.hasMore) {
      if (relation < 0 && !hasRelation && cursor.rest().trim() === "") return;
      if (relation < 0) relation = cursor.intern(this.#layers.names);
      if (!cursor.take()) continue;
      this.#edges.add(source, cursor.intern(this.#names));
      this.#layers.ofEdge.push(relation);
    }
    if (relation < 0 && hasRelation) {
      cursor.fail(
        `The relation ${quoted(cursor.text())} has no target. If this is an edge list, pass --from edgelist`,
      );
    }
  }

  #keepSecondWord(text: string, lineOfWord: Map<string, number>): void {
    const word = /^[^\t]*\t([^\t]+)\t/.exec(text)?.[1] ?? /^\S+\s+(\S+)\s+\S/.exec(text)?.[1];
    if (word !== undefined && !lineOfWord.has(word)) lineOfWord.set(word, this.#cursor.line);
  }

  #warnOfDoubts(): void {
    const { format, warn } = this.#context;
    const relations = this.#layers.names;
    const lineLikeEdge = (lineOfWord: Map<string, number>): number | undefined =>
      [...lineOfWord].find(([word]) => relations.findText(word) >= 0)?.[1];
    const [comment, loneName] = [this.#secondOfComment, this.#secondOfLoneName].map(lineLikeEdge);
    if (comment && !this.#context.comments) {
      warn(
        `Skipped line ${comment} as a comment, but it looks like an edge. If it is, pass --no-comments; if not, --comments`,
      );
    }
    if (loneName && format === undefined) {
      warn(
        `Took line ${loneName} as one name, since it has no tab. If it is an edge, give it tabs; if not, pass --from sif`,
      );
    }
    let alsoVertices = 0;
    for (let i = 0; i < relations.count; i++) alsoVertices += Number(this.#names.findText(relations.at(i)) >= 0);
    if (format === undefined && relations.count > 1 && 3 * alsoVertices > relations.count) {
      warn("The relations in the second column also name vertices. If this is an edge list, pass --from edgelist");
    }
  }
}
