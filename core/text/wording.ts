// Helpers for messages.

/** `count` with its noun: "1 loop", "1,200 loops". */
export function counted(count: number | bigint, one: string, many: string = `${one}s`): string {
  return `${grouped(count)} ${String(count) === "1" ? one : many}`;
}

/** A whole number with commas. `toLocaleString` would spend milliseconds loading its locale. */
export function grouped(count: number | bigint): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** A piece of the user's input, shortened, in quotes, and with control characters spelled out. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}

const MOST_SHOWN = 8;

/** A list for a message, which stays short however many items there are. */
export function firstFew(items: readonly string[], most: number = MOST_SHOWN): string {
  const more = items.length - most;
  return items.slice(0, most).join(", ") + (more > 0 ? ` and ${grouped(more)} more` : "");
}

/** As in "a, b and c". */
export function inProse(items: readonly string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(", ")} and ${items.at(-1)}` : items.join("");
}

const UNITS = [["year", 365 * 86400], ["day", 86400], ["hour", 3600], ["minute", 60], ["second", 1]] as const;

/** As in "about 3 minutes". A unit is used from `fewest` of it, since "about 1 hour" may be off by a third. */
export function roughDuration(seconds: number, fewest: number = 1): string {
  if (seconds > 1000 * UNITS[0][1]) return "over 1,000 years";
  const [unit, length] = UNITS.find(([, length]) => seconds >= fewest * length) ?? UNITS.at(-1)!;
  return `about ${counted(Math.max(1, Number(Math.round(seconds / length).toPrecision(2))), unit)}`;
}
