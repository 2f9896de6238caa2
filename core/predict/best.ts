export interface ScoredPair {
  readonly source: number;
  readonly target: number;
  readonly score: number;
}

/** The best of the pairs that it is offered, in little memory. Ties go to the earlier vertices. */
export class Best {
  readonly #count: number;
  #kept: ScoredPair[] = [];
  /** The worst that was kept, once there were enough. */
  #last: ScoredPair = { source: Infinity, target: Infinity, score: -Infinity };

  constructor(count: number) {
    this.#count = count;
  }

  offer(source: number, target: number, score: number): void {
    const last = this.#last;
    if (!(score > last.score || (score === last.score && (source - last.source || target - last.target) <= 0))) return;
    if (this.#kept.push({ source, target, score }) > 1.5 * this.#count + 2) this.sorted();
  }

  sorted(): ScoredPair[] {
    this.#kept = this.#kept.sort((a, b) => b.score - a.score || a.source - b.source || a.target - b.target).slice(
      0,
      this.#count,
    );
    this.#last = this.#kept[this.#count - 1] ?? this.#last;
    return this.#kept;
  }
}
