import { type Arena, bytesIn, intsIn } from "../../wasm/arena.ts";
import { MOST_BYTES_A_COUNT } from "../digits.ts";
import { kernelsIn } from "./setup.ts";

/** Line i is `text[starts[i]..starts[i + 1])`. They hold until the next are asked for. */
export interface Lines {
  readonly text: Uint8Array;
  readonly starts: Int32Array;
}

/** For blocks of safe integers that lie in the arena. */
export async function rowSpeller(
  arena: Arena,
  width: number,
  mostRows: number,
  separator: number,
): Promise<(counts: Float64Array, rows: number) => Lines> {
  const kernels = await kernelsIn(arena);
  const [text, starts] = [bytesIn(arena, MOST_BYTES_A_COUNT * width * mostRows), intsIn(arena, mostRows + 1)];
  return (counts, rows) => {
    kernels.spellRows(counts, width, rows, separator, text, starts);
    return { text, starts };
  };
}
