import { findUnmatchedArc } from "../../../../kernels/csr/csr.ts";
import { type BuiltGraph, EdgeList } from "../../../graph/graph_builder.ts";
import { counted, grouped, quoted } from "../../../text/wording.ts";
import { Labels } from "../../assembling/labels.ts";
import { NumberCursor } from "../../lexing/number_cursor.ts";
import type { Parser, ReadContext } from "../../format.ts";
import { buildBiadjacency, type EntrySink } from "../../arrays/entries.ts";
import { DENSE_SHARE, placesOffDiagonal, Weights } from "../../arrays/weights.ts";
import { MTX_BANNER } from "./banner.ts";

const VALUES_OF_FIELD = new Map([["pattern", 0], ["integer", 1], ["real", 1], ["double", 1], ["complex", 2]]);
const SYMMETRIES = ["general", "symmetric", "skew-symmetric", "hermitian"];

export class MtxParser implements Parser {
  readonly #context: ReadContext;
  readonly #cursor: NumberCursor = new NumberCursor();
  readonly #edges: EdgeList = new EdgeList();
  readonly #weights: Weights;
  /** Values are parsed only where their size can matter, since that is slow. */
  #weighs: boolean = false;
  #expecting: "banner" | "size" | "entries" = "banner";
  #valuesPerEntry: number = 0;
  #isGeneral: boolean = false;
  #isArray: boolean = false;
  #isSkew: boolean = false;
  #rows: number = 0;
  #columns: number = 0;
  /** Where an array's next value belongs. */
  #row: number = 0;
  #column: number = 0;
  #claimedEntries: number = 0;
  #zeros: number = 0;
  #cut: number = 0;

  readonly #startSink: ((rows: number, columns: number) => EntrySink) | undefined;
  #sink: EntrySink | undefined;

  /** With `startSink`, the matrix is no graph: its entries go there, and `checkEnd` takes the place of `finish`. */
  constructor(context: ReadContext, startSink?: (rows: number, columns: number) => EntrySink) {
    this.#startSink = startSink;
    this.#context = context;
    this.#weights = new Weights(context);
  }

  push(block: Uint8Array): void {
    const cursor = this.#cursor;
    cursor.load(block);
    while (cursor.nextLine()) {
      if (this.#expecting === "banner") this.#readBanner();
      else if (cursor.isAtComment) continue;
      else if (this.#expecting === "size") this.#readSize();
      else if (this.#isArray) this.#readValues();
      else this.#readEntry();
    }
  }

  checkEnd(): void {
    if (this.#expecting !== "entries") this.#cursor.fail(`The file is cut short, before its ${this.#expecting} line`);
    const entries = this.#edges.length + this.#zeros + this.#cut;
    if (entries < this.#claimedEntries) this.#cursor.fail(`${this.#claim()}, but the file has ${grouped(entries)}`);
  }

  finish(): BuiltGraph {
    const { note, warn, onUnkept } = this.#context;
    this.checkEnd();
    if (this.#zeros > 0 && !this.#isArray) note(`Took ${counted(this.#zeros, "entry", "entries")} of zero as no edge`);
    const { nanCount } = this.#cursor;
    if (nanCount > 0 && !this.#weights.isCut) {
      warn(`Took ${counted(nanCount, "value")} of NaN as an edge. If that means no edge, pass --where 'weight!=0'`);
    }
    if (this.#weighs) this.#weights.report(this.#places());
    else if (this.#valuesPerEntry > 0) onUnkept?.("weight");
    if (this.#context.bipartite || this.#rows !== this.#columns) return this.#buildTwoSides();
    const built = this.#edges.build(this.#rows, this.#isGeneral);
    const directed = this.#isGeneral && findUnmatchedArc(built.graph) !== undefined;
    return { ...built, graph: { ...built.graph, directed, names: new Labels().toNames(this.#rows, note) } };
  }

  #buildTwoSides(): BuiltGraph {
    const [edges, rows, columns, context] = [this.#edges, this.#rows, this.#columns, this.#context];
    if (!context.bipartite) {
      context.note(`Took the ${rows} rows and ${columns} columns as the two sides of a bipartite graph`);
    }
    if (!this.#isGeneral) {
      const [sources, targets] = [edges.sources.view(), edges.targets.view()];
      for (let i = 0; i < sources.length; i++) if (sources[i] !== targets[i]) edges.add(targets[i], sources[i]);
    }
    return buildBiadjacency(edges, rows, columns, 1, context);
  }

  #readBanner(): void {
    const cursor: NumberCursor = this.#cursor;
    const line = cursor.rest();
    if (!MTX_BANNER.test(line)) {
      cursor.fail(`Expected "%%MatrixMarket", found ${quoted(line)}. If this is an edge list, pass --from edgelist`);
    }
    const words = line.replace(MTX_BANNER, "").trim().toLowerCase().split(/\s+/, 4);
    const [object, form, field = "", symmetry = "general"] = words;
    this.#isArray = form === "array";
    if (object !== "matrix" || form !== "coordinate" && !this.#isArray) {
      cursor.fail(
        `Expected "matrix coordinate" or "matrix array" in the banner, found ${quoted(words.slice(0, 2).join(" "))}`,
      );
    }
    this.#valuesPerEntry = VALUES_OF_FIELD.get(field) ??
      cursor.fail(`Expected one of ${[...VALUES_OF_FIELD.keys()].join(", ")} in the banner, found ${quoted(field)}`);
    if (!SYMMETRIES.includes(symmetry)) {
      cursor.fail(`Expected one of ${SYMMETRIES.join(", ")} in the banner, found ${quoted(symmetry)}`);
    }
    if (this.#isArray && field === "pattern") cursor.fail("An array has values, so its banner cannot say pattern");
    this.#isSkew = symmetry === "skew-symmetric";
    this.#isGeneral = symmetry === "general";
    if (this.#weights.isCut && (field === "pattern" || this.#isSkew)) {
      const fault = this.#isSkew ? "a skew-symmetric one gives each edge both signs" : "this one is a pattern";
      cursor.fail(`--where is for a matrix of weights, but ${fault}`);
    }
    this.#expecting = "size";
  }

  #readSize(): void {
    const cursor = this.#cursor;
    const [rows, columns] = [this.#rows, this.#columns] = [cursor.vertexCount(), cursor.vertexCount()];
    if (rows !== columns && !this.#isGeneral) {
      cursor.fail(`The matrix is ${rows} by ${columns}, but a symmetric one is square`);
    }
    const values = this.#isGeneral ? rows * columns : rows * (rows + (this.#isSkew ? -1 : 1)) / 2;
    this.#claimedEntries = this.#isArray ? values : cursor.integer("the number of entries");
    if (this.#isArray && cursor.hasField && !cursor.isAtComment) {
      cursor.fail(
        'An array\'s size is two numbers. If entries are listed by row and column, write "coordinate" in the banner',
      );
    }
    this.#row = Number(this.#isSkew);
    this.#sink = this.#startSink?.(rows, columns);
    this.#weighs = this.#valuesPerEntry > 0 &&
      (this.#sink !== undefined || this.#weights.isCut || this.#claimedEntries > DENSE_SHARE * this.#places());
    this.#expecting = "entries";
  }

  #places(): number {
    return placesOffDiagonal(this.#rows, this.#columns, this.#context) / (this.#isGeneral ? 1 : 2);
  }

  #readEntry(): void {
    this.#checkRoom();
    this.#readValue(this.#cursor.vertex(this.#rows), this.#cursor.vertex(this.#columns));
  }

  /** Unless it is general, an array has only its lower triangle; if skew, without the diagonal. */
  #readValues(): void {
    while (this.#cursor.hasField && !this.#cursor.isAtComment) {
      this.#checkRoom();
      this.#readValue(this.#row, this.#column);
      if (++this.#row < this.#rows) continue;
      this.#column++;
      this.#row = this.#isGeneral ? 0 : this.#column + Number(this.#isSkew);
    }
  }

  #readValue(row: number, column: number): void {
    let isEdge = this.#valuesPerEntry === 0, weight = 0;
    for (let i = 0; i < this.#valuesPerEntry; i++) {
      const part = this.#weighs ? this.#cursor.peekReal() : 0;
      // A complex entry weighs its modulus.
      weight = i === 0 ? part : Math.hypot(weight, part);
      if (this.#cursor.isNonZero()) isEdge = true;
    }
    if (!isEdge) this.#zeros++;
    else if (this.#sink) {
      const value = this.#weighs ? weight : 1;
      this.#sink.add(row, column, value);
      if (!this.#isGeneral && row !== column) this.#sink.add(column, row, this.#isSkew ? -value : value);
      this.#cut++;
    } else if (!this.#weighs || this.#weights.isEdge(row, column, weight)) this.#edges.add(row, column);
    else this.#cut++;
  }

  #checkRoom(): void {
    if (this.#edges.length + this.#zeros + this.#cut === this.#claimedEntries) {
      this.#cursor.fail(`${this.#claim()}, but there are more`);
    }
  }

  #claim(): string {
    return `The header says ${counted(this.#claimedEntries, "entry", "entries")}`;
  }
}
