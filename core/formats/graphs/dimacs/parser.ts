import { GraphloupeError } from "../../../../kernels/base/error.ts";
import { findUnmatchedArc } from "../../../../kernels/csr/csr.ts";
import { toUndirected } from "../../../graph/csr_graph.ts";
import { type BuiltGraph, EdgeList } from "../../../graph/graph_builder.ts";
import { MAX_ARCS } from "../../../graph/limits.ts";
import { counted, grouped, quoted } from "../../../text/wording.ts";
import { Labels } from "../../assembling/labels.ts";
import { NumberCursor } from "../../lexing/number_cursor.ts";
import type { Parser, ReadContext } from "../../format.ts";
import { buildFromArcs } from "../../assembling/arcs.ts";

const [ZERO, NINE, ARC, COMMENT, EDGE] = [48, 57, 97, 99, 101];
const ARC_PROBLEMS = ["sp", "max", "min", "asn"];
/** Lines that give coordinates and the generator's parameters. */
const IGNORED_LINES = ["d", "v", "x"];

export class DimacsParser implements Parser {
  readonly #context: ReadContext;
  readonly #cursor: NumberCursor = new NumberCursor();
  readonly #links: EdgeList = new EdgeList();
  #problem: string = "";
  #problemLine: number = 0;
  #vertexCount: number = 0;
  #claimedLinks: number = 0;
  #hasArcs: boolean = false;

  constructor(context: ReadContext) {
    this.#context = context;
  }

  push(block: Uint8Array): void {
    const cursor = this.#cursor;
    cursor.load(block);
    while (cursor.nextLine()) {
      const first = cursor.firstByte;
      if (first === COMMENT || cursor.isAtComment) continue;
      if (this.#problemLine === 0) this.#readProblem();
      else if (first >= ZERO && first <= NINE) this.#readLink(false);
      else if ((first === EDGE || first === ARC) && cursor.tryLetter()) this.#readLink(first === ARC);
      else this.#readOther();
    }
  }

  finish(): BuiltGraph {
    const { directed, note } = this.#context;
    if (this.#problemLine === 0) {
      throw new GraphloupeError('The file has no line "p edge n m". If this is an edge list, pass --from edgelist');
    }
    const [listed, claimed] = [this.#links.length, this.#claimedLinks];
    const isArcs = listed > 0 ? this.#hasArcs : ARC_PROBLEMS.includes(this.#problem);
    if (claimed !== listed && (isArcs || (claimed !== 2 * listed && 2 * claimed !== listed))) this.#failOnCount(isArcs);
    const names = new Labels().toNames(this.#vertexCount, note);
    const built = buildFromArcs(this.#links, names, true);
    const isSymmetric = findUnmatchedArc(built.graph) === undefined;
    if (listed > claimed && !isSymmetric) this.#failOnCount(isArcs);
    if (isArcs && (directed ?? !isSymmetric) === true) return built;
    if (isSymmetric) return { ...built, graph: { ...built.graph, directed: false } };
    return isArcs ? built : { ...built, graph: toUndirected(built.graph, false) };
  }

  #readProblem(): void {
    const cursor = this.#cursor;
    const row = cursor.rest();
    if (cursor.word() !== "p") {
      cursor.fail(`Expected "p edge n m", found ${quoted(row)}. If this is an edge list, pass --from edgelist`);
    }
    this.#problem = cursor.word();
    if (/^(w?cnf|sat.*)$/.test(this.#problem)) cursor.fail("This is a DIMACS formula, not a graph");
    this.#vertexCount = cursor.vertexCount();
    this.#claimedLinks = cursor.integer("the number of edges");
    if (this.#claimedLinks > MAX_ARCS) {
      cursor.fail(`The header claims more edges than the limit of ${grouped(MAX_ARCS)}`);
    }
    if (this.#problem === "hs" || (cursor.hasField && !cursor.isAtComment)) {
      cursor.fail(`Expected a graph's "p edge n m", found ${quoted(row)}`);
    }
    this.#problemLine = cursor.line;
  }

  #readLink(isArc: boolean): void {
    const cursor = this.#cursor;
    if (this.#links.length === 0) this.#hasArcs = isArc;
    else if (isArc !== this.#hasArcs) cursor.fail('The file has both edges ("e") and arcs ("a"). Use one kind');
    this.#links.add(cursor.vertex(this.#vertexCount), cursor.vertex(this.#vertexCount));
    cursor.tellOfWeight(this.#context.onUnkept);
  }

  #readOther(): void {
    const cursor = this.#cursor;
    const kind = cursor.word();
    if (kind === "n") cursor.vertex(this.#vertexCount);
    else if (kind === "p") cursor.fail('This is a second "p" line, but a file holds one graph');
    else if (!IGNORED_LINES.includes(kind)) cursor.fail(`Expected "e", "a", "n" or "c", found ${quoted(kind)}`);
  }

  #failOnCount(isArcs: boolean): never {
    const claim = counted(this.#claimedLinks, isArcs ? "arc" : "edge");
    throw new GraphloupeError(`The header says ${claim}, but the file has ${grouped(this.#links.length)}`, {
      line: this.#problemLine,
    });
  }
}
