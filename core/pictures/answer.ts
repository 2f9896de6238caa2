// The sentences that a report begins with.
import { type Content, type Markup, markup } from "./markup.ts";

export function answer(lead: Content, ...rest: readonly Content[]): Markup {
  return markup`<p class="answer"><b>${lead}</b>${rest.map((sentence) => sentence && [" ", sentence])}</p>\n`;
}

/** A sum of shares may miss 1 by this much. */
const ROUNDING = 1e-10;

/** Three digits, or as many as keep it from looking like all. */
export function percent(share: number): string {
  const digits = share < 1 - ROUNDING ? Math.max(3, Math.ceil(-Math.log10(1 - share))) : 3;
  return `${share === 0 ? 0 : (100 * share).toPrecision(digits)}%`;
}

const MAX_UNBROKEN = 18;

/** A pair stays on one line, unless it is too long for any. */
export function unbroken(pair: string): Content {
  return pair.length > MAX_UNBROKEN ? pair : markup`<span style="white-space:nowrap">${pair}</span>`;
}
