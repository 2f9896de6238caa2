// What the host calls of the kernels for isomorphism classes and barcodes.
import { IntStack } from "../../canonical/lists.ts";
import type { Bytes, Int, Ints } from "../../wasm/portable.ts";
import { BarcodeFinder } from "./barcode.ts";
import { CanonicalFormFinder } from "./canonical_form.ts";
import { MOST_BYTES_A_VALUE, pack } from "./packing.ts";
import { type Bonds, SearchTree } from "./search_tree.ts";
import { Speller } from "./spelling.ts";

/** One of the two finders, and the code that it last wrote. */
class Finder {
  readonly code: IntStack = new IntStack();

  constructor(readonly forms: CanonicalFormFinder | null, readonly barcodes: BarcodeFinder | null) {}
}

export function newFormFinder(bonds: Bonds, radius: Int, isRooted: boolean): Finder {
  return new Finder(new CanonicalFormFinder(new SearchTree(bonds, radius), isRooted), null);
}

export function newBarcodeFinder(bonds: Bonds, radius: Int): Finder {
  return new Finder(null, new BarcodeFinder(new SearchTree(bonds, radius)));
}

/**
 * Packs the code of `roots[i]` into `bytes[offsets[i]..offsets[i + 1])`, for as many roots as `room` bytes take, and
 * returns how many. The code that did not fit is kept: `resumes` says that it is the first root's.
 */
export function classify(
  finder: Finder,
  roots: Ints,
  count: Int,
  resumes: boolean,
  bytes: Bytes,
  room: Int,
  offsets: Ints,
): Int {
  const { code, forms, barcodes } = finder;
  for (let i = 0; i < count; i++) {
    if (i > 0 || !resumes) {
      code.length = 0;
      if (forms !== null) forms.classify(roots[i], code);
      if (barcodes !== null) barcodes.classify(roots[i], code);
    }
    if (code.length > (room - offsets[i]) / MOST_BYTES_A_VALUE) return i;
    offsets[i + 1] = pack(code.values, code.length, bytes, offsets[i]);
  }
  return count;
}

export function newSpeller(capacity: Int): Speller {
  return new Speller(capacity);
}

/** Spells the class in `codes[offsets[i]..offsets[i + 1])` into `text[starts[i]..starts[i + 1])`, for each i. */
export function spell(
  speller: Speller,
  codes: Bytes,
  offsets: Ints,
  count: Int,
  isRooted: boolean,
  text: Bytes,
  starts: Ints,
): void {
  for (let i = 0; i < count; i++) {
    starts[i + 1] = speller.spell(codes, offsets[i], offsets[i + 1], isRooted, text, starts[i]);
  }
}
