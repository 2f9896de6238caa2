import { isInteractive, printStatus } from "./terminal.ts";

const BAR_WIDTH = 24;

/** A bar on a terminal's last line, and nothing elsewhere. Call it with no arguments to clear it. */
export function showProgress(label?: string, done: number = 0, total: number = 1): void {
  if (!isInteractive()) return;
  const filled = Math.round(BAR_WIDTH * done / Math.max(1, total));
  printStatus(label === undefined ? "" : `[${"#".repeat(filled).padEnd(BAR_WIDTH, ".")}] ${done}/${total} ${label}`);
}
