// The n of Qⁿ: how many of a former's anions are bonded to at least two formers.
import { formerCounts, rolesOf } from "../formers.ts";
import { codesOfAtoms, type Measure, NO_VALUE, type SiteValues } from "../measure.ts";

export const q: Measure = {
  name: "q",
  valuesOf(frame): SiteValues {
    const { structure: { kindOfAtom }, bonds: { from, to }, atomOfSite } = frame.unbridged();
    const [{ isFormer }, formers] = [frame.shared(rolesOf), frame.shared(formerCounts)];
    const bridges = kindOfAtom.map((kind) => isFormer[kind] ? 0 : NO_VALUE);
    for (let bond = 0; bond < from.length; bond++) {
      const v = from[bond], w = to[bond];
      if (formers[w] >= 2 && isFormer[kindOfAtom[v]]) bridges[v]++;
      if (formers[v] >= 2 && isFormer[kindOfAtom[w]]) bridges[w]++;
    }
    return { codes: codesOfAtoms(frame, bridges, atomOfSite) };
  },
};
