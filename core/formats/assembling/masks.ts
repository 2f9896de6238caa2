// Relation masks as files spell them: in decimal, of any width.
import { GraphloupeError } from "../../../kernels/base/error.ts";
import type { CsrGraph } from "../../graph/csr_graph.ts";
import { MAX_RELATIONS } from "../../graph/limits.ts";
import { maskWidth } from "../../graph/mask_palette.ts";
import { buildTextTable, type TextTable } from "../../text/text_table.ts";
import { quoted } from "../../text/wording.ts";

/** Checks masks against the number of relations. */
export class MaskReader {
  readonly #relations: number | undefined;
  readonly #limit: number;

  constructor(relations: number | undefined) {
    this.#relations = relations;
    this.#limit = Math.min(2 ** (relations ?? MAX_RELATIONS), Number.MAX_SAFE_INTEGER);
  }

  /** Whether a mask that was summed as a double is exact and narrow enough. If not, ask `parse`. */
  accepts(value: number): boolean {
    return value < this.#limit;
  }

  parse(digits: string, line: number): bigint {
    const width = digits.length > MAX_RELATIONS ? Infinity : maskWidth(BigInt(digits));
    if (width <= (this.#relations ?? MAX_RELATIONS)) return BigInt(digits);
    const reason = width > MAX_RELATIONS
      ? `is wider than the limit of ${MAX_RELATIONS} relations`
      : `needs ${width} relations, but r is ${this.#relations}. Raise r`;
    throw new GraphloupeError(`Mask ${digits.length > 40 ? quoted(digits) : digits} ${reason}`, { line });
  }
}

/** The digits of each of a graph's masks, or nothing if it has none. */
export function digitsOfMasks({ masks }: CsrGraph): TextTable | undefined {
  return masks && buildTextTable(masks.length, (sink, id) => sink.text(String(masks[id])));
}
