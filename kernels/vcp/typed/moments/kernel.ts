// The host's side of counter.ts.
import { type Arena, copiedInto, openArenaUnlessSmall } from "../../../wasm/arena.ts";
import { KernelModule } from "../../../wasm/module.ts";
import type { Ints } from "../../../wasm/portable.ts";
import type { Catalogue } from "../../elements/catalogue.ts";
import { PackedIds } from "../../elements/packed_ids.ts";
import type { PairKernel, ProfileRows } from "../../profile_rows.ts";
import type { MomentCounter } from "./counter.ts";
import * as portable from "./moments_exports.ts";
import wasm from "./moments_wasm.ts";
import { LABEL_BITS, LABEL_MASK, type PackedGraph } from "./packed_graph.ts";

/** What a thread keeps of vertices' surroundings: 32 MB. */
const KEPT_WORDS = 1 << 23;

const module = new KernelModule<typeof portable>(wasm);

export class FewLabels4Kernel implements PairKernel {
  readonly #reversed: Ints;
  readonly #kernel: typeof portable;
  readonly #counter: MomentCounter;
  readonly #ids: PackedIds;

  /** Each has an arena of its own, with a copy of the graph, so that all goes when it does. Tests give the last two. */
  constructor(
    graph: PackedGraph,
    catalogue: Pick<Catalogue, "edition" | "idOf">,
    arena: Arena = arenaFor(graph),
    keptWords: number = KEPT_WORDS,
  ) {
    this.#reversed = graph.reversed;
    this.#kernel = arena.memory ? module.in(arena.memory) : portable;
    this.#ids = new PackedIds(catalogue, 4, graph.width, arena);
    this.#counter = this.#kernel.newCounter(copiedInto(arena, graph), keptWords, this.#ids.keys, this.#ids.counts);
  }

  setAnchor(anchor: number): void {
    this.#kernel.setAnchor(this.#counter, anchor);
  }

  count(partner: number, swapped: boolean, rows: ProfileRows, pair: number): void {
    const result = this.#kernel.countPair(this.#counter, partner, swapped);
    const link = result & LABEL_MASK;
    this.#ids.writeRow(swapped ? this.#reversed[link] : link, result >> LABEL_BITS, rows, pair);
  }
}

export function arenaFor({ vertexCount, offsets }: PackedGraph): Arena {
  // A record or the reach may have two words an arc, and a list that grows leaves its earlier copies behind.
  return openArenaUnlessSmall(offsets[vertexCount], 32 * KEPT_WORDS + 128 * vertexCount + 128 * offsets[vertexCount]);
}
