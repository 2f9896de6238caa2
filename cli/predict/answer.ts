// The list of predictions as its user asked for it: with probabilities and reasons, as a table, a network or a page.
import type { ScoredPair } from "../../core/predict/best.ts";
import { Calibration, checkedUnseen, DEFAULT_UNSEEN, type Probability } from "../../core/predict/calibration.ts";
import { checkCalibration } from "../../core/predict/calibration_check.ts";
import { Explainer } from "../../core/predict/output/explain.ts";
import { isNetworkName, predictionNetwork } from "../../core/predict/output/network.ts";
import type { Chances } from "../../core/predict/output/report_answer.ts";
import { predictionTable } from "../../core/predict/output/tables.ts";
import type { Prediction } from "../../core/predict/prediction.ts";
import type { Session } from "../../core/predict/session.ts";
import { quoted } from "../../core/text/wording.ts";
import { usageError } from "../../kernels/base/error.ts";
import type { Arguments } from "../framework/arguments.ts";
import { printWarning } from "../io/terminal.ts";

/** The share that the file is taken to lack, if probabilities are wanted. */
export function unseenFrom(args: Arguments): number | undefined {
  const text = args.text("unseen");
  if (!args.flag("probability")) {
    if (text !== undefined) throw usageError("--unseen needs --probability");
    return undefined;
  }
  if (args.flag("evaluate") && !args.flag("report")) {
    throw usageError("--evaluate lists no pairs. To see how well --probability does, pass --report FILE.html");
  }
  if (Number.isNaN(Number(text ?? 0))) throw usageError(`--unseen takes a share such as 0.1, not ${quoted(text!)}`);
  return checkedUnseen(Number(text ?? DEFAULT_UNSEEN), "--unseen");
}

/** They are checked only for a report. */
export async function chancesFor(
  prediction: Prediction,
  args: Arguments,
  request: { readonly seed: string; readonly top: number; readonly mostCandidates?: number },
  session: Session,
): Promise<Chances | undefined> {
  const unseen = unseenFrom(args);
  if (unseen === undefined) return undefined;
  const calibration = await Calibration.measure(prediction, request.seed, session, request.mostCandidates);
  const isPlain = prediction.model.design.plain;
  const check = args.flag("report") ? await checkCalibration(prediction.graph, { ...request, isPlain }, session) : [];
  return { unseen, probability: calibration.probability(unseen), check };
}

export function answerFile(
  { graph }: Prediction,
  pairs: Iterable<ScoredPair>,
  probability: Probability | undefined,
  args: Arguments,
): Iterable<Uint8Array> {
  const [fileName, isExplained] = [args.text("output") ?? "-", args.flag("explain")];
  return isNetworkName(fileName)
    ? predictionNetwork(graph, pairs, probability, { fileName, onWarning: printWarning })
    : predictionTable(graph, pairs, isExplained ? new Explainer(graph) : undefined, probability);
}
