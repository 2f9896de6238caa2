// A measure is one file and one line.
import type { Measure } from "./measure.ts";
import { coordination } from "./measures/coordination.ts";
import { crystallite } from "./measures/crystallite.ts";
import { sequence } from "./measures/sequence.ts";
import { symbol } from "./measures/symbol.ts";
import { structure } from "./measures/structure.ts";

export const MEASURES: readonly Measure[] = [
  coordination,
  structure,
  crystallite,
  sequence,
  symbol,
];
