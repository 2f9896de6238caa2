// Which sheet holds the graph, where --sheet does not say: the first that does not just list vertices.
import { firstFew, quoted } from "../../../text/wording.ts";
import type { ReadContext } from "../../format.ts";
import { pairingIn } from "../../tables/headings.ts";
import type { SheetRow } from "./sheet.ts";

const VERTEX_SHEET = /^((node|vertex)[ _-]?(list|table|data|attributes)?|nodes|vertices)$/i;
const VERTEX_HEADING = /^((node|vertex)[ _]?)?(id|name|label)?$/i;
/** A column refers to another if more than this share of its cells are found there. */
const REFERRING_SHARE = 0.5;

export interface SampledSheet {
  readonly name: string;
  readonly rows: readonly SheetRow[];
}

export function chooseSheet<T extends SampledSheet>(
  sheets: readonly T[],
  context: Pick<ReadContext, "note" | "warn">,
): T {
  const list = (some: readonly T[]): string => firstFew(some.map(({ name }) => quoted(name)));
  const graphs = sheets.filter((sheet) =>
    sheet.rows.some(({ cells }) => cells.length > 1) && !listsVertices(sheet, sheets)
  );
  const chosen = graphs[0] ?? sheets[0];
  const read = `Read the sheet ${list([chosen])}`;
  if (graphs.length > 1) {
    context.warn(`${read}, but the graph could be in ${list(graphs.slice(1))}. To choose, pass --sheet`);
  } else if (listsVertices(chosen, sheets)) {
    context.warn(`${read} as edges, but it seems to list vertices. If they are edges, name it with --sheet`);
  } else if (sheets.length > 1) context.note(`${read}, and left ${list(sheets.filter((sheet) => sheet !== chosen))}`);
  return chosen;
}

/** It is named so; or it is headed so, and two columns of another sheet refer to it while its own second column does not. */
function listsVertices(sheet: SampledSheet, sheets: readonly SampledSheet[]): boolean {
  const header = sheet.rows.find(({ cells }) => cells.length > 1)?.cells;
  if (!header || pairingIn(header)) return false;
  if (VERTEX_SHEET.test(sheet.name.trim()) || /^id,label$/i.test(header.slice(0, 2).join())) return true;
  if (!VERTEX_HEADING.test(header[0])) return false;
  const [ids, ...others] = columnsOf(sheet);
  const known = new Set(ids);
  const refers = (cells: readonly string[]): boolean =>
    cells.filter((cell) => known.has(cell)).length > REFERRING_SHARE * cells.length;
  return known.size === ids.length && !others.slice(0, 1).some(refers) &&
    sheets.some((other) => other !== sheet && columnsOf(other).filter(refers).length >= 2);
}

function columnsOf({ rows }: SampledSheet): string[][] {
  const found: string[][] = [];
  for (const { columns, cells } of rows) columns.forEach((column, i) => (found[column] ??= []).push(cells[i]));
  return found.filter(Boolean);
}
