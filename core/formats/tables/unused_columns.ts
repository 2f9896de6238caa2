// What the user should hear of the columns that are no ends.
import { quoted } from "../../text/wording.ts";
import { isBlankValue, isNumber, numberIn, typed } from "../lexing/cell_values.ts";
import { BLANKS } from "../lexing/rows.ts";
import { isScoreHeading } from "./headings.ts";
import type { TableLayout } from "./layout.ts";
import { spelling } from "./column_names.ts";

type Note = (note: string) => void;

/** With fewer rows, zeros are in the majority by chance. */
const MIN_ROWS_FOR_ZEROS = 9;

/** A column that may say which rows are edges. `isWhole` is whether the layout has seen every row. */
export function noteUnusedValues(layout: TableLayout, left: readonly number[], isWhole: boolean, note: Note): void {
  const { header = [], dataRows, hasRowNames } = layout;
  const valuesIn = (column: number): string[] =>
    dataRows.map((row) => row[column]).filter((cell) => !isBlankValue(cell));
  const others = left.filter((column) => column > 0 || !hasRowNames);
  // A matrix that was melted into rows lists the pairs that are no edges too.
  if (others.length === 1 && areMostlyZeros(valuesIn(others[0]))) {
    const column = spelling(layout, others[0]);
    return note(
      `Every row is an edge, even where column ${quoted(column)} is 0. To leave those out, pass --where ${
        typed(`${column}!=0`)
      }`,
    );
  }
  const scores = left.filter((column) => isScoreHeading(header[column]));
  const score = scores.find((column) => /combined/i.test(header[column])) ?? scores[0];
  const values = score === undefined ? [] : valuesIn(score);
  if (values.length === 0 || (new Set(values).size === 1 && isWhole)) return;
  const test = values.every(isNumber)
    ? `>=${values.sort((a, b) => numberIn(a) - numberIn(b))[values.length >> 1]}`
    : `=${values[0]}`;
  note(
    `Every row is an edge, whatever its ${quoted(header[score])}. To keep only some, pass a test such as --where ${
      typed(spelling(layout, score) + test)
    }`,
  );
}

function areMostlyZeros(values: readonly string[]): boolean {
  const zeros = values.filter((value) => isNumber(value) && numberIn(value) === 0).length;
  return values.length >= MIN_ROWS_FOR_ZEROS && 2 * zeros > values.length && zeros < values.length &&
    values.every(isNumber);
}

/** Words that no heading accounts for may be the rest of a name. */
export function noteUnusedWords(
  { header = [], dataRows, dialect }: TableLayout,
  left: readonly number[],
  note: Note,
): void {
  const hasMoreWords = dialect.separator === BLANKS && header.length <= 2 && left[0] === 2 &&
    dataRows.some((row) => /^[a-z\xc0-\uffff]/i.test(row[2] ?? ""));
  if (hasMoreWords) {
    note("Ignored the words after the first two of a row. If names hold spaces, quote them or use tabs");
  }
}
