// The memory of one job's portable kernels, which all its threads share. It is handed out once, and freed all together.
import { sharedFloat64, sharedInt32, sharedUint8 } from "../base/arrays.ts";
import { GraphloupeError } from "../base/error.ts";

/** It can go to another thread. Without `memory`, arrays are ordinary ones, and kernels run as TypeScript. */
export interface Arena {
  readonly memory?: WebAssembly.Memory;
}

const [PAGE_BYTES, MAX_PAGES, LINE_BYTES] = [1 << 16, 65_535, 64];
/** Of the 4 GB, what a job may plan on. The rest is for scratch arrays that grow. */
export const ARENA_BYTES: number = 2.5 * 2 ** 30;
/** A small arena is kept for the next job, since fresh memory costs a page fault every 4 KB. */
const MOST_KEPT_BYTES = 1 << 26;
/** The first line holds the number of lines handed out, and then a mark by which arrays are known on any thread. */
const [TOP, MARK, HEADER_WORDS] = [0, 1, 4];

/** A program may hold thousands of small graphs, but not as many WebAssembly memories. */
const FEWEST_ARCS_IN_ARENA = 2048;

let kept: Arena | undefined;

/** For tests: whether kernels on this thread run as WebAssembly, however small the graph, or as TypeScript. */
export const forced: { isCompiled?: boolean } = {};

/** For a job that needs about this many bytes. */
export function openArena(bytes: number): Arena {
  if (bytes > ARENA_BYTES || forced.isCompiled === false) return {};
  const spare = kept;
  kept = undefined;
  if (spare) return spare;
  let memory: WebAssembly.Memory;
  try {
    memory = new WebAssembly.Memory({ initial: 16, maximum: MAX_PAGES, shared: true });
  } catch {
    // Each reserves 4 GB of addresses, which a browser or a limit on the process may refuse.
    return {};
  }
  headerOf(memory.buffer).set([1, ...crypto.getRandomValues(new Int32Array(HEADER_WORDS - MARK))]);
  return { memory };
}

/** For an arena that lives as long as its graph. */
export function openArenaUnlessSmall(arcCount: number, bytes: number): Arena {
  return arcCount < FEWEST_ARCS_IN_ARENA && !forced.isCompiled ? {} : openArena(bytes);
}

/** Call it only when no thread will use the arena or its arrays again. An arena that is not closed is collected. */
export function closeArena(arena: Arena): void {
  const buffer = arena.memory?.buffer;
  if (!buffer || buffer.byteLength > MOST_KEPT_BYTES) return;
  new Uint8Array(buffer).fill(0, LINE_BYTES, LINE_BYTES * headerOf(buffer)[TOP]);
  headerOf(buffer)[TOP] = 1;
  kept = arena;
}

/** The arena if so many more bytes fit within what a job may plan on, or else none. */
export function arenaWithRoom(arena: Arena, bytes: number): Arena {
  return arena.memory && LINE_BYTES * headerOf(arena.memory.buffer)[TOP] + bytes <= ARENA_BYTES ? arena : {};
}

function headerOf(buffer: ArrayBufferLike): Int32Array {
  return new Int32Array(buffer, 0, HEADER_WORDS);
}

const headers = new WeakMap<WebAssembly.Memory, Int32Array>();

/** The address of so many zeroed bytes. A line is left after them, so that a kernel may read a little past an end. */
export function allocate(memory: WebAssembly.Memory, bytes: number): number {
  if (!headers.has(memory)) headers.set(memory, headerOf(memory.buffer));
  const lines = Math.ceil(bytes / LINE_BYTES) + 1;
  const address = LINE_BYTES * Atomics.add(headers.get(memory)!, TOP, lines);
  reach(memory, bytes < 0 ? Infinity : address + LINE_BYTES * lines);
  return address;
}

/** Grows the memory to `end`. Growing by 0 tells this thread of what another has added. */
export function reach(memory: WebAssembly.Memory, end: number): void {
  if (end <= memory.buffer.byteLength) return;
  try {
    const pages = memory.grow(0);
    const missing = Math.ceil(end / PAGE_BYTES) - pages;
    if (missing > 0) memory.grow(Math.max(missing, Math.min(pages >> 2, (MAX_PAGES - pages) >> 4)));
  } catch {
    throw new GraphloupeError("The job ran out of memory. Fewer threads need less", { kind: "system" });
  }
}

export function isInArena(memory: WebAssembly.Memory, { buffer }: ArrayBufferView): boolean {
  if (buffer.byteLength < PAGE_BYTES) return false;
  const own = headerOf(memory.buffer);
  return headerOf(buffer).every((word, i) => i === TOP || word === own[i]);
}

/** An array, or a record of them, for a kernel to read: what lies outside the arena is copied into it. */
export function copiedInto<Value>(arena: Arena, value: Value): Value {
  const { memory } = arena;
  if (!memory || typeof value !== "object") return value;
  if (!ArrayBuffer.isView(value)) {
    return Object.fromEntries(Object.entries(value!).map(([key, field]) => [key, copiedInto(arena, field)])) as Value;
  }
  if (isInArena(memory, value)) return value;
  const copy = bytesIn(arena, value.byteLength);
  copy.set(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
  const SameKind = value.constructor as new (buffer: ArrayBufferLike, start: number, length: number) => Value;
  return new SameKind(copy.buffer, copy.byteOffset, (value as unknown as Int32Array).length);
}

export function intsIn({ memory }: Arena, length: number): Int32Array {
  const address = memory && allocate(memory, 4 * length);
  return memory ? new Int32Array(memory.buffer, address, length) : sharedInt32(length);
}

export function doublesIn({ memory }: Arena, length: number): Float64Array {
  const address = memory && allocate(memory, 8 * length);
  return memory ? new Float64Array(memory.buffer, address, length) : sharedFloat64(length);
}

export function bytesIn({ memory }: Arena, length: number): Uint8Array {
  const address = memory && allocate(memory, length);
  return memory ? new Uint8Array(memory.buffer, address, length) : sharedUint8(length);
}
