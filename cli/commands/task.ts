import { usageError } from "../../kernels/base/error.ts";
import { JobFile, type TaskRunner } from "../cluster/job_file.ts";
import { sealed } from "../cluster/task_folder.ts";
import { parseArguments } from "../framework/arguments.ts";
import { type Command, runCommand } from "../framework/command.ts";
import { withFile } from "../io/file_error.ts";
import { GPU_OPTIONS, gpuFrom } from "../io/gpu.ts";
import { flushStandardOutput, writeOutput } from "../io/output.ts";
import { baseName, folderOf } from "../io/paths.ts";

interface Kind {
  tasks(): Promise<{ runTask: TaskRunner<never, never> }>;
  command(): Promise<{ command: Command }>;
}

/** The commands whose work can be spread. */
const KINDS: Readonly<Record<string, Kind>> = {
  vcp_generate: { tasks: () => import("../cluster/vcp_tasks.ts"), command: () => import("./vcp_generate.ts") },
  swatches: { tasks: () => import("../cluster/swatches_tasks.ts"), command: () => import("./swatches.ts") },
  crunch: { tasks: () => import("../cluster/crunch_tasks.ts"), command: () => import("./crunch.ts") },
  motifs: { tasks: () => import("../cluster/motifs_tasks.ts"), command: () => import("./motifs.ts") },
};

export const command: Command = {
  operands: [
    { name: "JOB", help: "the job file that --hosts or --slurm made", optional: true },
    { name: "NUMBER", help: "which task, from 1; its result goes to standard output", optional: true },
  ],
  options: [
    { name: "words", value: "FILE", help: "instead, run the command line that FILE holds as a JSON list" },
    ...GPU_OPTIONS,
  ],
  example: "graphloupe task graphloupe-tasks-5f1c0e9b7a3d2c48/job 3 > graphloupe-tasks-5f1c0e9b7a3d2c48/results/3",
  needsOptions: true,
  async run(args) {
    if (args.flag("words")) return await runWords(args.text("words")!);
    if (!args.flag("NUMBER")) throw usageError("Name a job file and a task. See task --help");
    const job = new JobFile<never, never>(args.text("JOB")!);
    const { kind, tasks, id } = job.header;
    const number = args.integer("NUMBER", 1, tasks.length)!;
    const { runTask } = await KINDS[kind].tasks();
    await writeOutput(
      "-",
      sealed(id, number, runTask(job, tasks[number - 1], { threads: args.threads, gpu: gpuFrom(args) })),
    );
    await flushStandardOutput();
  },
};

async function runWords(path: string): Promise<void> {
  const [name, ...words]: string[] = withFile(path, "read", () => JSON.parse(Deno.readTextFileSync(path)));
  if (!Object.hasOwn(KINDS, name)) throw usageError(`${path} does not start with ${Object.keys(KINDS).join(", ")}`);
  const { command } = await KINDS[name].command();
  const args = parseArguments(name, command, words);
  const folder = baseName(folderOf(path).slice(0, -1));
  if (folder.startsWith("graphloupe-tasks-")) {
    // Earlier releases used this name, and their scripts leave the folder to the command.
    (await import("../cluster/cluster.ts")).actAsLastJob({ folder, scriptCleansUp: baseName(path) !== "collect.json" });
  }
  await runCommand(command, args);
  await flushStandardOutput();
}
