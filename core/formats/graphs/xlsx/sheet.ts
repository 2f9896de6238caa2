// <row r="2"><c r="A2" t="s"><v>7</v></c><c r="C2"><v>1.5</v></c></row>. Empty cells and rows are left out.
import { GraphloupeError } from "../../../../kernels/base/error.ts";
import { damaged } from "../../../text/unpack/guard.ts";
import { quoted } from "../../../text/wording.ts";
import type { Attributes } from "../../lexing/xml/xml.ts";
import { extendCell, isStringText, type PartHandler, unescapeCell } from "./parts.ts";

const [MAX_ROWS, MAX_COLUMNS] = [1 << 20, 1 << 14];
const DAY_MILLISECONDS = 86_400_000;

export interface SheetContext {
  readonly strings: readonly string[];
  readonly numberFormats: readonly string[];
  /** The time of day 0. */
  readonly epoch: number;
}

/** Cells of one doubtful kind. */
export interface Doubt {
  count: number;
  first: string;
  /** How many are in each column. */
  readonly ofColumn: number[];
}

/** A row with a value: its number from 1, and its values with their columns from 0. */
export interface SheetRow {
  readonly number: number;
  readonly columns: number[];
  readonly cells: string[];
}

/** Those of zero width too. */
const BLANK = /[\s\u0085\u200b\u2060]/;

function withoutEndBlanks(text: string): string {
  let [start, end] = [0, text.length];
  while (start < end && BLANK.test(text[start])) start++;
  while (start < end && BLANK.test(text[end - 1])) end--;
  return text.slice(start, end);
}

export class SheetReader implements PartHandler {
  readonly rows: SheetRow[] = [];
  readonly dates: Doubt = { count: 0, first: "", ofColumn: [] };
  readonly errors: Doubt = { count: 0, first: "", ofColumn: [] };
  readonly #context: SheetContext;
  #row: number = 0;
  #column: number = -1;
  #cell: Attributes = {};
  #value: string = "";
  #hasFormula: boolean = false;

  constructor(context: SheetContext) {
    this.#context = context;
  }

  open(name: string, attributes: Attributes): void {
    if (name === "row") {
      const row = Number(attributes.r ?? this.#row + 1);
      if (!(Number.isInteger(row) && row > this.#row && row <= MAX_ROWS)) throw damaged("sheet's");
      [this.#row, this.#column] = [row, -1];
    } else if (name === "c") {
      const letters = /^[A-Z]+/.exec(attributes.r ?? "")?.[0];
      const column = letters
        ? [...letters].reduce((sum, char) => 26 * sum + char.charCodeAt(0) - 64, 0) - 1
        : this.#column + 1;
      if (column <= this.#column || column >= MAX_COLUMNS) throw damaged("sheet's");
      [this.#column, this.#cell, this.#value, this.#hasFormula] = [column, attributes, "", false];
    } else if (name === "f") this.#hasFormula = true;
  }

  text(text: string, path: readonly string[]): void {
    if (path.at(-1) === "v" || isStringText(path)) this.#value = extendCell(this.#value, text);
  }

  close(name: string): void {
    if (name !== "c") return;
    if (this.#hasFormula && this.#value === "" && this.#cell.t !== "str") {
      throw new GraphloupeError(
        `The formula in ${this.#place()} has no result. Open the workbook in a spreadsheet, and save it`,
      );
    }
    const text = this.#value === "" ? "" : withoutEndBlanks(this.#shown());
    if (text === "") return;
    if (this.rows.at(-1)?.number !== this.#row) this.rows.push({ number: this.#row, columns: [], cells: [] });
    const { columns, cells } = this.rows.at(-1)!;
    columns.push(this.#column);
    cells.push(text);
  }

  #shown(): string {
    const [value, { t: type = "n", s: style }] = [this.#value, this.#cell];
    if (type === "s") {
      const text = this.#context.strings[Number(value)];
      if (text === undefined) throw damaged("sheet's");
      return text;
    }
    if (type === "b") return value === "0" ? "FALSE" : "TRUE";
    if (type === "e") return this.#doubt(this.errors, value);
    if (type === "d") return this.#doubt(this.dates, value);
    const number = Number(value);
    if (type !== "n" || !Number.isFinite(number)) return unescapeCell(value);
    const format = this.#context.numberFormats[Number(style ?? 0)] ?? "";
    const date = /[dmyhs]/i.test(format) &&
      new Date(this.#context.epoch + Math.round(number * DAY_MILLISECONDS)).toJSON();
    if (date) return this.#doubt(this.dates, date.replace(/(T00:00:00)?\.000Z$/, ""));
    if (/^\d+$/.test(value)) return /^0+$/.test(format) ? value.padStart(format.length, "0") : value;
    // A spreadsheet shows 15 digits. The rest is noise, unless the number is whole.
    return String(Number.isInteger(number) ? number : Number(number.toPrecision(15)));
  }

  #doubt(doubt: Doubt, text: string): string {
    if (doubt.count++ === 0) doubt.first = `${quoted(text)} in ${this.#place()}`;
    doubt.ofColumn[this.#column] = (doubt.ofColumn[this.#column] ?? 0) + 1;
    return text;
  }

  #place(): string {
    return `row ${this.#row}, column ${this.#column + 1}`;
  }
}
