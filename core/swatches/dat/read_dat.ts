// Reads a .dat file, this project's or the original's. Its counts must add up, so a cut anywhere is noticed.
import { IntList } from "../../../kernels/base/arrays.ts";
import { GraphloupeError } from "../../../kernels/base/error.ts";
import { NEWLINE, SPACE, TAB } from "../../text/byte_sink.ts";
import type { ByteSource } from "../../text/unpack/chunks.ts";
import { decodeText } from "../../text/decode_text.ts";
import { inFile } from "../../text/in_file.ts";
import { forEachBlock } from "../../text/lines.ts";
import { grouped, quoted } from "../../text/wording.ts";
import { Distribution } from "../distribution.ts";
import { RELATIONS } from "../relations.ts";
import { coloursOfClass } from "../relations/isomorphism.ts";
import { checkSettings, MAX_PREPARATIONS, type RelationType, type SwatchSettings } from "../settings.ts";
import { parseRemarks, type Remarks } from "./remarks.ts";

const MAX_VECTORS = 1000;

export async function readDat(source: ByteSource, file?: string): Promise<Distribution> {
  const parser = new DatParser();
  const steps = parser.parse();
  steps.next();
  try {
    await forEachBlock(source, (block) => {
      for (let start = 0; start < block.length;) {
        const end = block.indexOf(NEWLINE, start);
        parser.line++;
        steps.next(block.subarray(start, end));
        start = end + 1;
      }
    });
    return steps.next(undefined).value!;
  } catch (error) {
    throw inFile(error, file);
  }
}

/** Each `yield` waits for a line, or for nothing at the end of the file. */
type Reading<T> = Generator<undefined, T, Uint8Array | undefined>;

class DatParser {
  line: number = 0;

  *parse(): Reading<Distribution> {
    const header = this.#text(yield).split(/\s+/).map(Number);
    if (header.length !== 4 || !header.every(Number.isInteger) || header[3] < 1 || header[3] > MAX_PREPARATIONS) {
      this.#fail('Expected "type radius selection preparations", as a .dat file starts');
    }
    const claimed = this.#numbers(yield, header[3], "totals of roots");
    const options = parseRemarks(this.#text(yield));
    const colourCount = options.bonding?.colours.length ?? Infinity;
    if (header[2] >= colourCount) this.#fail(`The selected colour, ${header[2]}, has no species. The file is damaged`);

    const roots = claimed.map(() => new IntList());
    const classes = claimed.map(() => new IntList());
    const totals: number[] = [];
    let distribution: Distribution | undefined;
    for (let line; (line = yield) !== undefined;) {
      if (this.#text(line) === "") continue;
      const vectors: number[][] = [];
      const [vectorCount] = this.#numbers(line, 1, "number of vectors");
      while (vectors.length < Math.min(vectorCount, MAX_VECTORS)) vectors.push(this.#numbers(yield));
      // The original's type 0 has no fifth vector, and no root.
      distribution ??= new Distribution(this.#settings(header, options, vectorCount === 4));
      const code = RELATIONS[header[0]].codeOf(vectors, distribution.settings);
      if (!code) this.#fail(`These vectors are not a class of type ${header[0]} and radius ${header[1]}`);
      if (header[0] === 0 && coloursOfClass(vectors).some((colour) => colour >= colourCount)) {
        this.#fail("This class has a colour with no species. The file is damaged");
      }
      const classNumber = distribution.table.intern(code, code.length);
      this.#expect(yield, "-");
      const counts = this.#numbers(yield, claimed.length, "counts");
      totals.push(counts.reduce((a, b) => a + b));
      this.#expect(yield, "-");
      for (const [preparation, count] of counts.entries()) {
        for (const root of this.#numbers(yield, count, "roots")) {
          roots[preparation].push(root);
          classes[preparation].push(classNumber);
        }
      }
      this.#expect(yield, "--");
    }
    claimed.forEach((count, preparation) => {
      if (count === roots[preparation].length) return;
      this.#fail(
        `The file is cut short or damaged: preparation ${preparation} has ${
          grouped(roots[preparation].length)
        } of its ${grouped(count)} roots`,
      );
    });
    distribution ??= new Distribution(this.#settings(header, options, false));
    roots.forEach((list, preparation) =>
      distribution.samples.push({ preparation, roots: list.view(), classes: classes[preparation].view() })
    );
    distribution.bonding = options.bonding;
    distribution.mayLackOddRings = mayLackOddRings(distribution, totals);
    return distribution;
  }

  #settings([type, radius, selection]: number[], options: Remarks, hasFourVectors: boolean): SwatchSettings {
    try {
      return checkSettings({
        type: type as RelationType,
        radius,
        selection,
        unrooted: options.unrooted || (type === 0 && hasFourVectors),
        evenRings: options.evenRings,
      });
    } catch (error) {
      throw new GraphloupeError((error as GraphloupeError).reason, { line: 1 });
    }
  }

  #text(line: Uint8Array | undefined): string {
    return decodeText(line ?? this.#failAtEnd()).trim();
  }

  #expect(line: Uint8Array | undefined, text: string): void {
    if (this.#text(line) !== text) {
      this.#fail(`Expected "${text}", found ${quoted(this.#text(line))}. The file is cut short or damaged`);
    }
  }

  #numbers(line: Uint8Array | undefined, count?: number, what?: string): number[] {
    if (!line) this.#failAtEnd();
    const numbers: number[] = [];
    for (let at = 0; at < line.length; at++) {
      if (line[at] === SPACE || line[at] === TAB) continue;
      let value = 0;
      for (; at < line.length && line[at] >= 48 && line[at] <= 57; at++) value = 10 * value + line[at] - 48;
      if (value >= 2 ** 31 || (at < line.length && line[at] !== SPACE && line[at] !== TAB)) {
        this.#fail(`Expected whole numbers, found ${quoted(this.#text(line))}`);
      }
      numbers.push(value);
    }
    if (count === undefined || numbers.length === count) return numbers;
    this.#fail(`Expected ${count} ${what}, found ${numbers.length}. The file is cut short or damaged`);
  }

  #failAtEnd(): never {
    this.#fail(this.line === 0 ? "The file is empty" : "The file is cut short");
  }

  #fail(reason: string): never {
    throw new GraphloupeError(reason, { line: this.line || undefined });
  }
}

/** The original never counts odd rings, and marks its files only by listing classes in no order. */
function mayLackOddRings(distribution: Distribution, totals: readonly number[]): boolean {
  if (distribution.settings.type !== 2 || distribution.settings.evenRings || distribution.hasOddRings()) return false;
  const compareCodes = distribution.table.comparer();
  return totals.some((total, i) => i > 0 && (total - totals[i - 1] || compareCodes(i - 1, i)) > 0);
}
