// A whole run of crunch, for the command and for whatever else fronts it.
import {
  checkPlan,
  drawsOf,
  measureNetwork,
  type Plan,
  type Results,
  type Values,
} from "../../core/crunch/analysis.ts";
import { noteOnIsolated } from "../../core/crunch/comparisons/netemd.ts";
import { type Network, networkOn } from "../../core/crunch/network.ts";
import { filesOfFindings } from "../../core/crunch/network_files.ts";
import { DEFAULTS, type Registry } from "../../core/crunch/registry.ts";
import { SIGNIFICANCE_NETWORKS } from "../../core/crunch/significance/p_values.ts";
import type { CsrGraph } from "../../core/graph/csr_graph.ts";
import { csrOf, graphOf } from "../../core/graph/graph.ts";
import { usageError } from "../../kernels/base/error.ts";
import type { Cluster } from "../cluster/cluster.ts";
import type { Shard } from "../cluster/shard.ts";
import { onInterrupt } from "../io/signals.ts";
import { areSame, readGraphFile } from "./data_set.ts";
import { type DrawRequest, finishNetworks, storedNetworks } from "./networks.ts";
import { storeValues, writeRecord } from "./store/records.ts";
import { testModels } from "./significance.ts";
import { StoredAnalysis } from "./store/stored_analysis.ts";
import { updateFile } from "./store/update_file.ts";

export const DEFAULT_NETWORKS = 5;

export interface CrunchRequest extends DrawRequest {
  /** A graph to store first, and what to do if another has its name. */
  readonly source?: { readonly graph: CsrGraph; readonly replace: boolean; readonly remedy: string };
  /** What is left out comes from the stored plan when resuming, and from the defaults otherwise. */
  readonly wanted: Partial<Plan>;
  readonly resume: boolean;
  readonly registry: Registry;
}

/** Nothing, if a cluster's last job is to write the table, or in a dry run. */
export async function runCrunch(request: CrunchRequest, cluster?: Cluster): Promise<Results | undefined> {
  const { dataSet, source, registry, onNote } = request;
  checkPlan(withDefaults(request.wanted), registry);
  if (!request.resume) checkTestable(withDefaults(request.wanted));
  const tasks = cluster && await import("../cluster/crunch_tasks.ts");
  if (cluster?.isDry) return void await tasks!.describeDraws(cluster, withDefaults(request.wanted));
  using _lock = await dataSet.lock(() => onNote(`Waiting for another run on ${dataSet.name} to finish`));
  using _cleanUp = onInterrupt(() => dataSet.sweep());
  await prepareDataSet(request);
  const data = networkOn(
    request.gpu,
    graphOf(source?.graph ?? await readGraphFile(dataSet.dataFolder)),
    request.threads,
  );
  const analysis = await openAnalysis(request);
  const { plan } = analysis;
  const note = noteOnIsolated(plan.comparisons, [{ name: dataSet.name, graph: csrOf(data.graph) }]);
  if (note) onNote(note);

  const dataValues = await measureData(data, plan, request);
  for await (const [name, chunks] of filesOfFindings(data)) await updateFile(`${dataSet.dataFolder}/${name}`, chunks);
  await writeRecord(`${dataSet.dataFolder}/values.json`, storeValues(dataValues));

  let significance: Results["significance"];
  try {
    if (cluster && !await tasks!.drawOnCluster(cluster, analysis, data, request.plugins, dataSet.folder)) return;
    const networks = cluster
      ? storedNetworks(analysis)
      : finishNetworks(request, analysis, data, drawsOf(plan), plan.significance ?? false);
    if (plan.significance) significance = await testModels(analysis, data, networks, request);
    else await Array.fromAsync(networks);
  } finally {
    dataSet.sweep();
  }
  await analysis.complete();
  const byModel = Map.groupBy(drawsOf(plan), ({ model }) => model);
  const models = new Map([...byModel].map(([model, draws]) => [model, draws.map((draw) => analysis.valuesOf(draw)!)]));
  return { name: dataSet.name, plan, data: dataValues, models, significance };
}

/** Draws every n-th network of a plan. Shards of one plan run side by side, under a lock that they share. */
export async function runCrunchShard(request: CrunchRequest, { number, count }: Shard): Promise<void> {
  const { dataSet, source, onNote } = request;
  if (request.wanted.seed === undefined) throw usageError("--shard needs --seed, the same for every shard");
  const plan = withDefaults(request.wanted);
  checkPlan(plan, request.registry);
  checkTestable(plan);
  while (true) {
    {
      using _shared = await dataSet.lock(() => onNote(`Waiting for another run on ${dataSet.name}`), false);
      dataSet.checkVersion();
      const analysis = dataSet.exists ? StoredAnalysis.matching(dataSet, plan) : undefined;
      const graph = analysis && await readGraphFile(dataSet.dataFolder);
      if (graph && (!source || areSame(source.graph, graph))) {
        const data = networkOn(request.gpu, graphOf(graph), request.threads);
        await measureData(data, plan, request);
        const own = drawsOf(plan).filter((_, i) => i % count === number - 1);
        return void await Array.fromAsync(finishNetworks(request, analysis, data, own, false));
      }
    }
    // The minifier would inline a `using` that is read once, and never dispose of it.
    const alone = dataSet.tryLock();
    using _alone = alone;
    if (!alone) {
      await new Promise((resolve) => setTimeout(resolve, 20 + 200 * Math.random()));
      continue;
    }
    await prepareDataSet(request);
    if (!StoredAnalysis.matching(dataSet, plan)) await StoredAnalysis.begin(dataSet, plan);
  }
}

async function prepareDataSet({ dataSet, source }: CrunchRequest): Promise<void> {
  dataSet.checkVersion();
  dataSet.sweep();
  if (source) await dataSet.store(source.graph, source.replace, source.remedy);
}

/** Its parameters. Comparing it with itself also works out, once for every thread, all that the comparisons need. */
async function measureData(
  data: Network,
  plan: Plan,
  { registry }: CrunchRequest,
): Promise<Values> {
  const againstItself = await measureNetwork(data, data, plan, registry);
  return new Map(plan.parameters.map((name) => [name, againstItself.get(name)!]));
}

/** Comparisons need models, and models need something to measure. */
function withDefaults({ models, parameters, comparisons, networks, seed, significance }: Partial<Plan>): Plan {
  const measuresAll = !parameters && !comparisons;
  return {
    models: models ?? (measuresAll || comparisons ? DEFAULTS.models : []),
    parameters: parameters ?? (measuresAll ? DEFAULTS.parameters : []),
    comparisons: comparisons ?? (measuresAll ? DEFAULTS.comparisons : []),
    networks: networks ?? (significance ? SIGNIFICANCE_NETWORKS : DEFAULT_NETWORKS),
    seed: seed ?? String(crypto.getRandomValues(new Uint32Array(1))[0]),
    significance,
  };
}

async function openAnalysis({ dataSet, wanted, resume, registry, onNote }: CrunchRequest): Promise<StoredAnalysis> {
  const stored = resume ? StoredAnalysis.open(dataSet) : undefined;
  if (!stored) {
    const plan = withDefaults(wanted);
    checkTestable(plan);
    if (wanted.seed === undefined && plan.models.length > 0) {
      onNote(`Chose seed ${plan.seed}. To repeat this run, pass --seed ${plan.seed}`);
    }
    return await StoredAnalysis.begin(dataSet, plan);
  }
  // A test needs more networks than most analyses have, and each network is the same however many there are.
  const networks = Math.max(stored.plan.networks, wanted.significance ? wanted.networks ?? 0 : 0);
  for (const [part, value] of Object.entries({ ...stored.plan, networks })) {
    const asked = wanted[part as keyof Plan];
    if (asked === undefined || String(asked) === String(value)) continue;
    throw usageError(
      `The stored analysis has ${part} "${value}", not "${asked}". Leave that out, or leave out --resume to start afresh`,
    );
  }
  checkPlan(stored.plan, registry);
  if (wanted.significance) {
    checkTestable({ ...stored.plan, significance: true });
    await stored.addSignificance(networks);
  }
  return stored;
}

function checkTestable({ significance, models, comparisons }: Plan): void {
  if (significance && (models.length === 0 || comparisons.length === 0)) {
    throw usageError("--significance needs a model and a comparison. Start an analysis with -m and -c");
  }
}
