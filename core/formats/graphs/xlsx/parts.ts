// The XML files inside a workbook.
import { GraphloupeError } from "../../../../kernels/base/error.ts";
import { decodeChunks } from "../../../text/decode.ts";
import type { Zip } from "../../../text/unpack/zip.ts";
import { grouped, quoted } from "../../../text/wording.ts";
import { type Attributes, XmlReader } from "../../lexing/xml/xml.ts";

export interface PartHandler {
  open?(name: string, attributes: Attributes): void;
  /** `path` has the names of the open elements, innermost last. */
  text?(text: string, path: readonly string[]): void;
  close?(name: string): void;
}

/** Pauses after each piece of the part, so that the caller can hand on what it has, or stop. */
export async function* scanPart(zip: Zip, part: string, handler: PartHandler): AsyncGenerator<void, void> {
  const path: string[] = [];
  const reader = new XmlReader({
    open(name, attributes): void {
      path.push(name);
      handler.open?.(name, attributes);
    },
    text: (text) => handler.text?.(text, path),
    close(): void {
      const name = path.pop()!;
      handler.close?.(name);
    },
  });
  try {
    // Decoding leaves every chunk with whole characters.
    for await (const chunk of decodeChunks(zip.open(part), "utf-8")) yield reader.push(chunk);
    yield reader.finish();
  } catch (error) {
    if (!(error instanceof GraphloupeError)) throw error;
    throw new GraphloupeError(
      `In the workbook's ${quoted(part)}: ${error.reason.replace(/\. Pass another --encoding$/, "")}`,
    );
  }
}

export async function readPart(zip: Zip, part: string, handler: PartHandler): Promise<void> {
  for await (const _ of scanPart(zip, part, handler));
}

/** Whether this is a string's own text, and not a guide to its pronunciation. */
export function isStringText(path: readonly string[]): boolean {
  return path.at(-1) === "t" && path.at(-2) !== "rPh";
}

/** Excel writes a character that XML cannot hold as _x000D_. */
export function unescapeCell(text: string): string {
  return text.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(parseInt(code, 16)));
}

/** Excel's own limit is 32,767. */
const MAX_CELL_CHARACTERS = 1 << 20;

export function extendCell(cell: string, text: string): string {
  if (cell.length + text.length <= MAX_CELL_CHARACTERS) return cell + text;
  throw new GraphloupeError(`A cell is over the limit of ${grouped(MAX_CELL_CHARACTERS)} characters`);
}

export async function readSharedStrings(zip: Zip, part: string): Promise<string[]> {
  const strings: string[] = [];
  let current = "";
  await readPart(zip, part, {
    text(text, path): void {
      if (isStringText(path)) current = extendCell(current, text);
    },
    close(name): void {
      if (name !== "si") return;
      strings.push(unescapeCell(current));
      current = "";
    },
  });
  return strings;
}

/** The number format of each style: its code, or "d" for any of the built-in dates. */
export async function readNumberFormats(zip: Zip, part: string): Promise<string[]> {
  const codes = new Map<number, string>();
  const formats: string[] = [];
  let isInCellStyles = false;
  await readPart(zip, part, {
    open(name, { numFmtId, formatCode = "" }): void {
      const id = Number(numFmtId);
      if (name === "numFmt") {
        codes.set(
          id,
          formatCode.slice(0, 255).replace(
            /"[^"]*"|\[[^\]]*\]|[\\_*]./g,
            (part) => /^(\\.|".*")$/.test(part) ? "'" : "",
          ),
        );
      }
      if (name === "cellXfs") isInCellStyles = true;
      const isDate = id >= 14 && id <= 22 || id >= 27 && id <= 36 || id >= 45 && id <= 47 || id >= 50 && id <= 58;
      if (name === "xf" && isInCellStyles) formats.push(codes.get(id) ?? (isDate ? "d" : ""));
    },
    close(name): void {
      if (name === "cellXfs") isInCellStyles = false;
    },
  });
  return formats;
}
