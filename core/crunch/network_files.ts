// GraphCrunch's intermediate files, for whatever has been worked out about a network.
import { fieldsOfNames } from "../formats/tables/name_text.ts";
import { csrOf } from "../graph/graph.ts";
import type { OrbitTable } from "../graphlets/count.ts";
import { writeCounts, writeName } from "../graphlets/encode.ts";
import { orbitCountsOf } from "../graphlets/orbits.ts";
import { ByteSink, MAX_DIGITS, NEWLINE, SPACE, TAB, writeDigits } from "../text/byte_sink.ts";
import { sixDigits } from "../text/number_text.ts";
import { findingsOf, type Network } from "./network.ts";
import { countAt, type OrbitDistribution } from "./orbit_distribution.ts";
import { graphletTotals, orbitDistributions } from "./orbit_summaries.ts";
import { averageDiameter, clusteringCoefficient } from "./parameters.ts";
import { formatValue } from "./table.ts";

/** A file's name and its chunks, each of which holds until the next, of any file, is asked for. */
export type NamedFile = readonly [name: string, chunks: Iterable<Uint8Array>];

export function textFile(name: string, text: string): NamedFile {
  return [name, [new TextEncoder().encode(text)]];
}

export async function* filesOfFindings(network: Network): AsyncGenerator<NamedFile> {
  const { clustering, distances, orbits } = findingsOf(network);
  if (clustering) {
    yield textFile("clustcoef", `${formatValue(await clusteringCoefficient.measure(network))}\n`);
    yield textFile(
      "clust_spectrum",
      [...clustering].map(([degree, value]) => `${degree} ${sixDigits(value)}\n`).join(""),
    );
  }
  if (distances) {
    yield textFile(
      "diameter_avg",
      `${formatValue(await averageDiameter.measure(network), averageDiameter.decimals)}\n`,
    );
    yield ["diameter_spectrum", twoColumns(distances)];
  }
  if (!orbits) return;
  const totals = [...graphletTotals(orbits).entries()].slice(1);
  yield ["graphlets", twoColumns(totals)];
  yield ["graphlets.gr_freq", twoColumns(totals)];
  const sink = new ByteSink();
  for (const [orbit, distribution] of orbitDistributions(orbits).entries()) {
    yield [`graphlets.cl_${String(orbit).padStart(2, "0")}_freq`, distributionRows(sink, distribution, orbit === 0)];
  }
  yield ["graphlets.ndump2", vertexRows(sink, network, orbits)];
}

function twoColumns(rows: Iterable<readonly [number, number | bigint]>): Uint8Array[] {
  return [new TextEncoder().encode(Array.from(rows, ([key, value]) => `${key}\t${value}\n`).join(""))];
}

function* distributionRows(sink: ByteSink, distribution: OrbitDistribution, withZero: boolean): Generator<Uint8Array> {
  const { counts, vertices, large } = distribution;
  const [first, firstLarge] = [counts[0] === 0 && !withZero ? 1 : 0, counts.length - large.length];
  writePairs(sink, distribution, first, firstLarge);
  for (let i = firstLarge; i < counts.length; i++) sink.text(`${countAt(distribution, i)}\t${vertices[i]}\n`);
  if (first === counts.length) sink.text("0\t0\n");
  yield sink.take();
}

function writePairs(sink: ByteSink, { counts, vertices }: OrbitDistribution, first: number, end: number): void {
  sink.reserve(2 * (MAX_DIGITS + 1) * (end - first));
  const { view, bytes } = sink;
  let at = sink.length;
  for (let i = first; i < end; i++) {
    at = writeDigits(view, at, counts[i]);
    bytes[at++] = TAB;
    at = writeDigits(view, at, vertices[i]);
    bytes[at++] = NEWLINE;
  }
  sink.length = at;
}

function* vertexRows(sink: ByteSink, { graph }: Network, table: OrbitTable): Generator<Uint8Array> {
  const { counts, orbitCount, large } = table;
  const layout = { separator: SPACE, named: true, names: fieldsOfNames(csrOf(graph), false) };
  const hasLarge = new Set([...large.keys()].map((index) => Math.floor(index / orbitCount)));
  for (let v = 0; v < graph.vertexCount; v++) {
    const exact = hasLarge.has(v) ? orbitCountsOf(graph, table).of(v) : undefined;
    writeName(sink, layout, v);
    writeCounts(sink, layout, counts.subarray(orbitCount * v, orbitCount * (v + 1)), exact);
    if (sink.isFull) yield sink.take();
  }
  yield sink.take();
}
