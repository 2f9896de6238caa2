/** As many as the first two shells of bcc. */
export const NEAREST = 14;

/** The nearest atoms offered so far, nearest first. Of two at one distance, the earlier in the file comes first. */
export class Shortlist {
  count: number = 0;
  /** The squared distance past which an offer is of no use. */
  limit: number = Infinity;
  readonly squares: Float64Array = new Float64Array(NEAREST + 1);
  readonly atoms: Int32Array = new Int32Array(NEAREST + 1);
  /** Three numbers each, from the centre. */
  readonly vectors: Float64Array = new Float64Array(3 * (NEAREST + 1));

  clear(limit: number): void {
    this.count = 0;
    this.limit = limit;
  }

  offer(atom: number, square: number, x: number, y: number, z: number): void {
    const { squares, atoms, vectors } = this;
    let at = this.count;
    for (; at > 0 && (squares[at - 1] > square || (squares[at - 1] === square && atoms[at - 1] > atom)); at--) {
      squares[at] = squares[at - 1], atoms[at] = atoms[at - 1];
      for (let i = 3 * at; i < 3 * at + 3; i++) vectors[i] = vectors[i - 3];
    }
    squares[at] = square, atoms[at] = atom;
    vectors[3 * at] = x, vectors[3 * at + 1] = y, vectors[3 * at + 2] = z;
    if (this.count < NEAREST) this.count++;
    if (this.count === NEAREST) this.limit = squares[NEAREST - 1];
  }
}
