// --wait: passes on what the last job printed. Its files are removed only once they have been passed on whole.
import { withFile } from "../../io/file_error.ts";
import { flushStandardOutput } from "../../io/output.ts";
import { readTextIfPresent, refreshFolder, removeIfPresent, statOf } from "../../io/paths.ts";
import { printNote, printProblem, printWarning } from "../../io/terminal.ts";
import { writeAll } from "../../io/write_all.ts";
import { readRange } from "../job_file.ts";
import { PATIENCE_VARIABLE, patienceSeconds, patiently, pause } from "../patience.ts";
import { clusterError } from "../programs.ts";
import { nameOfJob, type SlurmJob, unended } from "./calls.ts";
import type { LastFiles } from "./scripts.ts";

interface Receipt {
  readonly hasFailed: boolean;
  readonly outputBytes: number;
  readonly messages: readonly string[];
}

export async function deliver(job: SlurmJob, files: LastFiles): Promise<void> {
  const { hasFailed, outputBytes, messages } = await awaitReceipt(job, files);
  // Its notes are the ones that were printed here before it was submitted.
  const news = messages.filter((message) => !/^(note|warning): /.test(message));
  for (const message of messages) if (message.startsWith("warning: ")) printWarning(message.slice("warning: ".length));
  if (!hasFailed) {
    for (const chunk of readRange(files.output, 0, outputBytes)) {
      withFile("<stdout>", "write", () => writeAll(Deno.stdout, chunk));
    }
    await flushStandardOutput();
    news.forEach(printProblem);
  }
  for (const file of [files.messages, files.receipt, ...hasFailed ? [] : [files.output]]) {
    withFile(file, "write", () => removeIfPresent(file));
  }
  if (hasFailed) {
    throw clusterError(news.at(-1) ?? `Slurm job ${nameOfJob(job)} failed. Run the same command with --resume`);
  }
}

async function awaitReceipt(job: SlurmJob, files: LastFiles): Promise<Receipt> {
  let hasSeemedEnded = false;
  for (let wait = 250;; wait = Math.min(wait * 1.3, 30_000)) {
    await pause(wait);
    const { jobs, complaint } = await unended({ ids: [job.id], cluster: job.cluster });
    if (!jobs) {
      // A controller that does not answer says nothing about the job, but the job's own files may.
      const receipt = receiptOf(files);
      if (receipt) return receipt;
      printNote(`Still waiting, though Slurm does not answer: ${complaint}`);
    } else if (jobs.length > 0) hasSeemedEnded = false;
    else {
      const receipt = hasSeemedEnded ? receiptOf(files) : await patiently(() => receiptOf(files));
      if (receipt) return receipt;
      // Slurm is asked once more, since it may have requeued the job.
      if (hasSeemedEnded) break;
      hasSeemedEnded = true;
    }
  }
  throw clusterError(
    `Slurm job ${nameOfJob(job)} has ended, but no whole result appeared within ${patienceSeconds()} s ` +
      `(${PATIENCE_VARIABLE}). If the file system is slow, look for ${files.output} and ${files.messages} later. ` +
      "If the job was killed, or the disk is full, run the same command with --resume",
  );
}

/** Nothing, until all that the last job wrote can be seen from here. */
function receiptOf({ output, messages, receipt }: LastFiles): Receipt | undefined {
  try {
    refreshFolder(".");
    const numbers = /^(\d+) (\d+) (\d+)\n$/.exec(readTextIfPresent(receipt) ?? "");
    if (!numbers) return undefined;
    const [, status, outputBytes, messageBytes] = numbers.map(Number);
    const isWhole = (file: string, size: number): boolean => (statOf(file)?.size ?? 0) >= size;
    if (!isWhole(messages, messageBytes) || (status === 0 && !isWhole(output, outputBytes))) return undefined;
    const lines = (readTextIfPresent(messages) ?? "").split("\n").filter(Boolean);
    return { hasFailed: status !== 0, outputBytes, messages: lines };
  } catch (error) {
    printNote(`Still waiting: ${(error as Error).message}`);
    return undefined;
  }
}
