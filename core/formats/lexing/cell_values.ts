const NUMBER = /^[-+]?(\d+([.,]\d*)?|[.,]\d+)(e[-+]?\d+)?$/i;
const [MINUS, POINT, ZERO] = [45, 46, 48];

/** What R, Python, databases and people write for no value. */
export const MISSING_WORDS: readonly string[] = [
  "NA",
  "NaN",
  "nan",
  "None",
  "null",
  "NULL",
  "N/A",
  "#N/A",
  "<NA>",
  "-",
];

export function isNumber(cell: string = ""): boolean {
  return NUMBER.test(cell);
}

/** NaN if it is none. */
export function numberIn(cell: string): number {
  if (NUMBER.test(cell)) return Number(cell.replace(",", "."));
  return /^[-+]?inf(inity)?$/i.test(cell) ? cell[0] === "-" ? -Infinity : Infinity : NaN;
}

/**
 * What `numberIn` gives for up to 15 digits with a point, or else NaN. The digits and the power of ten are both exact,
 * so their quotient is rounded just once.
 */
export function shortDecimalIn(bytes: Uint8Array, start: number, end: number): number {
  const first = bytes[start] === MINUS ? start + 1 : start;
  if (end - first < 2 || end - first > 16) return NaN;
  let digits = 0, scale = 0;
  for (let at = first; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >= 0 && digit <= 9) {
      digits = 10 * digits + digit;
      scale *= 10;
    } else if (bytes[at] === POINT && scale === 0) scale = 1;
    else return NaN;
  }
  return scale === 0 ? NaN : (first > start ? -digits : digits) / scale;
}

export function isBlankValue(cell: string = ""): boolean {
  return cell === "" || MISSING_WORDS.includes(cell);
}

/** An option that may be given once or several times. */
export function listOf(option: string | readonly string[] = []): readonly string[] {
  return typeof option === "string" ? [option] : option;
}

/** A word as the user would type it in a shell. */
export function typed(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replace(/\p{Cc}/gu, " ").replaceAll("'", `'\\''`)}'`;
}
