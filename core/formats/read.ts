import { GraphloupeError, usageError } from "../../kernels/base/error.ts";
import { type CsrGraph, toUndirected } from "../graph/csr_graph.ts";
import type { ListedEdges } from "../graph/edge_order.ts";
import type { BuiltGraph } from "../graph/graph_builder.ts";
import { MAX_RELATIONS } from "../graph/limits.ts";
import type { ByteSource } from "../text/unpack/chunks.ts";
import { aboutFile } from "../text/in_file.ts";
import { counted } from "../text/wording.ts";
import { detectFormat } from "./detect.ts";
import { type GraphFormat, type ReadContext, type ReadOptions, type Sharing, SPECIAL_OPTIONS } from "./format.ts";
import { formatNamed, FORMATS } from "./formats.ts";
import { type OpenedFile, openFile } from "./open.ts";

export interface CsrReadOptions
  extends ReadOptions, Sharing, Pick<ReadContext, "keepsColumns" | "droppedRows" | "onUnkept" | "prefersVcp"> {
  /** Hears what was understood, from the format on. */
  readonly onFact?: (label: string, text: string) => void;
  /** Hears the edges in the file's order, before any note. */
  readonly onListed?: (listed: ListedEdges) => void;
  /** Hears the graphs after the first, in a file that has several. Without it, such a file is an error. */
  readonly onFurtherGraph?: (built: BuiltGraph) => void;
  /** Hears of options that are not for this format, which are otherwise an error. */
  readonly onUnused?: (options: readonly string[], refuse: () => never) => void;
}

/** Reads a graph in any format. */
export async function readCsrGraph(source: ByteSource, options: CsrReadOptions): Promise<CsrGraph> {
  const { format, relations = 1 } = options;
  if (format !== undefined) formatNamed(format);
  if (!Number.isInteger(relations) || relations < 1 || relations > MAX_RELATIONS) {
    throw usageError(`The number of relations must be from 1 to ${MAX_RELATIONS}, not ${relations}`);
  }
  return await readOpenedGraph(await openFile(source, options), options);
}

export async function readOpenedGraph(file: OpenedFile, options: CsrReadOptions): Promise<CsrGraph> {
  const { fileName, notes, warnings, baseName, extension, sample, longSample } = file;
  const { onNote, onWarning = onNote, onFact: fact = (): void => {} } = options;
  try {
    if (sample.length === 0 && (!file.binary || file.binary.asTable)) throw new GraphloupeError("The file is empty");
    // Notes wait, so that a file that is refused gets its one error and nothing else.
    const note = (text: string): void => void notes.push(text);
    const warn = (text: string): void => void warnings.push(text);
    const start = { ...options, baseName, extension, sample, longSample, note, warn, fact, isGuessed: false };
    const { format, outer, isGuessed } = await detectFormat(start, file.binary);
    checkOptions(format, file.binary, options);
    fact("format", (file.binary ?? outer ?? format).name);
    if (file.packings.length > 0) fact("packed", file.packings.join(", "));
    let hasReadHeader = false;
    const context = {
      ...start,
      isGuessed,
      get header(): boolean | undefined {
        hasReadHeader = true;
        return options.header;
      },
    };
    const inner = await format.createParser!(context);
    const parser = outer?.wrapper?.wrap(inner, context) ?? inner;
    if (parser.pushAll) await parser.pushAll(file.blocks);
    else for await (const block of file.blocks) parser.push(block);
    const built = await parser.finish();
    if (options.header !== undefined && !hasReadHeader) {
      warn(`--${options.header ? "" : "no-"}header has no effect on a file that is read as ${format.name}`);
    }
    if (built.listed) options.onListed?.(built.listed);
    notes.push(...describeDropped(built));
    const graph = withDirection(built.graph, options.directed, note);
    if (notes.length > 0) onNote?.(aboutFile(notes.join(". "), fileName));
    for (const text of warnings) onWarning?.(aboutFile(text, fileName));
    return graph;
  } catch (error) {
    throw await file.blame(error);
  } finally {
    await file.close();
  }
}

/** An option that was ignored in silence would give another graph than the one that was asked for. */
function checkOptions(format: GraphFormat, binary: GraphFormat | undefined, options: CsrReadOptions): void {
  const [name, obeys] = [format.name, [...format.obeys ?? [], ...binary?.obeys ?? []]];
  const unused = SPECIAL_OPTIONS.filter((option) =>
    ![undefined, false].includes(options[option] as never) && !obeys.includes(option)
  );
  const refuse = (): never => {
    const takers = FORMATS.filter(({ obeys }) => obeys?.includes(unused[0])).map(({ name }) => name);
    throw usageError(
      `--${unused[0]} is for ${takers.join(", ")}, but ${options.fileName ?? "the file"} is read as ${name}`,
    );
  };
  if (unused.length === 0) return;
  if (options.onUnused) options.onUnused(unused, refuse);
  else refuse();
}

/** A file that says it is directed, or that it is not, can still be asked for as the other. */
function withDirection(graph: CsrGraph, directed: boolean | undefined, note: (note: string) => void): CsrGraph {
  if (directed === undefined || directed === graph.directed) return graph;
  if (directed) return { ...graph, directed };
  note("Took each arc as an edge");
  return toUndirected(graph, false);
}

export function describeDropped({ loops, repeats, graph }: BuiltGraph): string[] {
  const dropped = [
    ...loops > 0 ? [counted(loops, "self-loop")] : [],
    ...repeats > 0 ? [counted(repeats, graph.directed ? "repeated arc" : "repeated edge")] : [],
  ];
  return dropped.length > 0 ? [`Dropped ${dropped.join(" and ")}`] : [];
}
