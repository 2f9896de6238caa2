import type { Csr } from "../../kernels/csr/csr.ts";
import type { Job } from "../../kernels/threads/job.ts";
import type { Range } from "../../kernels/threads/map_ranges.ts";
import { asPart } from "../../kernels/threads/progress.ts";
import { vertexCountOf } from "../graph/csr_graph.ts";
import { type Descriptor, descriptorOf, type Points, termsOfRow } from "./points.ts";
import { type MmdStatistic, STATISTICS, workOf } from "./statistics.ts";

const sumOf = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

/** For each of some graphs, its descriptor under each statistic. */
export const describeJob: Job<readonly MmdStatistic[], readonly Csr[], Descriptor[][]> = {
  name: "describe",
  start: (statistics) => async (graphs) => {
    const described: Descriptor[][] = [];
    // A graph that takes long is alone in its task.
    const works = graphs.length === 1 ? statistics.map((name) => workOf(name, graphs[0])) : [];
    const share = (end: number): number => sumOf(works.slice(0, end)) / (sumOf(works) || 1);
    for (const graph of graphs) {
      const own: Descriptor[] = [];
      for (const [i, name] of statistics.entries()) {
        const tally = await asPart(share(i), share(i + 1), () => STATISTICS[name].tally(graph));
        own.push(descriptorOf(tally, vertexCountOf(graph)));
      }
      described.push(own);
    }
    return described;
  },
};

/** Terms by row, so that the order of the sum does not depend on how the rows were shared out. */
export const termsJob: Job<Points, Range, Float64Array[]> = {
  name: "terms",
  start: (points) => ([first, end]) => Array.from({ length: end - first }, (_, i) => termsOfRow(points, first + i)),
};
