// The ways of counting that threads share.
import { enumeratingCounter } from "../../kernels/motifs/enumerate.ts";
import type { Census, KindGraph, PairKinds, Part } from "../../kernels/motifs/kind_graph.ts";
import { triadCounter } from "../../kernels/motifs/triads.ts";
import type { RankedGraph } from "../../kernels/motifs/walk.ts";
import { profileSummer } from "../../kernels/motifs/profile_sums.ts";
import type { Job } from "../../kernels/threads/job.ts";
import type { PackedGraph } from "../../kernels/vcp/typed/moments/packed_graph.ts";

export type CensusSetup =
  | { readonly method: "triads"; readonly graph: KindGraph }
  | { readonly method: "profiles"; readonly graph: PackedGraph; readonly kinds: PairKinds }
  | { readonly method: "stems"; readonly graph: RankedGraph; readonly size: number };

export const censusJob: Job<CensusSetup, Part, Census> = {
  name: "census",
  start(setup) {
    if (setup.method === "triads") return triadCounter(setup.graph);
    if (setup.method === "profiles") return profileSummer(setup.graph, setup.kinds);
    return enumeratingCounter(setup.graph, setup.size);
  },
};
