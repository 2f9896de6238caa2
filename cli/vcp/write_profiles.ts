import { ByteSink } from "../../core/text/byte_sink.ts";
import { npyHeader } from "../../core/text/npy.ts";
import { counted } from "../../core/text/wording.ts";
import type { ProfileResult } from "../../core/vcp/jobs.ts";
import { pairLines, type PairNames } from "../../core/vcp/table.ts";
import { GraphloupeError, usageError } from "../../kernels/base/error.ts";
import { Output } from "../io/output.ts";
import { showProgress } from "../io/progress.ts";

interface Form {
  readonly isLengthKnown: boolean;
  readonly npyColumns?: number;
  /** What text starts with. */
  readonly header: Iterable<Uint8Array>;
  readonly labels?: { readonly path: string; readonly header: Iterable<Uint8Array>; readonly naming: PairNames };
}

/** After a bad pair, the vectors before it are kept under another name, so that they replace no whole file. */
export async function writeProfiles(
  batches: AsyncIterable<ProfileResult>,
  path: string,
  { isLengthKnown, npyColumns, header, labels }: Form,
): Promise<void> {
  const output = new Output(path);
  let rows = 0;
  let labelsOutput: Output | undefined;
  const fillInRows = (): void => {
    if (npyColumns) output.overwriteStart(npyHeader(rows, npyColumns));
  };
  try {
    if (npyColumns && !output.isFile) throw usageError(`${path} must be a regular file to hold a NumPy matrix`);
    if (npyColumns) output.write(npyHeader(0, npyColumns));
    for (const chunk of header) output.write(chunk);
    labelsOutput = labels && new Output(labels.path);
    for (const chunk of labels?.header ?? []) labelsOutput!.write(chunk);
    const sink = new ByteSink();
    for await (const { bytes, pairs } of batches) {
      output.write(bytes);
      labelsOutput?.write(pairLines(sink, labels!.naming, pairs));
      rows += pairs.length / 2;
      if (!isLengthKnown) showProgress("pairs", rows, Infinity);
    }
    showProgress();
    await Output.finishTogether(labelsOutput ? [output, labelsOutput] : [output], fillInRows);
  } catch (error) {
    if (!(error instanceof GraphloupeError) || error.kind !== "input" || !output.isFile || rows === 0) throw error;
    fillInRows();
    output.finish(partialOf(path));
    labelsOutput?.finish(partialOf(labels!.path));
    const partial = partialOf(path) + (labelsOutput?.isFile ? ` and ${partialOf(labels!.path)}` : "");
    throw new GraphloupeError(`${error.reason}. Kept the ${counted(rows, "vector")} before it in ${partial}`, error);
  } finally {
    output.discard();
    labelsOutput?.discard();
  }
}

function partialOf(path: string): string {
  return path.replace(/(\.[^./\\]*)?$/, ".partial$1");
}
