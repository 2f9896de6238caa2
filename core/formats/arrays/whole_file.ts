import type { BuiltGraph } from "../../graph/graph_builder.ts";
import { HeldBytes } from "../../text/unpack/chunks.ts";
import { damaged } from "../../text/unpack/guard.ts";
import type { Parser } from "../format.ts";

/** A parser for a binary format that is read whole. A `RangeError` means that it ran past the end. */
export function wholeFileParser(what: string, read: (bytes: Uint8Array) => BuiltGraph | Promise<BuiltGraph>): Parser {
  const held = new HeldBytes();
  return {
    push: (block) => held.push(block),
    async finish() {
      try {
        return await read(held.bytes);
      } catch (error) {
        throw error instanceof RangeError ? damaged(what) : error;
      }
    },
  };
}
