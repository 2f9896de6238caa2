// Calls a portable kernel's exports in the same way, whether they run as WebAssembly or as TypeScript.
import { allocate, isInArena, reach } from "./arena.ts";

export interface Instance {
  readonly exports: WebAssembly.Exports;
  /** What the kernel takes for an array of the arena. */
  addressOf(array: ArrayBufferView): number;
}

type Instantiate = (base64: string, imports: WebAssembly.Imports) => Instance;

/** For tests: runs another build in place of the released one, on this thread. */
export const substitute: { instantiate?: Instantiate } = {};

interface Loaded<Exports> {
  readonly by: Instantiate | undefined;
  readonly instance: Instance;
  readonly exports: Exports;
}

export class KernelModule<Exports extends object> {
  readonly #base64: string;
  #compiled: WebAssembly.Module | undefined;
  readonly #loaded: WeakMap<WebAssembly.Memory, Loaded<Exports>> = new WeakMap();

  /** `base64` is what `deno task wasm` made of the module. */
  constructor(base64: string) {
    this.#base64 = base64;
  }

  /**
   * An argument may be a number, an array, or a record: an object of Ints, arrays and records, made with the kernel's
   * own class, so that its fields are in order. Every array must lie in the arena; see `copiedInto`. An object that an
   * export returns is good only for passing back.
   */
  in(memory: WebAssembly.Memory): Exports {
    return this.#load(memory).exports;
  }

  /** An array is slow to pass. This stands for it as an argument, and is good for nothing else. */
  held<Values extends ArrayBufferView>(memory: WebAssembly.Memory, array: Values): Values {
    return lowered(memory, this.#load(memory).instance, array) as unknown as Values;
  }

  #load(memory: WebAssembly.Memory): Loaded<Exports> {
    const [known, by] = [this.#loaded.get(memory), substitute.instantiate];
    if (known && known.by === by) return known;
    const imports = {
      env: { memory },
      host: { allocate: (length: number, bytesEach: number) => allocate(memory, length * bytesEach) },
    };
    const instance = by?.(this.#base64, imports) ?? this.#instantiate(imports);
    const exports = Object.fromEntries(
      Object.entries(instance.exports).map(([name, run]) => [
        name,
        (...args: unknown[]) => (run as CallableFunction)(...args.map((value) => lowered(memory, instance, value))),
      ]),
    ) as Exports;
    this.#loaded.set(memory, { by, instance, exports });
    return this.#loaded.get(memory)!;
  }

  #instantiate(imports: WebAssembly.Imports): Instance {
    this.#compiled ??= new WebAssembly.Module(decoded(this.#base64));
    const { exports } = new WebAssembly.Instance(this.#compiled, imports);
    return { exports, addressOf: (array) => array.byteOffset };
  }
}

function lowered(memory: WebAssembly.Memory, instance: Instance, value: unknown): number {
  if (typeof value !== "object") return Number(value);
  if (ArrayBuffer.isView(value)) {
    if (!isInArena(memory, value)) throw new Error("A kernel was given an array from outside its arena");
    reach(memory, value.buffer.byteLength);
    return instance.addressOf(value);
  }
  const fields = Object.values(value!).map((field) => lowered(memory, instance, field));
  const address = allocate(memory, 4 * fields.length);
  new Int32Array(memory.buffer, address, fields.length).set(fields);
  return address;
}

function decoded(base64: string): Uint8Array<ArrayBuffer> {
  const { fromBase64 } = Uint8Array as { fromBase64?: (text: string) => Uint8Array<ArrayBuffer> };
  return fromBase64?.(base64) ?? Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
}
