// The part of the report that says how well hidden edges are found.
import { answer, percent } from "../../pictures/answer.ts";
import { renderChart } from "../../pictures/chart.ts";
import { type Markup, markup } from "../../pictures/markup.ts";
import { reportTable } from "../../pictures/report_table.ts";
import { counted, grouped } from "../../text/wording.ts";
import { METHOD_NAMES, type Outcome } from "../evaluate.ts";
import type { LinkEvaluation, Spread } from "../evaluation.ts";
import type { RankTally } from "../metrics.ts";

const CURVE_POINTS = 150;
const TITLES: Readonly<Record<string, string>> = { "adamic-adar": "Adamic–Adar", l3: "three-step paths (L3)" };

function titleOf(method: string): string {
  return TITLES[method] ?? method.replaceAll("-", " ");
}

function evaluationAnswer({ methods: [model, ...baselines], hidden }: LinkEvaluation, top: number): Markup {
  if (!(hidden > 0)) return answer("No edge was left to look for, so nothing was measured.");
  const scoreOf = ({ averagePrecision }: typeof model): number => Number(averagePrecision.mean.toFixed(3));
  const edges = counted(Math.round(hidden), "hidden edge");
  if (Number.isNaN(scoreOf(model))) {
    return answer(`Of ${edges}, none was found.`, "None joins two vertices that are near enough to be a candidate.");
  }
  const rival = baselines.reduce((best, next) => scoreOf(next) > scoreOf(best) ? next : best);
  const [ours, theirs] = [model, rival].map(scoreOf);
  const spread = Math.max(model.averagePrecision.deviation, rival.averagePrecision.deviation);
  return answer(
    `Of ${edges}, graphloupe puts ${percent(model.recall.mean)} in its top ${grouped(top)}${
      Number.isNaN(model.recall.deviation) ? "" : ", on average"
    }.`,
    `Its average precision is ${ours.toFixed(3)}, ${
      ours === theirs ? "the same as that" : `${ours > theirs ? "above" : "below"} the ${theirs.toFixed(3)}`
    } of ${titleOf(rival.method)}, which no other simple method beats.`,
    ours !== theirs && Math.abs(ours - theirs) < spread && "That gap is less than the spread between repeats.",
  );
}

export async function evaluationSection(summary: LinkEvaluation, first: Outcome, top: number): Promise<Markup> {
  const cell = ({ mean, deviation }: Spread): string =>
    (Number.isNaN(mean) ? "none" : mean.toFixed(3)) +
    (Number.isNaN(deviation) ? "" : `\u00a0±\u00a0${deviation.toFixed(3)}`);
  const rows = summary.methods.map(({ method, auc, averagePrecision, precision, recall }) => [
    titleOf(method),
    ...[averagePrecision, precision, recall, auc].map(cell),
  ]);
  const charts = [
    first.candidates[0].positives > 0 && await curveChart(
      first.candidates,
      ["Recall", "Precision"],
      "Among all the candidates",
      (tally, hits, misses) => [hits / tally.positives, hits / (hits + misses)],
    ),
    await curveChart(
      first.uniform,
      ["False positive rate", "True positive rate"],
      "ROC, against uniform non-edges",
      (tally, hits, misses) => [misses / tally.negatives, hits / tally.positives],
    ),
  ];
  const inTop = `in the top ${grouped(top)}`;
  return markup`${evaluationAnswer(summary, top)}${
    reportTable(["Method", "Average precision", `Precision ${inTop}`, `Recall ${inTop}`, "AUC"], rows)
  }
    <p class="note">Hidden edges are true ones that the methods were not shown. Precision is the share of a list that is
    hidden edges, and recall the share of the hidden edges that it holds. Average precision is the mean of the precision
    at each hidden edge, down the list of all the candidates; 1 is perfect. It leaves out the hidden edges that were no
    candidate: here ${
    grouped(Math.round(summary.noCandidate))
  }. AUC sets hidden edges against uniformly drawn non-edges,
    and flatters every method. Any ± is the standard deviation over the repeats.</p>
    <div class="row">${charts.map((chart) => chart && markup`<figure>${chart}</figure>`)}</div>`;
}

function curveChart(
  tallies: readonly RankTally[],
  [xTitle, yTitle]: readonly string[],
  title: string,
  pointAt: (tally: RankTally, hits: number, misses: number) => [number, number],
): Promise<Markup> {
  const values = tallies.flatMap((tally, i) => {
    // An ROC curve starts at the origin. There, precision is 0/0, and is left out.
    const steps = tally.positives > 0 ? [[0, 0] as const, ...tally.steps()] : [];
    const stride = Math.ceil(steps.length / CURVE_POINTS);
    return steps.filter((_, step) => step % stride === 0 || step === steps.length - 1).map((counts, order) => {
      const [x, y] = pointAt(tally, ...counts);
      return { x, y, order, method: titleOf(METHOD_NAMES[i]) };
    }).filter(({ x, y }) => !Number.isNaN(x + y));
  });
  const axis = (
    field: string,
    title: string,
  ) => ({ field, title, type: "quantitative", scale: { domainMin: 0, domainMax: 1 }, axis: { tickCount: 5 } } as const);
  const legend = { orient: "bottom", direction: "vertical", columns: 2 } as const;
  const method = { field: "method", type: "nominal" as const, title: null, sort: METHOD_NAMES.map(titleOf), legend };
  return renderChart({
    title,
    width: 300,
    data: { values },
    mark: "line",
    encoding: {
      x: axis("x", xTitle),
      y: axis("y", yTitle),
      order: { field: "order", type: "quantitative" },
      color: method,
      strokeDash: method,
    },
  });
}
