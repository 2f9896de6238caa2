// Which two columns are the ends: --columns; else known headings; else the first two. Values raise doubts about those.
import { typed } from "../lexing/cell_values.ts";
import { BLANKS } from "../lexing/rows.ts";
import { spelling, widthOf } from "./column_names.ts";
import { describesRow, isAttributeHeading, isOrdinaryHeading, nameRowThenSides, pairingIn } from "./headings.ts";
import type { TableLayout } from "./layout.ts";
import { isRagged, isWeightedList, looksLikeMatrix, refuse, SPACED_NAMES } from "./other_shapes.ts";
import {
  type Column,
  FAR_MORE,
  FEW_VALUES,
  isFew,
  kindOf,
  overlapOf,
  type RowSample,
  sharedBy,
  type Survey,
} from "./overlap.ts";
import { fitAsEnds, labelsRows, mayBeSide, numbersRows } from "./row_numbers.ts";

/** The first two columns are beyond doubt if they share this much of their values. */
export const ALIKE = 0.5;
/** Otherwise another pair raises a doubt if it shares far more, and this much of either column's. Small numbers coincide more easily than words. */
const [LEAST_SHARE, LEAST_SHARE_OF_WORDS] = [0.25, 0.05];
/** A pair with few values holds kinds or ratings, if more than this share of the rows would be loops. */
const MOST_LOOPS = 0.05;

/** Row numbers that are shuffled over a wider range than this only raise a doubt. */
const MOST_SHUFFLED = 100_000;

export type Ends = readonly [number, number];

export interface Verdict {
  /** What to read, where the values choose. */
  readonly chosen?: Ends;
  readonly warning: string;
}

type Pair = readonly [Column, Column];

/** The columns that the header names as ends, if it does. */
export function endsByHeadings(layout: TableLayout): Ends | undefined {
  const { header, dataRows, hasRowNames } = layout;
  const { columns, isWeak } = pairingIn(header ?? []) ?? {};
  if (!columns || (isWeak && looksLikeMatrix(layout))) return undefined;
  const first = Number(hasRowNames);
  if (Math.min(...columns) <= first + 1) return columns;
  // Further right, "start" and "end" may be times, and "source" a database.
  const [a, b, from, to] = [first, first + 1, ...columns].map((column) => new Set(dataRows.map((row) => row[column])));
  const areAlike = (x: Set<string>, y: Set<string>): boolean => x.intersection(y).size > LEAST_SHARE * x.union(y).size;
  const mayBeTimes = /^(start|x|pre)$/i.test(header![columns[0]]) && kindOf([...from]) !== "words";
  const hasIds = kindOf([...a]) === "whole numbers" && a.size === dataRows.length;
  return hasIds || (!mayBeTimes && !areAlike(a, b)) || (!isWeak && !from.isDisjointFrom(to)) ? columns : undefined;
}

/** Whether the first rows leave it open that `judgeEnds` will choose, so that reading has to wait for it. */
export function mayChoose(layout: TableLayout): boolean {
  const first = Number(layout.hasRowNames), cells = layout.dataRows.map((row) => row[first] ?? "");
  const numbers = cells.map(Number);
  const mayNumberRows = new Set(cells).size === cells.length &&
    Math.max(...numbers) - Math.min(...numbers) < MOST_SHUFFLED;
  return mayNumberRows || !isWeightedList(layout) || kindOf(cells.slice(0, FEW_VALUES)) === "dates" ||
    [first, first + 1].some((column) => isAttributeHeading(layout.header?.[column]));
}

/** Nothing, if the values have nothing against the first two columns. Once those are read, it cannot choose. */
export function judgeEnds(layout: TableLayout, sample: RowSample, canChoose: boolean): Verdict | undefined {
  const { header, dialect, hasRowNames } = layout;
  const isNoEnd = ({ kind, index }: Column): boolean =>
    kind === "fractions" || kind === "dates" || isAttributeHeading(header?.[index]);
  const survey = sample.survey(Number(hasRowNames), widthOf(layout), (glance) => {
    const [a, b, c] = glance.columns;
    const mayBeSides = !isNoEnd(c) && labelsRows(glance) && mayBeSide(glance, true);
    return mayBeSides || likePairs(glance, isNoEnd, 0.5).some((pair) => FAR_MORE * sharedBy(...pair) > sharedBy(a, b));
  });
  const [a, b, ...later] = survey.columns;
  const pairs = likePairs(survey, isNoEnd, 1);
  const rival = pairs.find((pair) => overlapOf(a, b) < ALIKE && sharedBy(...pair) > FAR_MORE * sharedBy(a, b));
  const pass = (pair: readonly Column[]): string =>
    `pass --columns ${typed(pair.map(({ index }) => spelling(layout, index)).join())}`;
  const shown = ([x, y]: Pair): string => `${x.index + 1} and ${y.index + 1}`;
  const doubt = (why: string, pair: readonly Column[]): Verdict => ({
    warning: `Took columns ${shown([a, b])} as the ends, but ${why}. For other ends, ${pass(pair)}; for these, ${
      pass([a, b])
    }`,
  });
  const choose = (pair: Pair, why: string): Verdict => ({
    chosen: [pair[0].index, pair[1].index],
    warning: `Took columns ${shown(pair)} as the ends, since ${why}. To confirm that, ${pass(pair)}; if not, ${
      pass([a, b])
    }`,
  });

  const next: Pair = [b, later[0]], mayDescribeRows = `column ${a.index + 1} may only describe the rows`;
  if (header ? nameRowThenSides(header.slice(a.index)) : a.kind === "dates" && overlapOf(...next) >= ALIKE) {
    return canChoose && (isNoEnd(a) || numbersRows(a, survey))
      ? choose(next, `column ${a.index + 1} only describes the rows`)
      : doubt(mayDescribeRows, next);
  }
  const areNextAlike = pairs.some(([x, y]) => x === b && y === later[0]);
  const fit = numbersRows(a, survey) && !next.some(isNoEnd) && fitAsEnds(survey, areNextAlike);
  if (canChoose && fit === "surely") return choose(next, `column ${a.index + 1} only numbers the rows`);
  if (fit) return doubt(`column ${a.index + 1} may only number the rows`, next);
  if (rival) {
    const hasWords = rival.every(({ kind }) => kind === "words");
    const keep = `If the first two are the ends, ${pass([a, b])}`;
    if (!header && hasWords && rival[0] === a && isFew(b, a) && isRagged(layout)) {
      refuse(layout, 'The rows look like "a relation b c"', `If they are, pass --from sif. ${SPACED_NAMES}. ${keep}`);
    }
    const wordsAfter = later.filter(({ kind }) => kind === "words").length;
    if (dialect.separator === BLANKS && !header && wordsAfter > 0 && a.kind === "words") {
      const isSplit = isRagged(layout) || (b.kind === "words" ? pairs.length > 1 : !hasWords);
      if (isSplit) refuse(layout, "The rows hold more than two words", `${SPACED_NAMES}. ${keep}`);
    }
    // Such a file cannot be a weighted list of edges between its first two columns.
    const isPlain = hasWords
      ? rival[0].index <= b.index || numbersRows(a, survey) || [a, b].some((x) => isNoEnd(x) || isFew(x, rival[0]))
      : [a, b].some((column) => isNoEnd(column) && (column.kind !== "fractions" || header));
    return canChoose && isPlain
      ? choose(rival, `they share many values and columns ${shown([a, b])} do not`)
      : doubt(`columns ${shown(rival)} share far more of their values`, rival);
  }
  const isHeadedAsEnd = header && isOrdinaryHeading(header[a.index] ?? "") && !describesRow(header[a.index]);
  if (overlapOf(a, b) < ALIKE && !isHeadedAsEnd && !next.some(isNoEnd) && labelsRows(survey) && mayBeSide(survey)) {
    return doubt(mayDescribeRows, next);
  }
  if (overlapOf(a, b) > LEAST_SHARE * survey.coverage) return undefined;
  // Two sides share nothing, so all that can be seen is a column that names no vertices.
  const richest = survey.columns.filter((column) => !isNoEnd(column)).sort((x, y) => y.values.length - x.values.length)
    .slice(0, 2).sort((x, y) => x.index - y.index);
  if (b.kind === "words" && later[0].kind === "words" && numbersRows(a, survey)) {
    return doubt(`column ${a.index + 1} may only number the rows`, next);
  }
  // Numbers that recur, and never in both columns, are two sides rather than a vertex and a weight.
  const areSides = richest.length === 2 && sharedBy(richest[0], richest[1]) === 0 &&
    richest.every(({ kind, values, cells }) => kind === "whole numbers" && values.length < cells.length);
  const odd = [a, b].find((column) => isNoEnd(column) && (column.kind === "fractions" || richest.length === 2)) ??
    [a, b].find((column) =>
      column.kind === "words" && !richest.includes(column) &&
      richest.every((other) => (areSides || other.kind === "words") && isFew(column, other))
    );
  return odd &&
    doubt(`column ${odd.index + 1} does not look like names`, richest.length === 2 ? richest : next);
}

/** The other pairs of columns that could be ends: words first, and then the best. */
function likePairs({ columns, coverage }: Survey, isNoEnd: (column: Column) => boolean, rigour: number): Pair[] {
  const [a, b] = columns, usable = columns.filter((column) => !isNoEnd(column));
  const pairs = usable.flatMap((x, i) => usable.slice(i + 1).map((y): Pair => [x, y])).filter(([x, y]) => {
    const [shared, rowCount] = [sharedBy(x, y), x.cells.length];
    const least = x.kind === "words" ? LEAST_SHARE_OF_WORDS : LEAST_SHARE;
    if (y === b || shared < rigour * least * coverage * Math.max(x.values.length, y.values.length)) return false;
    if (shared < (x.kind === "words" ? Math.min(2, Math.max(1, rowCount - 2)) : 3)) return false;
    const loops = x.cells.reduce((count, value, row) => count + Number(value >= 0 && value === y.cells[row]), 0);
    if (shared > FEW_VALUES) return 2 * loops <= rowCount;
    const isKindOfEnds = x.index > b.index && !isNoEnd(a) && a.values.length < rowCount &&
      FAR_MORE * x.values.length < Math.min(a.values.length, b.values.length);
    return loops <= Math.max(1, MOST_LOOPS * rowCount) && !isKindOfEnds;
  });
  const rank = (pair: Pair): number => Number(pair[0].kind === "words") + Math.round(10 * overlapOf(...pair)) / 11;
  return pairs.sort((x, y) => rank(y) - rank(x));
}
