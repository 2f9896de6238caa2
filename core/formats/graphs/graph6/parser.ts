import { GraphloupeError } from "../../../../kernels/base/error.ts";
import type { BuiltGraph } from "../../../graph/graph_builder.ts";
import { NEWLINE } from "../../../text/byte_sink.ts";
import { grouped } from "../../../text/wording.ts";
import type { Parser } from "../../format.ts";
import { decodeGraph6, withoutGraph6Header } from "./decode.ts";

export class Graph6Parser implements Parser {
  #line: number = 0;
  #graphCount: number = 0;
  #first: BuiltGraph | undefined;

  readonly #onFurther: ((built: BuiltGraph) => void) | undefined;

  constructor(onFurther?: (built: BuiltGraph) => void) {
    this.#onFurther = onFurther;
  }

  push(block: Uint8Array): void {
    for (let start = 0, end = 0; start < block.length; start = end + 1) {
      end = block.indexOf(NEWLINE, start);
      this.#line++;
      const line = withoutGraph6Header(block.subarray(start, end));
      if (line.length === 0) continue;
      if (this.#graphCount++ === 0) this.#first = decodeGraph6(line, this.#line);
      else this.#onFurther?.(decodeGraph6(line, this.#line));
    }
  }

  finish(): BuiltGraph {
    if (!this.#first) throw new GraphloupeError("The file has a header, but no graph");
    if (this.#graphCount === 1 || this.#onFurther) return this.#first;
    throw new GraphloupeError(
      `The file holds ${
        grouped(this.#graphCount)
      } graphs, one a line, but one is needed. Put its line in a file alone. ` +
        "orbits, compare and mmd take them all",
    );
  }
}
