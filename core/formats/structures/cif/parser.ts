import type { Structure } from "../../../atoms/structure.ts";
import { counted, quoted } from "../../../text/wording.ts";
import type { Fields } from "../fields.ts";
import type { StructureContext, StructureParser } from "../../format.ts";
import type { Column } from "./block.ts";
import { structureOfBlock } from "./sites.ts";

const WANTED_TAG =
  /^_(?:cell_(?:length_|angle_|modulation_)|struct_ncs_oper_code|atom_sites_fract_tran|symmetry_|space_group|atom_site_(?!aniso))/;

export function createParser(context: StructureContext): StructureParser {
  return new CifParser(context);
}

class CifParser implements StructureParser {
  readonly #context: StructureContext;
  #block: Map<string, Column> = new Map();
  /** Where the coming values go, in turn; nowhere for a tag that is not wanted. */
  #columns: (Column | undefined)[] = [];
  #valueCount: number = 0;
  #isLoop: boolean = false;
  /** The `;` text that is open. */
  #text: string | undefined;

  constructor(context: StructureContext) {
    this.#context = context;
  }

  take(line: Fields): Structure | undefined {
    let rest = line.whole();
    if (line.columns(0, 1) === ";") {
      rest = rest.slice(1);
      if (this.#text === undefined) return void (this.#text = rest);
      this.#addValue(this.#text.trim(), line);
      this.#text = undefined;
    } else if (this.#text !== undefined) {
      if (this.#text.length < 200) this.#text += ` ${rest}`;
      return;
    }
    let frame: Structure | undefined;
    // A quote closes only before a blank, and one that never closes takes the rest of the line.
    for (const [word, , inQuotes] of rest.matchAll(/(['"])(.*?)(?:\1(?=\s|$)|$)|#.*|\S+/gs)) {
      if (inQuotes !== undefined) this.#addValue(inQuotes, line);
      else if (word[0] === "#") break;
      else if (word[0] === "_") this.#addTag(word, line);
      else if (/^data_/i.test(word)) frame = this.#endBlock(line) ?? frame;
      else if (/^(?:loop_$|save_|global_$|stop_$)/i.test(word)) this.#endItem(line, /^l/i.test(word));
      else this.#addValue(word, line);
    }
    return frame;
  }

  finish(end: Fields): Structure | undefined {
    if (this.#text !== undefined) end.fail("The file ends inside a text that starts with a semicolon");
    return this.#endBlock(end);
  }

  #addTag(word: string, line: Fields): void {
    if (!this.#isLoop || this.#valueCount > 0) this.#endItem(line, false);
    const tag = word.toLowerCase().replace(".", "_");
    const column = WANTED_TAG.test(tag) ? { values: [], lines: [] } : undefined;
    if (column && this.#block.has(tag) && tag.startsWith("_atom_site_")) {
      line.fail(`${quoted(word)} comes twice in one block. Start each structure with a data_ line`);
    }
    if (column) this.#block.set(tag, column);
    this.#columns.push(column);
  }

  #addValue(value: string, line: Fields): void {
    const column = this.#columns[this.#valueCount++ % this.#columns.length];
    if (!column) return;
    // A space group's name is often left without its quotes.
    if (!this.#isLoop && column.values.length > 0) return void (column.values[0] += ` ${value}`);
    column.values.push(value);
    column.lines.push(line.line);
  }

  #endItem(line: Fields, startsLoop: boolean): void {
    const width = this.#columns.length;
    if (this.#columns.some(Boolean) && this.#valueCount % width !== 0) {
      line.fail(
        `The loop that ends here has ${counted(this.#valueCount, "value")}, which do not fill rows of ${width}`,
      );
    }
    [this.#columns, this.#valueCount, this.#isLoop] = [[], 0, startsLoop];
  }

  #endBlock(line: Fields): Structure | undefined {
    this.#endItem(line, false);
    const block = this.#block;
    this.#block = new Map();
    return structureOfBlock(block, this.#context);
  }
}
