// Vertex symbols: the smallest primitive rings at each angle of a site.
//
// The search from a site meets its rings a shell at a time, so it ends as soon as every angle has one.
import type { WorkMeter } from "../base/work_meter.ts";
import type { Csr } from "../csr/csr.ts";
import type { RingSpace } from "../rings/kind.ts";
import { PrimitiveSearch, type RingVisitor } from "../swatches/primitive_search.ts";

/** The symbol of a site with under two bonds. */
const NO_ANGLES = "none";
/** Above the size of any ring. */
const NO_RING = 2 ** 30;

interface Angle {
  size: number;
  rings: number;
}

export class VertexSymbols implements RingVisitor {
  readonly settled: Int32Array = new Int32Array(32);
  readonly #core: Csr;
  readonly #whole: Csr;
  readonly #search: PrimitiveSearch;
  /** For each neighbour of the site in hand, its place among them. */
  readonly #places: Int32Array;
  /** The angle between places i < j is at j (j − 1) / 2 + i. */
  #angles: Angle[] = [];
  /** The angles that may yet get a ring. One with a bond into a tree never does. */
  #open: number = 0;
  #site: number = 0;

  constructor({ graph, withTrees = graph, maxSize }: RingSpace, work?: WorkMeter) {
    this.#core = graph;
    this.#whole = withTrees;
    this.#places = new Int32Array(graph.offsets.length);
    // With no vertex marked as a root, no ring is left to the search from another.
    this.#search = new PrimitiveSearch(
      { graph, maxSize, rootNumber: new Int32Array(graph.offsets.length) },
      this,
      work,
    );
  }

  of(site: number): string {
    const { offsets, targets } = this.#whole;
    const degree = offsets[site + 1] - offsets[site];
    if (degree < 2) return NO_ANGLES;
    for (let place = 0; place < degree; place++) this.#places[targets[offsets[site] + place]] = place;
    this.#angles = [];
    for (let i = pairsAmong(degree); i > 0; i--) this.#angles.push({ size: NO_RING, rings: 0 });
    this.#open = pairsAmong(this.#core.offsets[site + 1] - this.#core.offsets[site]);
    this.#site = site;
    this.settled.fill(0);
    if (this.#open > 0) this.#search.findFrom(site);
    return (degree === 4 ? inOppositePairs(this.#angles) : this.#angles.sort(smallerFirst)).map(angleText).join(".");
  }

  visit(ring: Int32Array, size: number): void {
    const angle = this.#angleBetween(ring[1], ring[size - 1]);
    if (angle.size === NO_RING) this.#open--;
    if (size < angle.size) {
      angle.size = size;
      angle.rings = 1;
    } else if (size === angle.size) angle.rings++;
  }

  hasEnough(): boolean {
    const { offsets, targets } = this.#core;
    const first = offsets[this.#site], tracked = Math.min(offsets[this.#site + 1] - first, this.settled.length);
    for (let i = 0; i < tracked; i++) {
      for (let j = 0; j < tracked; j++) {
        if (i === j || this.#angleBetween(targets[first + i], targets[first + j]).rings > 0) this.settled[i] |= 1 << j;
      }
    }
    return this.#open === 0;
  }

  #angleBetween(v: number, w: number): Angle {
    const a = this.#places[v], b = this.#places[w];
    return this.#angles[pairsAmong(Math.max(a, b)) + Math.min(a, b)];
  }
}

function pairsAmong(count: number): number {
  return count * (count - 1) / 2;
}

function smallerFirst(a: Angle, b: Angle): number {
  return a.size - b.size || a.rings - b.rings;
}

/** Of the six angles of four bonds, angles i and 5 − i share no bond. */
function inOppositePairs(angles: readonly Angle[]): Angle[] {
  return [0, 1, 2].map((i) => [angles[i], angles[5 - i]].sort(smallerFirst))
    .sort(([a, b], [c, d]) => a.size - c.size || b.size - d.size || a.rings - c.rings || b.rings - d.rings)
    .flat();
}

function angleText({ size, rings }: Angle): string {
  if (size === NO_RING) return "*";
  return rings > 1 ? `${size}(${rings})` : String(size);
}
