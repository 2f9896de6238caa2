// The number of an atom's bonds. One to its own image counts twice, as in the infinite solid.
import { codesOfAtoms, type Measure, type SiteValues } from "../measure.ts";

export const coordination: Measure = {
  name: "coordination",
  valuesOf(frame): SiteValues {
    const { structure, bonds: { from, to }, atomOfSite } = frame.bonded();
    const degrees = new Int32Array(structure.kindOfAtom.length);
    for (let bond = 0; bond < from.length; bond++) degrees[from[bond]]++, degrees[to[bond]]++;
    return { codes: codesOfAtoms(frame, degrees, atomOfSite) };
  },
};
