// The coordination sequence: the atoms at 1, 2, … steps.
import { sum } from "../../statistics/moments.ts";
import type { Measure } from "../measure.ts";
import type { SiteShare } from "../summary.ts";
import { sequencesJob } from "../topology/jobs.ts";
import { spelledValues } from "../topology/spelled_values.ts";

export const DEFAULT_SHELLS = 10;
export const MOST_SHELLS = 100;
const TD10_SHELLS = 10;

export const sequence: Measure = {
  name: "sequence",
  isText: true,
  valuesOf(frame) {
    const { shells = DEFAULT_SHELLS } = frame.settings;
    // Two copies of an atom within the shells would be joined by a walk of twice as many bonds.
    const network = frame.network(2 * shells);
    const { offsets, targets } = network.graph;
    return spelledValues(frame, network, sequencesJob, { graph: { offsets, targets }, shells });
  },
};

/** 1 plus the first ten shells, averaged over the atoms of all frames. Nothing without sequences that long. */
export function td10Of(rows: readonly SiteShare[]): number | undefined {
  let [atoms, total] = [0, 0];
  for (const { measure, value, count } of rows) {
    if (measure !== sequence.name) continue;
    const shells = value.split(" ", TD10_SHELLS).map(Number);
    if (shells.length < TD10_SHELLS) return undefined;
    atoms += count;
    total += count * (1 + sum(shells));
  }
  return atoms > 0 ? total / atoms : undefined;
}
