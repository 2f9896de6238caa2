import { type Int, type Ints, newInts, wrappedProduct, wrappedSum } from "../wasm/portable.ts";
import type { ColouredGraph } from "./labelling.ts";
import { sortByKey } from "./lists.ts";

/**
 * An ordered partition of a graph's vertices. A cell is a run of `order`, named by the position where it starts.
 * Every step depends only on positions and counts, never on vertex numbers, so isomorphic graphs get the same cells.
 */
export class Partition {
  size: Int = 0;
  cellCount: Int = 0;
  readonly order: Ints;
  readonly positionOf: Ints;
  readonly cellOf: Ints;
  /** For each cell, the position after its last vertex. */
  readonly endOf: Ints;
  /** Cells whose neighbours may need splitting. */
  readonly #pending: Ints;
  readonly #isPending: Ints;
  #pendingCount: Int = 0;
  /** For the splitter in hand: each vertex's neighbours in it, the vertices that have any, and their cells. */
  readonly #hits: Ints;
  readonly #hit: Ints;
  readonly #hitsInCell: Ints;
  readonly #hitCells: Ints;
  #trace: Int = 0;

  constructor(capacity: Int) {
    this.order = newInts(capacity);
    this.positionOf = newInts(capacity);
    this.cellOf = newInts(capacity);
    this.endOf = newInts(capacity);
    this.#pending = newInts(capacity);
    this.#isPending = newInts(capacity);
    this.#hits = newInts(capacity);
    this.#hit = newInts(capacity + 1);
    this.#hitsInCell = newInts(capacity);
    this.#hitCells = newInts(capacity);
  }

  /** The vertices in their own order, with a cell for each run of equal colours. */
  start(graph: ColouredGraph): void {
    const { size, colours } = graph;
    const { order, positionOf, cellOf, endOf } = this;
    const pending = this.#pending, isPending = this.#isPending;
    let cells = 0;
    for (let v = 0, cell = 0; v < size; v++) {
      if (v === 0 || colours[v] !== colours[v - 1]) {
        cell = v;
        pending[cells++] = cell;
        isPending[cell] = 1;
      }
      order[v] = v;
      positionOf[v] = v;
      cellOf[v] = cell;
      endOf[cell] = v + 1;
    }
    this.size = size;
    this.cellCount = cells;
    this.#pendingCount = cells;
  }

  /** Gives `v` a cell of its own, at the end of its old one. */
  individualise(v: Int): void {
    const cell = this.cellOf[v], last = this.endOf[cell] - 1;
    this.endOf[cell] = last;
    this.#moveTo(v, last);
    this.cellOf[v] = last;
    this.endOf[last] = last + 1;
    this.cellCount++;
    this.#addPending(last);
  }

  /** Splits cells until the vertices of each have as many neighbours in every cell. Returns a hash of what it did. */
  refine(graph: ColouredGraph): Int {
    const { size, order, cellOf, endOf } = this;
    const offsets = graph.offsets, targets = graph.targets.values, hits = this.#hits, hit = this.#hit;
    this.#trace = 0;
    while (this.#pendingCount > 0) {
      this.#pendingCount--;
      const splitter = this.#pending[this.#pendingCount];
      this.#isPending[splitter] = 0;
      if (this.cellCount === size) continue;
      let hitCount = 0;
      for (let position = splitter, end = endOf[splitter]; position < end; position++) {
        for (let arc = offsets[order[position]], last = offsets[order[position] + 1]; arc < last; arc++) {
          // Without a branch: 1 if w shares its cell, and so can be split off.
          const w = targets[arc], cell = cellOf[w], before = hits[w], shares = (cell + 1 - endOf[cell]) >>> 31;
          hits[w] = before + shares;
          hit[hitCount] = w;
          hitCount += shares & ((before - 1) >>> 31);
        }
      }
      if (hitCount === 1) this.#splitOff(hit[0]);
      else if (hitCount > 1) this.#splitHitCells(hitCount);
    }
    return this.#trace;
  }

  /** Copies the state into `store` from `at`, taking 2 × size places. */
  save(store: Ints, at: Int): void {
    const { size, order, cellOf } = this;
    for (let position = 0; position < size; position++) {
      store[at + 2 * position] = order[position];
      store[at + 2 * position + 1] = cellOf[order[position]];
    }
  }

  restore(store: Ints, at: Int): void {
    const { size, order, cellOf, positionOf, endOf } = this;
    let cells = 0;
    for (let position = 0; position < size; position++) {
      const v = store[at + 2 * position], cell = store[at + 2 * position + 1];
      order[position] = v;
      cellOf[v] = cell;
      positionOf[v] = position;
      endOf[cell] = position + 1;
      cells += cell === position ? 1 : 0;
    }
    this.cellCount = cells;
  }

  /** What `#splitHitCells` comes to for one vertex, which is the usual number. */
  #splitOff(v: Int): void {
    this.individualise(v);
    this.#trace = traced(this.#trace, this.cellOf[v], this.#hits[v]);
    this.#hits[v] = 0;
  }

  #splitHitCells(hitCount: Int): void {
    const { cellOf, endOf } = this;
    const hits = this.#hits, hit = this.#hit, hitsInCell = this.#hitsInCell, hitCells = this.#hitCells;
    // Vertices that were hit gather at the end of their cell, so a split costs no more than the hits did.
    let cells = 0;
    for (let i = 0; i < hitCount; i++) {
      const cell = cellOf[hit[i]], before = hitsInCell[cell];
      hitCells[cells] = cell;
      cells += (before - 1) >>> 31;
      hitsInCell[cell] = before + 1;
      this.#moveTo(hit[i], endOf[cell] - before - 1);
    }
    if (cells > 1) sortByKey(hitCells, 0, cells, endOf);
    for (let i = 0; i < cells; i++) this.#split(hitCells[i]);
    for (let i = 0; i < hitCount; i++) hits[hit[i]] = 0;
  }

  #split(cell: Int): void {
    const { order, cellOf, endOf } = this;
    const hits = this.#hits, end = endOf[cell], firstHit = end - this.#hitsInCell[cell];
    this.#hitsInCell[cell] = 0;
    if (end - firstHit > 1) this.#sortByHits(firstHit, end);
    let largest = cell, piece = cell, trace = this.#trace;
    for (let position = firstHit; position < end; position++) {
      if (position > cell && hits[order[position]] !== hits[order[position - 1]]) {
        endOf[piece] = position;
        if (position - piece > endOf[largest] - largest) largest = piece;
        piece = position;
        endOf[piece] = end;
        this.cellCount++;
      }
      cellOf[order[position]] = piece;
      trace = traced(trace, piece, hits[order[position]]);
    }
    this.#trace = trace;
    if (piece === cell) return;
    if (end - piece > endOf[largest] - largest) largest = piece;
    // Counts into one piece follow from the counts into the others and into the whole (Hopcroft).
    const skipped = this.#isPending[cell] !== 0 ? cell : largest;
    for (piece = cell; piece < end; piece = endOf[piece]) if (piece !== skipped) this.#addPending(piece);
  }

  #sortByHits(start: Int, end: Int): void {
    const { order, positionOf } = this;
    const hits = this.#hits;
    let position = start + 1;
    while (position < end && hits[order[position - 1]] <= hits[order[position]]) position++;
    if (position >= end) return;
    sortByKey(order, start, end, hits);
    for (position = start; position < end; position++) positionOf[order[position]] = position;
  }

  #moveTo(v: Int, position: Int): void {
    const { order, positionOf } = this;
    const displaced = order[position], vacated = positionOf[v];
    order[vacated] = displaced;
    positionOf[displaced] = vacated;
    order[position] = v;
    positionOf[v] = position;
  }

  #addPending(cell: Int): void {
    this.#isPending[cell] = 1;
    this.#pending[this.#pendingCount] = cell;
    this.#pendingCount++;
  }
}

/** Traces choose among the leaves of a search, and so decide stored classes. This must not change. */
function traced(trace: Int, cell: Int, hits: Int): Int {
  return wrappedSum(wrappedProduct(trace ^ cell, 0x9e3779b1), hits);
}
