// A measure is one file and one line.
import type { Measure } from "./measure.ts";
import { anion } from "./measures/anion.ts";
import { coordination } from "./measures/coordination.ts";
import { q } from "./measures/q.ts";
import { crystallite } from "./measures/crystallite.ts";
import { sequence } from "./measures/sequence.ts";
import { symbol } from "./measures/symbol.ts";
import { structure } from "./measures/structure.ts";

export const MEASURES: readonly Measure[] = [
  coordination,
  q,
  anion,
  structure,
  crystallite,
  sequence,
  symbol,
];
