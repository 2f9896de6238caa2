// The kind of an anion, by the number of its formers.
import { formerCounts } from "../formers.ts";
import { codesOfAtoms, type Measure, type SiteValues } from "../measure.ts";

const NAMES = ["free", "non-bridging", "bridging", "tricluster"];

export const anion: Measure = {
  name: "anion",
  compare: (a, b) => NAMES.indexOf(a) - NAMES.indexOf(b),
  valuesOf(frame): SiteValues {
    const codes = frame.shared(formerCounts).map((count) => Math.min(count, NAMES.length - 1));
    return { codes: codesOfAtoms(frame, codes, frame.unbridged().atomOfSite), spell: (code) => NAMES[code] };
  },
};
