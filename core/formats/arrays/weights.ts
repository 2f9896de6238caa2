// Which entries of a matrix are edges: those other than zero that pass --where.
import { usageError } from "../../../kernels/base/error.ts";
import { counted, grouped, quoted } from "../../text/wording.ts";
import type { ReadContext } from "../format.ts";
import { numberIn } from "../lexing/cell_values.ts";
import { parseConditions } from "../tables/row_filter.ts";

/** With weights on more than this share of its pairs, a matrix more likely measures every pair than lists edges. */
export const DENSE_SHARE = 0.5;

export class Weights {
  readonly isCut: boolean;
  readonly #context: ReadContext;
  readonly #tests: readonly { readonly outcomes: readonly boolean[]; readonly bound: number }[];
  /** These leave out the diagonal, unless rows and columns are two sides. */
  #seen: number = 0;
  #kept: number = 0;
  #first: number = 1;
  #vary: boolean = false;

  constructor(context: ReadContext) {
    this.#context = context;
    this.#tests = parseConditions(context.where).map(({ column, outcomes, value }) => {
      const bound = numberIn(value);
      if (column.toLowerCase() === "weight" && !Number.isNaN(bound)) return { outcomes, bound };
      const fault = quoted(Number.isNaN(bound) ? value : column);
      throw usageError(`For a matrix, --where compares weight with a number, as in 'weight>0.3', not ${fault}`);
    });
    this.isCut = this.#tests.length > 0;
  }

  /** For an entry other than zero. NaN passes no test. */
  isEdge(row: number, column: number, weight: number): boolean {
    let passes = true;
    for (let i = 0; i < this.#tests.length && passes; i++) {
      const { outcomes, bound } = this.#tests[i];
      passes = !Number.isNaN(weight) && outcomes[weight < bound ? 0 : weight > bound ? 2 : 1];
    }
    if (row === column && !this.#context.bipartite) return passes;
    if (this.#seen++ === 0) this.#first = weight;
    else if (weight !== this.#first) this.#vary = true;
    if (passes) this.#kept++;
    return passes;
  }

  /** `places` is how many entries the file could have had off the diagonal. */
  report(places: number): void {
    const { note, warn, onUnkept } = this.#context;
    const hasWeights = this.#vary || this.#first !== 1;
    if (hasWeights) onUnkept?.("weight");
    if (this.isCut) {
      const text = `--where kept ${grouped(this.#kept)} of ${counted(this.#seen, "entry", "entries")} other than zero`;
      (this.#kept === 0 ? warn : note)(text);
    } else if (this.#vary && this.#seen > DENSE_SHARE * places) {
      warn(
        "Most pairs have a weight, and each became an edge, whatever its size or sign. " +
          "To keep some, pass a test such as --where 'weight>0.3'; to keep all, --where 'weight!=0'",
      );
    } else if (hasWeights) note("Took every entry other than zero as an edge, whatever its size or sign");
  }
}

export function placesOffDiagonal(rows: number, columns: number, { bipartite }: ReadContext): number {
  return rows * columns - (bipartite ? 0 : Math.min(rows, columns));
}
