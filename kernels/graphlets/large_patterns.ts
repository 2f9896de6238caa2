// For one vertex, the maps of each rooted pattern of 5 vertices: orbits 15 to 72, before they are made induced.
//
// Every formula adds and multiplies numbers that are not negative, so a result below 2^53 is exact in doubles. For the
// rare vertex with a larger one, the same code runs on BigInts: each input passes through `lift`, and no literal
// appears in the arithmetic.
import { type Double, double, type Doubles, type Int, lift, touchDouble, touchInt } from "../wasm/portable.ts";
import type { Tables, Tally } from "./records.ts";
import { Sum, SUM_COUNT } from "./census/tallies.ts";
import type { TrianglesAt } from "./census/triangles_at.ts";
import { Small, SMALL_ORBITS } from "./small_patterns.ts";

/** The patterns that the census counted. */
export function takeSums(tally: Tally, v: Int, maps: Doubles): void {
  const { sums } = tally;
  const row = SUM_COUNT * v;
  maps[34] = lift(sums[row + Sum.fiveCycle]) + lift(tally.fiveCycles[v]);
  maps[36] = lift(sums[row + Sum.bannerFarCorner]);
  maps[49] = lift(sums[row + Sum.bicliqueMiddle]);
  maps[50] = lift(sums[row + Sum.bicliqueEnd]);
  maps[51] = lift(sums[row + Sum.houseFloor]);
  maps[62] = lift(sums[row + Sum.bridgedDiamondBridge]);
  maps[63] = lift(sums[row + Sum.bridgedDiamondTip]);
  maps[64] = lift(sums[row + Sum.bridgedDiamondSpine]);
  maps[66] = lift(sums[row + Sum.cappedCliqueBase]);
  maps[68] = lift(sums[row + Sum.wheelRim]);
  maps[69] = lift(sums[row + Sum.wheelHub]);
  maps[70] = lift(sums[row + Sum.twinCliqueTip]);
  maps[71] = lift(sums[row + Sum.twinCliqueFace]);
  maps[72] = lift(sums[row + Sum.fiveClique]);
}

/** A pattern that is a smaller one with something more at its root. */
export function multiplyAtRoot(tables: Tables, v: Int, maps: Doubles): void {
  const { small } = tables;
  const row = SMALL_ORBITS * v;
  const degree = lift(small[row + Small.degree]);
  const paths = lift(small[row + Small.pathEnd]);
  const triangles = lift(small[row + Small.triangle]);
  maps[16] = degree * lift(small[row + Small.longPathEnd]);
  maps[17] = paths * paths;
  maps[20] = degree * lift(small[row + Small.clawLeaf]);
  maps[21] = degree * degree * paths;
  maps[23] = degree * degree * degree * degree;
  maps[26] = degree * lift(small[row + Small.pawSide]);
  maps[28] = degree * lift(small[row + Small.pawTail]);
  maps[30] = triangles * paths;
  maps[33] = triangles * degree * degree;
  maps[38] = degree * lift(small[row + Small.cycle]);
  maps[42] = degree * lift(small[row + Small.diamondSpine]);
  maps[44] = triangles * triangles;
  maps[47] = degree * lift(small[row + Small.diamondTip]);
  maps[58] = degree * lift(small[row + Small.clique]);
}

/** A pattern that the root and one neighbour cut into smaller ones. Adds to `maps`. */
export function sumOverEdges(tables: Tables, tally: Tally, v: Int, maps: Doubles): void {
  const { offsets, targets, opposite, trianglesOnArc } = tables.graph;
  const { small, weights } = tables;
  for (let arc = offsets[v], end = offsets[v + 1]; arc < end; arc++) {
    touchDouble(small, SMALL_ORBITS * targets[arc]);
    touchDouble(small, SMALL_ORBITS * targets[arc] + Small.cycle);
    touchDouble(small, SMALL_ORBITS * targets[arc] + Small.clique);
    touchInt(weights.fanTriangles, opposite[arc]);
  }
  for (let arc = offsets[v]; arc < offsets[v + 1]; arc++) {
    const row = SMALL_ORBITS * targets[arc];
    const degree = lift(small[row + Small.degree]);
    const cycles = lift(tally.fourCyclesOnArc[arc]);
    maps[15] += lift(small[row + Small.longPathEnd]);
    maps[18] += lift(small[row + Small.clawLeaf]);
    maps[19] += lift(small[row + Small.longPathInner]);
    maps[22] += degree * degree * degree;
    maps[24] += lift(small[row + Small.pawSide]);
    maps[27] += lift(small[row + Small.pawTail]);
    maps[31] += lift(small[row + Small.pawJoint]);
    maps[35] += lift(small[row + Small.cycle]);
    maps[37] += cycles * degree;
    maps[39] += lift(small[row + Small.diamondSpine]);
    maps[45] += lift(small[row + Small.diamondTip]);
    maps[56] += lift(small[row + Small.clique]);
    if (trianglesOnArc[arc] === 0) continue;
    const triangles = lift(trianglesOnArc[arc]);
    const cliquePairs = lift(tally.cliquePairsOnArc[arc]);
    maps[29] += triangles * lift(small[row + Small.pathEnd]);
    maps[32] += triangles * degree * degree;
    maps[41] += triangles * triangles * degree;
    maps[43] += triangles * lift(small[row + Small.triangle]);
    maps[48] += triangles * lift(weights.cornerDegrees[arc]);
    maps[53] += triangles * cycles;
    maps[55] += triangles * triangles * triangles;
    maps[57] += cliquePairs * degree;
    maps[60] += triangles * lift(weights.fanTriangles[opposite[arc]]);
    maps[61] += triangles * lift(weights.fanTriangles[arc]);
    maps[67] += triangles * cliquePairs;
  }
}

/** A pattern whose root has two neighbours a and b, which are joined. Needs the triangles at v. */
export function sumOverTriangles(tables: Tables, tally: Tally, at: TrianglesAt, v: Int, maps: Doubles): void {
  const { offsets, targets, opposite, trianglesOnArc } = tables.graph;
  const { cornerDegrees, fanTriangles } = tables.weights;
  const { fourCyclesOnArc, cliquePairsOnArc } = tally;
  const { starts, farArcs } = at;
  const bothWays = lift(2);
  for (let place = 0; place < offsets[v + 1] - offsets[v]; place++) {
    if (starts[place] === starts[place + 1]) continue;
    // Over one a, these are at most arcs × largest degree, and so exact in doubles.
    let degrees: Double = 0;
    let triangles: Double = 0;
    let trianglesByDegree: Double = 0;
    let squaredTriangles: Double = 0;
    let corners: Double = 0;
    let cycles: Double = 0;
    let fans: Double = 0;
    let cliquePairs: Double = 0;
    for (let k = starts[place], end = starts[place + 1]; k < end; k++) {
      const arc = farArcs[k];
      const degreeOfB = offsets[targets[arc] + 1] - offsets[targets[arc]];
      degrees += degreeOfB;
      const onFarEdge = double(trianglesOnArc[arc]);
      triangles += onFarEdge;
      trianglesByDegree += onFarEdge * degreeOfB;
      squaredTriangles += onFarEdge * onFarEdge;
      corners += cornerDegrees[arc];
      cycles += fourCyclesOnArc[arc];
      fans += fanTriangles[arc] + fanTriangles[opposite[arc]];
      cliquePairs += cliquePairsOnArc[arc];
    }
    const a = targets[offsets[v] + place];
    const degreeOfA = lift(offsets[a + 1] - offsets[a]);
    maps[25] += bothWays * degreeOfA * lift(degrees);
    maps[40] += degreeOfA * lift(triangles) + lift(trianglesByDegree);
    maps[46] += bothWays * lift(corners);
    maps[52] += bothWays * lift(cycles);
    maps[54] += bothWays * lift(squaredTriangles);
    maps[59] += lift(fans);
    maps[65] += bothWays * lift(cliquePairs);
  }
}
