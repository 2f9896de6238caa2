// A command's work as tasks: written to a job file, handed to an engine, and checked when they come back.
import { counted } from "../../core/text/wording.ts";
import { usageError } from "../../kernels/base/error.ts";
import type { Arguments } from "../framework/arguments.ts";
import { statOf } from "../io/paths.ts";
import { printNote } from "../io/terminal.ts";
import { selfCommand } from "../program/self_command.ts";
import { shellLine, splitWords } from "../program/shell_words.ts";
import type { Engine, HandOver } from "./engine.ts";
import { hostFault } from "./host_name.ts";
import { JobWriter } from "./job_file.ts";
import { SlurmEngine } from "./on_slurm.ts";
import { SshEngine } from "./over_ssh.ts";
import { patienceSeconds } from "./patience.ts";
import { clusterError } from "./programs.ts";
import { MAX_TASKS } from "./shard.ts";
import { clustersAskedFor } from "./slurm/calls.ts";
import { reasonToKeep } from "./slurm/submitted.ts";
import { TaskFolder } from "./task_folder.ts";

const DEFAULT_TASKS = 32;
/** Without --tasks, no task gets fewer pairs or roots than about this. */
const FEWEST_ITEMS = 500;
const MAX_NAMED_TASKS = 8;
const IN_USE = "Another run is working on this job. Wait for it, or stop it";

interface LastJob {
  readonly folder: string;
  /** Whether its script removes the folder, once the output is in place. */
  readonly scriptCleansUp: boolean;
}

let lastJob: LastJob | undefined;

/** Says that this process is the Slurm job that assembles a folder's result. */
export function actAsLastJob(job: LastJob): void {
  lastJob = job;
}

export interface Work {
  readonly settings: unknown;
  /** Each has a label, for errors. */
  readonly tasks: readonly { readonly label: string }[];
  /** Whether a task, by its index, is done already in some other way. */
  isDone?(index: number): boolean;
  readonly areTasksSerial?: boolean;
}

export class Cluster implements Disposable {
  readonly job: JobWriter;
  readonly isDry: boolean;
  readonly #kind: string;
  readonly #args: Arguments;
  readonly #hosts: readonly string[];
  #folder: TaskFolder | undefined;
  #unfinished: string | undefined;
  #awaitResult: HandOver | undefined;

  /** `kind` is the command's name. Its `inputs` are read again when the result is assembled. */
  constructor(kind: string, args: Arguments, inputs: readonly string[]) {
    this.#kind = kind;
    this.#args = args;
    this.#hosts = args.list("hosts") ?? [];
    const fault = this.#hosts.map(hostFault).find(Boolean) ??
      (args.flag("hosts") && this.#hosts.length === 0 && "--hosts names no host");
    if (fault) throw usageError(fault);
    if (inputs.includes("-")) throw usageError("Standard input cannot be spread over a cluster. Save it to a file");
    args.integer("tasks", 1, MAX_TASKS);
    patienceSeconds();
    if (kind === "crunch" && args.flag("tasks") && args.flag("hosts")) {
      throw usageError("--tasks needs --slurm: with --hosts, each network is a task");
    }
    this.isDry = args.flag("dry-run");
    this.job = new JobWriter(this.isDry);
  }

  /** How many pairs, roots or networks to give each task. */
  itemsPerTask(total: number, fewest: number = FEWEST_ITEMS): number {
    const tasks = this.#args.integer("tasks", 1, MAX_TASKS);
    return Math.max(tasks ? 1 : fewest, Math.ceil(total / (tasks ?? DEFAULT_TASKS)));
  }

  /**
   * The folder of results, some of which may be missing: see `check`. Nothing if the result is not for this process to
   * assemble, as in a dry run or under Slurm: then see `handOver`.
   */
  async run({ settings, tasks, isDone, areTasksSerial = false }: Work): Promise<TaskFolder | undefined> {
    const args = this.#args;
    const folder = this.#folder = new TaskFolder(this.job.addHeader(this.#kind, settings, tasks));
    const collects = args.flag("collect");
    const keepsResults = collects || args.flag("resume");
    const needed = tasks.map((_, i) => i + 1).filter((task) => !isDone?.(task - 1));
    if (lastJob) await this.#awaitTasks(lastJob, folder, needed);
    else if (!this.isDry && statOf(folder.path)) {
      const reason = await this.#reasonToKeep(folder);
      const runsNone = collects || (keepsResults && needed.every((task) => folder.isFinished(task)));
      if (reason && !runsNone) throw clusterError(reason);
      if (reason) printNote(`Keeping ${folder.path}. ${reason}`);
      folder.isKept = reason !== undefined;
    }
    const todo = needed.filter((task) => !keepsResults || !folder.isFinished(task));
    const engine = this.#engineFor(folder, areTasksSerial);
    if (this.isDry) return void engine.describe(todo);

    if (!collects && todo.length < needed.length) {
      printNote(`Kept ${counted(needed.length - todo.length, "finished task")} of ${needed.length}`);
    }
    if (!collects && todo.length > 0) {
      await engine.checkReady();
      if (!folder.tryLock()) throw clusterError(IN_USE);
      folder.prepare(todo);
      this.job.moveTo(`${folder.path}/job`);
      try {
        this.#awaitResult = await engine.run(todo);
        if (this.#awaitResult) return void folder.unlock();
      } catch (error) {
        const isUseless = !statOf(`${folder.path}/submitted`) && !needed.some((task) => folder.isFinished(task));
        if (isUseless) folder.remove();
        throw error;
      }
    }
    const failed = todo.filter((task) => !folder.isFinished(task));
    if (failed.length > 0) this.#unfinished = describeFailure(failed, tasks, folder);
    return folder;
  }

  /** Fails, naming the tasks that did not finish. */
  check(): void {
    if (this.#unfinished) throw clusterError(this.#unfinished);
  }

  /** With --slurm --wait, waits for the job that assembles the result. */
  async handOver(): Promise<void> {
    await this.#awaitResult?.();
  }

  [Symbol.dispose](): void {
    this.job.discard();
    this.#folder?.unlock();
  }

  async #awaitTasks(job: LastJob, folder: TaskFolder, needed: readonly number[]): Promise<void> {
    if (folder.path !== job.folder) {
      throw clusterError(
        `The inputs, the stored analysis or graphloupe's version changed after ${job.folder} was submitted. ` +
          "Put them back and pass --resume, or run the command again",
      );
    }
    folder.isKept = job.scriptCleansUp;
    await folder.awaitResults(needed);
  }

  /** Why the folder is not this run's to change. */
  async #reasonToKeep(folder: TaskFolder): Promise<string | undefined> {
    if (!folder.tryLock()) return IN_USE;
    return await reasonToKeep(folder.path, clustersAskedFor(this.#args.all("sbatch-args").flatMap(splitWords)));
  }

  #engineFor(folder: TaskFolder, areTasksSerial: boolean): Engine {
    const args = this.#args;
    const remoteCommand = args.text("remote-command");
    const shared = {
      folder,
      taskFlags: ["--quiet", ...["gpu", "require-gpu"].filter((name) => args.flag(name)).map((name) => `--${name}`)],
      threads: args.threads,
    };
    if (!args.flag("slurm")) {
      return new SshEngine({
        ...shared,
        hosts: this.#hosts,
        remoteCommand: remoteCommand ?? "graphloupe",
        areTasksSerial,
      });
    }
    return new SlurmEngine({
      ...shared,
      sbatchArgs: args.all("sbatch-args").flatMap(splitWords),
      remoteCommand: remoteCommand ?? shellLine(selfCommand()),
      collectWords: [this.#kind, "--collect", ...args.words],
      waits: args.flag("wait"),
      maxElements: this.#kind === "crunch" ? args.integer("tasks", 1, MAX_TASKS) : undefined,
      token: crypto.randomUUID().slice(0, 8),
    });
  }
}

function describeFailure(failed: readonly number[], tasks: Work["tasks"], folder: TaskFolder): string {
  const causes = [...Map.groupBy(failed, (task) => folder.causeOf(task))].slice(0, MAX_NAMED_TASKS).map(
    ([cause, some]) => {
      const names = some.slice(0, MAX_NAMED_TASKS).map((task) => `${task} (${tasks[task - 1].label})`).join(", ");
      return `${names}${some.length > MAX_NAMED_TASKS ? ` and ${some.length - MAX_NAMED_TASKS} more` : ""}: ${cause}`;
    },
  );
  return `${failed.length} of ${counted(tasks.length, "task")} did not finish. ${causes.join("; ")}. ` +
    "The finished ones are kept: run the same command with --resume";
}
