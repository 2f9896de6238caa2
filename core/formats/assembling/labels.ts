import { IntList, withRoom } from "../../../kernels/base/arrays.ts";
import { Names } from "../../graph/names.ts";
import { buildTextTable, type TextTable } from "../../text/text_table.ts";
import { counted } from "../../text/wording.ts";

const encoder = new TextEncoder();

/** The labels of a format that numbers its vertices from 1. Unlike names, they may be missing or repeated. */
export class Labels {
  readonly #texts: Names = new Names();
  readonly #vertexOfText: IntList = new IntList();
  /** One more than the number of a vertex's text, so that 0 is none. */
  #textOfVertex: Int32Array = new Int32Array(256);
  #renamed: number = 0;

  get count(): number {
    return this.#texts.count;
  }

  has(v: number): boolean {
    return v < this.#textOfVertex.length && this.#textOfVertex[v] > 0;
  }

  /** Labels a vertex that has no label yet. One that is taken gets the vertex's number after a "#". */
  set(v: number, label: string): void {
    const next = this.count;
    let name = label || String(v + 1);
    if (this.#texts.internText(name) !== next) {
      this.#renamed++;
      do name += `#${v + 1}`; while (this.#texts.internText(name) !== next);
    }
    this.#vertexOfText.push(v);
    this.#textOfVertex = withRoom(this.#textOfVertex, v + 1);
    this.#textOfVertex[v] = next + 1;
  }

  /** A vertex with no label is named by its number, which costs nothing until it is asked for. */
  toNames(vertexCount: number, note: (note: string) => void): Names {
    const isComplete = this.count === vertexCount;
    if (!isComplete) this.#renameWhereNumbersAreTaken(vertexCount);
    if (this.#renamed > 0) {
      const renamed = counted(this.#renamed, "vertex", "vertices");
      note(`Told apart ${renamed} with a repeated label by adding "#" and its number`);
    }
    const vertexOfText = this.#vertexOfText.view();
    if (isComplete && vertexOfText.every((v, text) => v === text)) return this.#texts;
    return new NumberedNames(vertexCount, this.#texts, vertexOfText, this.#textOfVertex);
  }

  #renameWhereNumbersAreTaken(vertexCount: number): void {
    const { bytes, offsets } = this.#texts.contents();
    for (let text = 0; text + 1 < offsets.length; text++) {
      const v = vertexNumbered(bytes, offsets[text], offsets[text + 1], vertexCount);
      if (v >= 0 && !this.has(v)) this.set(v, "");
    }
  }
}

/** Names that are only read: a vertex's label if it has one, or else its number from 1. */
class NumberedNames extends Names {
  readonly #count: number;
  readonly #texts: Names;
  readonly #vertexOfText: Int32Array;
  readonly #textOfVertex: Int32Array;

  constructor(count: number, texts: Names, vertexOfText: Int32Array, textOfVertex: Int32Array) {
    super();
    this.#count = count;
    this.#texts = texts;
    this.#vertexOfText = vertexOfText;
    this.#textOfVertex = textOfVertex;
  }

  override get count(): number {
    return this.#count;
  }

  override find(bytes: Uint8Array, start: number, end: number): number {
    const text = this.#texts.find(bytes, start, end);
    if (text >= 0) return this.#vertexOfText[text];
    const v = vertexNumbered(bytes, start, end, this.#count);
    return v >= 0 && this.#textOf(v) < 0 ? v : -1;
  }

  override bytesOf(v: number): Uint8Array {
    return this.#textOf(v) < 0 ? encoder.encode(String(v + 1)) : this.#texts.bytesOf(this.#textOf(v));
  }

  override at(v: number): string {
    return this.#textOf(v) < 0 ? String(v + 1) : this.#texts.at(this.#textOf(v));
  }

  override contents(): TextTable {
    return buildTextTable(this.#count, (sink, v) => sink.text(this.at(v)));
  }

  #textOf(v: number): number {
    return v < this.#textOfVertex.length ? this.#textOfVertex[v] - 1 : -1;
  }
}

/** The vertex whose number from 1 is spelled exactly so, or -1. */
function vertexNumbered(bytes: Uint8Array, start: number, end: number, vertexCount: number): number {
  let value = 0;
  for (let at = start; at < end; at++) {
    const digit = bytes[at] - 48;
    value = 10 * value + digit;
    if (digit < 0 || digit > 9 || value === 0 || value > vertexCount) return -1;
  }
  return value - 1;
}
