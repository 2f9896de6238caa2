// All the shortest paths between two vertices that avoid a third, or else the edge between the two.
//
// A ball grows around each end, the cheaper one first, a whole shell at a time. When they touch, every shortest path
// passes through one vertex that both outer shells hold, and runs from there down the shells of each ball.
import { IntList } from "../base/arrays.ts";
import type { WorkMeter } from "../base/work_meter.ts";
import type { Csr } from "../csr/csr.ts";
import type { RingSpace } from "./kind.ts";

/** In place of a vertex to avoid. */
export const THE_EDGE = -1;

const STEPS_TO_BEGIN = 16;

class Ball {
  /** For each vertex, `base` plus its distance; less than `base` if it is outside. */
  readonly marks: Int32Array;
  readonly vertices: Int32Array;
  base: number = 1;
  radius: number = 0;
  shellStart: number = 0;
  size: number = 0;
  /** The arcs that leave the outer shell. */
  arcs: number = 0;

  constructor(vertexCount: number) {
    this.marks = new Int32Array(vertexCount);
    this.vertices = new Int32Array(vertexCount);
  }

  begin(centre: number, degree: number): void {
    this.base += this.radius + 1;
    if (this.base > 2 ** 30) {
      this.marks.fill(0);
      this.base = 1;
    }
    this.marks[this.vertices[0] = centre] = this.base;
    this.radius = this.shellStart = 0;
    this.size = 1;
    this.arcs = degree;
  }
}

export interface PathVisitor {
  /** The path is in `DetourSearch.path`, at places 1 to `length + 1`. */
  visit(length: number): void;
}

export class DetourSearch {
  /** Place 0 is the caller's. */
  readonly path: Int32Array;
  readonly #graph: Csr;
  readonly #work: WorkMeter;
  readonly #from: Ball;
  readonly #to: Ball;
  readonly #meetings: IntList = new IntList();

  constructor({ graph, withTrees = graph, maxSize }: RingSpace, work: WorkMeter) {
    this.path = new Int32Array(maxSize + 1);
    this.#graph = withTrees;
    this.#work = work;
    this.#from = new Ball(graph.offsets.length);
    this.#to = new Ball(graph.offsets.length);
  }

  /** The edges on a shortest path, or 0 if there is none of up to `longest`. */
  measure(a: number, b: number, avoided: number, longest: number): number {
    const { offsets } = this.#graph;
    const from = this.#from, to = this.#to;
    from.begin(a, offsets[a + 1] - offsets[a]);
    to.begin(b, offsets[b + 1] - offsets[b]);
    this.#meetings.length = 0;
    this.#work.add(STEPS_TO_BEGIN);
    for (let length = 1; length <= longest; length++) {
      const near = from.arcs <= to.arcs ? from : to, far = near === from ? to : from;
      if (near.arcs === 0) break;
      this.#grow(near, far, avoided === THE_EDGE && near.radius === 0 ? far.vertices[0] : avoided);
      if (this.#meetings.length > 0) return length;
    }
    return 0;
  }

  /** Each of the paths that were last measured. */
  visitPaths(visitor: PathVisitor): void {
    const { values, length } = this.#meetings;
    const stride = this.#work.beginLoop(length);
    for (let i = this.#work.firstOf(stride); i < length; i += stride) {
      this.path[1 + this.#from.radius] = values[i];
      this.#extend(0, visitor);
    }
    this.#work.endLoop(stride);
  }

  #grow(near: Ball, far: Ball, avoided: number): void {
    const { offsets, targets } = this.#graph;
    const { marks, vertices, base, size: last } = near;
    const { marks: farMarks, base: farBase } = far;
    const mark = base + ++near.radius;
    let size = last, arcs = 0;
    for (let i = near.shellStart; i < last; i++) {
      for (let arc = offsets[vertices[i]], end = offsets[vertices[i] + 1]; arc < end; arc++) {
        const w = targets[arc];
        if (marks[w] >= base || w === avoided) continue;
        marks[vertices[size++] = w] = mark;
        arcs += offsets[w + 1] - offsets[w];
        if (farMarks[w] >= farBase) this.#meetings.push(w);
      }
    }
    this.#work.add(near.arcs + size - last);
    near.shellStart = last;
    near.size = size;
    near.arcs = arcs;
  }

  /** Adds an edge to the `done` that the path has: first toward its start, and then toward its end. */
  #extend(done: number, visitor: PathVisitor): void {
    const { offsets, targets } = this.#graph;
    const work = this.#work;
    const middle = this.#from.radius, length = middle + this.#to.radius;
    if (done === length) {
      work.add(4 * length);
      return visitor.visit(length);
    }
    const isBack = done < middle;
    const ball = isBack ? this.#from : this.#to;
    const place = isBack ? middle - done : done + 2;
    const shell = (isBack ? middle : length) - done - 1;
    if (shell === 0) {
      this.path[place] = ball.vertices[0];
      return this.#extend(done + 1, visitor);
    }
    const v = this.path[isBack ? place + 1 : place - 1];
    const { marks } = ball, mark = ball.base + shell;
    let branches = 0;
    work.add(offsets[v + 1] - offsets[v]);
    for (let arc = offsets[v], end = offsets[v + 1]; arc < end; arc++) {
      if (marks[targets[arc]] !== mark) continue;
      if (!work.isSampling || work.picks(++branches)) this.path[place] = targets[arc];
      if (!work.isSampling) this.#extend(done + 1, visitor);
    }
    if (branches === 0) return;
    work.weight *= branches;
    this.#extend(done + 1, visitor);
    work.weight /= branches;
  }
}
