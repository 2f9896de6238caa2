import { IntList } from "../../../kernels/base/arrays.ts";
import { GraphloupeError } from "../../../kernels/base/error.ts";
import type { EdgeList } from "../../graph/graph_builder.ts";
import { MAX_RELATIONS } from "../../graph/limits.ts";
import { Names } from "../../graph/names.ts";
import { grouped, quoted } from "../../text/wording.ts";
import type { ReadContext } from "../format.ts";

const SHOWN_LAYERS = 12;

/** The layer that each edge of a list is in, by name. Layers become relations. */
export class Layers {
  readonly names: Names = new Names();
  readonly ofEdge: IntList = new IntList();

  /** Gives each edge its layer's bit, and returns the name of each bit. If r is 1, the layers are merged. */
  applyTo(edges: EdgeList, context: ReadContext): string[] | undefined {
    const { relations = MAX_RELATIONS, note } = context;
    const count = this.names.count;
    if (count <= 1 && relations === 1) return undefined;
    if (relations === 1) return void note(`Merged the ${count} relations into one, since r is 1`);
    if (count > relations) {
      const limit = relations < MAX_RELATIONS ? `r is ${relations}. Raise r` : `the limit is ${relations}`;
      throw new GraphloupeError(`There are ${grouped(count)} relations, but ${limit}`);
    }
    const layers = Array.from({ length: count }, (_, layer) => this.names.at(layer));
    const bits = bitsOf(layers, context);
    const masks = bits.map((bit) => bit < 53 ? 2 ** bit : 1n << BigInt(bit));
    this.ofEdge.view().forEach((layer, edge) => edges.masks.set(edge, masks[layer]));
    return Array.from({ length: Math.max(0, ...bits) + 1 }, (_, bit) => layers[bits.indexOf(bit)] ?? `${bit + 1}`);
  }
}

/** Numbered layers keep their place where they fit, so that files with a layer missing still agree. */
function bitsOf(layers: readonly string[], { relations = MAX_RELATIONS, note }: ReadContext): number[] {
  const areNumbers = layers.every((layer) => /^(0|[1-9]\d*)$/.test(layer));
  const base = layers.includes("0") ? 0 : 1;
  if (areNumbers && layers.every((layer) => Number(layer) - base < relations)) {
    return layers.map((layer) => Number(layer) - base);
  }
  const sorted = layers.toSorted(areNumbers ? (a, b) => Number(a) - Number(b) : undefined);
  const shown = sorted.slice(0, SHOWN_LAYERS).map(quoted).join(", ");
  const rest = sorted.length > SHOWN_LAYERS ? ", and so on in sorted order" : "";
  if (sorted.length > 1) note(`From the lowest bit of a mask, the relations are the layers ${shown}${rest}`);
  return layers.map((layer) => sorted.indexOf(layer));
}
