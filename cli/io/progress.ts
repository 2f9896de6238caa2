import { isInteractive, printProblem, printStatus } from "./terminal.ts";

const BAR_WIDTH = 24;
const MS_BETWEEN_UPDATES = 80;

/** With this variable set, progress is lines of "progress: DONE TOTAL LABEL", for a program to read. */
export const PROGRESS_VARIABLE = "GRAPHLOUPE_PROGRESS";

let lastShown = -Infinity;
let lastLabel = "";

/** A bar on a terminal's last line, and nothing elsewhere. Call it with no arguments to clear it. */
export function showProgress(label?: string, done: number = 0, total: number = 1): void {
  if (label === undefined) return printStatus("");
  if (label === lastLabel && performance.now() - lastShown < MS_BETWEEN_UPDATES) return;
  [lastShown, lastLabel] = [performance.now(), label];
  if (Deno.env.get(PROGRESS_VARIABLE)) return printProblem(`progress: ${done} ${total} ${label}`);
  const filled = Math.round(BAR_WIDTH * done / Math.max(1, total));
  if (isInteractive()) printStatus(`[${"#".repeat(filled).padEnd(BAR_WIDTH, ".")}] ${done}/${total} ${label}`);
}
