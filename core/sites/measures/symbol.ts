// The vertex symbol: the smallest primitive rings at each angle.
import { DEFAULT_MAX_SIZE, ringSpaceOf } from "../../rings/census.ts";
import type { Measure } from "../measure.ts";
import { symbolsJob } from "../topology/jobs.ts";
import { spelledValues } from "../topology/spelled_values.ts";

export const symbol: Measure = {
  name: "symbol",
  isText: true,
  valuesOf(frame) {
    const { maxSize = DEFAULT_MAX_SIZE, force } = frame.settings;
    const network = frame.network(maxSize);
    const refusal = { file: frame.fileName, frame: network.frame, maxSizeOption: "--max-size", forceOption: "--force" };
    const space = ringSpaceOf(network, maxSize);
    return spelledValues(frame, network, symbolsJob, { space, refusal: force ? undefined : refusal });
  },
};
