// A page that shows what some profiles mean, with each element drawn.
import type { VcpShape } from "../../kernels/vcp/shape.ts";
import { answer, unbroken } from "../pictures/answer.ts";
import { drawGraph } from "../pictures/draw_graph.ts";
import { type Markup, markup } from "../pictures/markup.ts";
import { reportPage } from "../pictures/page.ts";
import { reportTable } from "../pictures/report_table.ts";
import { counted, grouped } from "../text/wording.ts";
import { shapeText } from "./counts.ts";
import { VcpDynamicMapper } from "./dynamic_mapper.ts";

const MAX_ELEMENTS = 64;
const SHOWN_PAIRS = 5;
const LABELS = [..."stabc"];
/** s and t below, and the others above, so that no edge runs through a vertex. */
const POSITIONS: Readonly<Record<number, readonly (readonly [number, number])[]>> = {
  3: [[0, 1], [1, 1], [0.5, 0.13]],
  4: [[0, 1], [1, 1], [0, 0], [1, 0]],
  5: [[0.19, 1], [0.81, 1], [0, 0.41], [1, 0.41], [0.5, 0.05]],
};

export interface VcpReportInput {
  /** Of the graph's file. */
  readonly name: string;
  /** n is at most 5. */
  readonly shape: VcpShape;
  /** The first lines of what `vcp_generate --table` wrote. */
  readonly table: readonly string[];
  /** How many pairs there are, if they are those at distance 2. */
  readonly twoHopPairs?: number;
}

interface Profile {
  readonly pair: string;
  /** Of the elements that occur, by their edges. */
  readonly counts: Map<string, bigint>;
}

export function vcpReport({ name, shape, table, twoHopPairs }: VcpReportInput): string {
  const title = `Profiles of vertex pairs in ${name}`;
  const [profiles, hasMore] = firstProfiles(table);
  if (profiles.length === 0) {
    const reason = twoHopPairs === 0
      ? "No two vertices are at distance 2"
      : `No pair was given that lies in a subgraph of ${shape.n} vertices`;
    return reportPage(title, answer(`${reason}, so there is no profile.`));
  }
  const summaries = profiles.map(({ pair, counts }) => {
    const connected = [...counts].filter(([edges]) => isConnected(shape, edges)).sort(([, a], [, b]) => Number(b - a));
    return { pair, total: connected.reduce((sum, [, count]) => sum + count, 0n), commonest: connected[0] };
  });
  const most = summaries.reduce((most, { total }) => total > most ? total : most, 0n);
  const leaders = summaries.filter(({ total }) => total === most).map(({ pair }) => pair);
  const all = twoHopPairs === undefined ? "each pair that was given" : `${counted(twoHopPairs, "pair")} at distance 2`;
  const among = hasMore ? `Of the first ${profiles.length}, ` : profiles.length > 1 ? "Of these, " : "Here ";
  const subgraphs = `connected ${most === 1n ? "subgraph" : "subgraphs"} of ${shape.n} vertices`;
  const finding = most === 0n
    ? `${among}no pair lies in a connected subgraph of ${shape.n} vertices.`
    : profiles.length === 1
    ? `${leaders[0]} lies in ${grouped(most)} ${subgraphs}.`
    : `${among}${leaders.length > 1 ? `${leaders.length} pairs, such as ${leaders[0]}, lie` : `${leaders[0]} lies`} ` +
      `in the most: ${grouped(most)} ${subgraphs}.`;
  const rows = summaries.map(({ pair, total, commonest }) => [
    unbroken(pair),
    grouped(total),
    commonest ? `${commonest[0]} (${grouped(commonest[1])})` : "",
  ]);
  return reportPage(
    title,
    markup`${answer(`Counted the subgraphs around ${all}.`, finding)}
${reportTable(["Pair", "Connected subgraphs", "The commonest, by its edges"], rows, [2])}
<p class="note">In a subgraph, s and t are the pair, and the other letters are any other vertices.</p>
<h2>${hasMore ? `The first ${profiles.length} profiles` : "The profiles"}</h2>
${elementTable(shape, profiles)}`,
  );
}

function elementTable(shape: VcpShape, profiles: readonly Profile[]): Markup {
  const mapper = new VcpDynamicMapper(shape);
  const elements = Array.from(
    new Set(profiles.flatMap(({ counts }) => [...counts.keys()])),
    (edges) => ({ edges, address: mapper.addressOf(matrixOf(shape, edges)) }),
  ).sort((a, b) => a.address < b.address ? -1 : 1);
  const rows = elements.slice(0, MAX_ELEMENTS).map(({ edges, address }) => [
    drawElement(shape, address, edges),
    edges,
    ...profiles.map(({ counts }) => grouped(counts.get(edges) ?? 0n)),
  ]);
  const cut = elements.length > MAX_ELEMENTS &&
    `Only the first ${MAX_ELEMENTS} of ${grouped(elements.length)} are shown.`;
  return markup`<p>A pair (s, t) has a count for each subgraph: the number of ways to choose the other vertices so that
they make that subgraph with s and t. These counts are its vertex collocation profile, VCP ${shapeText(shape)}.
Subgraphs that none of these pairs has are left out. ${cut}</p>
${reportTable(["Subgraph", "Its edges", ...profiles.map(({ pair }) => unbroken(pair))], rows, [1])}`;
}

/** The table has a row for each pair, or one for each pair and element. The flag says whether more pairs follow. */
function firstProfiles([header = "", ...lines]: readonly string[]): [Profile[], boolean] {
  const columns = header.split("\t").slice(2);
  const profiles = new Map<string, Profile>();
  for (const line of lines) {
    const [source, target, ...cells] = line.match(/"(?:[^"]|"")*"|[^\t]+/g)!;
    const key = `${source}\t${target}`;
    if (!profiles.has(key)) {
      if (profiles.size === SHOWN_PAIRS) return [[...profiles.values()], true];
      profiles.set(key, { pair: `${nameIn(source)} – ${nameIn(target)}`, counts: new Map() });
    }
    const entries = columns[0] === "element" ? [cells] : cells.map((count, i) => [columns[i], count]);
    for (const [edges, count] of entries) if (count !== "0") profiles.get(key)!.counts.set(edges, BigInt(count));
  }
  return [[...profiles.values()], false];
}

/** Without a table's quotes, and its guard against formulas. */
function nameIn(cell: string): string {
  return (cell.startsWith('"') ? cell.slice(1, -1).replaceAll('""', '"') : cell).replace(/^'(?='*[-+=@])/, "");
}

/** From edges as `edgeDescriber` writes them. */
function matrixOf({ n }: VcpShape, edges: string): bigint[][] {
  const matrix = Array.from({ length: n }, () => Array<bigint>(n).fill(0n));
  for (const [, from, link, to, mask = "1"] of edges.matchAll(/(\w)([->])(\w)(?::(\d+))?/g)) {
    const [i, j] = [LABELS.indexOf(from), LABELS.indexOf(to)];
    matrix[i][j] = BigInt(mask);
    if (link === "-") matrix[j][i] = BigInt(mask);
  }
  return matrix;
}

/** Whatever the direction of its arcs. */
function isConnected(shape: VcpShape, edges: string): boolean {
  const matrix = matrixOf(shape, edges);
  const reached = new Set([0]);
  for (const i of reached) for (let j = 0; j < shape.n; j++) if (matrix[i][j] || matrix[j][i]) reached.add(j);
  return reached.size === shape.n;
}

export function drawElement(shape: VcpShape, address: bigint, title: string): Markup {
  const edges = new VcpDynamicMapper(shape).matrixOf(address).flatMap((row, from) =>
    row.flatMap((mask, to) =>
      mask > 0n && (shape.directed || from < to)
        ? [{ from, to, arrow: shape.directed, label: shape.r > 1 ? String(mask) : undefined }]
        : []
    )
  );
  const labels = LABELS.slice(0, shape.n);
  return drawGraph({
    vertexCount: shape.n,
    edges,
    labels,
    colours: labels.map((_, v) => v < 2 ? 1 : 4),
    positions: POSITIONS[shape.n],
    size: 96,
    title,
  });
}
