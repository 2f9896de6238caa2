// Which format a file is in, from its name and its first rows.
import { GraphloupeError } from "../../kernels/base/error.ts";
import { isComment } from "./lexing/comments.ts";
import { refuseForeign } from "./foreign.ts";
import type { FileStart, GraphFormat, ReadContext, StructureFormat } from "./format.ts";
import { formatNamed, FORMATS, formatWithExtension } from "./formats.ts";
import { areListsOfNeighbours } from "./graphs/vcp/bare_numbers.ts";
import { dimacs, fitsDimacs } from "./graphs/dimacs/dimacs.ts";
import { fitsMetis, metis } from "./graphs/metis/metis.ts";
import { vcp } from "./graphs/vcp/vcp.ts";
import { matrix } from "./graphs/matrix/matrix.ts";
import { likelierDialect, startsWithVertices } from "./graphs/pajek/pajek_or_lpmade.ts";
import { isAtomEye, STRUCTURE_FORMATS } from "./structures/signatures.ts";
import { edgelist } from "./graphs/edgelist.ts";
import { multiplex } from "./graphs/multiplex.ts";

/** Nothing for a graph file. A named `format` decides; then the content; then the file's name. */
export function detectStructureFormat(
  { sample, baseName, extension }: FileStart,
  format?: string,
): StructureFormat | undefined {
  // Two formats go by this name.
  const wanted = format === "cfg" && isAtomEye(sample) ? "atomeye" : format;
  if (wanted !== undefined) return STRUCTURE_FORMATS.find(({ name }) => name === wanted);
  const recognised = STRUCTURE_FORMATS.find((format) => format.recognises(sample));
  if (recognised || formatWithExtension(extension)) return recognised;
  return STRUCTURE_FORMATS.find(({ fileNames }) => fileNames.test(baseName));
}

export interface Detected {
  readonly format: GraphFormat;
  readonly isGuessed: boolean;
}

/** A file's own bytes decide; then a named format; a signature; an extension; and last, what its rows hold. */
export async function detectFormat(
  context: ReadContext,
  binary: GraphFormat | undefined,
  prefersVcp: boolean,
): Promise<Detected> {
  const named = context.format === undefined ? undefined : formatNamed(context.format);
  if (binary && !binary.asTable) {
    if (named && !named.recognisesBytes) {
      throw new GraphloupeError(`This is a ${binary.name} file, not ${named.name}. Leave out --from`);
    }
    return { format: binary, isGuessed: false };
  }
  const declared = named && named !== binary ? named : binary ? undefined : declaredFormat(context);
  if (declared && !declared.createParser) {
    throw new GraphloupeError(`This is text, not ${declared.name}. Name its format with --from`);
  }
  return declared
    ? { format: declared, isGuessed: false }
    : { format: await formatOfRows(context, prefersVcp), isGuessed: true };
}

function declaredFormat(context: ReadContext): GraphFormat | undefined {
  const { sample, extension, note } = context;
  const structure = STRUCTURE_FORMATS.find((format) => format.recognises(sample));
  if (structure) {
    throw new GraphloupeError(
      `This is an atomic structure (${structure.name}). Make a graph of it with convert --cutoff`,
    );
  }
  // A table that happens to look like something else can still be read by naming its columns.
  if (!context.columns) refuseForeign(context);
  const recognised = FORMATS.find((format) => format.recognises?.(sample));
  if (recognised) return recognised;
  if (startsWithVertices(sample)) {
    const dialect = likelierDialect(sample, extension);
    note(
      dialect === "pajek"
        ? "Read as Pajek, which counts vertices from 1. If it is LPmade, which counts from 0, pass --from lpmade"
        : "Read as LPmade, which counts vertices from 0. If it is Pajek, which counts from 1, pass --from pajek",
    );
    return formatNamed(dialect);
  }
  const named = formatWithExtension(extension);
  // These extensions are given to all kinds of text.
  return named === edgelist || named?.recognisesBytes || extension === ".graph" ? undefined : named;
}

async function formatOfRows(context: ReadContext, prefersVcp: boolean): Promise<GraphFormat> {
  const { sample, extension, baseName, note } = context;
  if (context.columns || context.where || (context.relation ?? context.time) !== undefined) return edgelist;
  const widths = sample.filter((line) => !isComment(line)).map((line) => line.split(/[\s,;]+/).filter(Boolean).length);
  if (/multiplex/i.test(baseName) && widths.every((width) => width === 0 || width >= 3)) {
    note("Read as multiplex (layer, vertex, vertex), going by its name. If it is not, pass --from edgelist");
    return multiplex;
  }
  const isWide = widths.some((width) => width > 2);
  const isUnnamed = formatWithExtension(extension) !== edgelist;
  if (extension === ".graph" || ((isUnnamed || extension === ".txt") && isWide)) {
    const { lines, isWhole } = context.longSample();
    // Under its own extension, a damaged file is still METIS, unless it is a plain table.
    const isRagged = new Set(widths.slice(1).filter(Boolean)).size > 1 &&
      sample.every((line) => isComment(line) || /^[\d\s]*$/.test(line));
    if (fitsMetis(lines, isWhole) || (extension === ".graph" && isRagged)) return metis;
  }
  if (/^c(\s|$)/.test(sample[0]) && fitsDimacs(context.longSample().lines)) return dimacs;
  const [[corner, above], [below, last] = []] = sample.slice(0, 2).map((line) =>
    line.trim().split(/[\s,;]+/).map(Number)
  );
  if (sample.length === 2 && !isWide && corner === 0 && last === 0 && above + below >= 0 && above * below !== 1) {
    note("If this is a matrix of two vertices, pass --from matrix");
  }
  if (isWide && await isMatrix(context)) return matrix;
  // People keep adjacency lists in .txt files too, so that extension alone does not decide.
  const mayBeLists = (isUnnamed || extension === ".txt") && !context.bipartite && !context.missing &&
    context.header === undefined;
  return mayBeLists && areListsOfNeighbours(context, prefersVcp) ? vcp : edgelist;
}

async function isMatrix(context: ReadContext): Promise<boolean> {
  const { evidence, width, hasRowLabels, columnLabels } = (await import("./graphs/matrix/layout.ts"))
    .findMatrixLayout(context);
  if (evidence === "square" && width <= 4 && !hasRowLabels && !columnLabels) {
    context.note("Read as an adjacency matrix. If it is an edge list, pass --from edgelist");
  }
  return evidence !== "none";
}
