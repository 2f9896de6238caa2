// Octave's `save` writes text by default: each variable is comments that give its name, type and size, and then rows.
// The readers of tables and matrices skip comments, so they would join every variable's rows into one graph.
import { GraphloupeError } from "../../../kernels/base/error.ts";
import { decodeText } from "../../text/decode_text.ts";
import { counted, quoted } from "../../text/wording.ts";

const START =
  /^(# Created by Octave.*\n)?# name: \w+\n# type: (?:global )?(.+)\n(?:(?:# nnz: \d+\n)?# rows: (\d+)\n# columns: (\d+))?/;
const SAVE_ALONE = 'In Octave, save the graph\'s matrix alone, as in save("-v7", "graph.mat", "A")';

export interface OctaveMatrix {
  readonly rows: number;
  readonly columns: number;
  readonly isSparse: boolean;
}

/** The first variable, which must be written in rows. Nothing for any other kind of file. */
export function octaveMatrixOf(sample: readonly string[]): OctaveMatrix | undefined {
  const [, banner, type, rows, columns] = START.exec(sample.slice(0, 7).join("\n")) ?? [];
  // A name and a type alone could be anybody's comments.
  if (!banner && !rows) return undefined;
  if (!rows || !/^(sparse \w* ?|float |bool )?matrix$/.test(type)) {
    throw new GraphloupeError(`This is Octave's text, with a variable of type ${quoted(type)}. ${SAVE_ALONE}`);
  }
  return { rows: Number(rows), columns: Number(columns), isSparse: type.startsWith("sparse") };
}

/** The same blocks, if they hold one graph. */
export async function* soleMatrix(
  { rows, columns, isSparse }: OctaveMatrix,
  blocks: AsyncGenerator<Uint8Array, void>,
  isBipartite: boolean,
): AsyncGenerator<Uint8Array, void> {
  if (isSparse && rows !== columns && !isBipartite) {
    throw new GraphloupeError(
      `The matrix is ${rows} by ${columns}. If rows and columns are two kinds of vertex, pass --bipartite`,
    );
  }
  let names = 0;
  for await (const block of blocks) {
    if ((names += decodeText(block).match(/^# name: /gm)?.length ?? 0) > 1) {
      throw new GraphloupeError(`This Octave file holds more than one variable. ${SAVE_ALONE}`);
    }
    yield block;
  }
}

export function noteOnSparseText({ rows, columns }: OctaveMatrix, vertexCount: number, isBipartite: boolean): string {
  const lost = rows + (isBipartite ? columns : 0) - vertexCount;
  const loss = lost > 0 ? `, without ${counted(lost, "isolated vertex", "isolated vertices")}` : "";
  return `Read Octave's sparse matrix as a list of edges${loss}. To keep its size and direction, use save -v7`;
}
