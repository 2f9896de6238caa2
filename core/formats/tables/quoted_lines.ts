import { COMMA, NEWLINE, TAB } from "../../text/byte_sink.ts";
import { decodeText } from "../../text/decode_text.ts";

const [RETURN, QUOTE, HASH, SEMICOLON] = [13, 34, 35, 59];
/** A quote that is still open after this many bytes was a stray one, such as a mark for inches. */
const LONGEST_CELL = 1 << 16;
const NOTHING = new Uint8Array(0);

/** Makes each row of a table one line, by hiding the line breaks of quoted cells as carriage returns. */
export class QuotedLines {
  /** The start of a row whose quote is still open. */
  #held: Uint8Array = NOTHING;

  /** Whole rows, from a block of whole lines. With no block, the file has ended. */
  take(block?: Uint8Array): Uint8Array {
    if (this.#held.length === 0 && !block?.includes(QUOTE)) return block ?? NOTHING;
    const bytes = this.#held.length === 0 ? block! : joined([this.#held, block ?? NOTHING]);
    this.#held = NOTHING;
    for (let at = 0, rowStart = 0; at < bytes.length; at++) {
      if (bytes[at] === NEWLINE) rowStart = at + 1;
      if (bytes[at] !== QUOTE || bytes[rowStart] === HASH || (at > rowStart && !endsCell(bytes[at - 1]))) continue;
      const limit = Math.min(bytes.length, at + LONGEST_CELL);
      let close = at + 1;
      let hasBreak = false;
      for (; close < limit && (bytes[close] !== QUOTE || bytes[close + 1] === QUOTE); close++) {
        if (bytes[close] === QUOTE) close++;
        else hasBreak ||= bytes[close] === NEWLINE;
      }
      if (close === bytes.length && close < at + LONGEST_CELL && block) {
        this.#held = bytes.slice(rowStart);
        return bytes.subarray(0, rowStart);
      }
      if (close >= limit || !endsCell(bytes[close + 1])) continue;
      for (; hasBreak && at < close; at++) if (bytes[at] === NEWLINE) bytes[at] = RETURN;
      at = close;
    }
    return bytes;
  }
}

function endsCell(byte: number): boolean {
  return byte === COMMA || byte === TAB || byte === SEMICOLON || byte === NEWLINE;
}

export function joined(blocks: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(blocks.reduce((sum, { length }) => sum + length, 0));
  blocks.reduce((at, block) => (whole.set(block, at), at + block.length), 0);
  return whole;
}

/** The same for lines of text. */
export function joinQuotedLines(lines: readonly string[]): readonly string[] {
  if (!lines.some((line) => line.includes('"'))) return lines;
  const joiner = new QuotedLines();
  const blocks = [joiner.take(new TextEncoder().encode(`${lines.join("\n")}\n`)), joiner.take()];
  return decodeText(joined(blocks)).split("\n").slice(0, -1);
}
