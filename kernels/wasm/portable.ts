// What a portable kernel may use. Such a kernel is TypeScript that also compiles to WebAssembly, where portable.as
// stands in for this file. It runs as TypeScript wherever its arena has no memory: on a job too large for WebAssembly's
// 4 GB, where the platform refuses that memory, and for VCP with n = 4 on a small graph (`openArenaUnlessSmall`). The
// host also calls some formulas directly, as for counts that need BigInts. docs/architecture.md has the rules.
import { countBits } from "../base/bits.ts";

export { countBits, lowestBit } from "../base/bits.ts";

/** 32 bits. In WebAssembly it wraps, so widen with `double` whatever may pass 2^31. */
export type Int = number;
export type Double = number;

/** In WebAssembly these are bare addresses: they have no length, and only the build for tests checks an index. */
export interface Ints {
  [index: Int]: Int;
}
export interface Doubles {
  [index: Int]: Double;
}
export interface Bytes {
  [index: Int]: Int;
}

export const MAX_EXACT: Double = Number.MAX_SAFE_INTEGER;

export const LANES: Int = 8;

/** In rows of `LANES` numbers: takes from `row` a multiple of each of `others[start..end)`, and divides what is left. */
export function eliminate(
  values: Doubles,
  row: Int,
  others: Ints,
  multiples: Doubles,
  start: Int,
  end: Int,
  divisor: Double,
): void {
  for (let lane = 0; lane < LANES; lane++) {
    for (let k = start; k < end; k++) values[LANES * row + lane] -= multiples[k] * values[LANES * others[k] + lane];
    values[LANES * row + lane] /= divisor;
  }
}

export function double(value: Double): Double {
  return value;
}

export function larger(a: Int, b: Int): Int {
  return a > b ? a : b;
}

export function smaller(a: Int, b: Int): Int {
  return a < b ? a : b;
}

/** The low 32 bits of a product, for hashes. */
export function wrappedProduct(a: Int, b: Int): Int {
  return Math.imul(a, b);
}

/** The same of a sum. Any other arithmetic that wraps is a fault, at which the build for tests stops. */
export function wrappedSum(a: Int, b: Int): Int {
  return a + b | 0;
}

/** The subtraction wraps where only the top bit is set. */
export function withoutLowestBit(word: Int): Int {
  return word & (word - 1);
}

export function newInts(length: Int): Ints {
  return new Int32Array(length);
}

export function newDoubles(length: Int): Doubles {
  return new Float64Array(length);
}

export function newBytes(length: Int): Bytes {
  return new Uint8Array(length);
}

export function clearInts(values: Ints, start: Int, end: Int): void {
  (values as Int32Array).fill(0, start, end);
}

/** Starts to fetch a value that will soon be needed. Misses of the cache overlap only in a loop with no branch. */
export function touchInt(_values: Ints, _index: Int): void {}
export function touchDouble(_values: Doubles, _index: Int): void {}

/** `double`, but within `withBigInts`. A formula that lifts each input, and has no literal, works on both. */
export let lift: (value: Double) => Double = double;

/** For the host alone. */
export function withBigInts(run: () => void): void {
  lift = BigInt as unknown as typeof lift;
  try {
    run();
  } finally {
    lift = double;
  }
}

/** A whole number from 0 to 2^31 − 1, as an Int. */
export function whole(value: Double): Int {
  return value | 0;
}

/** Four bytes at any place, lowest first. */
export function storeWord(bytes: Bytes, at: Int, word: Int): void {
  for (let i = 0; i < 4; i++) bytes[at + i] = word >> 8 * i;
}

/** Fills `length` bytes with a word over and over. May spoil 64 more. */
export function repeatWord(bytes: Bytes, start: Int, length: Int, word: Int): void {
  for (let i = 0; i < length; i++) bytes[start + i] = word >> 8 * (i & 3);
}

/** Each of `texts` takes eight bytes, of which the last is its length. Returns where the copy ends. */
export function storeShortText(bytes: Bytes, at: Int, texts: Bytes, index: Int): Int {
  for (let i = 0; i < 8; i++) bytes[at + i] = texts[8 * index + i];
  return at + texts[8 * index + 7];
}

/** The bits that are set in both of two rows of `length` words, a multiple of 8. */
export function countBitsInBoth(first: Ints, firstStart: Int, second: Ints, secondStart: Int, length: Int): Int {
  let count = 0;
  for (let i = 0; i < length; i++) count += countBits(first[firstStart + i] & second[secondStart + i]);
  return count;
}

/** A set of the numbers below 128: one SIMD register. */
export type BitSet = bigint;
export interface BitSets {
  [index: Int]: BitSet;
}

export function newBitSets(length: Int): BitSets {
  return new Array<BitSet>(length).fill(0n);
}

export function emptySet(): BitSet {
  return 0n;
}

export function setOf(member: Int): BitSet {
  return 1n << BigInt(member);
}

export function unionOf(a: BitSet, b: BitSet): BitSet {
  return a | b;
}

export function differenceOf(a: BitSet, b: BitSet): BitSet {
  return a & ~b;
}

/** 1 or 0. */
export function hasMembers(set: BitSet): Int {
  return set === 0n ? 0 : 1;
}

export function countMembers(set: BitSet): Int {
  let count = 0;
  for (; set !== 0n; set >>= 32n) count += countBits(Number(BigInt.asIntN(32, set)));
  return count;
}

/** The digits of a value below 10^8, padded with zeros. */
export function storeEightDigits(bytes: Bytes, at: Int, value: Int): void {
  for (let i = 7; i >= 0; i--, value = (value / 10) | 0) bytes[at + i] = 48 + value % 10;
}

/** The digits of a value from 1 to 99,999,999. Returns where they end, and may spoil bytes up to the eighth. */
export function storeDigits(bytes: Bytes, at: Int, value: Int): Int {
  const digits = String(value);
  for (let i = 0; i < digits.length; i++) bytes[at + i] = digits.charCodeAt(i);
  return at + digits.length;
}

/** `length` is a multiple of 4, and not 0. The two ranges do not overlap. */
export function subtractQuads(values: Ints, into: Int, from: Int, length: Int): void {
  for (let i = 0; i < length; i++) values[into + i] -= values[from + i];
}

/** The same for a short range that is set to 0. */
export function clearQuads(values: Ints, start: Int, length: Int): void {
  for (let i = 0; i < length; i++) values[start + i] = 0;
}
