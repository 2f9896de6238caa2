import { crystalliteSizes } from "../cna/analysis.ts";
import { type Measure, NO_VALUE } from "../measure.ts";
import { commonNeighboursOf } from "./structure.ts";

export const crystallite: Measure = {
  name: "crystallite",
  followsLargest: true,
  valuesOf: (frame) => ({ codes: crystalliteSizes(frame.shared(commonNeighboursOf)).map((size) => size || NO_VALUE) }),
};
