export const SMALLEST_RING = 3;

/** The rings of one size, with the connectivity profile of Le Roux and Jund (2010). Every vertex is a start. */
export interface RingSize {
  /** The vertices in a ring, or its atoms of the counted species. */
  readonly size: number;
  /** The distinct rings, for one cell if the network is periodic. */
  readonly count: number;
  /** Rc: the rings per start. */
  readonly rc: number;
  /** PN: the share of starts that find such a ring. */
  readonly pn: number;
  /** Pmax: the share of those starts that find no longer one. */
  readonly pmax: number;
  /** Pmin: the share of those starts that find no shorter one. */
  readonly pmin: number;
}

/** Whole numbers by size, which add up over frames. */
export class RingTotals {
  readonly counts: Float64Array;
  readonly #isBySpecies: boolean;
  readonly #finders: Float64Array;
  readonly #asLongest: Float64Array;
  readonly #asShortest: Float64Array;
  #starts: number = 0;
  #frames: number = 0;
  /** Of the counts about their mean. Summed as the frames come (Welford), so large counts do not cancel. */
  readonly #squares: Float64Array;

  constructor(maxSize: number, isBySpecies: boolean) {
    this.#isBySpecies = isBySpecies;
    this.counts = new Float64Array(maxSize + 1);
    this.#squares = new Float64Array(maxSize + 1);
    this.#finders = new Float64Array(maxSize + 1);
    this.#asLongest = new Float64Array(maxSize + 1);
    this.#asShortest = new Float64Array(maxSize + 1);
  }

  addCounts(counts: Float64Array): void {
    addTo(this.counts, counts);
  }

  /** `finds` is 1 at `size * starts + start` where a start finds a ring of that size. */
  addStarts(starts: number, finds: Uint8Array | undefined): void {
    this.#starts += starts;
    if (!finds) return;
    const sizes = [...this.counts.keys()].filter((size) => this.counts[size] > 0);
    for (let start = 0; start < starts; start++) {
      let longest = -1;
      for (const size of sizes) {
        if (finds[size * starts + start] === 0) continue;
        if (longest < 0) this.#asShortest[size]++;
        this.#finders[longest = size]++;
      }
      if (longest >= 0) this.#asLongest[longest]++;
    }
  }

  addFrame(other: RingTotals): void {
    const before = this.#frames++;
    for (let size = 0; before > 0 && size < this.counts.length; size++) {
      this.#squares[size] += (other.counts[size] - this.counts[size] / before) ** 2 * before / this.#frames;
    }
    this.#starts += other.#starts;
    addTo(this.counts, other.counts);
    addTo(this.#finders, other.#finders);
    addTo(this.#asLongest, other.#asLongest);
    addTo(this.#asShortest, other.#asShortest);
  }

  /** Over the frames that were added. The divisor is n − 1, so one frame has no deviation. */
  spreadAt(size: number): { mean: number; sd: number | undefined } {
    const frames = this.#frames;
    return {
      mean: this.counts[size] / frames,
      sd: frames > 1 ? Math.sqrt(this.#squares[size] / (frames - 1)) : undefined,
    };
  }

  at(size: number): RingSize {
    const share = (part: number, whole: number): number => whole === 0 ? 0 : part / whole;
    return {
      size,
      count: this.counts[size],
      rc: share(this.counts[size], this.#starts),
      pn: share(this.#finders[size], this.#starts),
      pmax: share(this.#asLongest[size], this.#finders[size]),
      pmin: share(this.#asShortest[size], this.#finders[size]),
    };
  }

  /** The sizes to show. By species they end at the last ring, since a 0 after it would claim more than was searched. */
  static sizesOf(all: readonly RingTotals[]): number[] {
    const found = all.flatMap(({ counts }) => [...counts.keys()].filter((size) => counts[size] > 0));
    const first = found.reduce((a, b) => Math.min(a, b), SMALLEST_RING);
    const last = all[0].#isBySpecies ? found.reduce((a, b) => Math.max(a, b), SMALLEST_RING) : all[0].counts.length - 1;
    return Array.from({ length: last - first + 1 }, (_, i) => first + i);
  }
}

function addTo(sums: Float64Array, values: Float64Array): void {
  for (let i = 0; i < sums.length; i++) sums[i] += values[i];
}

/** Four decimals, or more where those would hold under two digits. */
export function shareText(share: number): string {
  return share > 0 && share < 0.001 ? share.toPrecision(2) : share.toFixed(4);
}
