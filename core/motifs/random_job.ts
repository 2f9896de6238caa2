import { Random } from "../../kernels/base/random.ts";
import type { Census } from "../../kernels/motifs/kind_graph.ts";
import { type NullModel, Shuffler } from "../../kernels/swaps/null_model.ts";
import type { Job } from "../../kernels/threads/job.ts";
import { censusOnThisThread } from "./census.ts";

/** With a network's number, all that decides its census. */
export interface RandomSetup {
  readonly model: NullModel;
  readonly size: number;
  readonly seed: number | string;
}

export interface RandomCensus {
  readonly census: Census;
  /** Successful ones. `NaN` where there is no edge. */
  readonly swapsPerEdge: number;
}

export const randomJob: Job<RandomSetup, readonly [first: number, end: number], RandomCensus[]> = {
  name: "random",
  start({ model, size, seed }) {
    const shuffler = new Shuffler(model);
    return async ([first, end]) => {
      const censuses = [];
      for (let network = first; network < end; network++) {
        const { graph, swapsPerEdge } = shuffler.draw(new Random(seed, "motifs", network));
        censuses.push({ census: await censusOnThisThread(graph, size), swapsPerEdge });
      }
      return censuses;
    };
  },
};
