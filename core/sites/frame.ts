import type { Structure } from "../atoms/structure.ts";
import type { BondedAtoms } from "../structures/derived_bonds.ts";
import type { FrameBonder } from "../structures/frame_bonder.ts";
import type { Measure, SiteFrame, SiteValues } from "./measure.ts";

type Context = Pick<SiteFrame, "fileName" | "settings" | "note" | "warn">;

/** `bonderOf` is called only if a measure asks for bonds, since it throws where no cutoff is plain. */
export function siteFrame(structure: Structure, bonderOf: () => FrameBonder, context: Context): SiteFrame {
  const made = new Map<unknown, unknown>();
  const unbridged = (): BondedAtoms => bonderOf().unbridged(structure);
  const bonded = (): BondedAtoms => bonderOf().described(structure, frame.shared(unbridged));
  const frame: SiteFrame = {
    ...context,
    structure,
    bonded: () => frame.shared(bonded),
    unbridged: () => (frame.bonded(), frame.shared(unbridged)),
    network: (longestCycle) => bonderOf().networkOf(structure, structure.frame ?? 0, { longestCycle }, frame.bonded()),
    shared<Value>(make: (frame: SiteFrame) => Value): Value {
      if (!made.has(make)) made.set(make, make(frame));
      return made.get(make) as Value;
    },
  };
  return frame;
}

/** An item for each measure. */
export async function measureFrame(frame: SiteFrame, measures: readonly Measure[]): Promise<SiteValues[]> {
  const isEmpty = frame.structure.kindOfAtom.length === 0;
  const values: SiteValues[] = [];
  for (const measure of measures) values.push(isEmpty ? { codes: new Int32Array(0) } : await measure.valuesOf(frame));
  return values;
}

/** Passes on each text the first time only. */
export function once(hear: (text: string) => void): (text: string) => void {
  const said = new Set<string>();
  return (text) => void (said.size < said.add(text).size && hear(text));
}
