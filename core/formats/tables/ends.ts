// Which two columns of a table are an edge's ends. The first two have to earn it, like any others.
import { typed } from "../lexing/cell_values.ts";
import { BLANKS } from "../lexing/rows.ts";
import { isAttributeHeading, type Pairing, pairingIn } from "./headings.ts";
import { filled } from "./dialect.ts";
import type { TableLayout } from "./layout.ts";
import { type Column, columnOf, columnsOf, sharedBy, shareMany } from "./column_evidence.ts";
import { showColumns, spelling, widthOf } from "./column_names.ts";
import { objectionTo } from "./objection.ts";
import {
  hasWordsBeforeWeights,
  listsNeighbours,
  looksLikeMatrix,
  namesOneThingTwice,
  outgrowsHeader,
} from "./other_shapes.ts";

export type Verdict =
  | { readonly ends: readonly [number, number]; readonly note?: string; readonly restsOnValues?: boolean }
  | { readonly refusal: string; readonly restsOnValues: true };

/** `isNamed` is whether the user has said that this is an edge list. */
export function findEnds(layout: TableLayout, isNamed: boolean): Verdict {
  const { header, dataRows, hasRowNames, hasDictionaries } = layout;
  const first = Number(hasRowNames);
  const width = widthOf(layout);
  const leading = [first, first + 1] as const;
  const took = ([from, to]: readonly number[]): string => `Took the edges from columns ${from + 1} and ${to + 1}`;
  if (outgrowsHeader(layout)) {
    return refusalOf(
      layout,
      "The rows hold more words than there are headings",
      "If names hold spaces, put tabs between them. If the first two are the ends, pass --columns 1,2",
    );
  }
  const pairing = header && pairingIn(header);
  if (pairing && trustsHeadings(pairing, layout)) {
    const [from, to] = pairing.columns;
    return {
      ends: pairing.columns,
      note: from === 0 && to === 1 ? undefined : `${took(pairing.columns)}, as the header says`,
    };
  }
  const verdict = width - first <= 2 || hasDictionaries || dataRows.length === 0
    ? undefined
    : judgeValues(layout, columnsOf(dataRows, first, width), isNamed);
  return verdict ?? { ends: leading, note: hasRowNames ? `${took(leading)}, after the row names` : undefined };
}

function refusalOf(layout: TableLayout, doubt: string, remedy: string): Verdict {
  return { refusal: `${doubt}. ${showColumns(layout)}. ${remedy}`, restsOnValues: true };
}

function trustsHeadings({ columns, isWeak }: Pairing, layout: TableLayout): boolean {
  const { dataRows, header, hasRowNames } = layout;
  const first = Number(hasRowNames);
  if (isWeak && looksLikeMatrix(columnsOf(dataRows, first, widthOf(layout)), layout)) return false;
  if (Math.min(...columns) <= first + 1) return true;
  const [a, b, from, to] = [first, first + 1, ...columns].map((column) => columnOf(dataRows, column));
  if (isWeak) {
    return !shareMany(a, b) && (from.kind === "text" || a.isCounter || !/^(start|x|pre)$/i.test(header![from.index]));
  }
  return a.isCounter || !shareMany(a, b) || sharedBy(from, to) > 0;
}

/** Nothing, if the values have nothing against the first two columns. */
function judgeValues(layout: TableLayout, columns: readonly Column[], isNamed: boolean): Verdict | undefined {
  const { header, dataRows, dialect } = layout;
  const [a, b, ...others] = columns;
  const rowCount = dataRows.length;
  const pass = (pair: readonly Column[]): string =>
    `--columns ${typed(pair.map(({ index }) => spelling(layout, index)).join())}`;
  const refuse = (doubt: string, remedy: string): Verdict => refusalOf(layout, doubt, remedy);
  const keep = `If the first two are the ends, pass ${pass([a, b])}`;
  const isRagged = !header && new Set(dataRows.map((row) => filled(row).length)).size > 1;
  const names = others.filter(({ kind, index }) =>
    kind !== "fractions" && kind !== "times" && !isAttributeHeading(header?.[index])
  );

  if (
    !header && rowCount === 2 &&
    dataRows.every((row) =>
      row.length > 4 && row.length === dataRows[0].length && row.every((cell) => /^\d+$/.test(cell))
    )
  ) {
    return refuse(
      "These two long rows look like edges turned on their side, an edge a column",
      `Transpose them, or save the array as .npy. ${keep}`,
    );
  }
  if (dialect.separator === BLANKS && !header && hasWordsBeforeWeights(dataRows)) {
    return refuse(
      "There are more than two words before the weights",
      `If names hold spaces, put tabs between them. ${keep}`,
    );
  }
  const hasOnlyWords = dialect.separator === BLANKS && !header && dataRows.some((row) => row.length > 3) &&
    columns.every(({ kind }) => kind === "text");
  const spacedNames = (): Verdict =>
    refuse("The rows hold more than two words", `If names hold spaces, put tabs between them. ${keep}`);
  if (rowCount < 2) return hasOnlyWords ? spacedNames() : undefined;
  if (!isNamed && looksLikeMatrix(columns, layout)) {
    const remedy = "Leave only its entries and one label for each row and column, and pass --from matrix";
    return refuse(
      "This looks like a matrix, with a row, a column or a cell that does not belong",
      `${remedy}. ${keep}`,
    );
  }
  const objection = objectionTo(a, b, names, header);
  function judgeLists(): Verdict | undefined {
    if (header || !listsNeighbours(a, b, names, dataRows)) {
      return hasOnlyWords && !shareMany(a, b) ? spacedNames() : undefined;
    }
    const spaced = dialect.separator === BLANKS ? "If names hold spaces, put tabs between them. " : "";
    return refuse(
      "The rows hold more than two names",
      `If each is a vertex and its neighbours, pass --from adjlist. ${spaced}${keep}`,
    );
  }
  if (!objection) return isNamed ? undefined : judgeLists();

  const candidates = [a, b].filter(({ index }) => !isAttributeHeading(header?.[index])).concat(names);
  const pairs = candidates.flatMap((x, i) => candidates.slice(i + 1).map((y) => [x, y]))
    .filter(([x, y]) => y !== b && !x.isCounter && shareMany(x, y))
    // Two attributes of an edge, such as the kinds of its ends, can share values too.
    .filter(([x]) =>
      x === a || x === b || objection !== "share no value" ||
      (x.kind === "text" && 2 * x.values.size > Math.max(a.values.size, b.values.size))
    )
    .sort(([x], [y]) => Number(y.kind === "text") - Number(x.kind === "text"));
  const [best] = pairs;
  if (!best && objection === "share no value" && !header && namesOneThingTwice(a, b, others)) {
    return refuse("Columns 1 and 2 look like two names for one end", `Name the ends, as in ${pass([a, others[0]])}`);
  }
  if (!best && objection === "share no value") return isNamed ? undefined : judgeLists();
  const doubt = `Columns ${a.index + 1} and ${b.index + 1} do not look like the ends of edges: they ${objection}`;
  const mayBeSif = !header && b.kind === "text" && b.values.size < a.values.size && names[0]?.index === 2;
  const sif = mayBeSif ? 'If its rows are "a relation b", pass --from sif. ' : "";
  if (
    isRagged && mayBeSif &&
    dataRows.some((row) => filled(row).length === 1 || a.values.has(row[3]) || names[0].values.has(row[3]))
  ) {
    return refuse(doubt, sif + keep);
  }
  const hasSpacedNames = dialect.separator === BLANKS && !header && (isRagged || pairs.length > 1) && b.kind === "text";
  const isPlain = best && !hasSpacedNames && (best[0].index <= b.index || objection !== "share no value") &&
    (best[0].kind === "text" || objection === "include an attribute" ||
      (a.isCounter && (rowCount >= 30 || 2 * sharedBy(a, b) < b.values.size)));
  if (isPlain) {
    const ends = [best[0].index, best[1].index] as const;
    const note = `Took the edges from columns ${ends[0] + 1} and ${
      ends[1] + 1
    }, which share many values, while the first two ${objection}. ${sif}For others, pass --columns A,B`;
    return { ends, note, restsOnValues: true };
  }
  const likeliest = best ??
    candidates.filter((column) => !column.isCounter).toSorted((x, y) => y.values.size - x.values.size).slice(0, 2).sort(
      (x, y) => x.index - y.index,
    );
  const layers = !header && objection === "include one of very few values" && a.values.size < b.values.size
    ? 'If its rows are "layer a b", pass --from multiplex. '
    : "";
  const spaced = hasSpacedNames ? "If names hold spaces, put tabs between them. " : "";
  const matrix = others.every(({ kind }) => kind !== "text") && objection === "hold fractions"
    ? "If it is a matrix, pass --from matrix. "
    : "";
  return refuse(
    doubt,
    `${sif}${layers}${spaced}${matrix}Name the ends, as in ${pass(likeliest.length === 2 ? likeliest : [a, b])}`,
  );
}
