// The names that `sites` gives to atoms, for the classes whose roots all have the same one.
import { STRUCTURE_NAMES, typeByBonds } from "../../sites/cna/analysis.ts";
import type { BondNetwork } from "../../structures/bond_network.ts";
import { sitesOfAtoms } from "../../structures/site_numbers.ts";
import type { Sample } from "../distribution.ts";
import type { Ranking } from "../ranking.ts";
import { swatchOfClass } from "./swatch.ts";

/** For each site of a network, a name or nothing. */
export type Naming = (network: BondNetwork) => ((site: number) => string | undefined) | undefined;

/** A rooted class of type 0 is named by its own bonds; any other by `namesOf`. */
export function namesOfClass(
  ranking: Ranking,
  rank: number,
  namesOf: (rank: number) => readonly string[],
): readonly string[] {
  const { type, unrooted } = ranking.settings;
  const structure = type === 0 && !unrooted ? typeByBonds(swatchOfClass(ranking.vectorsOf(rank), false).edges) : 0;
  return structure > 0 ? [STRUCTURE_NAMES[structure]] : namesOf(rank);
}

export class ClassNames {
  /** For each naming, by class number: the first name that a root had, and how many roots have had it. */
  readonly #agreed: Map<Naming, Map<number, { readonly name: string; roots: number }>>;

  constructor(namings: readonly Naming[]) {
    this.#agreed = new Map(namings.map((naming) => [naming, new Map()]));
  }

  add(network: BondNetwork, { roots, classes }: Sample): void {
    const sites = sitesOfAtoms(network, roots);
    for (const [naming, agreed] of this.#agreed) {
      const nameOf = naming(network);
      if (!nameOf) continue;
      for (let i = 0; i < sites.length; i++) {
        const [name, first] = [nameOf(sites[i]), agreed.get(classes[i])];
        if (name === undefined) continue;
        if (!first) agreed.set(classes[i], { name, roots: 1 });
        else if (first.name === name) first.roots++;
      }
    }
  }

  /** Roots that were never seen, as those of a .dat file, leave their class without a name. */
  byRank(ranking: Ranking): (rank: number) => string[] {
    const numberOf = new Int32Array(ranking.classCount);
    ranking.rankOf.forEach((rank, classNumber) => numberOf[rank] = classNumber);
    return (rank) => {
      const total = ranking.preparations.reduce((sum, _, number) => sum + ranking.rootsOf(rank, number).length, 0);
      return [...this.#agreed.values()].map((agreed) => agreed.get(numberOf[rank]))
        .flatMap((entry) => entry?.roots === total ? [entry.name] : []);
    };
  }
}
