// What the graph's strongest patterns, taken alone, say of a pair.
import { lowRankOf } from "../../../kernels/predict/low_rank.ts";
import { type Family, type Feature, figure } from "./family.ts";
import { RANKS, TOP_RANK } from "./patterns.ts";

export const lowRank: Family = {
  features: () =>
    RANKS.flatMap((rank): Feature[] => [
      {
        name: `rank_${rank}_edge`,
        words: (value) => `the graph's ${rank} main patterns give the pair ${figure(value)} of an edge`,
      },
      {
        name: `rank_${rank}_cosine`,
        words: (value) => `a likeness in the graph's ${rank} main patterns of ${figure(value)}`,
      },
    ]),
  start({ plain, patterns = lowRankOf(plain, TOP_RANK) }) {
    const rank = TOP_RANK, { basis, image } = patterns;
    return ({ anchored }, values, first, width) => {
      for (let i = 0; i < anchored.length; i += 2) {
        const s = rank * anchored[i], t = rank * anchored[i + 1];
        let at = first + (i >> 1) * width, column = 0, edge = 0, product = 0, ownSquares = 0, otherSquares = 0;
        for (let k = 0; k < RANKS.length; k++) {
          for (const end = RANKS[k]; column < end; column++) {
            const own = image[s + column], other = image[t + column];
            edge += basis[s + column] * other + basis[t + column] * own;
            product += own * other;
            ownSquares += own * own;
            otherSquares += other * other;
          }
          values[at++] = edge / 2;
          values[at++] = product / (Math.sqrt(ownSquares * otherSquares) || 1);
        }
      }
    };
  },
};
