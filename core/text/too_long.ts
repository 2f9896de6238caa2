// The refusal of a job that would take hours.
import { GraphloupeError } from "../../kernels/base/error.ts";
import { roughDuration } from "./wording.ts";

/** Of one thread. */
export const MOST_SECONDS = 3600;

/** Each remedy is an option with its value. `force` is the caller's spelling of the option that overrides. */
export function tooLong(
  job: string,
  seconds: number,
  remedies: readonly string[],
  { force, file }: { readonly force: string; readonly file?: string },
): GraphloupeError {
  const choices = [...remedies, `${force} to insist`].join(", or ");
  const none = remedies.length > 0 ? "" : "No smaller size would do. ";
  return new GraphloupeError(`${job} would take ${roughDuration(seconds)} on one thread. ${none}Pass ${choices}`, {
    kind: "usage",
    file,
  });
}
