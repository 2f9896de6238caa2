import { preparationNames } from "../../core/swatches/preparation_names.ts";
import { Ranking } from "../../core/swatches/ranking.ts";
import { MAX_PREPARATIONS, MAX_RADIUS, PERFECT_SILICA, type RelationType } from "../../core/swatches/settings.ts";
import { rankIsNoClass } from "../../core/swatches/text_files.ts";
import { listItems } from "../../core/text/lists.ts";
import { quoted } from "../../core/text/wording.ts";
import { usageError } from "../../kernels/base/error.ts";
import { clusterFrom } from "../cluster/options.ts";
import { shardFrom } from "../cluster/shard.ts";
import type { Arguments } from "../framework/arguments.ts";
import { listedFiles } from "../framework/wildcards.ts";
import { BondNetworkReader } from "../io/bond_networks.ts";
import { checkOutputs, refuseToReplace, writeTogether } from "../io/output.ts";
import { showProgress } from "../io/progress.ts";
import { printNote, printSummary, printWarning } from "../io/terminal.ts";
import { checkAllHaveAtoms, isXyz } from "./atom_classes.ts";
import { classifyShard, gather, type GatherRequest, isDat } from "./gather.ts";
import { type OutputChoices, plannedFiles, sampledFiles, summaryLines } from "./outputs.ts";
import { perFrameTable, tellOfNoise, Trajectories } from "./per_frame.ts";

export async function runSwatches(args: Arguments): Promise<void> {
  const paths = args.all("files").flatMap(listedFiles);
  if (paths.length === 0) throw usageError("Name the input with -f FILE. See swatches --help");
  const shard = shardFrom(args);
  const choices = outputChoices(
    args,
    (paths[0] === "-" ? "stdin" : paths[0]) + (shard ? `.${shard.number}of${shard.count}` : ""),
  );
  const files = plannedFiles(choices);
  const wanted = {
    type: args.integer("type", 0, 4) as RelationType | undefined,
    radius: args.integer("radius", 1, MAX_RADIUS),
    selection: /^\p{L}/u.test(args.text("selection") ?? "")
      ? args.text("selection")
      : args.integer("selection", PERFECT_SILICA, 2 ** 31 - 1),
    unrooted: args.flag("unrooted") || undefined,
    evenRings: args.flag("even-rings") || undefined,
  };
  const outputs = files.map(([path]) => path);
  const countsPath = args.text("counts");
  const counts = countsPath === undefined ? undefined : new (await import("./counts.ts")).Counts();
  if (counts) outputs.push(countsPath!);
  const significance = args.flag("significance")
    ? new (await import("./significance.ts")).Significance(args, paths, choices)
    : undefined;
  if (significance) outputs.push(significance.path);
  const idle = !significance && ["shuffles", "seed"].find((name) => args.flag(name));
  if (idle) throw usageError(`--${idle} needs --significance`);
  const reportPath = args.text("report");
  const report = reportPath === undefined
    ? undefined
    : new (await import("./report.ts")).Report(reportPath, paths.length, choices);
  if (report) outputs.push(report.path);
  // A .dat that was merged in whole may be replaced by the result, and by no other output.
  for (const path of outputs.slice(1)) refuseToReplace(path, paths);
  checkOutputs(outputs, paths.filter((input) => !isDat(input)));

  const { isPerFrame } = choices;
  const needsAtoms = isXyz(choices.classesPath);
  if (shard && (isPerFrame || needsAtoms)) {
    throw usageError(
      `${
        isPerFrame ? "--per-frame" : "--classes as XYZ"
      } needs whole frames, which --shard cuts. Use --hosts or --slurm instead`,
    );
  }
  if (isPerFrame && paths.every(isDat)) {
    throw usageError("--per-frame needs the trajectory itself: a .dat file does not keep its frames apart");
  }
  if (isPerFrame && outputs.includes("-")) {
    throw usageError("--per-frame takes standard output. Name a file for the other output");
  }
  if (needsAtoms) await checkAllHaveAtoms(paths, args);

  const perFrame = isPerFrame ? new Trajectories(choices.exponent) : undefined;
  const request: GatherRequest = {
    paths,
    wanted,
    preparations: preparationsFrom(args),
    newReader: (storedCutoffs) => new BondNetworkReader(paths.filter((path) => !isDat(path)), args, storedCutoffs),
    threads: args.threads,
    onNote: printNote,
    onWarning: printWarning,
    onClassified(...seen): void {
      report?.onClassified?.(...seen);
      counts?.onClassified?.(...seen);
      perFrame?.onClassified(...seen);
      significance?.onClassified(...seen);
    },
  };
  using cluster = await clusterFrom("swatches", args, paths);
  if (args.flag("resume") && !cluster) throw usageError("--resume needs --hosts or --slurm");
  const finished = cluster && await (await import("../cluster/swatches_tasks.ts")).classifyOnCluster(cluster, request);
  if (cluster && !finished) return await cluster.handOver();
  const { distribution, sources } = await gather(
    request,
    shard ? await classifyShard(shard, request) : finished?.classify,
  );
  showProgress();
  const ranking = new Ranking(distribution);
  const filled = ranking.preparations.filter(({ roots }) => roots.length > 0).length;
  if ((choices.exponent && !isPerFrame || choices.divergence) && filled < 2) {
    printNote("There is one preparation, so -k and -p have nothing to compare");
  }
  if (filled < ranking.preparations.length && !shard) {
    printNote("Some preparation numbers have no root. Distances to them are nan");
  }
  const contents = new Map(files.map(([path, write]) => [path, write(ranking, sources)]));
  if (counts) contents.set(countsPath!, counts.table(ranking));
  const trajectories = perFrame?.of(ranking, sources);
  trajectories?.forEach(tellOfNoise);
  const sampled = sampledFiles(sources);
  const findings = significance?.find(ranking, sources);
  if (significance) contents.set(significance.path, significance.table(findings!));
  if (report) contents.set(report.path, [await report.page(ranking, sampled, trajectories, findings)]);
  if (trajectories) contents.set("-", [perFrameTable(trajectories)]);
  await writeTogether(contents);
  finished?.folder.remove();
  const nameOf = preparationNames(sampled);
  printSummary([
    ...summaryLines(ranking, choices, nameOf),
    ...significance?.summaryLines(findings!, nameOf) ?? [],
    ...report || counts || choices.classesPath !== undefined ? [rankIsNoClass(outputs[1])] : [],
    `Wrote ${outputs.filter((path) => path !== "-").join(", ")}`,
  ]);
  // After the report, which adds these itself.
  significance?.warnOf(findings!);
}

function outputChoices(args: Arguments, defaultName: string): OutputChoices {
  const exponent = args.text("lp");
  if (exponent !== undefined && !(/^\d+(\.\d+)?$/.test(exponent) && Number(exponent) > 0)) {
    throw usageError(`-p (--lp) must be a positive number, not ${quoted(exponent)}`);
  }
  return {
    name: args.text("output") ?? defaultName,
    top: args.integer("top", 0, 2 ** 31 - 1) ?? 10,
    exponent: exponent === undefined ? undefined : Number(exponent),
    divergence: args.flag("kl"),
    entropy: args.flag("entropy"),
    classesPath: args.text("classes"),
    tablePath: args.text("table"),
    isPerFrame: args.flag("per-frame"),
  };
}

function preparationsFrom(args: Arguments): number[] | undefined {
  if (!args.flag("preparations")) return undefined;
  return listItems(args.text("preparations")!).map((text) => {
    if (/^\d+$/.test(text) && Number(text) < MAX_PREPARATIONS) return Number(text);
    throw usageError(`--preparations takes numbers from 0 to ${MAX_PREPARATIONS - 1}, not ${quoted(text)}`);
  });
}
