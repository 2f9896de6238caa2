// The two sides of a graph, such as drugs and their targets. A few stray edges within a side do not hide them.
import { IntList, sharedUint8 } from "../base/arrays.ts";
import { Random } from "../base/random.ts";
import { singleSets } from "../base/union_find.ts";
import { componentSizes } from "../csr/components.ts";
import type { Csr } from "../csr/csr.ts";

/** Any forest has two sides, so the evidence is the independent cycles. This share of them may be closed by strays. */
const STRAY_SHARE = 0.02;
/** From this many cycles, one stray is always allowed. */
const FEWEST_CYCLES = 10;
const [TRIES, MOST_VOTES, UNPLACED] = [8, 16, 2];
/** A try is given up at this many times the allowed strays, which mending would not make good. */
const HOPELESS = 5;

/** 0 or 1 for each vertex, if nearly every edge joins a 0 to a 1. Each component's first vertex is 0. */
export function sidesOf(graph: Csr): Uint8Array | undefined {
  const vertexCount = graph.offsets.length - 1;
  const cycles = graph.targets.length / 2 - vertexCount + componentSizes(graph).length;
  let allowed = Math.max(Number(cycles >= FEWEST_CYCLES), Math.floor(STRAY_SHARE * cycles));
  const [starts, random] = [singleSets(vertexCount), new Random("sides")];
  let best: Uint8Array | undefined;
  for (let turn = 0; turn < TRIES && allowed >= 0; turn++) {
    const sides = placeByVotes(
      graph,
      turn === 0 ? starts : random.shuffle(starts),
      HOPELESS * (allowed + FEWEST_CYCLES),
    );
    if (!sides) continue;
    while (moveOutvoted(graph, sides));
    const strays = strayCountOf(graph, sides);
    if (strays <= allowed) [best, allowed] = [sides, strays - 1];
  }
  return best && withFirstsOnSideZero(graph, best);
}

/** The edges within a side. */
export function strayCountOf(graph: Csr, sides: Uint8Array): number {
  return sides.reduce((sum, _, v) => sum + straysAt(graph, sides, v), 0) / 2;
}

function straysAt({ offsets, targets }: Csr, sides: Uint8Array, v: number): number {
  let count = 0;
  for (let arc = offsets[v]; arc < offsets[v + 1]; arc++) count += Number(sides[targets[arc]] === sides[v]);
  return count;
}

/** Always places next a vertex whose placed neighbours agree most, so that one edge seldom decides. */
function placeByVotes(graph: Csr, starts: Int32Array, mostStrays: number): Uint8Array | undefined {
  const { offsets, targets } = graph;
  const sides = sharedUint8(starts.length).fill(UNPLACED);
  const votes = new Int32Array(starts.length);
  const waiting = Array.from({ length: MOST_VOTES + 1 }, () => new IntList());
  const heads = new Int32Array(waiting.length);
  const levelOf = (v: number): number => Math.min(MOST_VOTES, Math.abs(votes[v]));
  let strays = 0;
  for (const start of starts) {
    if (sides[start] === UNPLACED) waiting[0].push(start);
    for (let level = 0; level >= 0;) {
      if (heads[level] === waiting[level].length) {
        level--;
        continue;
      }
      const v = waiting[level].values[heads[level]++];
      if (sides[v] !== UNPLACED || levelOf(v) !== level) continue;
      sides[v] = Number(votes[v] > 0);
      if ((strays += straysAt(graph, sides, v)) > mostStrays) return undefined;
      for (let arc = offsets[v]; arc < offsets[v + 1]; arc++) {
        const w = targets[arc];
        if (sides[w] !== UNPLACED) continue;
        votes[w] += 1 - 2 * sides[v];
        waiting[levelOf(w)].push(w);
        level = Math.max(level, levelOf(w));
      }
    }
  }
  return sides;
}

/** Moves each vertex that has most of its neighbours on its own side, and says whether there was one. */
function moveOutvoted(graph: Csr, sides: Uint8Array): boolean {
  let hasMoved = false;
  for (let v = 0; v < sides.length; v++) {
    if (2 * straysAt(graph, sides, v) <= graph.offsets[v + 1] - graph.offsets[v]) continue;
    sides[v] ^= 1;
    hasMoved = true;
  }
  return hasMoved;
}

function withFirstsOnSideZero({ offsets, targets }: Csr, sides: Uint8Array): Uint8Array {
  const [isSeen, queue] = [new Uint8Array(sides.length), new Int32Array(sides.length)];
  for (let first = 0, head = 0, tail = 0; first < sides.length; first++) {
    if (isSeen[first]) continue;
    isSeen[queue[tail++] = first] = 1;
    for (const turn = sides[first]; head < tail; head++) {
      const v = queue[head];
      sides[v] ^= turn;
      for (let arc = offsets[v]; arc < offsets[v + 1]; arc++) {
        if (!isSeen[targets[arc]]) isSeen[queue[tail++] = targets[arc]] = 1;
      }
    }
  }
  return sides;
}
