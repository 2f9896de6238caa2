// For one edge, the maps of each pattern that is rooted at an edge, before they are made induced. The arithmetic is
// that of ../large_patterns.ts: no subtraction and no literal, so that the same code runs on BigInts.
import { type Double, double, type Doubles, type Int, lift } from "../../wasm/portable.ts";
import type { Tables, Tally } from "../records.ts";
import { searchArc } from "../search_arc.ts";
import { Small, SMALL_ORBITS } from "../small_patterns.ts";
import { EdgeSum } from "./sums.ts";

/** The patterns that the census counted on the edge whose sums start at `row`. */
export function takeEdgeSums(sums: Doubles, row: Int, maps: Doubles): void {
  maps[28] = sums[row + EdgeSum.fiveCycle];
  maps[30] = sums[row + EdgeSum.bannerFarSide];
  maps[42] = sums[row + EdgeSum.biclique];
  maps[43] = sums[row + EdgeSum.houseFloor];
  maps[44] = sums[row + EdgeSum.houseWall];
  maps[50] = sums[row + EdgeSum.tailedCliqueFarEdge];
  maps[56] = sums[row + EdgeSum.bridge];
  maps[57] = sums[row + EdgeSum.bridgedDiamondSide];
  maps[58] = sums[row + EdgeSum.bridgedDiamondSpine];
  maps[60] = sums[row + EdgeSum.cappedCliqueBase];
  maps[61] = sums[row + EdgeSum.cappedCliqueSide];
  maps[63] = sums[row + EdgeSum.wheelRim];
  maps[64] = sums[row + EdgeSum.wheelSpoke];
  maps[65] = sums[row + EdgeSum.twinCliqueTip];
  maps[66] = sums[row + EdgeSum.twinCliqueFace];
  maps[67] = sums[row + EdgeSum.fiveClique];
}

/** The patterns whose root is taken onto this arc, tail first. Adds to `maps`. */
export function multiplyOnArc(tables: Tables, tally: Tally, arc: Int, maps: Doubles): void {
  const { targets, opposite, trianglesOnArc } = tables.graph;
  const { small, weights } = tables;
  const head = SMALL_ORBITS * targets[arc];
  const tailDegree = lift(small[SMALL_ORBITS * targets[opposite[arc]] + Small.degree]);
  const degree = lift(small[head + Small.degree]);
  const paths = lift(small[head + Small.pathEnd]);
  const trianglesAtHead = lift(small[head + Small.triangle]);
  const triangles = lift(trianglesOnArc[arc]);
  const cycles = lift(tally.fourCyclesOnArc[arc]);
  const cliquePairs = lift(tally.cliquePairsOnArc[arc]);
  const corners = lift(weights.cornerDegrees[arc]);
  const fan = lift(weights.fanTriangles[opposite[arc]]);
  maps[0] += degree;
  maps[1] += triangles;
  maps[2] += paths;
  maps[3] += tailDegree * degree;
  maps[4] += degree * degree;
  maps[5] += cycles;
  maps[6] += trianglesAtHead;
  maps[7] += corners;
  maps[8] += triangles * degree;
  maps[9] += fan;
  maps[10] += triangles * triangles;
  maps[11] += cliquePairs;
  if (tables.size === 4) return;
  maps[12] += lift(small[head + Small.longPathEnd]);
  maps[13] += tailDegree * paths;
  maps[14] += lift(small[head + Small.clawLeaf]);
  maps[15] += degree * paths;
  maps[16] += tailDegree * degree * degree;
  maps[17] += degree * degree * degree;
  maps[18] += lift(small[head + Small.pawSide]);
  maps[19] += degree * corners;
  maps[20] += triangles * tailDegree * degree;
  maps[21] += lift(small[head + Small.pawTail]);
  maps[22] += tailDegree * trianglesAtHead;
  maps[24] += triangles * paths;
  maps[25] += degree * trianglesAtHead;
  maps[27] += triangles * degree * degree;
  maps[29] += lift(small[head + Small.cycle]);
  maps[31] += cycles * degree;
  maps[32] += lift(small[head + Small.diamondSpine]);
  maps[34] += degree * fan;
  maps[35] += triangles * triangles * degree;
  maps[37] += triangles * trianglesAtHead;
  maps[38] += lift(small[head + Small.diamondTip]);
  maps[40] += tailDegree * fan;
  maps[41] += triangles * corners;
  maps[46] += triangles * cycles;
  maps[48] += triangles * triangles * triangles;
  maps[49] += lift(small[head + Small.clique]);
  maps[51] += cliquePairs * degree;
  maps[55] += triangles * fan;
  maps[62] += triangles * cliquePairs;
}

/** A longer row is searched, where it is this many times the shorter. */
const SEARCH_COST: Double = 16;

/**
 * The patterns whose root is a side of a triangle, both ways round, for the arc from u up to a higher vertex. These are
 * at most a few times arcs × largest degree, and so exact in doubles. Adds to `maps`.
 */
export function sumOverCorners(tables: Tables, tally: Tally, u: Int, arc: Int, maps: Doubles): void {
  const { graph, small } = tables;
  const { fourCyclesOnArc, cliquePairsOnArc } = tally;
  const { cornerDegrees, fanTriangles } = tables.weights;
  const { offsets, targets, opposite, trianglesOnArc } = graph;
  const v = targets[arc];
  const isSearched = offsets[v + 1] - offsets[v] > SEARCH_COST * (offsets[u + 1] - offsets[u]);
  // Corners are mostly of high degree, and so at the ends of the rows.
  for (let left = trianglesOnArc[arc], fromU = offsets[u + 1] - 1, fromV = offsets[v + 1] - 1; left > 0; fromU--) {
    const w = targets[fromU];
    if (isSearched) fromV = searchArc(graph, v, w);
    else while (targets[fromV] > w) fromV--;
    if (fromV < 0 || targets[fromV] !== w) continue;
    left--;
    const row = SMALL_ORBITS * w;
    const degree = small[row + Small.degree];
    const onU = double(trianglesOnArc[fromU]);
    const onV = double(trianglesOnArc[fromV]);
    maps[23] += 2 * small[row + Small.pathEnd];
    maps[26] += 2 * degree * degree;
    maps[33] += degree * (onU + onV);
    maps[36] += 2 * small[row + Small.triangle];
    // A count on one arc is below 2^30, as the arcs are, so two of them fit an Int.
    maps[39] += cornerDegrees[fromU] + cornerDegrees[fromV];
    maps[45] += fourCyclesOnArc[fromU] + fourCyclesOnArc[fromV];
    maps[47] += onU * onU + onV * onV;
    maps[52] += fanTriangles[opposite[fromU]] + fanTriangles[opposite[fromV]];
    maps[53] += fanTriangles[fromU] + fanTriangles[fromV];
    maps[54] += 2 * onU * onV;
    maps[59] += cliquePairsOnArc[fromU] + cliquePairsOnArc[fromV];
  }
}
