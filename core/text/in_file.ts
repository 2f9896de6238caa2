import { GraphloupeError } from "../../kernels/base/error.ts";

/** An error about the input, with the file's name added. */
export function inFile(error: unknown, file: string | undefined): unknown {
  if (!(error instanceof GraphloupeError) || error.kind !== "input" || error.file !== undefined) return error;
  return new GraphloupeError(error.reason, { file, line: error.line });
}

/** A note or a warning, with the file's name added. */
export function aboutFile(text: string, file: string | undefined): string {
  return file === undefined ? text : `${file}: ${text}`;
}
