// The layout of a subgraph address.
//
// A subgraph is a list of labels, one for each cell (0,1), (0,2), … (1,2), … The label of cell (i,j) is the mask of
// the arc i→j, with the mask of j→i above it when directed. The address is the labels side by side, cell 0 lowest.

/** Which profile: VCP(n, r, d). */
export interface VcpShape {
  /** Vertices in a subgraph, the pair included: 3 to 8. */
  readonly n: number;
  /** Relations: 1 or more. */
  readonly r: number;
  /** Whether arcs have a direction. */
  readonly directed: boolean;
}

export function cellCount(n: number): number {
  return n * (n - 1) / 2;
}

/** The cell of positions i < j. */
export function cellOf(n: number, i: number, j: number): number {
  return cellCount(n) - cellCount(n - i) + j - i - 1;
}

export function labelWidth({ r, directed }: VcpShape): number {
  return directed ? 2 * r : r;
}

export function addressWidth(shape: VcpShape): number {
  return cellCount(shape.n) * labelWidth(shape);
}

/** The label of the same two vertices, taken in the other order. */
export function reverseLabel({ r, directed }: VcpShape, label: bigint): bigint {
  return directed ? (label >> BigInt(r)) | (BigInt.asUintN(r, label) << BigInt(r)) : label;
}

/** Every order of n positions that keeps 0 and 1 in place, the identity first. */
export function positionOrders(n: number): number[][] {
  let orders: number[][] = [[0, 1]];
  for (let position = 2; position < n; position++) {
    orders = orders.flatMap((order) =>
      Array.from({ length: position - 1 }, (_, back) => order.toSpliced(position - back, 0, position))
    );
  }
  return orders;
}

/** For each order of positions, where each cell's label comes from: twice that cell, plus 1 if it is reversed. */
export function cellSources(n: number): Int32Array[] {
  return positionOrders(n).map((order) => {
    const sources = new Int32Array(cellCount(n));
    for (let j = 1; j < n; j++) {
      for (let i = 0; i < j; i++) {
        const [from, to] = [order[i], order[j]];
        sources[cellOf(n, i, j)] = from < to ? 2 * cellOf(n, from, to) : 2 * cellOf(n, to, from) + 1;
      }
    }
    return sources;
  });
}
