// What the host calls of the orbit kernels.
import type { Double, Doubles, Int, Ints } from "../wasm/portable.ts";
import { Census } from "./census/census.ts";
import { VertexSums } from "./census/tallies.ts";
import { EdgeCensus } from "./edges/census.ts";
import { EdgeOrbitSolver } from "./edges/solver.ts";
import type { Inversion, RankedGraph, Tables, Tally } from "./records.ts";
import { Ranking } from "./ranking.ts";
import { OrbitSolver } from "./solver.ts";
import { Tabulation } from "./tabulation.ts";

export { spellRows } from "./digits.ts";
export { numberEdgeRows } from "./edges/sums.ts";

export function newRanking(graph: RankedGraph, inputOffsets: Ints, inputTargets: Ints): Ranking {
  return new Ranking(graph, inputOffsets, inputTargets);
}

export function rankVertices(ranking: Ranking, step: Int, first: Int, end: Int): void {
  ranking.run(step, first, end);
}

export function newVertexSums(tally: Tally): VertexSums {
  return new VertexSums(tally);
}

export function newTabulation(tables: Tables, total: Tally, sums: VertexSums, ofEdges: boolean): Tabulation {
  return new Tabulation(tables, total, sums, ofEdges);
}

/** Gives a record an address, so that later calls need not copy it. */
export function heldTally(tally: Tally): Tally {
  return tally;
}

export function mergeTally(tabulation: Tabulation, from: Tally, first: Int, end: Int): void {
  tabulation.merge(from, first, end);
}

export function tabulate(tabulation: Tabulation, step: Int, first: Int, end: Int): void {
  tabulation.tabulate(step, first, end);
}

export function spilledLength(sums: VertexSums): Int {
  return sums.spilledLength;
}

export function popSpilled(sums: VertexSums): Double {
  return sums.popSpilled();
}

export function newCensus(tables: Tables, tally: Tally, sums: VertexSums): Census {
  return new Census(tables, tally, sums);
}

export function countVertices(census: Census, first: Int, end: Int, step: Int, weighsCorners: boolean): void {
  for (let v = first; v < end; v += step) census.countAt(v, weighsCorners);
}

export function newEdgeCensus(tables: Tables, tally: Tally): EdgeCensus {
  return new EdgeCensus(tables, tally);
}

export function countEdges(census: EdgeCensus, first: Int, end: Int, step: Int): void {
  for (let v = first; v < end; v += step) census.countAt(v);
}

export function newSolver(tables: Tables, tally: Tally, inversion: Inversion): OrbitSolver {
  return new OrbitSolver(tables, tally, inversion);
}

export function solveVertices(solver: OrbitSolver, first: Int, end: Int, counts: Doubles): void {
  solver.solve(first, end, counts);
}

export function newEdgeSolver(tables: Tables, tally: Tally, inversion: Inversion, edges: Ints): EdgeOrbitSolver {
  return new EdgeOrbitSolver(tables, tally, inversion, edges);
}

export function solveEdges(solver: EdgeOrbitSolver, first: Int, end: Int, counts: Doubles): void {
  solver.solve(first, end, counts);
}
