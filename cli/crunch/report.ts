import { drawsOf, type Results } from "../../core/crunch/analysis.ts";
import { type Profile, profileOf } from "../../core/crunch/pictures/profile.ts";
import { crunchReport } from "../../core/crunch/pictures/report.ts";
import type { Registry } from "../../core/crunch/registry.ts";
import { GraphloupeError } from "../../kernels/base/error.ts";
import { finishedReport } from "../io/report.ts";
import { printNote } from "../io/terminal.ts";
import type { DataSet } from "./data_set.ts";
import { StoredAnalysis } from "./store/stored_analysis.ts";
import { readStoredNetwork } from "./store/stored_network.ts";

/** The page for an analysis that has just finished, from its stored files. */
export async function reportOnAnalysis(dataSet: DataSet, results: Results, registry: Registry): Promise<string> {
  using _lock = await dataSet.lock(() => printNote(`Waiting for another run on ${dataSet.name} to finish`));
  const analysis = StoredAnalysis.open(dataSet, true);
  if (!analysis || JSON.stringify(analysis.plan) !== JSON.stringify(results.plan)) {
    throw new GraphloupeError(`Another run has replaced this analysis of ${dataSet.name}. Run it again for a report`);
  }
  const data = await readStoredNetwork(dataSet.dataFolder);
  const models = new Map(analysis.plan.models.map((model): [string, Profile[]] => [model, []]));
  for (const draw of drawsOf(analysis.plan)) {
    models.get(draw.model)!.push(await profileOf(await readStoredNetwork(analysis.folderOf(draw)), data));
  }
  return finishedReport(await crunchReport(results, { data: await profileOf(data, data), models }, registry));
}
