// Databases whose tables have habits of their own.
import type { TableLayout } from "./layout.ts";

export interface Habits {
  readonly ends?: readonly [number, number];
  /** What it writes for no vertex. */
  readonly missing?: readonly string[];
  readonly isBipartite?: boolean;
  /** A vertex's name, from its cell. */
  readonly nameIn?: (cell: string) => string;
}

const DATABASES: readonly ((layout: TableLayout, sample: readonly string[]) => Habits | undefined)[] = [
  function konect(_, sample) {
    const kind = konectKindOf(sample);
    return kind === undefined ? undefined : { ends: [0, 1], isBipartite: kind === "bip" };
  },
  function bioGrid({ header = [] }) {
    const [from, to] = [...header.keys()].filter((column) => /^official.symbol/i.test(header[column]))
      .sort((a, b) => Number(/B$/i.test(header[a])) - Number(/B$/i.test(header[b])));
    return to === undefined ? undefined : { ends: [from, to], missing: ["-"] };
  },
  function mitab({ header = [], dataRows }) {
    const isHeaded = /^#?ID\(s\) interactor|^#?unique id/i.test(header[0] ?? "");
    if (!isHeaded && !dataRows.some((row) => row.some((cell) => cell.startsWith("psi-mi:")))) return undefined;
    const areIdentifiers = dataRows.every((row) => row.slice(0, 2).every((cell) => cell === "-" || cell.includes(":")));
    return {
      ends: isHeaded || areIdentifiers ? [0, 1] : undefined,
      missing: ["-"],
      nameIn: (ids) => ids.split("|")[0],
    };
  },
];

export function habitsOf(layout: TableLayout, sample: readonly string[]): Habits {
  return DATABASES.values().map((recognise) => recognise(layout, sample)).find(Boolean) ?? {};
}

/** What a file from the KONECT collection says that it is: "sym", "asym" or "bip". */
export function konectKindOf(sample: readonly string[]): string | undefined {
  return /^% *(a?sym|bip)(\s|$)/.exec(sample[0] ?? "")?.[1];
}
