// Solves blocks of rows in doubles, and then again in BigInts the rare row that may have been rounded.
import { copiedInto, doublesIn } from "../../wasm/arena.ts";
import { SUM_COUNT } from "../census/tallies.ts";
import type { Inversion, Tally } from "../records.ts";
import { type CountSetup, kernelsIn, type Spills } from "./setup.ts";

export interface SolverSetup extends CountSetup {
  readonly tally: Tally;
  readonly spills: Spills;
  readonly inversion: Inversion;
  /** Where the rows are edges, the two ends of each. They must lie in the arena. */
  readonly edges?: Int32Array;
}

export interface Block {
  /** Row after row, rounded past 2^53. It holds until the next block. */
  readonly counts: Float64Array;
  /** The rows, from the block's first, in which a count may be past 2^53. */
  readonly exact: ReadonlyMap<number, readonly bigint[]>;
}

export function widthOf({ inversion, edges }: SolverSetup): number {
  return inversion.orbitCount - (edges ? 1 : 0);
}

export async function blockSolver(
  setup: SolverSetup,
  mostRows: number,
): Promise<(first: number, end: number) => Promise<Block>> {
  const { arena, tables, tally, inversion, edges, spills } = setup;
  const kernels = await kernelsIn(arena);
  const width = widthOf(setup);
  const counts = doublesIn(arena, width * mostRows);
  const ofEdges = edges && kernels.newEdgeSolver(tables, tally, copiedInto(arena, inversion), edges);
  const ofVertices = edges ? undefined : kernels.newSolver(tables, tally, copiedInto(arena, inversion));
  const spilledRanks = new Set([...spills.keys()].map((index) => Math.floor(index / SUM_COUNT)));
  let solveExactly: ((row: number) => bigint[]) | undefined;
  return async (first, end) => {
    if (ofEdges) kernels.solveEdges(ofEdges, first, end, counts);
    else kernels.solveVertices(ofVertices!, first, end, counts);
    const exact = new Map<number, bigint[]>();
    for (let row = 0; row < end - first; row++) {
      if (counts[row * width] >= 0 && !(spilledRanks.size > 0 && spilledRanks.has(tables.graph.rankOf[first + row]))) {
        continue;
      }
      solveExactly ??= (await import("./exact_rows.ts")).exactSolver(tables, tally, spills, inversion, edges);
      exact.set(row, solveExactly(first + row));
      counts.set(exact.get(row)!.map(Number), row * width);
    }
    return { counts, exact };
  };
}
