// From predict's arguments to its files. Every input is read, and every output checked, before anything is learnt.
import type { PairOptions } from "../../core/formats/tables/pairs.ts";
import { DroppedRows } from "../../core/formats/tables/dropped_rows.ts";
import { type CsrGraph, edgeCountOf, toUndirected, vertexCountOf, vertexNamed } from "../../core/graph/csr_graph.ts";
import { nameSuggestion } from "../../core/graph/nearest_name.ts";
import type { ScoredPair } from "../../core/predict/best.ts";
import { droppedRowWarning } from "../../core/predict/dropped_rows.ts";
import { evaluate } from "../../core/predict/evaluation.ts";
import { DEFAULT_SEED } from "../../core/predict/library.ts";
import { modelText, readModel } from "../../core/predict/model_file.ts";
import { evaluationTable, featureFiles } from "../../core/predict/output/tables.ts";
import { Prediction } from "../../core/predict/prediction.ts";
import { Session } from "../../core/predict/session.ts";
import { FEWEST_EDGES } from "../../core/predict/train.ts";
import { quoted } from "../../core/text/wording.ts";
import { GraphloupeError, usageError } from "../../kernels/base/error.ts";
import type { Arguments } from "../framework/arguments.ts";
import { loadGraph, loadGraphForPairs, readOptionsFrom } from "../io/graph_file.ts";
import { openInput } from "../io/input.ts";
import { checkOutputs, writeTogether } from "../io/output.ts";
import { baseName } from "../io/paths.ts";
import { printNote, printWarning } from "../io/terminal.ts";
import { checkEvaluating, noteCoverage, readTargets } from "./evaluating.ts";
import { answerFile, chancesFor, unseenFrom } from "./answer.ts";
import { loadAttributes } from "./attributes.ts";
import { readPairFile } from "./pair_files.ts";

const MOST = 2 ** 31 - 1;
export const DEFAULT_TOP = 100;

type Files = Map<string, Iterable<Uint8Array | string>>;

export async function runPredict(args: Arguments): Promise<void> {
  const task = checkedTask(args);
  const path = args.text("GRAPH")!;
  const [top, each] = [args.integer("top", 1, MOST) ?? DEFAULT_TOP, args.integer("each", 1, MOST)];
  const request = {
    seed: args.text("seed") ?? DEFAULT_SEED,
    repeats: args.integer("repeats", 1, 1000),
    top,
    mostCandidates: args.integer("candidates", 1, Number.MAX_SAFE_INTEGER),
  };
  const output = checkedOutputs(args);
  const modelFile = args.flag("model") ? openInput(args.text("model")!) : undefined;
  const model = modelFile && await readModel(modelFile.chunks, modelFile.name);
  const droppedRows = args.flag("where") && task !== "pairs" && task !== "evaluate" ? new DroppedRows() : undefined;
  const { graph: bare, pairOptions } = await loadLinks(path, args, droppedRows, args.text("weight"));
  const graph = await loadAttributes(bare, args);
  const pairs = task === "pairs" ? await readPairFile(args.text("pairs")!, graph, pairOptions) : undefined;
  const targets = await readTargets(args, graph, pairOptions, async (later) => (await loadLinks(later, args)).graph);
  const sources = args.all("for").map((name) => vertexAskedFor(graph, name, path));

  const session = new Session(graph, {
    threads: args.threads,
    onNote: printNote,
    onWarning: printWarning,
    hedge: args.flag("hedge"),
    isLimitChosen: args.flag("candidates"),
  });
  const isPlain = args.flag("plain");
  const files: Files = new Map();
  const isEvaluated = task === "evaluate" || (args.flag("report") && edgeCountOf(graph) >= FEWEST_EDGES);
  // A saved model may have seen the edges that a report would hide, so the report's evaluation learns its own.
  const evaluation = isEvaluated
    ? await evaluate(
      graph,
      { ...request, ...targets, isPlain, model: task === "evaluate" ? model : undefined },
      session,
    )
    : undefined;
  if (task === "evaluate") files.set(output, [evaluationTable(evaluation!.summary, top)]);

  if (task !== "evaluate" || ["report", "save-model", "features"].some((name) => args.flag(name))) {
    const prediction = model
      ? new Prediction(graph, model)
      : await Prediction.learn(graph, request.seed, session, isPlain);
    const found: ScoredPair[] = [];
    for (const source of sources) {
      for (const pair of await prediction.partnersOf(source, top, session, args.flag("incoming"))) found.push(pair);
    }
    const scores = pairs && await prediction.score(pairs, session);
    const listed = scores
      ? Iterator.from(scores.keys()).map((i) => ({ source: pairs[2 * i], target: pairs[2 * i + 1], score: scores[i] }))
      : each
      ? await prediction.each(each, session, request.mostCandidates)
      : task === "for"
      ? found
      : task !== "evaluate" || args.flag("report")
      ? await prediction.top(top, session, request.mostCandidates)
      : [];
    const rows = args.flag("report") ? [...listed] : listed;
    const warning = droppedRows && droppedRowWarning(graph, [...rows], droppedRows);
    if (warning) printWarning(warning);
    const chances = await chancesFor(prediction, args, request, session);
    if (task !== "evaluate") files.set(output, answerFile(prediction, rows, chances?.probability, args));
    addModelFiles(files, args, prediction);
    if (args.flag("report")) {
      const { predictionReport } = await import("../../core/predict/output/report.ts");
      const { finishedReport } = await import("../io/report.ts");
      files.set(args.text("report")!, [
        finishedReport(
          await predictionReport({
            name: baseName(path),
            prediction,
            question: { task, sources },
            listed: [...rows],
            chances,
            top,
            evaluation,
          }),
        ),
      ]);
    }
  }
  await writeTogether(files);
  if (task === "evaluate") noteCoverage(evaluation!.summary);
}

function checkedTask(args: Arguments): "for" | "each" | "pairs" | "evaluate" | undefined {
  const task = args.oneOf("for", "each", "pairs", "evaluate");
  for (
    const names of [["top", "each"], ["top", "pairs"], ["explain", "evaluate"], ["model", "features"], [
      "model",
      "plain",
    ]]
  ) args.oneOf(...names);
  args.oneOf("directed", "undirected");
  if (args.flag("incoming") && !(task === "for" && args.flag("directed"))) {
    throw usageError("--incoming needs --for and --directed");
  }
  unseenFrom(args);
  checkEvaluating(args);
  if (["GRAPH", "attributes", "pairs", "test", "later", "model"].filter((name) => args.text(name) === "-").length > 1) {
    throw usageError("Only one input can be standard input");
  }
  return task;
}

function columnsPathOf(featuresPath: string): string {
  return featuresPath.replace(/\.npy$/i, ".columns.txt");
}

/** Returns the table's. */
function checkedOutputs(args: Arguments): string {
  const features = args.text("features");
  if (features !== undefined && !/\.npy$/i.test(features)) {
    throw usageError("--features takes a file that ends in .npy");
  }
  const given = (...names: string[]): string[] => names.flatMap((name) => args.text(name) ?? []);
  const outputs = [
    args.text("output") ?? "-",
    ...given("report", "save-model", "features"),
    ...features ? [columnsPathOf(features)] : [],
  ];
  checkOutputs(outputs, given("GRAPH", "attributes", "pairs", "test", "later", "model"));
  return outputs[0];
}

async function loadLinks(
  path: string,
  args: Arguments,
  droppedRows?: DroppedRows,
  weight?: string,
): Promise<{ graph: CsrGraph; pairOptions: PairOptions }> {
  const options = { directed: args.flag("directed") || undefined, time: args.text("time"), weight, droppedRows };
  const { graph, pairOptions } = args.flag("pairs")
    ? await loadGraphForPairs(path, args, options)
    : { graph: await loadGraph(path, args, options), pairOptions: readOptionsFrom(args) };
  if (!graph.directed || args.flag("directed")) return { graph, pairOptions };
  if (!args.flag("undirected")) {
    printWarning(`${path}: Took each arc as an edge. To predict arcs, pass --directed; or else --undirected`);
  }
  return { graph: toUndirected(graph, false), pairOptions };
}

function vertexAskedFor(graph: CsrGraph, name: string, file: string): number {
  const v = vertexNamed(graph, name);
  if (v >= 0) return v;
  const hint = graph.names
    ? nameSuggestion(name, graph.names)
    : `. They are numbered from 0 to ${vertexCountOf(graph) - 1}`;
  throw new GraphloupeError(`No vertex is named ${quoted(name)}${hint}`, { file });
}

function addModelFiles(files: Files, args: Arguments, { model, examples }: Prediction): void {
  if (args.flag("save-model")) files.set(args.text("save-model")!, [modelText(model)]);
  const path = args.text("features");
  if (path === undefined) return;
  if (!examples) {
    throw new GraphloupeError("The graph is too small to learn from, so there is no matrix for --features");
  }
  const [matrix, names] = featureFiles(examples, model.design);
  files.set(path, matrix).set(columnsPathOf(path), [names]);
}
