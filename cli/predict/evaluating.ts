// What predict's evaluation is to look for, and what it says beside its table.
import type { PairOptions } from "../../core/formats/tables/pairs.ts";
import type { CsrGraph } from "../../core/graph/csr_graph.ts";
import type { EvaluationRequest, LinkEvaluation } from "../../core/predict/evaluation.ts";
import { usageError } from "../../kernels/base/error.ts";
import type { Arguments } from "../framework/arguments.ts";
import { printNote } from "../io/terminal.ts";
import { readTestFile } from "./pair_files.ts";

export function checkEvaluating(args: Arguments): void {
  const given = args.oneOf("test", "later");
  const isEvaluating = args.flag("evaluate");
  if (given && !isEvaluating) throw usageError(`--${given} needs --evaluate`);
  if (args.flag("repeats") && !isEvaluating && !args.flag("report")) {
    throw usageError("--repeats needs --evaluate or --report");
  }
  if (args.flag("model") && isEvaluating && !given) {
    throw usageError(
      "A saved model may have learnt from the edges that --evaluate would hide. Pass --test FILE or --later GRAPH, or leave out --model",
    );
  }
}

/** `load` reads a graph as the first was read. */
export async function readTargets(
  args: Arguments,
  graph: CsrGraph,
  pairOptions: PairOptions,
  load: (path: string) => Promise<CsrGraph>,
): Promise<Pick<EvaluationRequest, "test" | "later">> {
  if (args.flag("later")) return { later: await load(args.text("later")!) };
  return args.flag("test") ? { test: await readTestFile(args.text("test")!, graph, pairOptions) } : {};
}

export function noteCoverage({ hidden, noCandidate }: LinkEvaluation): void {
  const share = (100 * noCandidate / hidden).toFixed(1);
  printNote(`${share}% of the hidden edges were no candidate at all: average_precision is about the others`);
}
