// Octave's `save` writes text by default: each variable is comments that give its name, type and size, and then rows.
// The readers of tables and matrices skip comments, so they would join every variable's rows into one graph.
import { GraphloupeError } from "../../../kernels/base/error.ts";
import { decodeText } from "../../text/decode_text.ts";
import { counted, quoted } from "../../text/wording.ts";
import { vertexCountOf } from "../../graph/csr_graph.ts";
import type { GraphFormat, Parser, ReadContext } from "../format.ts";
import { edgelist } from "./edgelist.ts";

const START =
  /^(# Created by Octave.*\n)?# name: \w+\n# type: (?:global )?(.+)\n(?:(?:# nnz: \d+\n)?# rows: (\d+)\n# columns: (\d+))?/;
const SAVE_ALONE = 'In Octave, save the graph\'s matrix alone, as in save("-v7", "graph.mat", "A")';

export const octave: GraphFormat = {
  name: "octave",
  extensions: [],
  holds: ["direction"],
  recognises: (sample) => octaveMatrixOf(sample) !== undefined,
  wrapper: { formatOfRows: (sample) => octaveMatrixOf(sample)!.isSparse ? edgelist : undefined, wrap: soleMatrix },
};

interface OctaveMatrix {
  readonly rows: number;
  readonly columns: number;
  readonly isSparse: boolean;
}

/** The first variable, which must be written in rows. Nothing for any other kind of file. */
function octaveMatrixOf(sample: readonly string[]): OctaveMatrix | undefined {
  const [, banner, type, rows, columns] = START.exec(sample.slice(0, 7).join("\n")) ?? [];
  // A name and a type alone could be anybody's comments.
  if (!banner && !rows) return undefined;
  if (!rows || !/^(sparse \w* ?|float |bool )?matrix$/.test(type)) {
    throw new GraphloupeError(`This is Octave's text, with a variable of type ${quoted(type)}. ${SAVE_ALONE}`);
  }
  return { rows: Number(rows), columns: Number(columns), isSparse: type.startsWith("sparse") };
}

/** The same parser, if the file holds one graph. */
function soleMatrix(parser: Parser, { sample, bipartite, note }: ReadContext): Parser {
  const { rows, columns, isSparse } = octaveMatrixOf(sample)!;
  if (isSparse && rows !== columns && !bipartite) {
    throw new GraphloupeError(
      `The matrix is ${rows} by ${columns}. If rows and columns are two kinds of vertex, pass --bipartite`,
    );
  }
  let names = 0;
  function checked(block: Uint8Array): Uint8Array {
    if ((names += decodeText(block).match(/^# name: /gm)?.length ?? 0) <= 1) return block;
    throw new GraphloupeError(`This Octave file holds more than one variable. ${SAVE_ALONE}`);
  }
  async function* allChecked(blocks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array, void> {
    for await (const block of blocks) yield checked(block);
  }
  return {
    push: (block) => parser.push(checked(block)),
    pushAll: parser.pushAll && ((blocks) => parser.pushAll!(allChecked(blocks))),
    async finish() {
      const built = await parser.finish();
      if (!isSparse) return built;
      const lost = rows + (bipartite ? columns : 0) - vertexCountOf(built.graph);
      const loss = lost > 0 ? `, without ${counted(lost, "isolated vertex", "isolated vertices")}` : "";
      note(`Read Octave's sparse matrix as a list of edges${loss}. Only save -v7 keeps its size and direction`);
      return built;
    },
  };
}
