// swatches --counts: a row for each class. Loaded only when it is asked for, since names bring in the measures of sites.
import { NAMINGS } from "../../core/sites/namings.ts";
import { ClassNames, namesOfClass } from "../../core/swatches/pictures/class_names.ts";
import { sizeInWords, swatchOfClass } from "../../core/swatches/pictures/swatch.ts";
import type { Ranking } from "../../core/swatches/ranking.ts";
import type { Vectors } from "../../core/swatches/relation.ts";
import { RELATIONS } from "../../core/swatches/relations.ts";
import { type Cell, tableChunks } from "../../core/text/table.ts";
import type { GatherRequest } from "./gather.ts";

export class Counts {
  readonly #names: ClassNames = new ClassNames(NAMINGS);

  readonly onClassified: GatherRequest["onClassified"] = (_, network, sample, { type }) => {
    if (type === 0) this.#names.add(network, sample);
  };

  table(ranking: Ranking): Generator<Uint8Array> {
    const { type, unrooted } = ranking.settings;
    const [numbers, namesOf] = [[...ranking.preparations.keys()], this.#names.byRank(ranking)];
    function describe(rank: number): string {
      const vectors = ranking.vectorsOf(rank);
      if (type > 0) return RELATIONS[type].describe(vectors).replace(/[,\n]$/, "").replaceAll("\n", "; ") || "none";
      return [
        ...namesOfClass(ranking, rank, namesOf),
        sizeInWords(swatchOfClass(vectors, unrooted)),
        ...unrooted ? [] : [`shell sizes: ${shellSizes(vectors).join(", ")}`],
      ].join("; ");
    }
    function* rows(): Generator<Cell[]> {
      for (let rank = 0; rank < ranking.classCount; rank++) {
        yield [rank, describe(rank), ...numbers.map((preparation) => ranking.rootsOf(rank, preparation).length)];
      }
    }
    return tableChunks(["class", "description", ...numbers.map(String)], rows());
  }
}

/** Of a rooted class of type 0, whose root is vertex 0. */
function shellSizes([degrees, starts, neighbours]: Vectors): number[] {
  const [shellOf, sizes] = [new Map([[0, 0]]), [0]];
  for (const [v, shell] of shellOf) {
    sizes[shell] = (sizes[shell] ?? 0) + 1;
    for (const w of neighbours.slice(starts[v], starts[v] + degrees[v])) if (!shellOf.has(w)) shellOf.set(w, shell + 1);
  }
  return sizes;
}
