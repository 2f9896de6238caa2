// What papers on graph generation measure of each graph, with their bins and bandwidths.
import { type Csr, orientByDegree } from "../../kernels/csr/csr.ts";
import { countTrianglesOnArcs } from "../../kernels/csr/triangles.ts";
import { cubesOfComponents, laplacianEigenvaluesBelow } from "../../kernels/spectra/laplacian.ts";
import { vertexCountOf } from "../graph/csr_graph.ts";
import { countOrbitTable } from "../graphlets/count.ts";

/** What two sets of graphs are compared by. */
export type MmdStatistic = "degree" | "clustering" | "spectral" | "orbit";

export interface Statistic {
  /** For a report. */
  readonly looksAt: string;
  readonly sigma: number;
  /** For a histogram: the earth mover's distance from one bin to the next. */
  readonly binDistance?: number;
  /** Whole numbers, which make the graph's descriptor when divided by its number of vertices. */
  tally(graph: Csr): ArrayLike<number> | Promise<ArrayLike<number>>;
}

const CLUSTERING_BINS = 100;
const SPECTRAL_BINS = 200;
const SPECTRUM_FROM = -1e-5;
/** An eigenvalue this close under an edge is taken to be on it, and so in the upper bin, however it was rounded. */
const EDGE_TOLERANCE = 1e-11;

/** The outer edges are left out: every eigenvalue is in [0, 2], so none can be lost by rounding. */
const INNER_EDGES = Float64Array.from(
  { length: SPECTRAL_BINS - 1 },
  (_, k) => SPECTRUM_FROM + (k + 1) * (2 - SPECTRUM_FROM) / SPECTRAL_BINS - EDGE_TOLERANCE,
);

export const STATISTICS: Readonly<Record<MmdStatistic, Statistic>> = {
  degree: { looksAt: "how common each degree is", sigma: 1, binDistance: 1, tally: degreeHistogram },
  clustering: {
    looksAt: "triangles at each vertex",
    sigma: 0.1,
    binDistance: 1 / CLUSTERING_BINS,
    tally: clusteringHistogram,
  },
  spectral: { looksAt: "overall shape, by eigenvalues", sigma: 1, binDistance: 1, tally: spectralHistogram },
  orbit: { looksAt: "graphlets of up to 4 vertices", sigma: 30, tally: orbitSums },
};

export const STATISTIC_NAMES = Object.keys(STATISTICS) as readonly MmdStatistic[];

/** In rough nanoseconds. */
export function workOf(name: MmdStatistic, graph: Csr): number {
  const linear = 25e3 + 75 * (graph.offsets.length + graph.targets.length);
  return name === "spectral" ? linear + cubesOfComponents(graph) / 4 : linear;
}

function degreeHistogram({ offsets }: Csr): Int32Array {
  const histogram = new Int32Array(offsets.length - 1);
  for (let v = 0; v < histogram.length; v++) histogram[offsets[v + 1] - offsets[v]]++;
  return histogram;
}

function clusteringHistogram(graph: Csr): Int32Array {
  const { offsets } = graph;
  const triangles = countTrianglesOnArcs(graph, orientByDegree(graph));
  const histogram = new Int32Array(CLUSTERING_BINS);
  for (let v = 0; v + 1 < offsets.length; v++) {
    const degree = offsets[v + 1] - offsets[v];
    const pairs = degree < 2 ? 1 : degree * (degree - 1);
    let closed = 0;
    for (let arc = offsets[v]; arc < offsets[v + 1]; arc++) closed += triangles[arc];
    // In whole numbers, since a coefficient such as 7/10 lies exactly on an edge.
    const scaled = CLUSTERING_BINS * closed;
    histogram[Math.min(CLUSTERING_BINS - 1, (scaled - scaled % pairs) / pairs)]++;
  }
  return histogram;
}

function spectralHistogram(graph: Csr): Int32Array {
  const histogram = new Int32Array(SPECTRAL_BINS).fill(vertexCountOf(graph));
  histogram.set(laplacianEigenvaluesBelow(graph, INNER_EDGES));
  for (let bin = SPECTRAL_BINS - 1; bin > 0; bin--) histogram[bin] -= histogram[bin - 1];
  return histogram;
}

async function orbitSums(graph: Csr): Promise<Float64Array> {
  const { counts, orbitCount } = await countOrbitTable(graph, { size: 4, threads: 1 });
  const sums = new Float64Array(orbitCount);
  for (let row = 0; row < counts.length; row += orbitCount) {
    for (let orbit = 0; orbit < orbitCount; orbit++) sums[orbit] += counts[row + orbit];
  }
  return sums;
}
