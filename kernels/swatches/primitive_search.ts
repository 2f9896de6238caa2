// Primitive rings: cycles with no shortcut. It is enough that opposite vertices have none.
//
// From a root s, such a ring is two shortest paths, which meet at a top vertex, or for an odd ring at the two ends of a
// top edge. Start with the opposite pair (s, top), and turn it round the ring: one end climbs from s while the other
// descends from the top. Each new pair must still be half a ring apart, so most wrong turns end at once.
//
// A ring is found from the least root on it, so paths through a lesser root are left out.
import { IntList } from "../base/arrays.ts";
import { WorkMeter } from "../base/work_meter.ts";
import { type BondGraph, Environment } from "./environment.ts";
import { ShortcutSearch } from "./shortcuts.ts";

export interface PrimitiveScope {
  readonly graph: BondGraph;
  readonly maxSize: number;
  readonly evenOnly?: boolean;
  /** Not 0 for the roots. Without it, every vertex is one. */
  readonly rootNumber?: Int32Array;
  /** Vertex v ranks as v % siteCount, of which it is a periodic copy. */
  readonly siteCount?: number;
}

/** Gets a ring's vertices in order, from the root. It may change them. */
export interface RingVisitor {
  visit(ring: Int32Array, size: number): void;
  /** Asked after the rings of sizes 2 and 3, 4 and 5, and so on. True ends the search from this root. */
  hasEnough?(): boolean;
  /** For each of the root's first 32 neighbours, a bit for each other whose angle with it needs no more rings. */
  readonly settled?: Int32Array;
}

export class PrimitiveSearch {
  readonly #scope: PrimitiveScope;
  readonly #visitor: RingVisitor;
  readonly #work: WorkMeter;
  readonly #ring: Int32Array;
  readonly #environment: Environment;
  readonly #shortcuts: ShortcutSearch;
  /** For each local vertex, which of the root's first 32 neighbours start a shortest path to it. */
  readonly #branches: Int32Array;
  /** The shortest paths that reach it, up to 2, by their last edge; counting only those that avoid lesser roots. */
  readonly #ways: Uint8Array;
  /** Marks the local vertices on a shortest path to the top that is being climbed to. */
  readonly #towardTop: Int32Array;
  readonly #marked: IntList = new IntList();
  /** The local vertices of the ring in hand, by shell. */
  readonly #climb: Int32Array;
  readonly #descent: Int32Array;
  /** Whether `#branches` has a bit for every neighbour. */
  #tracksAll: boolean = true;
  #height: number = 0;
  #isOdd: boolean = false;

  constructor(scope: PrimitiveScope, visitor: RingVisitor, work: WorkMeter = new WorkMeter()) {
    const { graph, maxSize } = this.#scope = scope;
    this.#visitor = visitor;
    this.#work = work;
    this.#ring = new Int32Array(maxSize);
    this.#environment = new Environment(graph, maxSize >> 1);
    this.#shortcuts = new ShortcutSearch(graph, maxSize >> 1, work);
    this.#branches = new Int32Array(graph.offsets.length);
    this.#ways = new Uint8Array(graph.offsets.length);
    this.#towardTop = new Int32Array(graph.offsets.length);
    this.#climb = new Int32Array(maxSize);
    this.#descent = new Int32Array(maxSize);
  }

  findFrom(root: number): void {
    const { graph, maxSize, evenOnly } = this.#scope;
    const work = this.#work;
    const environment = this.#environment;
    environment.begin(root);
    this.#ways[0] = 1;
    this.#tracksAll = graph.offsets[root + 1] - graph.offsets[root] <= 32;
    for (let height = 1; 2 * height <= maxSize; height++) {
      const open = this.#addShell(height, root);
      this.#height = height;
      const stride = work.beginLoop(environment.size - environment.shellStarts[height]);
      for (let top = environment.shellStarts[height] + work.firstOf(stride); top < environment.size; top += stride) {
        if (this.#ways[top] > 1) this.#turnFrom(top, top);
        if (this.#ways[top] > 0 && !graph.isBipartite && !evenOnly && 2 * height < maxSize) this.#tryTopEdges(top);
      }
      work.endLoop(stride);
      if (open < 2 || this.#visitor.hasEnough?.()) return;
    }
  }

  /** Returns how many vertices of the new shell can be on a ring. */
  #addShell(height: number, root: number): number {
    const environment = this.#environment;
    const { graph: { offsets, targets }, vertices, stamps, shellStarts, base } = environment;
    const { rootNumber, siteCount = offsets.length } = this.#scope;
    const branches = this.#branches;
    const ways = this.#ways;
    const last = environment.size;
    let size = last;
    let arcs = 0;
    for (let i = shellStarts[height - 1]; i < last; i++) {
      const way = Math.min(1, ways[i]);
      arcs += offsets[vertices[i] + 1] - offsets[vertices[i]];
      for (let arc = offsets[vertices[i]], end = offsets[vertices[i] + 1]; arc < end; arc++) {
        const w = targets[arc];
        const local = stamps[w] - base;
        if (local < 0) {
          stamps[w] = base + size;
          vertices[size] = w;
          branches[size] = branches[i];
          ways[size++] = way;
        } else if (local >= last) {
          branches[local] |= branches[i];
          ways[local] = Math.min(2, ways[local] + way);
        }
      }
    }
    environment.size = shellStarts[height + 1] = size;
    this.#work.add(arcs + size - last);
    let open = 0;
    for (let i = last; i < size; i++) {
      if (height === 1) branches[i] = i <= 32 ? 1 << (i - 1) : 0;
      if (ways[i] === 0) continue;
      const site = vertices[i] < siteCount ? vertices[i] : vertices[i] % siteCount;
      if (site < root && (rootNumber === undefined || rootNumber[site] !== 0)) ways[i] = 0;
      else open++;
    }
    return open;
  }

  #tryTopEdges(top: number): void {
    const { graph: { offsets, targets }, vertices, stamps, base } = this.#environment;
    const first = offsets[vertices[top]], end = offsets[vertices[top] + 1];
    this.#work.add(end - first);
    const stride = this.#work.beginLoop(end - first);
    for (let arc = first + this.#work.firstOf(stride); arc < end; arc += stride) {
      const other = stamps[targets[arc]] - base;
      if (other > top && this.#ways[other] > 0) this.#turnFrom(top, other);
    }
    this.#work.endLoop(stride);
  }

  /** The rings that climb to one local vertex and descend from another, which is the same one in an even ring. */
  #turnFrom(climbTop: number, descentTop: number): void {
    const branches = this.#branches[climbTop] | this.#branches[descentTop];
    if (this.#tracksAll && (branches & (branches - 1)) === 0) return;
    this.#isOdd = climbTop !== descentTop;
    this.#descent[this.#height] = descentTop;
    this.#markBelow(climbTop, this.#height);
    this.#turn(1);
    for (let i = 0; i < this.#marked.length; i++) this.#towardTop[this.#marked.values[i]] = 0;
    this.#marked.length = 0;
  }

  #markBelow(local: number, shell: number): void {
    const { graph: { offsets, targets }, vertices, stamps, shellStarts, base } = this.#environment;
    this.#towardTop[local] = shell;
    this.#marked.push(local);
    if (shell > 1) this.#work.add(offsets[vertices[local] + 1] - offsets[vertices[local]]);
    for (let arc = offsets[vertices[local]]; shell > 1 && arc < offsets[vertices[local] + 1]; arc++) {
      const below = stamps[targets[arc]] - base;
      if (below >= 0 && below < shellStarts[shell] && this.#ways[below] > 0 && this.#towardTop[below] === 0) {
        this.#markBelow(below, shell - 1);
      }
    }
  }

  /** Chooses the climbing vertex in shell `step`, and then the descending one opposite it. */
  #turn(step: number): void {
    const { graph: { offsets, targets }, vertices, stamps, shellStarts, base } = this.#environment;
    const shell = this.#height - step;
    const from = vertices[this.#climb[step - 1]];
    const above = this.#descent[shell + 1];
    const work = this.#work;
    const settled = this.#tracksAll ? this.#visitor.settled : undefined;
    let turns = 0, pickedUp = 0, pickedDown = 0;
    work.add(offsets[from + 1] - offsets[from]);
    for (let arc = offsets[from]; arc < offsets[from + 1] && !work.isSpent; arc++) {
      const up = stamps[targets[arc]] - base;
      if (up < 0 || this.#towardTop[up] !== step) continue;
      this.#climb[step] = up;
      const wanted = settled ? ~settled[this.#climb[1] - 1] : -1;
      if (settled && (this.#branches[above] & wanted) === 0) continue;
      if (this.#isOdd && this.#hasShortcut(step, above)) continue;
      if (shell === 0) {
        // An even ring is met in both directions.
        if (this.#isOdd || this.#climb[1] < this.#descent[1]) this.#report();
        continue;
      }
      work.add(offsets[vertices[above] + 1] - offsets[vertices[above]]);
      for (let next = offsets[vertices[above]]; next < offsets[vertices[above] + 1]; next++) {
        const down = stamps[targets[next]] - base;
        if (down < 0 || down >= shellStarts[shell + 1] || this.#ways[down] === 0) continue;
        if (!this.#isOdd && this.#tracksAll && this.#branches[down] >>> (this.#climb[1] - 1) <= 1) continue;
        if (settled && (this.#branches[down] & wanted) === 0) continue;
        if (this.#hasShortcut(step, down)) continue;
        if (!work.isSampling) {
          this.#descent[shell] = down;
          this.#turn(step + 1);
        } else if (work.picks(++turns)) {
          pickedUp = up;
          pickedDown = down;
        }
      }
    }
    if (turns === 0) return;
    this.#climb[step] = pickedUp;
    this.#descent[shell] = pickedDown;
    work.weight *= turns;
    this.#turn(step + 1);
    work.weight /= turns;
  }

  #hasShortcut(step: number, opposite: number): boolean {
    const { graph: { isBipartite }, vertices } = this.#environment;
    if (step === 1 && this.#tracksAll) {
      if ((this.#branches[opposite] >>> (this.#climb[1] - 1) & 1) === 1) return true;
      // In a bipartite graph, a neighbour of the root is closer only if it starts a shortest path.
      if (isBipartite) return false;
    }
    return this.#shortcuts.areWithin(
      vertices[this.#climb[step]],
      vertices[opposite],
      this.#height - (isBipartite ? 2 : 1),
    );
  }

  #report(): void {
    const { vertices } = this.#environment;
    const height = this.#height;
    const size = 2 * height + (this.#isOdd ? 1 : 0);
    for (let place = 0; place < size; place++) {
      this.#ring[place] = vertices[place <= height ? this.#climb[place] : this.#descent[size - place]];
    }
    this.#work.add(4 * size);
    this.#visitor.visit(this.#ring, size);
  }
}
