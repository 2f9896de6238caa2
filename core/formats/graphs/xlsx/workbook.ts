import { GraphloupeError } from "../../../../kernels/base/error.ts";
import { firstFew } from "../../../text/first_few.ts";
import { MAX_UNPACKING_RATIO } from "../../../text/limits.ts";
import { type Chunks, chunksOf, gather } from "../../../text/unpack/chunks.ts";
import { guarded } from "../../../text/unpack/guard.ts";
import { Zip } from "../../../text/unpack/zip.ts";
import { counted, quoted } from "../../../text/wording.ts";
import { pickNamed } from "../../arrays/pick_named.ts";
import type { ReadContext } from "../../format.ts";
import { readNumberFormats, readPart, readSharedStrings, scanPart } from "./parts.ts";
import { SheetReader } from "./sheet.ts";

const [EPOCH_1900, EPOCH_1904] = [Date.UTC(1899, 11, 30), Date.UTC(1904, 0, 1)];
const PIECE_CHARACTERS = 1 << 16;
const MOST_SHEETS_PROBED = 64;

interface Sheet {
  readonly name: string;
  readonly part: string;
  readonly isHidden: boolean;
}

/** A row of the sheet is a line of the CSV, and columns that are empty at either side are left out. */
export async function* sheetAsCsv(
  chunks: AsyncIterable<Uint8Array>,
  { sheet: wanted, note }: Pick<ReadContext, "sheet" | "note" | "warn">,
): Chunks {
  const bytes = await gather(chunks);
  const zip = new Zip(bytes);
  const { sheets, epoch, partOfKind } = await readContents(zip);
  const first = wanted !== undefined
    ? pickNamed(sheets, wanted, "sheet")
    : sheets.find(({ isHidden }) => !isHidden) ?? sheets[0];
  if (!first) throw new GraphloupeError("The workbook has no sheet");
  const [strings, styles] = [partOfKind.get("sharedStrings"), partOfKind.get("styles")];
  const reader = new SheetReader({
    strings: strings ? await readSharedStrings(zip, strings) : [],
    numberFormats: styles ? await readNumberFormats(zip, styles) : [],
    epoch,
  });
  await readPart(zip, first.part, reader);
  const { rows, dates, errors } = reader;
  if (rows.length === 0) {
    throw new GraphloupeError(`The first sheet, ${quoted(first.name)}, is empty. Move the sheet of edges to the front`);
  }
  const others: string[] = [];
  for (const [i, sheet] of sheets.entries()) {
    if (sheet !== first && (i >= MOST_SHEETS_PROBED || await hasValues(zip, sheet))) others.push(quoted(sheet.name));
  }
  if (others.length > 0) note(`Read the first sheet, ${quoted(first.name)}, and left ${firstFew(others)}`);
  if (dates.count > 0) {
    note(
      `Found ${counted(dates.count, "date")}, such as ${dates.first}. Excel makes dates of names like SEPT2 and MARCH1`,
    );
  }
  if (errors.count > 0) note(`Took ${counted(errors.count, "failed formula")} as text, such as ${errors.first}`);
  // A shared string or a far column costs a few bytes in the workbook, and may cost many here.
  yield* guarded("workbook's", chunksOf(csvOf(rows)), () => bytes.length, MAX_UNPACKING_RATIO);
}

function* csvOf(rows: SheetReader["rows"]): Generator<Uint8Array> {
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

async function hasValues(zip: Zip, { part }: Sheet): Promise<boolean> {
  let isFound = false;
  const open = (name: string): void => void (isFound ||= name === "v" || name === "is");
  for await (const _ of scanPart(zip, part, { open })) if (isFound) break;
  return isFound;
}
