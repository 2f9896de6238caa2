// What a report tells its reader about each comparison.
import { COMPARISONS } from "../comparisons.ts";
import type { Comparison } from "../plugin.ts";

export interface Meaning {
  /** The side of a network that it sees. Unknown for a plugin's. */
  readonly looksAt?: string;
  /** How to read a value. */
  readonly scale: string;
}

const CORRELATION = "A correlation, from −1 to 1; 1 is the same shape";
const DISTANCE = "0 is no difference; higher is less alike";
const PERCENTAGE = "The difference, as a percentage of the first graph's value";

/** By a comparison's name, or the part of it before a colon. */
const MEANINGS: Readonly<Record<string, Meaning>> = {
  "diameter-avg": { looksAt: "the mean path length", scale: "The difference, in edges; 0 is none" },
  "diameter-avg:percenterr": { looksAt: "the mean path length", scale: PERCENTAGE },
  "clustcoef-avg": { looksAt: "the mean clustering", scale: "The difference, from 0 to 1" },
  "clustcoef-avg:percenterr": { looksAt: "the mean clustering", scale: PERCENTAGE },
  "degree-distrib": { looksAt: "how common each degree is", scale: CORRELATION },
  "diameter-spectrum": { looksAt: "lengths of shortest paths", scale: CORRELATION },
  "clust-spectrum": { looksAt: "triangles at each degree", scale: CORRELATION },
  "gdd-agreement": { looksAt: "graphlets at each vertex", scale: "From 0 to 1; 1 is full agreement" },
  "graphlet-dist": { looksAt: "totals of each graphlet", scale: DISTANCE },
  "gcd": { looksAt: "how orbits go together", scale: DISTANCE },
  "netemd": { looksAt: "orbit counts, rescaled", scale: DISTANCE },
};

export function meaningOf({ name, better }: Pick<Comparison, "name" | "better">): Meaning {
  if (!builtIn(name)) return { scale: `A ${better} value is more alike` };
  return MEANINGS[name] ?? MEANINGS[name.split(":")[0]];
}

/** The first of each, where one comparison goes by two names, as `netemd` and `netemd:73` do. */
export function withoutAliases<Item>(items: readonly Item[], nameOf: (item: Item) => string): Item[] {
  const keys = items.map(nameOf).map((name, i) => builtIn(name)?.title ?? i);
  return items.filter((_, i) => keys.indexOf(keys[i]) === i);
}

function builtIn(name: string): Comparison | undefined {
  return COMPARISONS.find((comparison) => comparison.name === name);
}
