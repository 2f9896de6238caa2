// The coordination sequence: the atoms at 1, 2, … steps.
import type { Measure } from "../measure.ts";
import { sequencesJob } from "../topology/jobs.ts";
import { spelledValues } from "../topology/spelled_values.ts";

export const DEFAULT_SHELLS = 10;
export const MOST_SHELLS = 100;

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
