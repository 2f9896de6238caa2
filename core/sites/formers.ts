// Which atoms are network formers and which are anions, and how many formers each anion has.
import { usageError } from "../../kernels/base/error.ts";
import type { AtomKind } from "../atoms/structure.ts";
import { isBridge as isNamed } from "../structures/bond_method.ts";
import { listKinds } from "../structures/bond_rules.ts";
import { ANIONS, MODIFIERS } from "../structures/choose_cutoffs.ts";
import type { BondedAtoms } from "../structures/derived_bonds.ts";
import { speciesOf } from "../structures/pair_distances.ts";
import { aboutFile } from "../text/in_file.ts";
import { quoted } from "../text/wording.ts";
import { NO_VALUE, type SiteFrame } from "./measure.ts";

/** An element that can be an anion is a cation if over this share of it is bonded to a stronger one, as Te in TeO₂. */
const CATION_SHARE = 0.5;

/** By kind. */
interface Roles {
  readonly isFormer: readonly boolean[];
  readonly isAnion: readonly boolean[];
}

/** Against the kinds of a whole run, since one input may lack a former that another has. */
export function checkFormers(formers: readonly string[] | undefined, kinds: readonly AtomKind[]): void {
  const absent = formers?.find((name) => !kinds.some((kind) => isNamed(kind, [name])));
  if (absent === undefined) return;
  throw usageError(`--formers names ${quoted(absent)}, which no input has. The species are ${listKinds(kinds)}`);
}

export function rolesOf(frame: SiteFrame): Roles {
  const [bonded, { formers }] = [frame.unbridged(), frame.settings];
  const { kinds } = bonded.structure;
  const isGiven = kinds.map((kind) => isNamed(kind, formers ?? []));
  const strength = kinds.map(({ element }, kind) => isGiven[kind] ? -1 : ANIONS.indexOf(element ?? ""));
  const oxidised = sharesBonded(bonded, (kind, other) => strength[kind] >= 0 && strength[other] > strength[kind]);
  const isAnion = kinds.map((_, kind) => strength[kind] >= 0 && oxidised[kind] <= CATION_SHARE);
  if (!formers) {
    const joined = sharesBonded(bonded, (_, other) => isAnion[other]);
    return { isAnion, isFormer: kinds.map(({ element }, kind) => !!element && !isAnion[kind] && joined[kind] > 0) };
  }
  if (isAnion.includes(true)) return { isAnion, isFormer: isGiven };
  // Types that name no element are anions if formers are bonded to them.
  const joined = sharesBonded(bonded, (_, other) => isGiven[other]);
  return {
    isFormer: isGiven,
    isAnion: kinds.map(({ element }, kind) => !element && !isGiven[kind] && joined[kind] > 0),
  };
}

/** For each kind, the share of its species' atoms that have a bond which counts. */
function sharesBonded(bonded: BondedAtoms, counts: (kind: number, other: number) => boolean): number[] {
  const { structure: { kinds, kindOfAtom }, bonds: { from, to } } = bonded;
  const has = new Uint8Array(kindOfAtom.length);
  for (let bond = 0; bond < from.length; bond++) {
    const v = from[bond], w = to[bond];
    if (counts(kindOfAtom[v], kindOfAtom[w])) has[v] = 1;
    if (counts(kindOfAtom[w], kindOfAtom[v])) has[w] = 1;
  }
  const bySpecies = new Map(kinds.map((kind) => [speciesOf(kind), { having: 0, all: 0 }]));
  const ofKind = kinds.map((kind) => bySpecies.get(speciesOf(kind))!);
  for (let atom = 0; atom < has.length; atom++) {
    const sums = ofKind[kindOfAtom[atom]];
    sums.having += has[atom], sums.all++;
  }
  return ofKind.map(({ having, all }) => having / all);
}

/** For each atom of `frame.unbridged()`: an anion's bonds to formers, or else `NO_VALUE`. */
export function formerCounts(frame: SiteFrame): Int32Array {
  const { structure: { kindOfAtom }, bonds: { from, to } } = frame.unbridged();
  const { isFormer, isAnion } = frame.shared(rolesOf);
  describeRoles(frame);
  const counts = kindOfAtom.map((kind) => isAnion[kind] ? 0 : NO_VALUE);
  for (let bond = 0; bond < from.length; bond++) {
    const v = from[bond], w = to[bond];
    if (isAnion[kindOfAtom[v]] && isFormer[kindOfAtom[w]]) counts[v]++;
    if (isAnion[kindOfAtom[w]] && isFormer[kindOfAtom[v]]) counts[w]++;
  }
  return counts;
}

function describeRoles(frame: SiteFrame): void {
  const [{ kinds }, { fileName, settings }] = [frame.unbridged().structure, frame];
  const { isFormer, isAnion } = frame.shared(rolesOf);
  const [formers, anions] = [isFormer, isAnion].map((has) =>
    [...new Set(kinds.filter((_, kind) => has[kind]).map(speciesOf))].sort()
  );
  if (anions.length === 0 || !isAnion.includes(false)) {
    throw usageError(aboutFile(
      `q and anion need formers bonded to anions, and the network's species are ${listKinds(kinds)}. ` +
        (kinds.every(({ element }) => element) ? "Pass another --measure" : "Name them with --species, as in 1=Si,2=O"),
      fileName,
    ));
  }
  if (formers.length === 0) {
    return frame.warn(
      aboutFile("A frame has no former, so all its anions are free. Check --cutoff and --formers", fileName),
    );
  }
  frame.note(aboutFile(`Formers: ${formers.join(", ")}; anions: ${anions.join(", ")}`, fileName));
  const doubtful = settings.formers ? [] : formers.filter((name) => name === "H" || MODIFIERS.includes(name));
  if (doubtful.length === 0) return;
  const likely = formers.filter((name) => !doubtful.includes(name));
  frame.warn(aboutFile(
    `Counted ${doubtful.join(", ")} among the formers, for being bonded to an anion. ` +
      `Name those that you mean, as in --formers ${likely.length > 0 ? likely : formers}`,
    fileName,
  ));
}
