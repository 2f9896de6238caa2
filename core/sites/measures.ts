// A measure is one file and one line.
import type { Measure } from "./measure.ts";
import { coordination } from "./measures/coordination.ts";

export const MEASURES: readonly Measure[] = [
  coordination,
];
