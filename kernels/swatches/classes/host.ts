// Runs the portable kernels for types 0 and 1. Each thread has an arena of its own, since environments have no bound.
import { GraphloupeError } from "../../base/error.ts";
import { type Arena, bytesIn, closeArena, copiedInto, intsIn, openArena } from "../../wasm/arena.ts";
import { KernelModule } from "../../wasm/module.ts";
import type { BondGraph, CodeTable, RootsClassifier } from "../environment.ts";
import * as portable from "./classes_exports.ts";
import base64 from "./classes_wasm.ts";
import { Bonds } from "./search_tree.ts";

const MODULE = new KernelModule<typeof portable>(base64);
/** A batch of roots or of classes stays in the cache. */
const [BATCH, BATCH_CODE_BYTES, FIRST_ROOM] = [256, 1 << 15, 1 << 16];
/** A byte of a code makes at most six numbers, of up to ten digits and a space. */
const TEXT_PER_CODE_BYTE = 66;

export type Kind = "rooted form" | "unrooted form" | "barcode";

function kernelsIn({ memory }: Arena): typeof portable {
  return memory ? MODULE.in(memory) : portable;
}

/** A graph and its finder, in one arena. */
class LoadedGraph {
  isClosed: boolean = false;
  readonly arena: Arena;
  readonly #finder: ReturnType<typeof portable.newFormFinder>;
  readonly #roots: Int32Array;
  readonly #offsets: Int32Array;
  #bytes: Uint8Array;

  constructor(arena: Arena, { offsets, targets, colours, isBipartite }: BondGraph, radius: number, kind: Kind) {
    const [vertexCount, kernels] = [offsets.length - 1, kernelsIn(this.arena = arena)];
    const [ownColours, hasColours] = colours ? [colours, 1] : [new Int32Array(0), 0];
    const bonds = new Bonds(vertexCount, targets.length, offsets, targets, ownColours, hasColours, Number(isBipartite));
    this.#finder = kind === "barcode"
      ? kernels.newBarcodeFinder(copiedInto(arena, bonds), radius)
      : kernels.newFormFinder(copiedInto(arena, bonds), radius, kind === "rooted form");
    this.#roots = intsIn(arena, BATCH);
    this.#offsets = intsIn(arena, BATCH + 1);
    this.#bytes = bytesIn(arena, FIRST_ROOM);
  }

  classify(roots: Int32Array, table: CodeTable, classes: Int32Array): void {
    const [offsets, kernels] = [this.#offsets, kernelsIn(this.arena)];
    for (let first = 0, resumes = false; first < roots.length;) {
      const [batch, bytes] = [roots.subarray(first, first + BATCH), this.#bytes];
      this.#roots.set(batch);
      const count = kernels.classify(this.#finder, this.#roots, batch.length, resumes, bytes, bytes.length, offsets);
      table.internEach({ bytes, offsets }, count, classes.subarray(first));
      if (count === 0) this.#bytes = bytesIn(this.arena, Math.min(2 * bytes.length, 2 ** 31 - 1));
      resumes = count < batch.length;
      first += count;
    }
  }

  close(): void {
    if (!this.isClosed) closeArena(this.arena);
    this.isClosed = true;
  }
}

/** Nothing says when a job has ended, so the next one takes over its arena. The frames of a trajectory then share one. */
let lastLoaded: WeakRef<LoadedGraph> | undefined;

/** `arena` is for the first attempt, in place of one that fits the graph. */
export function portableClassifier(graph: BondGraph, radius: number, kind: Kind, arena?: Arena): RootsClassifier {
  let bytes = 4 * (13 * graph.offsets.length + 2 * graph.targets.length);
  let loaded: LoadedGraph | undefined;
  return function classify(roots, table, classes): void {
    try {
      if (!loaded || loaded.isClosed) {
        lastLoaded?.deref()?.close();
        loaded = new LoadedGraph(arena ?? openArena(bytes), graph, radius, kind);
        [lastLoaded, arena] = [new WeakRef(loaded), undefined];
      }
      loaded.classify(roots, table, classes);
    } catch (error) {
      if (!(error instanceof GraphloupeError) || bytes === Infinity) throw error;
      // An environment has outgrown WebAssembly's memory, so the kernels go on as TypeScript.
      [bytes, arena, loaded, lastLoaded] = [Infinity, undefined, undefined, undefined];
      classify(roots, table, classes);
    }
  };
}

/** The lines of a .dat file for some isomorphism classes, in the order given. Each holds until the next is asked for. */
export function* spellForms(table: CodeTable, order: Int32Array, isRooted: boolean): Generator<Uint8Array> {
  const { bytes, offsets } = table.contents();
  let longest = 0;
  for (let i = 1; i < offsets.length; i++) longest = Math.max(longest, offsets[i] - offsets[i - 1]);
  const room = longest + Math.min(BATCH_CODE_BYTES, bytes.length);
  const arena = openArena(2 * TEXT_PER_CODE_BYTE * room), kernels = kernelsIn(arena);
  const speller = kernels.newSpeller(longest);
  const [codes, text] = [bytesIn(arena, room), bytesIn(arena, TEXT_PER_CODE_BYTE * room)];
  const [codeStarts, textStarts] = [intsIn(arena, BATCH + 1), intsIn(arena, BATCH + 1)];
  // V8 copies shared memory a byte at a time unless both ends are aligned, so only whole batches cross to the arena.
  const [ownCodes, ownText] = [new Uint8Array(codes.length), new Uint8Array(text.length)];
  for (let first = 0, count; first < order.length; first += count) {
    for (count = 0; count < BATCH && first + count < order.length && codeStarts[count] < BATCH_CODE_BYTES; count++) {
      const code = bytes.subarray(offsets[order[first + count]], offsets[order[first + count] + 1]);
      ownCodes.set(code, codeStarts[count]);
      codeStarts[count + 1] = codeStarts[count] + code.length;
    }
    codes.set(ownCodes.subarray(0, codeStarts[count]));
    kernels.spell(speller, codes, codeStarts, count, isRooted, text, textStarts);
    ownText.set(text.subarray(0, textStarts[count]));
    for (let i = 0; i < count; i++) yield ownText.subarray(textStarts[i], textStarts[i + 1]);
  }
  closeArena(arena);
}
