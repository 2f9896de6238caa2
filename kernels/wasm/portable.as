// portable.ts, in AssemblyScript. CHECKED is 1 in the build for tests, where an array is the address of an `Extent`.
export type Int = i32;
export type Double = f64;

@external("host", "allocate")
declare function allocate(length: i32, bytesEach: i32): usize;

// What `new` calls.
@global export function __alloc(bytes: usize): usize { return allocate(bytes as i32, 1); }

@external("checks", "outOfRange")
declare function outOfRange(index: i32, count: i32, length: i32): void;

@unmanaged @final class Extent { address: usize; bytes: u32; }

@global function extentOf(address: usize, bytes: u32): usize {
  const extent = new Extent();
  extent.address = address;
  extent.bytes = bytes;
  return changetype<usize>(extent);
}

@inline function checkedPlace(extent: Extent, index: i32, count: i32, shift: i32): usize {
  const length = extent.bytes >> shift;
  if (count > 0 && (index as u32 as u64) + (count as u64) > (length as u64)) outOfRange(index, count, length);
  return extent.address + (index << shift);
}

// The address of `count` elements of 2^shift bytes. Every load and store finds its place through this.
@inline function place<T>(array: T, index: i32, count: i32, shift: i32): usize {
  if (CHECKED) return checkedPlace(changetype<Extent>(array), index, count, shift);
  else return changetype<usize>(array) + (index << shift);
}

@inline function newArray<T>(length: i32, bytesEach: i32): T {
  if (CHECKED) return changetype<T>(extentOf(allocate(length, bytesEach), length * bytesEach));
  else return changetype<T>(allocate(length, bytesEach));
}

@unmanaged @final export class Ints {
  [key: number]: i32;
  @inline @operator("[]") get(index: i32): i32 { return load<i32>(place(this, index, 1, 2)); }
  @inline @operator("[]=") set(index: i32, value: i32): void { store<i32>(place(this, index, 1, 2), value); }
}

@unmanaged @final export class Doubles {
  [key: number]: f64;
  @inline @operator("[]") get(index: i32): f64 { return load<f64>(place(this, index, 1, 3)); }
  @inline @operator("[]=") set(index: i32, value: f64): void { store<f64>(place(this, index, 1, 3), value); }
}

@unmanaged @final export class Bytes {
  [key: number]: i32;
  @inline @operator("[]") get(index: i32): i32 { return load<u8>(place(this, index, 1, 0)); }
  @inline @operator("[]=") set(index: i32, value: i32): void { store<u8>(place(this, index, 1, 0), value); }
}

export const MAX_EXACT: f64 = 9007199254740991;

export const LANES: i32 = 8;

@inline export function eliminate(
  values: Doubles, row: i32, others: Ints, multiples: Doubles, start: i32, end: i32, divisor: f64,
): void {
  const at = place(values, row, 1, 6);
  let a = v128.load(at), b = v128.load(at, 16), c = v128.load(at, 32), d = v128.load(at, 48);
  for (let k = start; k < end; k++) {
    const other = place(values, others[k], 1, 6);
    const multiple = f64x2.splat(multiples[k]);
    a = f64x2.sub(a, f64x2.mul(multiple, v128.load(other)));
    b = f64x2.sub(b, f64x2.mul(multiple, v128.load(other, 16)));
    c = f64x2.sub(c, f64x2.mul(multiple, v128.load(other, 32)));
    d = f64x2.sub(d, f64x2.mul(multiple, v128.load(other, 48)));
  }
  const by = f64x2.splat(divisor);
  v128.store(at, f64x2.div(a, by));
  v128.store(at, f64x2.div(b, by), 16);
  v128.store(at, f64x2.div(c, by), 32);
  v128.store(at, f64x2.div(d, by), 48);
}

@inline export function double(value: f64): f64 { return value; }
@inline export function lift(value: f64): f64 { return value; }
@inline export function larger(a: i32, b: i32): i32 { return max(a, b); }
@inline export function smaller(a: i32, b: i32): i32 { return min(a, b); }
@inline export function wrappedProduct(a: i32, b: i32): i32 { return a * b; }
@inline export function wrappedSum(a: i32, b: i32): i32 { return a + b; }
@inline export function withoutLowestBit(word: i32): i32 { return word & (word - 1); }
@inline export function countBits(word: i32): i32 { return popcnt(word); }
@inline export function lowestBit(word: i32): i32 { return ctz(word); }

export function newInts(length: i32): Ints { return newArray<Ints>(length, 4); }
export function newDoubles(length: i32): Doubles { return newArray<Doubles>(length, 8); }
export function newBytes(length: i32): Bytes { return newArray<Bytes>(length, 1); }

// memory.fill is a call out of WebAssembly, which a short range does not repay.
@inline export function clearInts(values: Ints, start: i32, end: i32): void {
  if (end - start > 256) memory.fill(place(values, start, end - start, 2), 0, (end - start) << 2);
  else for (let index = start; index < end; index++) values[index] = 0;
}

// WebAssembly has no prefetch. A load that might trap is kept, though its value is dropped. It may be past an end.
let touched: i32 = 0;
@inline export function touchInt(values: Ints, index: i32): void { if (!CHECKED) touched ^= values[index]; }
@inline export function touchDouble(values: Doubles, index: i32): void { if (!CHECKED) touched ^= load<i32>(place(values, index, 1, 3)); }

// Adding 2^52 leaves the value in the low bits, where a conversion would check its range.
@inline export function whole(value: f64): i32 {
  if (CHECKED) return value as i32;
  else return reinterpret<i64>(value + 4503599627370496.0) as i32;
}
@inline export function storeWord(bytes: Bytes, at: i32, word: i32): void { store<i32>(place(bytes, at, 4, 0), word); }
@inline export function repeatWord(bytes: Bytes, start: i32, length: i32, word: i32): void {
  const words = i32x4.splat(word), end = place(bytes, start, max(64, (length + 63) & -64), 0) + length;
  let at = place(bytes, start, 0, 0);
  do { v128.store(at, words); v128.store(at, words, 16); v128.store(at, words, 32); v128.store(at, words, 48); } while ((at += 64) < end);
}
@inline export function storeShortText(bytes: Bytes, at: i32, texts: Bytes, index: i32): i32 {
  const text = load<u64>(place(texts, index, 1, 3));
  store<u64>(place(bytes, at, 8, 0), text);
  return at + ((text >> 56) as i32);
}

@inline export function countBitsInBoth(first: Ints, firstStart: i32, second: Ints, secondStart: i32, length: i32): i32 {
  let a = place(first, firstStart, length, 2), b = place(second, secondStart, length, 2);
  let count: i64 = 0;
  for (const end = a + (length << 2); a < end; a += 32, b += 32) {
    count += popcnt(load<i64>(a) & load<i64>(b)) + popcnt(load<i64>(a, 8) & load<i64>(b, 8)) +
      (popcnt(load<i64>(a, 16) & load<i64>(b, 16)) + popcnt(load<i64>(a, 24) & load<i64>(b, 24)));
  }
  return count as i32;
}

export type BitSet = v128;
@unmanaged @final export class BitSets {
  [key: number]: v128;
  @inline @operator("[]") get(index: i32): v128 { return v128.load(place(this, index, 1, 4)); }
  @inline @operator("[]=") set(index: i32, value: v128): void { v128.store(place(this, index, 1, 4), value); }
}
export function newBitSets(length: i32): BitSets { return newArray<BitSets>(length, 16); }
@inline export function emptySet(): v128 { return i64x2.splat(0); }
@inline export function setOf(member: i32): v128 { const bit = (1 as i64) << member; return member < 64 ? i64x2(bit, 0) : i64x2(0, bit); }
@inline export function unionOf(a: v128, b: v128): v128 { return v128.or(a, b); }
@inline export function differenceOf(a: v128, b: v128): v128 { return v128.andnot(a, b); }
@inline export function hasMembers(set: v128): i32 { return v128.any_true(set) as i32; }
@inline export function countMembers(set: v128): i32 { return (popcnt(i64x2.extract_lane(set, 0)) + popcnt(i64x2.extract_lane(set, 1))) as i32; }

// One digit a byte. Each product and shift divides every lane at once, by 100 and then by 10.
@inline function eightDigits(value: i32): u64 {
  const high = (value as u32) / 10000;
  const halves = (high as u64) | (((value as u32) - 10000 * high) as u64) << 32;
  const hundreds = ((halves * 5243) >> 19) & 0x0000007f0000007f;
  const quarters = hundreds | (halves - 100 * hundreds) << 16;
  const tens = ((quarters * 103) >> 10) & 0x000f000f000f000f;
  return tens | (quarters - 10 * tens) << 8;
}
@inline export function storeEightDigits(bytes: Bytes, at: i32, value: i32): void {
  store<u64>(place(bytes, at, 8, 0), eightDigits(value) | 0x3030303030303030);
}
@inline export function storeDigits(bytes: Bytes, at: i32, value: i32): i32 {
  const digits = eightDigits(value), zeroBits = ctz(digits) & 56;
  store<u64>(place(bytes, at, 8, 0), (digits | 0x3030303030303030) >> zeroBits);
  return at + 8 - ((zeroBits as i32) >> 3);
}

@inline export function subtractQuads(values: Ints, into: i32, from: i32, length: i32): void {
  let a = place(values, into, length, 2), b = place(values, from, length, 2);
  const end = a + (length << 2);
  do { v128.store(a, i32x4.sub(v128.load(a), v128.load(b))); a += 16; b += 16; } while (a < end);
}
@inline export function clearQuads(values: Ints, start: i32, length: i32): void {
  let at = place(values, start, length, 2);
  const end = at + (length << 2);
  do { v128.store(at, i32x4.splat(0)); at += 16; } while (at < end);
}
