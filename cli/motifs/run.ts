// motifs: every graph is read and checked before any is counted.
import { checkAffordable, checkId, checkListable, checkSize } from "../../core/motifs/affordable.ts";
import { censusOnThreads } from "../../core/motifs/census.ts";
import {
  DEFAULT_NETWORKS,
  DEFAULT_SEED,
  DEFAULT_SIZE,
  type Findings,
  findingsOf,
  MOST_NETWORKS,
  picker,
  type Subject,
  subjectOf,
} from "../../core/motifs/findings.ts";
import { classTable, memberTable, roleTable } from "../../core/motifs/tables.ts";
import { tooFewNetworks } from "../../core/motifs/verdict.ts";
import { grouped, quoted } from "../../core/text/wording.ts";
import { usageError } from "../../kernels/base/error.ts";
import { SMALLEST_SIZE } from "../../kernels/motifs/kind_graph.ts";
import { clusterFrom } from "../cluster/options.ts";
import { shardFrom } from "../cluster/shard.ts";
import type { Arguments } from "../framework/arguments.ts";
import { gpuFrom } from "../io/gpu.ts";
import { checkOutputs, type Content, writeTogether } from "../io/output.ts";
import { showProgress } from "../io/progress.ts";
import { printNote, printWarning } from "../io/terminal.ts";
import { inputName, loadMotifGraph } from "./reading.ts";

export const LARGEST_SIZE = 7;
/** Tens of gigabytes of --members. */
const MOST_OCCURRENCES = 1_000_000_000n;

interface Request {
  readonly size: number;
  readonly random: number;
  readonly seed: number;
  readonly threads: number | undefined;
  readonly ids: ReadonlySet<number> | undefined;
  readonly listsOccurrences: boolean;
  readonly isForced: boolean;
}

export async function runMotifs(args: Arguments): Promise<void> {
  const paths = [...new Set(args.all("GRAPH"))];
  const [output = "-", members, roles, report] = ["output", "members", "roles", "report"].map((name) =>
    args.text(name)
  );
  const request: Request = {
    size: args.integer("size", SMALLEST_SIZE, LARGEST_SIZE) ?? DEFAULT_SIZE,
    random: args.integer("random", 0, MOST_NETWORKS) ?? DEFAULT_NETWORKS,
    seed: args.integer("seed", 0, Number.MAX_SAFE_INTEGER) ?? DEFAULT_SEED,
    threads: args.threads,
    ids: idsFrom(args),
    listsOccurrences: (members ?? roles) !== undefined,
    isForced: args.flag("force"),
  };
  checkOutputs([output, members, roles, report], paths);
  const shard = shardFrom(args);
  using cluster = await clusterFrom("motifs", args, paths);
  const isSpread = (cluster ?? shard) !== undefined || args.flag("resume");
  if (isSpread && request.random === 0) {
    throw usageError("--random 0 leaves no random networks to share out. Run it without the options for clusters");
  }
  if (isSpread && args.flag("require-gpu")) {
    throw usageError("Random networks that are shared out are counted on the CPU. Leave out --require-gpu");
  }
  const gpu = gpuFrom(args);
  const subjects: Subject[] = [];
  for (const path of paths) subjects.push(subjectOf(inputName(path), await loadMotifGraph(path, args)));
  // Random networks that are shared out may take longer than one machine would be allowed.
  for (const subject of subjects) await checkJob(subject, isSpread ? { ...request, random: 0 } : request);
  const gathered = isSpread &&
    await (await import("../cluster/motifs_tasks.ts")).spreadNetworks(subjects, request, cluster, shard);
  if (gathered === undefined) return await cluster?.handOver();

  const all: Findings[] = [];
  for (const subject of subjects) {
    const about = (print: (text: string) => void) => (text: string): void => print(`${subject.name}: ${text}`);
    const findings = await findingsOf(subject, {
      ...request,
      gpu,
      counted: gathered ? gathered.nextGraph() : undefined,
      onNote: about(printNote),
      onWarning: about(printWarning),
    });
    showProgress();
    const remark = findings.rows.length === 0 ? `No ${request.size} vertices are connected` : tooFewNetworks(findings);
    // The report says these itself, and repeats only the notes that start with a file's name.
    if (remark) printNote(subjects.length > 1 ? `${remark} (${subject.name})` : remark);
    all.push(findings);
  }

  const contents: [string, Content][] = [[output, classTable(all)]];
  if (members !== undefined) contents.push([members, memberTable(all, request.ids)]);
  if (roles !== undefined) contents.push([roles, roleTable(all, request.ids)]);
  if (report !== undefined) {
    const { motifsReport } = await import("../../core/motifs/pictures/report.ts");
    const { finishedReport } = await import("../io/report.ts");
    contents.push([report, [finishedReport(await motifsReport(all, request.seed))]]);
  }
  await writeTogether(contents);
  if (gathered) gathered.folder.remove();
}

function idsFrom(args: Arguments): Set<number> | undefined {
  const items = args.list("id");
  const bad = items?.find((item) => !/^\d{1,15}$/.test(item));
  if (bad !== undefined) throw usageError(`--id takes numbers from the table's id column, not ${quoted(bad)}`);
  return items && new Set(items.map(Number));
}

async function checkJob({ name, counted }: Subject, request: Request): Promise<void> {
  const { size, random, ids, threads, isForced, listsOccurrences } = request;
  const spelling = { size: "--size", random: "--random", force: "--force", file: name };
  checkSize(counted, size, spelling);
  for (const id of ids ?? []) checkId(counted, size, id, spelling);
  if (!isForced) checkAffordable(counted, size, random, spelling);
  if (listsOccurrences) {
    const picked = [...await censusOnThreads(counted, size, threads)].filter(([key]) => picker(ids)(key));
    const occurrences = picked.reduce((all, [, count]) => all + count, 0n);
    if (occurrences > MOST_OCCURRENCES && !isForced) {
      throw usageError(
        `${name}: There are ${grouped(occurrences)} occurrences to go through for --members or --roles. ` +
          "Pick rarer classes with --id, or pass --force to insist",
      );
    }
    if (!isForced) checkListable(counted, size, spelling);
    const absent = [...ids ?? []].filter((id) => !picked.some(([key]) => parseInt(key) === id));
    if (absent.length > 0) printNote(`${name}: No set is of class ${absent.join(" or ")}`);
  }
}
