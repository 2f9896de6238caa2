// --where: the tests that a row must pass.
import { usageError } from "../../../kernels/base/error.ts";
import { Names } from "../../graph/names.ts";
import { quoted } from "../../text/wording.ts";
import { isBlankValue, isNumber, listOf, numberIn } from "../lexing/cell_values.ts";
import type { Rows } from "../lexing/rows.ts";
import type { TableLayout } from "./layout.ts";
import { columnNamed } from "./column_names.ts";

/** For each operator, whether a cell passes that is below, equal to or above the value. */
const OUTCOMES: Readonly<Record<string, readonly boolean[]>> = {
  "<": [true, false, false],
  "<=": [true, true, false],
  "=": [false, true, false],
  "==": [false, true, false],
  "!=": [true, false, true],
  ">=": [false, true, true],
  ">": [false, false, true],
};
const DATE = /^\d{4}-\d\d(-\d\d|$)/;

export interface Condition {
  readonly column: string;
  readonly outcomes: readonly boolean[];
  readonly value: string;
}

export function parseConditions(where: string | readonly string[] | undefined): Condition[] {
  return listOf(where).map((text) => {
    const [, column, operator, written] = /^([^<>=!]*)(<=|>=|!=|==|[<>=])(.*)$/s.exec(text) ?? [];
    if (!column?.trim() || /^[<>=]/.test(written)) {
      throw usageError(
        `--where takes a column, one of = != < <= > >=, and a value, in quotes as in 'score>=700', not ${quoted(text)}`,
      );
    }
    const [value, outcomes] = [written.trim().replace(/^(["'])(.*)\1$/s, "$2"), OUTCOMES[operator]];
    if (outcomes[0] !== outcomes[2] && !isNumber(value) && !DATE.test(value)) {
      throw usageError(
        `--where compares by ${operator} with a number or a date such as 2020-01-31, not ${quoted(value)}`,
      );
    }
    return { column: column.trim(), outcomes, value };
  });
}

interface Test extends Omit<Condition, "column"> {
  readonly column: number;
  readonly number: number;
  readonly exact: Names;
}

export class RowFilter {
  seen: number = 0;
  kept: number = 0;
  /** Rows that failed because they had no value to compare. */
  blank: number = 0;
  readonly #tests: readonly Test[];

  constructor(conditions: readonly Condition[], layout: Pick<TableLayout, "header" | "dataRows">) {
    this.#tests = conditions.map(({ column, outcomes, value }) => ({
      column: columnNamed(layout, column, "--where"),
      outcomes,
      value,
      // Past 15 digits it is an identifier, which a double would round.
      number: /^\d{16,}$/.test(value) && outcomes[0] === outcomes[2] ? NaN : numberIn(value),
      exact: new Names([value]),
    }));
  }

  get columns(): number[] {
    return this.#tests.map(({ column }) => column);
  }

  passes(rows: Rows): boolean {
    this.seen++;
    for (const test of this.#tests) if (!this.#passesTest(rows, test)) return false;
    this.kept++;
    return true;
  }

  #passesTest(rows: Rows, { column, outcomes, value, number, exact }: Test): boolean {
    const cell = Number.isNaN(number) ? NaN : rows.real(column);
    if (!Number.isNaN(cell)) return outcomes[cell < number ? 0 : cell > number ? 2 : 1];
    if (outcomes[0] === outcomes[2]) {
      return outcomes[Number(value === "" ? rows.isEmpty(column) : rows.find(column, exact) === 0)];
    }
    const text = rows.text(column);
    if (isBlankValue(text)) {
      this.blank++;
      return false;
    }
    if (!DATE.test(text) || !DATE.test(value)) {
      rows.fail(`--where compares column ${column + 1} with ${value}, but it holds ${quoted(text)}`);
    }
    const day = text.slice(0, value.length);
    return outcomes[day < value ? 0 : day > value ? 2 : 1];
  }
}
