import { lowestBit } from "./bits.ts";

/** A web page that is not cross-origin isolated has none, and so works on one thread. */
export const HAS_SHARED_MEMORY: boolean = typeof SharedArrayBuffer !== "undefined";

/** Zeroed memory that workers see without a copy. */
export function sharedBuffer(bytes: number): SharedArrayBuffer {
  return HAS_SHARED_MEMORY ? new SharedArrayBuffer(bytes) : new ArrayBuffer(bytes) as unknown as SharedArrayBuffer;
}

export function isShared(buffer: ArrayBufferLike): boolean {
  return HAS_SHARED_MEMORY && buffer instanceof SharedArrayBuffer;
}

/** `bytes`, or a copy if they are shared, which a browser's text decoder refuses. */
export function unshared(bytes: Uint8Array): Uint8Array {
  return isShared(bytes.buffer) ? bytes.slice() : bytes;
}

/** Zeroed integers that workers see without a copy. */
export function sharedInt32(length: number): Int32Array {
  return new Int32Array(sharedBuffer(4 * length));
}

/** Zeroed doubles that workers see without a copy. */
export function sharedFloat64(length: number): Float64Array {
  return new Float64Array(sharedBuffer(8 * length));
}

/** Zeroed bytes that workers see without a copy. */
export function sharedUint8(length: number): Uint8Array {
  return new Uint8Array(sharedBuffer(length));
}

/** A copy of `values` in shared memory. */
export function toSharedInt32(values: ArrayLike<number>): Int32Array {
  const copy = sharedInt32(values.length);
  copy.set(values);
  return copy;
}

/** `array` itself if it holds `length` values, or else a copy that is at least twice as long. */
export function withRoom<T extends Int32Array | Float64Array | Uint8Array>(array: T, length: number): T {
  if (length <= array.length) return array;
  const larger = new (array.constructor as new (length: number) => T)(Math.max(length, 2 * array.length));
  larger.set(array);
  return larger;
}

const INSERTION_SORT_LIMIT = 24;

/** Sorts `values[start..end)` in place, without the cost of a view when the range is short. */
export function sortRange(values: Int32Array, start: number, end: number): void {
  if (end - start > INSERTION_SORT_LIMIT) {
    values.subarray(start, end).sort();
    return;
  }
  for (let i = start + 1; i < end; i++) {
    const value = values[i];
    let hole = i;
    for (; hole > start && values[hole - 1] > value; hole--) values[hole] = values[hole - 1];
    values[hole] = value;
  }
}

/** Sorts `values[0..count)`, distinct and below `32 * bits.length`. `bits` is scratch, zero before and after. */
export function sortDistinct(values: Int32Array, count: number, bits: Int32Array): void {
  if (bits.length > 16 * count) return sortRange(values, 0, count);
  for (let i = 0; i < count; i++) bits[values[i] >> 5] |= 1 << (values[i] & 31);
  for (let word = 0, placed = 0; placed < count; word++) {
    for (let rest = bits[word]; rest !== 0; rest &= rest - 1) {
      values[placed++] = 32 * word + lowestBit(rest);
    }
    bits[word] = 0;
  }
}

/** A list of 32-bit integers that grows at its end. */
export class IntList {
  /** The first `length` values are the list. Replaced when the list grows; at first small enough for V8's own heap. */
  values: Int32Array<ArrayBuffer> = new Int32Array(16);
  length: number = 0;

  push(value: number): void {
    if (this.length === this.values.length) this.values = withRoom(this.values, this.length + 1);
    this.values[this.length++] = value;
  }

  /** `values`, with room for `capacity` in all. For hot loops, which then set `length` themselves. */
  reserve(capacity: number): Int32Array {
    if (capacity > this.values.length) this.values = withRoom(this.values, capacity);
    return this.values;
  }

  /** The list, without a copy. */
  view(): Int32Array {
    return this.values.subarray(0, this.length);
  }
}

/** How many of some ascending values are at most `limit`. */
export function countUpTo(ascending: ArrayLike<number>, limit: number): number {
  let low = 0;
  for (let high = ascending.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (ascending[middle] <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The value that a descending sort would put at `place`, with all greater ones moved before it (Hoare, 1961). */
export function selectDescending(values: Float64Array, count: number, place: number): number {
  for (let low = 0, high = count - 1; low < high;) {
    const pivot = values[place];
    let i = low, j = high;
    while (i <= j) {
      while (values[i] > pivot) i++;
      while (values[j] < pivot) j--;
      if (i > j) break;
      const value = values[i];
      values[i++] = values[j];
      values[j--] = value;
    }
    if (j < place) low = i;
    if (place < i) high = j;
  }
  return values[place];
}
