// From a pair's sums by set to its induced subgraphs. Each step takes a count of tuples from one that includes them, so
// no value is ever larger than those that came in.
import { type Doubles, type Int, lift, MAX_EXACT } from "../../wasm/portable.ts";
import { edgesAt, Near, Table, trianglesAt, wedgesAt } from "./records.ts";

/** The types x ≤ y ≤ z of three vertices make 20 triples. Each has 8 patterns: bits for the edges xy, xz and yz. */
export const PATTERN_COUNT: Int = 160;
/** Stands for the counts of a triple that has more than 2^53 tuples. */
export const TOO_LARGE: Int = -1;

/** Sets `typed` to the tuples of distinct vertices other than the pair, by exact type, and `patterns` from that. */
export function solve(sums: Doubles, isLinked: boolean, typed: Doubles, patterns: Doubles): void {
  for (let at = 0; at < Table.end; at++) typed[at] = sums[at];
  // The last place of a tuple has stride 1 in every table, the one before it 4, and the first of three 16.
  separate(typed, Table.sizes, 1);
  separate(typed, Table.edges, 4);
  separate(typed, Table.wedges, 16);
  for (let centre = 0; centre < 4; centre++) {
    for (let x = 0; x < 4; x++) typed[wedgesAt(centre, x, x)] -= typed[edgesAt(centre, x)];
  }
  removeEnds(typed, isLinked);
  let at = 0;
  for (let x = 0; x < 4; x++) {
    for (let y = x; y < 4; y++) {
      for (let z = y; z < 4; z++) {
        const tuples = typed[x] * (typed[y] - same(x, y)) * (typed[z] - same(x, z) - same(y, z));
        if (tuples > 0 && tuples <= MAX_EXACT) countPatterns(typed, x, y, z, patterns, at);
        else for (let edges = 0; edges < 8; edges++) patterns[at + edges] = tuples > 0 ? TOO_LARGE : 0;
        at += 8;
      }
    }
  }
}

/** From sets to exact types, in the place of a tuple that has this stride. */
function separate(typed: Doubles, start: Int, stride: Int): void {
  for (let block = start; block < Table.end; block += 4 * stride) {
    for (let at = block; at < block + stride; at++) {
      const both = typed[at + Near.both * stride];
      const anchor = typed[at + Near.anchor * stride] - both;
      const partner = typed[at + Near.partner * stride];
      typed[at] = typed[at] - partner - anchor;
      typed[at + Near.anchor * stride] = anchor;
      typed[at + Near.partner * stride] = partner - both;
    }
  }
}

/** So far the ends are vertices like any other, each of a type that says whether it is next to the other. */
function removeEnds(typed: Doubles, isLinked: boolean): void {
  const anchorType: Int = isLinked ? Near.partner : Near.any;
  const partnerType: Int = isLinked ? Near.anchor : Near.any;
  typed[anchorType] -= 1;
  typed[partnerType] -= 1;
  removeEdges(typed, Near.anchor, anchorType, partnerType, isLinked);
  removeEdges(typed, Near.partner, partnerType, anchorType, isLinked);
  removeTriples(typed, Near.anchor, anchorType, partnerType, isLinked);
  removeTriples(typed, Near.partner, partnerType, anchorType, isLinked);
}

/** The neighbours of this end have the type `near` or `Near.both`. `own` is its type, and `other` the other end's. */
function removeEdges(typed: Doubles, near: Int, own: Int, other: Int, isLinked: boolean): void {
  for (let x = near; x < 4; x = (x + 1) | near) {
    typed[edgesAt(own, x)] -= typed[x];
    typed[edgesAt(x, own)] -= typed[x];
  }
  if (isLinked) typed[edgesAt(own, other)] -= 1;
}

function removeTriples(typed: Doubles, near: Int, own: Int, other: Int, isLinked: boolean): void {
  for (let x = near; x < 4; x = (x + 1) | near) {
    for (let y = 0; y < 4; y++) {
      const edges = typed[edgesAt(x, y)];
      typed[wedgesAt(x, own, y)] -= edges;
      typed[wedgesAt(x, y, own)] -= edges;
      if ((y & near) === 0) continue;
      typed[wedgesAt(own, x, y)] -= typed[x] * (typed[y] - same(x, y));
      typed[trianglesAt(own, x, y)] -= edges;
      typed[trianglesAt(x, own, y)] -= edges;
      typed[trianglesAt(x, y, own)] -= edges;
    }
    if (!isLinked) continue;
    typed[wedgesAt(own, other, x)] -= typed[x];
    typed[wedgesAt(own, x, other)] -= typed[x];
  }
  const common = typed[Near.both];
  typed[wedgesAt(Near.both, own, other)] -= common;
  if (!isLinked) return;
  typed[trianglesAt(Near.both, own, other)] -= common;
  typed[trianglesAt(own, Near.both, other)] -= common;
  typed[trianglesAt(own, other, Near.both)] -= common;
}

/** The tuples of these types that induce each pattern. It also runs on BigInts. */
export function countPatterns(typed: Doubles, x: Int, y: Int, z: Int, patterns: Doubles, at: Int): void {
  const thirdX = lift(typed[x] - same(x, y) - same(x, z));
  const thirdY = lift(typed[y] - same(x, y) - same(y, z));
  const thirdZ = lift(typed[z] - same(x, z) - same(y, z));
  const closed = lift(typed[trianglesAt(x, y, z)]);
  const openAtX = lift(typed[wedgesAt(x, y, z)]) - closed;
  const openAtY = lift(typed[wedgesAt(y, x, z)]) - closed;
  const openAtZ = lift(typed[wedgesAt(z, x, y)]) - closed;
  const onlyXY = lift(typed[edgesAt(x, y)]) * thirdZ - openAtX - openAtY - closed;
  const onlyXZ = lift(typed[edgesAt(x, z)]) * thirdY - openAtX - openAtZ - closed;
  const onlyYZ = lift(typed[edgesAt(y, z)]) * thirdX - openAtY - openAtZ - closed;
  const tuples = lift(typed[x]) * lift(typed[y] - same(x, y)) * thirdZ;
  patterns[at] = tuples - onlyXY - onlyXZ - onlyYZ - openAtX - openAtY - openAtZ - closed;
  patterns[at + 1] = onlyXY;
  patterns[at + 2] = onlyXZ;
  patterns[at + 3] = openAtX;
  patterns[at + 4] = onlyYZ;
  patterns[at + 5] = openAtY;
  patterns[at + 6] = openAtZ;
  patterns[at + 7] = closed;
}

function same(x: Int, y: Int): Int {
  return x === y ? 1 : 0;
}
