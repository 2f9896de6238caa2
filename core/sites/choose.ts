// Which measures to take: those that are named, or those that suit the material.
import { GraphloupeError, usageError } from "../../kernels/base/error.ts";
import { ANIONS, COVALENT } from "../structures/choose_cutoffs.ts";
import { suggestion } from "../text/nearest.ts";
import { quoted } from "../text/wording.ts";
import { rolesOf } from "./formers.ts";
import type { Measure, SiteFrame } from "./measure.ts";
import { MEASURES } from "./measures.ts";

/** With this many bonds to an atom, on average, a material is packed as a metal is. */
const PACKED_COORDINATION = 7;

export function measuresNamed(names: readonly string[]): Measure[] {
  const known = MEASURES.map(({ name }) => name);
  return [...new Set(names.length > 0 ? names : [""])].map((name) => {
    if (known.includes(name)) return MEASURES[known.indexOf(name)];
    throw usageError(`There is no measure ${quoted(name)}${suggestion(name, known)} They are ${known.join(", ")}`);
  });
}

/** `given` says whether the user asked for any bonds, and for bridges. */
export function suitedMeasures(frame: SiteFrame, given: { bonds: boolean; bridge: boolean }): Measure[] {
  const names = suitedNames(frame, given.bonds || frame.settings.formers !== undefined, given.bridge);
  frame.note(`Chose --measure ${names}, to suit the material`);
  return measuresNamed(names);
}

function suitedNames(frame: SiteFrame, wantsBonds: boolean, isBridged: boolean): string[] {
  if (isBridged) return ["coordination", "sequence", "symbol"];
  const elements = frame.structure.kinds.map(({ element }) => element ?? "");
  const mayBeMetal = !elements.some((element) => ANIONS.includes(element));
  if (mayBeMetal && !wantsBonds) {
    if (elements.every((element) => element && !COVALENT.includes(element)) || !canBond(frame)) return ["structure"];
  }
  const { structure, bonds } = frame.bonded();
  const { isFormer, isAnion } = frame.shared(rolesOf);
  const hasFormer = structure.kinds.some(({ element }, kind) => isFormer[kind] && element !== "H");
  if (frame.settings.formers || (hasFormer && isAnion.includes(true))) return ["coordination", "q", "anion"];
  if (structure.kinds.length > 1 && structure.kinds.some(({ element }) => !element)) {
    frame.note("For q and anion, name the elements with --species, as in 1=Si,2=O, or pass --formers");
  }
  const isPacked = 2 * bonds.from.length >= PACKED_COORDINATION * structure.kindOfAtom.length;
  return isPacked ? ["coordination", "structure"] : ["coordination"];
}

function canBond(frame: SiteFrame): boolean {
  try {
    return frame.bonded(), true;
  } catch (error) {
    if (error instanceof GraphloupeError && error.kind === "usage") return false;
    throw error;
  }
}
