import { GraphloupeError } from "../../../../kernels/base/error.ts";
import { counted, quoted } from "../../../text/wording.ts";
import { MAX_UNPACKING_RATIO } from "../../../text/limits.ts";
import { type Chunks, chunksOf, gather } from "../../../text/unpack/chunks.ts";
import { guarded } from "../../../text/unpack/guard.ts";
import { Zip } from "../../../text/unpack/zip.ts";
import { pickNamed } from "../../arrays/pick_named.ts";
import type { ReadContext } from "../../format.ts";
import { chooseSheet, type SampledSheet } from "./choose_sheet.ts";
import { readNumberFormats, readPart, readSharedStrings, scanPart } from "./parts.ts";
import { type Doubt, type SheetContext, SheetReader, type SheetRow } from "./sheet.ts";

const [EPOCH_1900, EPOCH_1904] = [Date.UTC(1899, 11, 30), Date.UTC(1904, 0, 1)];
const PIECE_CHARACTERS = 1 << 16;
const MOST_SHEETS_PROBED = 64;
const [SAMPLED_ROWS, HEADING_ROWS] = [20_000, 10];

interface Sheet {
  readonly name: string;
  readonly part: string;
  readonly isHidden: boolean;
}

/** A row of the sheet is a line of the CSV, and columns that are empty at either side are left out. */
export async function* sheetAsCsv(
  chunks: AsyncIterable<Uint8Array>,
  context: Pick<ReadContext, "sheet" | "note" | "warn">,
): Chunks {
  const bytes = await gather(chunks);
  const zip = new Zip(bytes);
  const { sheets, epoch, partOfKind } = await readContents(zip);
  const [strings, styles] = [partOfKind.get("sharedStrings"), partOfKind.get("styles")];
  const shared = {
    strings: strings ? await readSharedStrings(zip, strings) : [],
    numberFormats: styles ? await readNumberFormats(zip, styles) : [],
    epoch,
  };
  const { name, part } = context.sheet === undefined
    ? chooseSheet(await sampleSheets(zip, sheets, shared), context)
    : pickNamed(sheets, context.sheet, "sheet");
  const reader = new SheetReader(shared);
  await readPart(zip, part, reader);
  const { rows, dates, errors } = reader;
  if (rows.length === 0) throw new GraphloupeError(`The sheet ${quoted(name)} is empty. Name another with --sheet`);
  if (dates.count > 0) {
    const found = `Found ${counted(dates.count, "date")}, such as ${dates.first}`;
    if (!areStrays(dates, rows)) context.note(found);
    else context.warn(`${found}. Excel makes dates of names like SEPT2 and MARCH1. If it did, retype them as text`);
  }
  if (errors.count > 0) {
    context.warn(`Took ${counted(errors.count, "failed formula")} as text, such as ${errors.first}`);
  }
  // A shared string or a far column costs a few bytes in the workbook, and may cost many here.
  yield* guarded("workbook's", chunksOf(csvOf(rows)), () => bytes.length, MAX_UNPACKING_RATIO);
}

/** Whether they lie in a column that mostly holds something else. */
function areStrays({ ofColumn }: Doubt, rows: readonly SheetRow[]): boolean {
  const filled = new Array<number>(ofColumn.length).fill(0);
  for (const { columns } of rows) for (const column of columns) if (column < filled.length) filled[column]++;
  return ofColumn.some((count, column) => 2 * count < filled[column]);
}

/** The top of each sheet that has a value. Hidden sheets count only if all are hidden. */
async function sampleSheets(
  zip: Zip,
  sheets: readonly Sheet[],
  shared: SheetContext,
): Promise<(Sheet & SampledSheet)[]> {
  const shown = sheets.some(({ isHidden }) => !isHidden) ? sheets.filter(({ isHidden }) => !isHidden) : sheets;
  const sampled = [];
  for (const sheet of shown.slice(0, MOST_SHEETS_PROBED)) {
    const reader = new SheetReader(shared);
    try {
      const enough = shown.length > 1 ? SAMPLED_ROWS : HEADING_ROWS;
      for await (const _ of scanPart(zip, sheet.part, reader)) if (reader.rows.length > enough) break;
    } catch (error) {
      // A fault matters only in the sheet that is read, where it comes up again.
      if (!(error instanceof GraphloupeError) || (sampled.length === 0 && reader.rows.length < 2)) throw error;
    }
    if (reader.rows.length > 0) sampled.push({ ...sheet, rows: reader.rows });
  }
  if (sampled.length === 0) throw new GraphloupeError("The workbook has no sheet with a value");
  return sampled;
}

function* csvOf(rows: readonly SheetRow[]): Generator<Uint8Array> {
  const left = rows.reduce((least, { columns }) => Math.min(least, columns[0]), Infinity);
  const right = rows.reduce((most, { columns }) => Math.max(most, columns.at(-1)!), 0);
  const encoder = new TextEncoder();
  let [text, line] = ["", 1];
  for (const { number, columns, cells } of rows) {
    text += "\n".repeat(number - line);
    for (const [i, cell] of cells.entries()) {
      text += ",".repeat(columns[i] - (columns[i - 1] ?? left));
      text += /[",;|\s]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
      if (text.length < PIECE_CHARACTERS) continue;
      yield encoder.encode(text);
      text = "";
    }
    text += ",".repeat(right - columns.at(-1)!);
    line = number;
  }
  yield encoder.encode(`${text}\n`);
}

async function readContents(zip: Zip): Promise<{ sheets: Sheet[]; epoch: number; partOfKind: Map<string, string> }> {
  const [sheetParts, partOfKind] = [new Map<string | undefined, string>(), new Map<string, string>()];
  await readPart(zip, "xl/_rels/workbook.xml.rels", {
    open(_, { Id, Type = "", Target = "" }): void {
      const kind = Type.slice(Type.lastIndexOf("/") + 1);
      const part = Target.startsWith("/") ? Target.slice(1) : `xl/${Target.replace(/^(\.\/|\.\.\/xl\/)/, "")}`;
      if (kind === "worksheet") sheetParts.set(Id, part);
      else if (zip.has(part)) partOfKind.set(kind, part);
    },
  });
  const sheets: Sheet[] = [];
  let epoch = EPOCH_1900;
  await readPart(zip, "xl/workbook.xml", {
    open(element, attributes): void {
      const { name = "", state = "visible", date1904 } = attributes;
      if (element === "workbookPr" && (date1904 === "1" || date1904 === "true")) epoch = EPOCH_1904;
      const part = sheetParts.get(Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1]);
      if (element === "sheet" && part) sheets.push({ name, part, isHidden: state !== "visible" });
    },
  });
  return { sheets, epoch, partOfKind };
}
