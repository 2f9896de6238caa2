// What the low-rank features read. It is worked out once for a graph, and threads share it.
import type { Csr } from "../../../kernels/csr/csr.ts";
import { type LowRank, lowRankOf } from "../../../kernels/predict/low_rank.ts";

export const RANKS: readonly number[] = [8, 32];
export const TOP_RANK: number = Math.max(...RANKS);

/** None for a saved model whose `features` have no use for them. */
export function patternsOf(plain: Csr, features?: readonly string[]): LowRank | undefined {
  return features?.some((name) => name.startsWith("rank_")) ?? true ? lowRankOf(plain, TOP_RANK) : undefined;
}
