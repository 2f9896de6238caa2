import { npyHeader } from "../../core/text/npy.ts";
import { counted } from "../../core/text/wording.ts";
import type { ProfileResult } from "../../core/vcp/jobs.ts";
import { GraphloupeError, usageError } from "../../kernels/base/error.ts";
import { Output } from "../io/output.ts";
import { showProgress } from "../io/progress.ts";

/** After a bad pair, the vectors before it are kept under another name, so that they replace no whole file. */
export async function writeProfiles(
  batches: AsyncIterable<ProfileResult>,
  path: string,
  isLengthKnown: boolean,
  npyColumns?: number,
): Promise<void> {
  const output = new Output(path);
  let rows = 0;
  const finish = (otherPath?: string): void => {
    if (npyColumns) output.overwriteStart(npyHeader(rows, npyColumns));
    output.finish(otherPath);
  };
  try {
    if (npyColumns && !output.isFile) throw usageError(`${path} must be a regular file to hold a NumPy matrix`);
    if (npyColumns) output.write(npyHeader(0, npyColumns));
    for await (const { bytes, pairs } of batches) {
      output.write(bytes);
      rows += pairs.length / 2;
      if (!isLengthKnown) showProgress("pairs", rows, Infinity);
    }
    showProgress();
    finish();
  } catch (error) {
    if (!(error instanceof GraphloupeError) || error.kind !== "input" || !output.isFile || rows === 0) throw error;
    const partial = path.replace(/(\.[^./\\]*)?$/, ".partial$1");
    finish(partial);
    throw new GraphloupeError(`${error.reason}. Kept the ${counted(rows, "vector")} before it in ${partial}`, error);
  } finally {
    output.discard();
  }
}
