// How much work goes into one dispatch. A watchdog resets a card that is busy with one for too long, on Windows 2 s, and
// cards differ a hundredfold. So each pass starts small, and follows the time that its earlier dispatches took.

/** In the units of `ItemGroup.work`. The most is a billion turns of a loop. */
const WORK = { least: 1 << 16, first: 1 << 21, most: 1 << 26 };
const WANTED_MS = 100;
const MOST_GROWTH = 4;
/** A pass that was less of a lap than this has not shown that it can take more. */
const TELLING_LOAD = 0.25;

/** Dispatches that were sent together, each pass with its work as a share of its limit. */
export type Lap = Map<number, number>;

export function loadOf(lap: Lap): number {
  return lap.values().reduce((sum, load) => sum + load, 0);
}

export class Pace {
  readonly #limits: Map<number, number> = new Map();
  readonly #isWatched: boolean;

  /** A software adapter has no watchdog. */
  constructor(isWatched: boolean) {
    this.#isWatched = isWatched;
  }

  limitOf(pass: number): number {
    return this.#isWatched ? this.#limits.get(pass) ?? WORK.first : WORK.most;
  }

  /** The time is at least what the device took, so a busy host errs towards short dispatches. */
  learn(lap: Lap, milliseconds: number): void {
    const factor = Math.min(MOST_GROWTH, WANTED_MS * loadOf(lap) / milliseconds);
    for (const [pass, load] of lap) {
      // A short lap is mostly the wait for its answer.
      if (factor < 1 ? milliseconds < WANTED_MS : load < TELLING_LOAD) continue;
      this.#limits.set(pass, Math.max(WORK.least, Math.min(WORK.most, Math.floor(factor * this.limitOf(pass)))));
    }
  }
}
