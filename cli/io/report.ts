import { withMessages } from "../../core/pictures/page.ts";
import { statOf } from "./paths.ts";
import { messagesSoFar, worded } from "./terminal.ts";

/** A report outlives its terminal, so it carries the run's warnings, and the notes on how its files were read. */
export function finishedReport(page: string): string {
  const isOfFile = (text: string): boolean => {
    const [name] = text.split(": ", 1);
    return name !== text && (name === "<stdin>" || statOf(name) !== undefined);
  };
  const carried = messagesSoFar().filter(({ kind, text }) => kind === "warning" || isOfFile(text));
  return withMessages(page, carried.map(({ kind, text }) => ({ kind, text: worded(text) })));
}
