// A .npy file has no names. Its labels are the TSV of the same result, with the numbers left out.
import { usageError } from "../../kernels/base/error.ts";
import type { Arguments } from "../framework/arguments.ts";
import type { Option } from "../framework/syntax.ts";

export const LABELS_OPTION: Option = {
  name: "labels",
  value: "FILE",
  writes: "tsv",
  help: "with -o *.npy: also write a TSV that names the matrix's columns and rows",
};

/** Where the labels go, if they are wanted. `remedy` is how to ask for a matrix. */
export function labelsPathFrom(args: Arguments, isNpy: boolean, remedy: string = "-o FILE.npy"): string | undefined {
  const path = args.text("labels");
  if (path !== undefined && !isNpy) throw usageError(`--labels names the rows of a NumPy matrix. Pass ${remedy}`);
  return path;
}
