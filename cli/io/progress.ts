// Shows what `reportProgress` hears: a bar on a terminal, and anywhere a note with the time that long work has left.
import { Forecast, timeLeft } from "./forecast.ts";
import { isInteractive, printProblem, printStatus, printSummary } from "./terminal.ts";

const BAR_WIDTH = 16;
const SECONDS_BETWEEN_UPDATES = 0.08;
/** Stages may overlap, as a trajectory's does with its frames'. One keeps the bar until it has been silent this long. */
const SECONDS_OF_HOLD = 1;
/** The TOTAL of a line for a program. */
const PARTS = 10_000;

/** With this variable set, progress is lines of "progress: DONE TOTAL LABEL", for a program to read. */
export const PROGRESS_VARIABLE = "GRAPHLOUPE_PROGRESS";

export interface ProgressScreen {
  /** Since the run began. */
  seconds(): number;
  /** `detail` is the time or the count, in words. */
  draw(label: string, fraction: number | undefined, detail: string): void;
  clear(): void;
  note(text: string): void;
}

export class ProgressDisplay {
  readonly #screen: ProgressScreen;
  readonly #stages: Map<string, Forecast> = new Map();
  #shown: string | undefined;
  #shownAt: number = -Infinity;

  constructor(screen: ProgressScreen) {
    this.#screen = screen;
  }

  /** `total` is infinite where it is not known. */
  report(label: string, done: number, total: number): void {
    if (done >= total) return this.#end(label);
    const [now, fraction] = [this.#screen.seconds(), done / total];
    let stage = this.#stages.get(label);
    // Rounding may take a sum back a little, but a stage that begins again goes far back.
    if (!stage || fraction < stage.fraction / 2 - 1 / PARTS) {
      this.#stages.set(label, stage = new Forecast(now, fraction));
    }
    const line = stage.update(now, fraction);
    if (line) this.#screen.note(`${label}: ${line}`);
    const isHeld = this.#shown !== undefined && this.#shown !== label;
    if (now - this.#shownAt < (isHeld ? SECONDS_OF_HOLD : SECONDS_BETWEEN_UPDATES)) return;
    [this.#shown, this.#shownAt] = [label, now];
    if (total === Infinity) return this.#screen.draw(label, undefined, `${done} so far`);
    const detail = stage.left === undefined ? `${Math.floor(now - stage.began)} s` : timeLeft(stage.left);
    this.#screen.draw(label, fraction, detail);
  }

  #end(label: string): void {
    this.#stages.delete(label);
    if (label !== this.#shown) return;
    this.#shown = undefined;
    this.#screen.clear();
  }
}

const display = new ProgressDisplay({
  seconds: () => performance.now() / 1000,
  draw(label, fraction, detail): void {
    if (Deno.env.get(PROGRESS_VARIABLE)) {
      if (fraction !== undefined) printProblem(`progress: ${Math.floor(PARTS * fraction)} ${PARTS} ${label}`);
    } else if (isInteractive()) {
      printStatus(`${fraction === undefined ? "" : barOf(fraction)}${label}: ${detail}`);
    }
  },
  clear: () => printStatus(""),
  // Not `printNote`, which would keep it for reports: they must not depend on the machine's speed.
  note: (text) => printSummary([`note: ${text}`]),
});

function barOf(fraction: number): string {
  const bar = "#".repeat(Math.round(BAR_WIDTH * fraction)).padEnd(BAR_WIDTH, ".");
  return `[${bar}] ${(Math.floor(1000 * fraction) / 10).toFixed(1)}% `;
}

/** The listener of every command. Call it with no arguments to clear the bar. */
export function showProgress(label?: string, done: number = 0, total: number = 1): void {
  if (label === undefined) printStatus("");
  else display.report(label, done, total);
}
