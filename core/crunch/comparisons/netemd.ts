// NetEMD (Wegner and others, 2018): how the shapes of the orbits' distributions differ, whatever their place and scale.
import { leastShiftedDistance, type Quantiles } from "../../../kernels/transport/shifted_distance.ts";
import type { CsrGraph } from "../../graph/csr_graph.ts";
import { csrOf } from "../../graph/graph.ts";
import type { OrbitTable } from "../../graphlets/count.ts";
import { firstFew, grouped } from "../../text/wording.ts";
import { type Network, orbitTableOf } from "../network.ts";
import { countAt, type OrbitDistribution } from "../orbit_distribution.ts";
import { oncePerTable, orbitDistributions } from "../orbit_summaries.ts";
import type { Comparison } from "../plugin.ts";

/** The distribution with each count spread over `width`, centred, and scaled to a variance of 1 if it has any. */
function standardised(distribution: OrbitDistribution, width: number): Quantiles {
  const sizes = distribution.vertices;
  const [starts, ends] = [new Float64Array(sizes.length), new Float64Array(sizes.length)];
  const least = countAt(distribution, 0);
  let vertices = 0, total = 0, squares = 0;
  for (let i = 0; i < starts.length; i++) {
    const count = countAt(distribution, i);
    // Counts past 2^53 may differ by less than their rounding.
    starts[i] = typeof count === "bigint" ? Number(count - BigInt(least)) : count - Number(least);
    ends[i] = vertices += sizes[i];
    total += starts[i] * sizes[i];
  }
  const mean = total / vertices;
  for (let i = 0; i < starts.length; i++) squares += sizes[i] * (starts[i] - mean) ** 2;
  const deviation = Math.sqrt(squares / vertices + width ** 2 / 12) || 1;
  for (let i = 0; i < starts.length; i++) {
    starts[i] = (starts[i] - mean - width / 2) / deviation;
    ends[i] /= vertices;
  }
  return { starts, ends, width: width / deviation };
}

/** The published values leave out a vertex that is named only in a loop, which has 0 in every orbit. */
function loneLoopsOf({ looped, offsets }: CsrGraph): number {
  return looped?.filter((v) => offsets[v] === offsets[v + 1]).length ?? 0;
}

/** What to say if NetEMD is among `comparisons`, and the R package would give another value for these graphs. */
export function noteOnIsolated(
  comparisons: readonly string[],
  graphs: readonly { readonly name: string; readonly graph: CsrGraph }[],
): string | undefined {
  if (!NET_EMDS.some(({ name }) => comparisons.includes(name))) return undefined;
  const having = graphs.flatMap(({ name, graph }) => {
    const { offsets } = graph;
    let isolated = -loneLoopsOf(graph);
    for (let v = 1; v < offsets.length; v++) if (offsets[v - 1] === offsets[v]) isolated++;
    return isolated > 0 ? [`${grouped(isolated)} in ${name}`] : [];
  });
  if (having.length === 0) return undefined;
  return `NetEMD counts isolated vertices (${
    firstFew(having)
  }). The R package netdist drops them, so its values differ`;
}

function withoutZeros(distribution: OrbitDistribution, lone: number): OrbitDistribution {
  if (lone === 0) return distribution;
  const { counts, vertices, large } = distribution;
  if (vertices[0] > lone) return { counts, vertices: vertices.with(0, vertices[0] - lone), large };
  return { counts: counts.subarray(1), vertices: vertices.subarray(1), large };
}

function netEmd(orbitCount: number, smooth: boolean): Comparison {
  const byLoneLoops: ((table: OrbitTable) => Quantiles[] | undefined)[] = [];
  async function shapesOf(network: Network): Promise<Quantiles[] | undefined> {
    const lone = loneLoopsOf(csrOf(network.graph));
    byLoneLoops[lone] ??= oncePerTable((table) =>
      table.counts.length === lone * table.orbitCount ? undefined : orbitDistributions(table).slice(0, orbitCount)
        .map((counts) => standardised(withoutZeros(counts, lone), smooth ? 1 : 0))
    );
    return byLoneLoops[lone](await orbitTableOf(network));
  }
  return {
    name: `netemd:${orbitCount}${smooth ? ":smooth" : ""}`,
    title: `NetEMD-${orbitCount}${smooth ? " (smooth)" : ""}`,
    better: "lower",
    async compare(data, other) {
      const [ours, theirs] = [await shapesOf(data), await shapesOf(other)];
      if (!ours || !theirs) return NaN;
      let total = 0;
      for (let orbit = 0; orbit < orbitCount; orbit++) total += leastShiftedDistance(ours[orbit], theirs[orbit]);
      return total / orbitCount;
    },
  };
}

const [whole, wholeSmooth] = [netEmd(73, false), netEmd(73, true)];

export const NET_EMDS: readonly Comparison[] = [
  { ...whole, name: "netemd" },
  netEmd(15, false),
  whole,
  { ...wholeSmooth, name: "netemd:smooth" },
  netEmd(15, true),
  wholeSmooth,
];
