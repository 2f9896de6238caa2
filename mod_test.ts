import assert from "node:assert/strict";
import { VERSION } from "./cli/program/version.ts";
import { runDeno } from "./tools/build/run.ts";
import config from "./deno.json" with { type: "json" };
import * as library from "./mod.ts";

// Each of these is promised for good: a name may be added, and none may go.
const VALUES = `
  AtomicStructure BondedStructure EnvironmentDistribution Graph GraphloupeError LinkPredictor
  Network VcpDynamicMapper VcpStaticMapper classifyEnvironment compareCollection compareNetworks
  comparePreparations countCollectionOrbits countEdgeOrbits countOrbits countRings evaluateLinks findMotifs
  maximumMeanDiscrepancy measureSites modelNetwork modelSignificance networkParameter readAttributes readCollection readGraph readStructures signatureSimilarity
  similarVertices twoHopPairs vcpElementCount vcpMatrix vcpProfile vcpProfiles vcpSubgraphCount
  writeGraph`.trim().split(/\s+/);
const TYPES = `
  AttributeOptions AttributeRows
  BondOptions ByteSource ClassQuery Comparison ComparisonSignificance DistributionOptions Divergence Edge EdgeOrbitCounts
  EnvironmentClass EnvironmentOptions ErrorDetails ErrorKind EvaluateOptions GpuOptions GraphOptions
  GraphOrbitCounts LinkEvaluation MethodEvaluation MmdKernel MmdOptions MmdReference MmdResult MmdStatistic
  Model ModelSignificance ModelSignificanceOptions Motif MotifOptions NetworkOptions NoiseFloor OrbitCounts
  OrbitOptions Parameter Plugin PredictOptions PredictedLink PreparationComparison
  PreparationOptions RandomSource ReadOptions RelationType RingKindName RingOptions RingSize
  ShuffleTest SimilarVertex SimilarityOptions SiteOptions SiteShare Spectrum Spread StructureOptions SwatchSettings
  VcpBatchOptions VcpMatrix VcpOptions VcpProfile VcpShape Vertex VertexPair WriteOptions`.trim().split(
  /\s+/,
);

Deno.test("mod.ts exports exactly the promised names", async () => {
  assert.deepEqual(Object.keys(library), VALUES);
  const { nodes } = JSON.parse(await runDeno(["doc", "--quiet", "--json", "mod.ts"]));
  const documented = Object.values(nodes).flatMap(({ symbols }) => symbols.map(({ name }) => name));
  assert.deepEqual(documented.sort(), [...VALUES, ...TYPES].sort());
});

Deno.test("the package and the commands have one version", () => assert.equal(config.version, VERSION));
