import { analyseCommonNeighbours, type CommonNeighbours, STRUCTURE_NAMES } from "../cna/analysis.ts";
import type { Measure, SiteFrame } from "../measure.ts";

const LISTED: readonly string[] = ["fcc", "hcp", "bcc", "ico", "other"];

export function commonNeighboursOf(frame: SiteFrame): CommonNeighbours {
  return analyseCommonNeighbours(frame.structure);
}

export const structure: Measure = {
  name: "structure",
  compare: (a, b) => LISTED.indexOf(a) - LISTED.indexOf(b),
  valuesOf: (frame) => ({
    codes: new Int32Array(frame.shared(commonNeighboursOf).types),
    spell: (code) => STRUCTURE_NAMES[code],
  }),
};
