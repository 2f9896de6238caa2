// Which classes stand out, and whether there were random networks enough to tell.
import { counted, grouped } from "../text/wording.ts";
import type { Findings, NamedRow } from "./findings.ts";

/** A q up to this is small. */
export const SMALL_Q = 0.05;

export function overRepresented({ rows, networks }: Findings): NamedRow[] {
  return strongestFirst(rows.filter(({ q, pOver, pUnder }) => q <= SMALL_Q && pOver < pUnder), networks);
}

export function underRepresented({ rows }: Findings): NamedRow[] {
  return rows.filter(({ q, pOver, pUnder }) => q <= SMALL_Q && pUnder < pOver);
}

/** The classes that are more common than in every random network, and yet have no small q. */
export function unconfirmed({ rows, networks }: Findings): NamedRow[] {
  return strongestFirst(rows.filter(({ q, pOver }) => q > SMALL_Q && isLeast(pOver, networks)), networks);
}

/** A class that no random network has gets no z, and yet may be the strongest. It ranks as if one of them had it once. */
function strongestFirst(rows: NamedRow[], networks: number): NamedRow[] {
  const strength = ({ count, randomMean, randomSd }: NamedRow): number =>
    (Number(count) - randomMean) / (randomSd || 1 / Math.sqrt(networks));
  return rows.sort((a, b) => strength(b) - strength(a));
}

function canAnyQBeSmall(networks: number): boolean {
  return 2 / (1 + networks) <= SMALL_Q;
}

/** Says so, with a number that would do, where it is the number of random networks that keeps q from being small. */
export function tooFewNetworks(findings: Findings): string | undefined {
  const { rows, networks } = findings;
  if (networks === 0 || rows.length === 0) return undefined;
  const enough = Math.ceil(2 * rows.length / SMALL_Q);
  const remedy = `With --random ${enough}, one class alone of these ${grouped(rows.length)} could reach it`;
  const few = `${counted(networks, "random network is", "random networks are")} too few`;
  if (!canAnyQBeSmall(networks)) return `${few} for any q to be as small as ${SMALL_Q}. ${remedy}`;
  const held = rows.filter(({ q, pOver, pUnder }) => q > SMALL_Q && isLeast(Math.min(pOver, pUnder), networks));
  if (held.length === 0) return undefined;
  return `${few} for any q here to be as small as ${SMALL_Q}, though ${
    counted(held.length, "class lies", "classes lie")
  } beyond them all. ${remedy}`;
}

/** Halfway to the next p that there can be, to be safe from rounding. */
function isLeast(p: number, networks: number): boolean {
  return p * (1 + networks) < 1.5;
}
