// The L3 baseline (Kovács and others, 2019): each path s-a-b-t counts 1/√(deg a · deg b).
// With direction the paths are s→a←b→t, with a's in-degree and b's out-degree: t is pointed at by those who point like s.
import { IntList } from "../../kernels/base/arrays.ts";
import { type Csr, transpose } from "../../kernels/csr/csr.ts";
import type { Stage } from "./design.ts";

/** A path does not go from the anchor through a hub of more neighbours, which would take quadratic time. */
const WIDEST_HUB = 20_000;

export class L3 {
  readonly #ranks: Int32Array;
  readonly #from: Spreader;
  readonly #to: Spreader;

  constructor({ links, ranks }: Stage) {
    const incoming = links.directed ? transpose(links) : links;
    this.#ranks = ranks;
    this.#from = new Spreader(links, incoming);
    this.#to = links.directed ? new Spreader(incoming, links) : this.#from;
  }

  /** It is quickest if the pairs are sorted by anchor. */
  score(pairs: Int32Array): Float64Array {
    return new Float64Array(pairs.length / 2).map((_, i) => {
      const s = pairs[2 * i], t = pairs[2 * i + 1];
      return this.#ranks[s] > this.#ranks[t] ? this.#from.sum(s, t) : this.#to.sum(t, s);
    });
  }
}

/** Keeps the weight of the first two steps from one anchor. */
class Spreader {
  readonly #forward: Csr;
  readonly #back: Csr;
  readonly #weights: Float64Array;
  readonly #reached: IntList = new IntList();
  #anchor: number = -1;

  constructor(forward: Csr, back: Csr) {
    [this.#forward, this.#back] = [forward, back];
    this.#weights = new Float64Array(forward.offsets.length);
  }

  sum(anchor: number, partner: number): number {
    if (anchor !== this.#anchor) this.#spread(this.#anchor = anchor);
    const { offsets, targets } = this.#back;
    let sum = 0;
    for (let arc = offsets[partner]; arc < offsets[partner + 1]; arc++) sum += this.#weights[targets[arc]];
    // Equal sums that were added in another order should still tie.
    return Math.fround(sum);
  }

  #spread(anchor: number): void {
    const forward = this.#forward, { offsets, targets } = this.#back, weights = this.#weights, reached = this.#reached;
    for (const b of reached.view()) weights[b] = 0;
    reached.length = 0;
    for (const a of forward.targets.subarray(forward.offsets[anchor], forward.offsets[anchor + 1])) {
      const degree = offsets[a + 1] - offsets[a], weight = 1 / Math.sqrt(degree);
      if (degree > WIDEST_HUB) continue;
      for (let arc = offsets[a]; arc < offsets[a + 1]; arc++) {
        if (weights[targets[arc]] === 0) reached.push(targets[arc]);
        weights[targets[arc]] += weight;
      }
    }
    for (const b of reached.view()) weights[b] /= Math.sqrt(forward.offsets[b + 1] - forward.offsets[b]);
  }
}
