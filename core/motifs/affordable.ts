// Jobs that are refused before they start, each with one that would do.
import { GraphloupeError } from "../../kernels/base/error.ts";
import { canonicalOrder } from "../../kernels/motifs/classes.ts";
import { type KindGraph, largestSize, SMALLEST_SIZE } from "../../kernels/motifs/kind_graph.ts";
import { MOST_SECONDS, tooLong } from "../text/too_long.ts";
import { roughDuration } from "../text/wording.ts";
import { estimateCensusSeconds, estimateListingSeconds } from "./census.ts";
import { estimateNetworkSeconds } from "./random_networks.ts";

/** With fewer, no q can be small. */
const FEWEST_USEFUL_NETWORKS = 40;

/** How the caller spells its options, and the file to blame. */
export interface Spelling {
  readonly size: string;
  readonly random: string;
  readonly force: string;
  readonly file?: string;
}

export function checkSize({ pairKinds }: KindGraph, size: number, spelling: Spelling): void {
  const largest = largestSize(pairKinds);
  if (Number.isInteger(size) && size >= SMALLEST_SIZE && size <= largest) return;
  const kind = pairKinds.directed ? "directed" : pairKinds.labels.length > 0 ? "labelled" : "undirected";
  throw refusal(`Motifs of ${kind} graphs have ${SMALLEST_SIZE} to ${largest} vertices, not ${size}`, spelling);
}

export function checkAffordable(graph: KindGraph, size: number, random: number, spelling: Spelling): void {
  const secondsOf = (size: number): number =>
    estimateCensusSeconds(graph, size) + (random > 0 ? random * estimateNetworkSeconds(graph, size) : 0);
  const seconds = secondsOf(size);
  if (seconds <= MOST_SECONDS) return;
  const remedies: string[] = [];
  for (let smaller = size - 1; smaller >= SMALLEST_SIZE && remedies.length === 0; smaller--) {
    const seconds = secondsOf(smaller);
    if (seconds <= MOST_SECONDS) remedies.push(`${spelling.size} ${smaller} (${roughDuration(seconds)})`);
  }
  const alone = estimateCensusSeconds(graph, size);
  if (alone <= MOST_SECONDS) {
    const each = estimateNetworkSeconds(graph, size);
    const fitting = Math.floor((MOST_SECONDS - alone) / each);
    const fewer = fitting < FEWEST_USEFUL_NETWORKS ? 0 : fitting - fitting % 10 ** Math.floor(Math.log10(fitting));
    remedies.push(`${spelling.random} ${fewer} (${roughDuration(alone + fewer * each)})`);
  }
  throw tooLong(`Counting the motifs of ${size} vertices`, seconds, remedies, spelling);
}

/** The same for --members and --roles, which go through every set however quick the census is. */
export function checkListable(graph: KindGraph, size: number, spelling: Spelling): void {
  const seconds = estimateListingSeconds(graph, size);
  if (seconds <= MOST_SECONDS) return;
  const remedies = size > SMALLEST_SIZE ? [`${spelling.size} ${size - 1}`] : [];
  throw tooLong(`Listing the motifs of ${size} vertices`, seconds, remedies, spelling);
}

/** Refuses a number that is no class's id, and says what it may have been meant for. */
export function checkId({ pairKinds }: KindGraph, size: number, id: number, spelling: Spelling): void {
  const drawn = classDrawnBy(id, size);
  if (drawn?.id === id) {
    if (drawn.isSymmetric || pairKinds.directed) return;
    throw refusal(`Id ${id} is a class with direction, but the graph was read as undirected. Pass --directed`);
  }
  for (let other = SMALLEST_SIZE; other <= largestSize(pairKinds); other++) {
    if (classDrawnBy(id, other)?.id !== id) continue;
    throw refusal(`Id ${id} is a class of ${other} vertices, not ${size}. Pass ${spelling.size} ${other}`);
  }
  throw refusal(
    drawn
      ? `Id ${id} is another numbering of class ${drawn.id}. Ask for ${drawn.id}`
      : `Id ${id} is no class of ${size} vertices. Take an id from the table`,
  );
}

/** Nothing, unless the bits are the arcs of a connected graph of that size. */
function classDrawnBy(bits: number, size: number): { id: number; isSymmetric: boolean } | undefined {
  if (!Number.isInteger(bits) || bits < 0 || bits >= 2 ** (size * size)) return undefined;
  const matrix = new Int32Array(size * size).map((_, bit) => Math.floor(bits / 2 ** bit) % 2);
  const reached = new Set([0]);
  let isSymmetric = true;
  for (const v of reached) {
    if (matrix[v * size + v]) return undefined;
    for (let w = 0; w < size; w++) {
      if (matrix[v * size + w] || matrix[w * size + v]) reached.add(w);
      isSymmetric &&= matrix[v * size + w] === matrix[w * size + v];
    }
  }
  if (reached.size < size) return undefined;
  const order = canonicalOrder(matrix, size);
  const id = matrix.reduce(
    (id, _, bit) => id + 2 ** bit * matrix[order[Math.floor(bit / size)] * size + order[bit % size]],
    0,
  );
  return { id, isSymmetric };
}

function refusal(message: string, spelling?: Spelling): GraphloupeError {
  return new GraphloupeError(message, { kind: "usage", file: spelling?.file });
}
