/**
 * graphloupe measures the local structure of graphs, exactly and fast.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { readGraph, twoHopPairs, vcpMatrix } from "graphloupe";
 *
 * const graph = await readGraph("ann bo\nbo cy\ncy di\ndi ed\n");
 * const features = await vcpMatrix(graph, twoHopPairs(graph), { n: 4 });
 * assert.deepEqual([features.rows, features.columns], [3, 40]);
 * ```
 *
 * @module
 */

export { type ErrorDetails, type ErrorKind, GraphloupeError } from "./kernels/base/error.ts";
export type { GpuOptions } from "./kernels/gpu/session.ts";

export { type Edge, Graph, type GraphOptions, type Vertex } from "./core/graph/graph.ts";
export { readGraph, writeGraph } from "./core/formats/library.ts";
export type { ReadOptions, WriteOptions } from "./core/formats/format.ts";
export type { ByteSource } from "./core/text/unpack/chunks.ts";

export type { VcpShape } from "./kernels/vcp/shape.ts";
export { vcpElementCount, vcpSubgraphCount } from "./core/vcp/counts.ts";
export { VcpDynamicMapper } from "./core/vcp/dynamic_mapper.ts";
export { VcpStaticMapper } from "./core/vcp/static_mapper.ts";
export {
  twoHopPairs,
  type VcpBatchOptions,
  type VcpMatrix,
  vcpMatrix,
  type VcpOptions,
  type VcpProfile,
  vcpProfile,
  vcpProfiles,
  type VertexPair,
} from "./core/vcp/profiles.ts";

export {
  countEdgeOrbits,
  countOrbits,
  type EdgeOrbitCounts,
  type OrbitCounts,
  type OrbitOptions,
} from "./core/graphlets/orbits.ts";
export {
  signatureSimilarity,
  type SimilarityOptions,
  type SimilarVertex,
  similarVertices,
} from "./core/graphlets/similarity.ts";
export { compareNetworks, modelNetwork, networkParameter } from "./core/crunch/library.ts";
export { Network, type NetworkOptions, type Spectrum } from "./core/crunch/network.ts";
export type { Comparison, Model, Parameter, Plugin, RandomSource } from "./core/crunch/plugin.ts";
export { modelSignificance, type ModelSignificanceOptions } from "./core/crunch/significance/library.ts";
export type { ComparisonSignificance, ModelSignificance } from "./core/crunch/significance/p_values.ts";

export { findMotifs, type Motif, type MotifOptions } from "./core/motifs/library.ts";

export { maximumMeanDiscrepancy } from "./core/mmd/library.ts";
export type { MmdOptions, MmdResult } from "./core/mmd/discrepancy.ts";
export type { MmdKernel } from "./core/mmd/points.ts";
export type { MmdReference } from "./core/mmd/reference.ts";
export type { MmdStatistic } from "./core/mmd/statistics.ts";

export {
  classifyEnvironment,
  type ClassQuery,
  type DistributionOptions,
  type EnvironmentClass,
  EnvironmentDistribution,
  type EnvironmentOptions,
} from "./core/swatches/library.ts";
export type { RelationType, SwatchSettings } from "./core/swatches/settings.ts";
export type { NoiseFloor } from "./core/swatches/significance/findings.ts";
export {
  comparePreparations,
  type PreparationComparison,
  type PreparationOptions,
} from "./core/swatches/significance/library.ts";
export type { ShuffleTest } from "./core/swatches/significance/shuffling.ts";
export type { Divergence } from "./core/swatches/statistics.ts";

export {
  AtomicStructure,
  BondedStructure,
  type BondOptions,
  readStructures,
  type StructureOptions,
} from "./core/structures/library.ts";

export { measureSites, type SiteOptions } from "./core/sites/library.ts";
export type { SiteShare } from "./core/sites/summary.ts";

export { countRings, type RingOptions } from "./core/rings/library.ts";
export type { RingSize } from "./core/rings/totals.ts";
export type { RingKindName } from "./kernels/rings/kinds.ts";

export {
  evaluateLinks,
  type EvaluateOptions,
  LinkPredictor,
  type PredictedLink,
  type PredictOptions,
} from "./core/predict/library.ts";
export { readAttributes } from "./core/predict/attributes/library.ts";
export type { AttributeOptions, AttributeRows } from "./core/predict/attributes/matching.ts";
export type { LinkEvaluation, MethodEvaluation, Spread } from "./core/predict/evaluation.ts";

export {
  compareCollection,
  countCollectionOrbits,
  type GraphOrbitCounts,
  readCollection,
} from "./core/collections/library.ts";
