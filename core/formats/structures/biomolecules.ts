// What PDB, mmCIF and GROMACS files share: names, where CA is a protein's carbon unless its residue makes it an ion;
// and messages.
import { elementOfLabel, elementWithSymbol } from "../../atoms/elements.ts";
import { quoted } from "../../text/wording.ts";

const ORGANIC_RESIDUE = new RegExp(
  "^(?:[NC]?(?:ALA|AR[GN]|AS[NPH]|CY[SXM2]|GL[NUYH]|HI[SDEP]|HS[DEP]|ILE|LEU|LY[SN]|MET|PHE|PRO|SER|THR|TRP|TYR|VAL)[A-Z]?" +
    "|ACE|NME|[DR]?[ACGTU][35]?)$",
);
const WATER_RESIDUE = /^(?:SOL|HOH|WAT|H2O|ICE|TIP\w*|T[345]P|HO[45]|SPCE?|OPC|SWM4)$/i;
const ION_NAMES = new Map(
  Object.entries({ SOD: "Na", CLA: "Cl", POT: "K", CAL: "Ca", CES: "Cs", LIT: "Li", RUB: "Rb", BAR: "Ba" }),
);

/** A charge or a lone pair of a force field, which is no atom. */
export function isMassless(name: string, residue: string): boolean {
  return /^(?:MW\d*|LP\w*|EPW?\d*|DUM\d*)$/i.test(name) ||
    WATER_RESIDUE.test(residue) && /^(?:M\d?|OM|IW|L\d)$/.test(name) ||
    ORGANIC_RESIDUE.test(residue) && /^M[NC]/.test(name);
}

export function masslessNote(names: ReadonlySet<string>): string {
  return `Left out the massless sites ${
    [...names].slice(0, 6).map((name) => quoted(name)).join(", ")
  }, which are no atoms`;
}

/** `startsLeft` is whether a PDB name starts in column 13, where only a symbol of two letters should. */
export function elementOfAtom(name: string, residue: string, startsLeft: boolean = false): string | undefined {
  const letters = /^\d*([A-Za-z]*)/.exec(name)![1];
  const first = elementWithSymbol(letters.slice(0, 1))?.symbol;
  const pair = letters.length > 1 ? elementWithSymbol(letters.slice(0, 2))?.symbol : undefined;
  if (pair && letters.startsWith(pair)) return pair;
  const ion = ION_NAMES.get(letters) ?? elementWithSymbol(letters)?.symbol;
  const residueLetters = residue.replace(/[^A-Za-z]/g, "").toUpperCase();
  if (ion && (residueLetters === letters.toUpperCase() || /^IONS?$/.test(residueLetters))) return ion;
  if (ORGANIC_RESIDUE.test(residue) || WATER_RESIDUE.test(residue)) return first;
  if (!first || !"HCNOSP".includes(first)) return startsLeft && pair ? pair : elementOfLabel(name);
  if (pair === "Si" || pair === "Cl" && letters !== "CLA" || pair === "Se" && residue === "MSE") return pair;
  // A name of four characters fills the columns whatever its element.
  return startsLeft && pair && name.length < 4 && !/^\d/.test(name) ? pair : first;
}

export const ALTERNATES_NOTE = "Some atoms have alternate locations. Only the first of each residue is read";

export const UNAPPLIED_COPIES_WARNING =
  "The copies that the file's non-crystallographic symmetry generates were not made, so only the listed atoms are read";

export function unappliedSymmetryWarning(group: string): string {
  return `The symmetry of the space group ${quoted(group)} was not applied, so only the listed atoms are read. ` +
    "If they do not fill the cell, expand the structure to P 1 first, or take them as a cluster with --cell none";
}
