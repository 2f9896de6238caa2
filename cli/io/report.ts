import { withMessages } from "../../core/pictures/page.ts";
import { statOf } from "./paths.ts";
import { messagesSoFar } from "./terminal.ts";

/** A report outlives its terminal, so it carries the run's warnings, and the notes on how its files were read. */
export function finishedReport(page: string): string {
  const isOfFile = (text: string): boolean => {
    const [name] = text.split(": ", 1);
    return name !== text && (name === "<stdin>" || statOf(name) !== undefined);
  };
  return withMessages(page, messagesSoFar().filter(({ kind, text }) => kind === "warning" || isOfFile(text)));
}
