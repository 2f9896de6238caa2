import { GraphloupeError, usageError } from "../../../kernels/base/error.ts";
import { MTX_BANNER } from "../../formats/graphs/mtx/banner.ts";
import { openFile } from "../../formats/open.ts";
import type { VertexAttributes } from "../../graph/attributes.ts";
import type { CsrGraph } from "../../graph/csr_graph.ts";
import { aboutFile } from "../../text/in_file.ts";
import type { ByteSource } from "../../text/unpack/chunks.ts";
import { counted, firstFew, quoted } from "../../text/wording.ts";
import { ATTRIBUTE_ROWS, type AttributeOptions } from "./matching.ts";
import { readMatrix } from "./matrix.ts";
import { readTable } from "./table.ts";

/** The graph with the attributes in a table or a matrix. */
export async function withAttributes(
  graph: CsrGraph,
  source: ByteSource,
  options: AttributeOptions,
): Promise<CsrGraph> {
  const { fileName, encoding, rows, onNote, onWarning = onNote } = options;
  if (rows !== undefined && !ATTRIBUTE_ROWS.includes(rows)) {
    throw usageError(`The rows of attributes are one of ${ATTRIBUTE_ROWS.join(", ")}, not ${quoted(String(rows))}`);
  }
  const file = await openFile(source, { fileName, encoding });
  const { notes, warnings, binary, sample } = file;
  try {
    const isMatrix = binary ? !binary.asTable : MTX_BANNER.test(sample[0] ?? "");
    if (!isMatrix && sample.length === 0) throw new GraphloupeError("The file is empty");
    const attributes = await (isMatrix ? readMatrix : readTable)(file, graph, {
      rows,
      note: (text) => void notes.push(text),
      warn: (text) => void warnings.push(text),
    });
    if (attributes.rows.values.every(Number.isNaN)) {
      throw new GraphloupeError("No vertex of the graph has a value other than 0");
    }
    onNote?.(aboutFile([...inWords(attributes), ...notes].join(". "), fileName));
    for (const text of warnings) onWarning?.(aboutFile(text, fileName));
    return { ...graph, attributes };
  } catch (error) {
    throw await file.blame(error);
  } finally {
    await file.close();
  }
}

function inWords({ fields, hasRow }: VertexAttributes): string[] {
  const worded = fields.filter(({ words }) => words).map(({ name }) => quoted(name));
  const kinds = [
    ...fields.length > worded.length ? [`${counted(fields.length - worded.length, "column")} as numbers`] : [],
    ...worded.length > 0 ? [`${firstFew(worded)} as categories or lists`] : [],
  ];
  const lacking = hasRow.filter((has) => !has).length;
  return [
    `Took ${kinds.join(", and ")}`,
    ...lacking > 0 ? [`${counted(lacking, "vertex has", "vertices have")} no row`] : [],
  ];
}
