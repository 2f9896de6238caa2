// The strongest patterns of a graph's adjacency matrix M, by subspace iteration from a seeded start.
//
// Gram-Schmidt keeps the columns in order, so the first k of them are a basis Q of rank k, for every k at once, and
// Q Qᵀ M is the approximation of that rank. No eigenproblem is solved, and nothing is of size n × n.
import { Random } from "../base/random.ts";
import type { Csr } from "../csr/csr.ts";
import { sharedFloat32 } from "./sparse_rows.ts";

/** Two tables with `rank` numbers for each vertex: Q, and M Q. Threads share them. */
export interface LowRank {
  readonly basis: Float32Array;
  readonly image: Float32Array;
}

/** A column that has shrunk to this share of its squared length depends on the earlier ones. */
const DEPENDENT = 1e-9;

/** Saved models depend on these, and on the start. A round is some products with M, and then Gram-Schmidt. */
const [ROUNDS, PRODUCTS] = [3, 2];

/** `rank` is a multiple of 4. */
export function lowRankOf(graph: Csr, rank: number): LowRank {
  const size = graph.offsets.length - 1, random = new Random("low rank");
  // Rows of zeros make up a multiple of 4.
  const length = 4 * Math.ceil(size / 4) * rank;
  let basis = new Float32Array(length), image = new Float32Array(length);
  for (let i = 0; i < size * rank; i++) basis[i] = (random.uint32() >>> 8) / 2 ** 23 - 1;
  for (let round = 0; round < ROUNDS; round++) {
    for (let step = 0; step < PRODUCTS; step++) {
      multiply(graph, rank, basis, image);
      [basis, image] = [image, basis];
    }
    orthonormalise(basis, rank);
  }
  multiply(graph, rank, basis, image);
  const shared = { basis: sharedFloat32(size * rank), image: sharedFloat32(size * rank) };
  shared.basis.set(basis.subarray(0, size * rank));
  shared.image.set(image.subarray(0, size * rank));
  return shared;
}

/** Four columns at a time. */
function multiply({ offsets, targets }: Csr, rank: number, from: Float32Array, into: Float32Array): void {
  for (let v = 0; v + 1 < offsets.length; v++) {
    for (let column = 0; column < rank; column += 4) {
      let a = 0, b = 0, c = 0, d = 0;
      for (let arc = offsets[v], end = offsets[v + 1]; arc < end; arc++) {
        const at = rank * targets[arc] + column;
        a += from[at];
        b += from[at + 1];
        c += from[at + 2];
        d += from[at + 3];
      }
      const at = rank * v + column;
      into[at] = a;
      into[at + 1] = b;
      into[at + 2] = c;
      into[at + 3] = d;
    }
  }
}

/** Gram-Schmidt by way of the Cholesky factor of the columns' products, which reads the table by rows. */
function orthonormalise(table: Float32Array, rank: number): void {
  const factor = new Float64Array(rank * rank), inverses = new Float64Array(rank);
  for (let row = 0; row < table.length; row += 4 * rank) addProducts(table, row, rank, factor);
  for (let i = 0; i < rank; i++) {
    for (let j = 0; j <= i; j++) {
      let left = factor[i * rank + j];
      for (let k = 0; k < j; k++) left -= factor[i * rank + k] * factor[j * rank + k];
      if (j < i) factor[i * rank + j] = left * inverses[j];
      else inverses[i] = left > DEPENDENT * factor[i * rank + i] ? 1 / Math.sqrt(left) : 0;
    }
  }
  for (let row = 0; row < table.length; row += 4 * rank) solveRows(table, row, rank, factor, inverses);
}

/** For the four rows from `table[p]`, in order. */
function addProducts(table: Float32Array, p: number, rank: number, sums: Float64Array): void {
  const q = p + rank, r = q + rank, s = r + rank;
  for (let i = 0; i < rank; i++) {
    const a = table[p + i], b = table[q + i], c = table[r + i], d = table[s + i];
    for (let j = 0, at = i * rank; j <= i; j++, at++) {
      sums[at] = sums[at] + a * table[p + j] + b * table[q + j] + c * table[r + j] + d * table[s + j];
    }
  }
}

/** Four rows at once, since each step of one row waits for the step before. */
function solveRows(table: Float32Array, p: number, rank: number, factor: Float64Array, inverses: Float64Array): void {
  const q = p + rank, r = q + rank, s = r + rank;
  for (let i = 0; i < rank; i++) {
    let a = table[p + i], b = table[q + i], c = table[r + i], d = table[s + i];
    for (let j = 0, at = i * rank; j < i; j++) {
      const weight = factor[at + j];
      a -= weight * table[p + j];
      b -= weight * table[q + j];
      c -= weight * table[r + j];
      d -= weight * table[s + j];
    }
    table[p + i] = a * inverses[i];
    table[q + i] = b * inverses[i];
    table[r + i] = c * inverses[i];
    table[s + i] = d * inverses[i];
  }
}
