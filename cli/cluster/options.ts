// The options that spread a command over machines. Only this file loads when none of them is given.
import { usageError } from "../../kernels/base/error.ts";
import type { Arguments } from "../framework/arguments.ts";
import { inGroup, type Option } from "../framework/syntax.ts";
import type { Cluster } from "./cluster.ts";

const GROUP = "Clusters";

/** `hostsLetter` is a short form of `--hosts`. */
export function clusterOptions(hostsLetter?: string): Option[] {
  return inGroup(GROUP, [
    { name: "shard", value: "I/N", help: "do only part I of N, from 1" },
    {
      name: "hosts",
      letter: hostsLetter,
      value: "LIST",
      help: "run the tasks on these machines, through GNU parallel over SSH",
    },
    { name: "slurm", help: "submit the tasks to Slurm, with a last job that assembles the result" },
    { name: "sbatch-args", value: "ARGS", help: "more arguments for sbatch" },
    { name: "wait", help: "with --slurm: wait for the result" },
    { name: "remote-command", value: "TEXT", help: "shell text that starts graphloupe on the other machines" },
    { name: "dry-run", help: "print what GNU parallel or Slurm would be given, and run nothing" },
    { name: "collect", help: "assemble the finished tasks of a --hosts or --slurm run, and run none" },
  ]);
}

/** The cluster, if the command's tasks go to one. `inputs` are the files that it reads. */
export async function clusterFrom(
  command: string,
  args: Arguments,
  inputs: readonly string[],
): Promise<Cluster | undefined> {
  return usesCluster(args) ? new (await import("./cluster.ts")).Cluster(command, args, inputs) : undefined;
}

/** For the commands that can cut their work anywhere. */
export const CUTTING_OPTIONS: readonly Option[] = inGroup(GROUP, [
  { name: "tasks", value: "N", help: "with --hosts or --slurm: cut the work into about N tasks (default: up to 32)" },
  { name: "resume", help: "with --hosts or --slurm: keep the tasks that an earlier try finished" },
]);

/** For one that also gathers its own shards. */
export const SHARING_OPTIONS: readonly Option[] = CUTTING_OPTIONS.map((option) =>
  option.name === "resume" ? { ...option, help: "keep what shards, or an earlier try's tasks, have finished" } : option
);

/** For a command whose tasks cannot be cut, but can share a job. */
export const GROUPING_OPTIONS: readonly Option[] = inGroup(GROUP, [
  { name: "tasks", value: "N", help: "with --slurm: share the networks among N jobs (default: one each, up to 1000)" },
]);

/** Whether the command's tasks go to an engine. Refuses options that would otherwise be ignored. */
function usesCluster(args: Arguments): boolean {
  const way = args.oneOf("shard", "hosts", "slurm");
  for (const name of ["sbatch-args", "wait"]) {
    if (args.flag(name) && way !== "slurm") throw usageError(`--${name} needs --slurm`);
  }
  if (way === "hosts" || way === "slurm" || (args.flag("collect") && !way)) return true;
  for (const name of ["remote-command", "dry-run", "tasks", "collect"]) {
    if (args.flag(name)) throw usageError(`--${name} needs --hosts or --slurm`);
  }
  return false;
}
