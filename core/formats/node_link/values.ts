import { GraphloupeError } from "../../../kernels/base/error.ts";
import { quoted } from "../../text/wording.ts";
import type { MaskReader } from "../assembling/masks.ts";

const MAX_COLOUR = 2 ** 31 - 1;

/** Nothing stands for 1. */
export type Mask = number | bigint | undefined;

export function parseColour(text: string): number | undefined {
  return /^\d+$/.test(text) && Number(text) <= MAX_COLOUR ? Number(text) : undefined;
}

export function parseMask(text: string, reader: MaskReader, line: number): Mask {
  const value = /^\d+$/.test(text) ? Number(text) : 0;
  if (value === 0) throw new GraphloupeError(`Expected a mask, a whole number from 1, found ${quoted(text)}`, { line });
  if (value === 1) return undefined;
  return reader.accepts(value) ? value : reader.parse(text, line);
}

export function describeForeignColour(text: string): string {
  return `Ignored the colours, since ${quoted(text)} is not a whole number from 0`;
}

/** The two attributes that mean something here. */
export const [COLOUR_KEY, MASK_KEY] = ["colour", "relation_mask"];
