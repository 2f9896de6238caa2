// One measure of a data set's stored networks: read where the analysis took it, and worked out where it did not.
import { drawsOf, measureNetwork, type Values } from "../../../core/crunch/analysis.ts";
import type { Network } from "../../../core/crunch/network.ts";
import type { Measured } from "../../../core/crunch/pictures/measure_chart.ts";
import type { Registry } from "../../../core/crunch/registry.ts";
import { quoted } from "../../../core/text/wording.ts";
import { GraphloupeError } from "../../../kernels/base/error.ts";
import { reportProgress } from "../../../kernels/threads/progress.ts";
import type { DataSet } from "../data_set.ts";
import { readRecord, restoreValues, type StoredValues } from "./records.ts";
import { StoredAnalysis } from "./stored_analysis.ts";
import { readStoredNetwork } from "./stored_network.ts";

export interface MeasureRequest {
  readonly kind: "parameters" | "comparisons";
  readonly name: string;
  /** Without them, those of the analysis. */
  readonly models?: readonly string[];
  readonly registry: Registry;
  readonly threads?: number;
  onNote(note: string): void;
  onWarning(warning: string): void;
}

/** From the newest finished analysis or, if there is none, the finished networks of an unfinished one. */
export async function readMeasure(dataSet: DataSet, request: MeasureRequest): Promise<Measured> {
  const { kind, name, registry, threads, onNote } = request;
  using _lock = await dataSet.lock(() => onNote(`Waiting for another run on ${dataSet.name} to finish`));
  dataSet.checkVersion();
  const analysis = StoredAnalysis.open(dataSet, true) ?? StoredAnalysis.open(dataSet);
  const wanted = chooseModels(dataSet, analysis?.plan.models ?? [], request);

  let data: Network | undefined;
  async function withMeasure(folder: string, stored: Values | undefined): Promise<Values> {
    if (stored?.has(name)) return stored;
    data ??= await readStoredNetwork(dataSet.dataFolder, threads);
    const network = folder === dataSet.dataFolder ? data : await readStoredNetwork(folder, threads);
    return await measureNetwork(network, data, { parameters: [], comparisons: [], [kind]: [name] }, registry);
  }

  const draws = analysis ? drawsOf({ ...analysis.plan, models: wanted }) : [];
  const models = new Map(wanted.map((model): [string, Values[]] => [model, []]));
  for (const [i, draw] of draws.entries()) {
    reportProgress(dataSet.name, i + 1, draws.length);
    const stored = analysis!.valuesOf(draw);
    if (stored) models.get(draw.model)!.push(await withMeasure(analysis!.folderOf(draw), stored));
  }
  for (const [model, { length }] of models) {
    const { networks } = analysis!.plan;
    if (length === networks) continue;
    request.onWarning(
      `${model} in ${dataSet.name} has ${length} of its ${networks} networks. crunch --resume draws the rest`,
    );
    if (length === 0) models.delete(model);
  }
  if (kind === "comparisons") return { name: dataSet.name, data: new Map(), models };
  const stored = readRecord<StoredValues>(`${dataSet.dataFolder}/values.json`, (values) => values instanceof Object);
  return { name: dataSet.name, data: await withMeasure(dataSet.dataFolder, stored && restoreValues(stored)), models };
}

function chooseModels({ name }: DataSet, stored: readonly string[], request: MeasureRequest): readonly string[] {
  const wanted = request.models ?? stored;
  const missing = wanted.find((model) => !stored.includes(model));
  if (missing !== undefined) {
    const known = stored.length > 0 ? `It has ${stored.join(", ")}` : "Draw some with crunch -m";
    throw new GraphloupeError(`The analysis of ${name} has no model ${quoted(missing)}. ${known}`);
  }
  if (wanted.length === 0 && request.kind === "comparisons") {
    throw new GraphloupeError(`${name} has no model networks to compare with. Draw some with crunch -m`);
  }
  return wanted;
}
