// Which format a file is in, from what each format declares.
import { GraphloupeError } from "../../kernels/base/error.ts";
import { refuseForeign } from "./foreign.ts";
import { EVIDENCE, type FileStart, type GraphFormat, type ReadContext, type StructureFormat } from "./format.ts";
import { formatNamed, FORMATS, formatWithExtension, STRUCTURE_FORMATS } from "./formats.ts";

/** Nothing for a graph file. A named `format` decides; then the content; then the file's name. */
export function detectStructureFormat(
  { sample, baseName, extension }: FileStart,
  format?: string,
): StructureFormat | undefined {
  if (format !== undefined) {
    return STRUCTURE_FORMATS.find((it) => it.name === format || (it.alsoNamed === format && it.recognises(sample)));
  }
  const recognised = STRUCTURE_FORMATS.find((format) => format.recognises(sample));
  if (recognised || formatWithExtension(extension)) return recognised;
  return STRUCTURE_FORMATS.find(({ fileNames }) => fileNames.test(baseName));
}

export interface Detected {
  /** Its parser reads the rows. */
  readonly format: GraphFormat;
  /** The format whose `wrapper` is around those rows, if there is one. */
  readonly outer?: GraphFormat;
  readonly isGuessed: boolean;
}

/** A file's own bytes decide; then a named format; a signature; an extension; and last, the evidence of its rows. */
export async function detectFormat(context: ReadContext, binary: GraphFormat | undefined): Promise<Detected> {
  const { sample, extension } = context;
  const named = context.format === undefined ? undefined : formatNamed(context.format);
  if (binary && !binary.asTable) {
    if (named && !named.recognisesBytes) {
      throw new GraphloupeError(`This is a ${binary.name} file, not ${named.name}. Leave out --from`);
    }
    return { format: binary, isGuessed: false };
  }
  const outer = FORMATS.find((format) => format.wrapper && format.recognises?.(sample, extension));
  const declared = named && named !== binary && named !== outer
    ? named
    : binary
    ? undefined
    : outer?.wrapper?.formatOfRows(sample) ?? declaredFormat(context);
  if (declared && !declared.createParser) {
    throw new GraphloupeError(`This text is not ${declared.name}. Name its format with --from`);
  }
  return { format: declared ?? await likeliestFormat(context), outer, isGuessed: !declared };
}

function declaredFormat(context: ReadContext): GraphFormat | undefined {
  const { sample, extension } = context;
  const structure = STRUCTURE_FORMATS.find((format) => format.recognises(sample));
  if (structure) {
    throw new GraphloupeError(
      `This is an atomic structure (${structure.name}). Make a graph of it with convert --cutoff`,
    );
  }
  // A table that happens to look like something else can still be read by naming its columns.
  if (!context.columns) refuseForeign(context);
  const recognised = FORMATS.find((format) => !format.wrapper && format.recognises?.(sample, extension));
  if (recognised) return recognised;
  const named = formatWithExtension(extension);
  return named?.recognisesBytes || named?.looseExtensions?.includes(extension) ? undefined : named;
}

async function likeliestFormat(context: ReadContext): Promise<GraphFormat> {
  for (const kind of EVIDENCE) {
    for (const format of FORMATS) {
      const test = format.evidence?.[kind];
      if (test && await test(context)) return format;
    }
  }
  throw new GraphloupeError("The format is not known. Name it with --from");
}
