// The time that a stage of work has left, and when that is worth a line. Times are in seconds.
import { roughDuration } from "../../core/text/wording.ts";

/** A pace is trusted once it has been watched this long. */
const WARM_UP = 2;
/** A wait of up to this for the first step is taken to be setting up, and no part of the pace. */
const SETTING_UP = 5;
/** A run that is set to pass this gets a line, unless the stage is nearly over. */
const LONG_RUN = 30;
const NEARLY_OVER = 10;
/** A line is corrected once the stage's length proves off by this factor, though not sooner than this after it. */
const FAR_OFF = 1.5;
const BETWEEN_LINES = 10;

interface Moment {
  readonly time: number;
  readonly fraction: number;
}

export class Forecast {
  readonly began: number;
  fraction: number;
  /** Absent until there is a pace to go by. */
  left: number | undefined;
  /** The pace is taken from `#older`, which keeps to the latter half or so: threads start, and code warms up. */
  #older: Moment;
  #newer: Moment;
  #said: { readonly time: number; readonly length?: number } | undefined;

  constructor(time: number, fraction: number) {
    this.began = time;
    this.fraction = fraction;
    this.#older = this.#newer = { time, fraction };
  }

  /** Returns what to say now, if anything. `time` counts from the start of the run. */
  update(time: number, fraction: number): string | undefined {
    const age = time - this.began;
    if (fraction > this.fraction && this.#newer.time === this.began && age < SETTING_UP) {
      this.#older = this.#newer = { time, fraction };
    } else if (fraction > this.fraction && age >= 2 * (this.#newer.time - this.began)) {
      [this.#older, this.#newer] = [this.#newer, { time, fraction }];
    }
    this.fraction = fraction;
    const gained = fraction - this.#older.fraction;
    if (time - this.#older.time >= WARM_UP && gained > 0) {
      this.left = (time - this.#older.time) * (1 - fraction) / gained;
    }
    const [left, said] = [this.left, this.#said];
    if (left === undefined) {
      if (said || age < LONG_RUN) return undefined;
      this.#said = { time };
      return "still at work, with no forecast yet";
    }
    if (time + left <= LONG_RUN || left < NEARLY_OVER) return undefined;
    const length = age + left;
    if (said?.length) {
      const factor = Math.max(length / said.length, said.length / length);
      // Waiting longer each time keeps the lines few, however long the job.
      if (factor < FAR_OFF || time - said.time < Math.max(BETWEEN_LINES, said.time - this.began)) return undefined;
    }
    this.#said = { time, length };
    return `${said?.length ? "now " : ""}${timeLeft(left)}`;
  }
}

export function timeLeft(seconds: number): string {
  return `${roughDuration(seconds, 2)} left`;
}
