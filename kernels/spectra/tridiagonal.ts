// Eigenvalues of a dense symmetric matrix, counted rather than found: Householder reflections make it tridiagonal, in
// 4n³/3 operations, and the signs of that matrix's pivots then say how many eigenvalues lie below any number.

export interface Tridiagonal {
  readonly diagonal: Float64Array;
  /** The square of the entry to the left of each diagonal one; 0 for the first. */
  readonly squaresBeside: Float64Array;
}

/** Rows with less than this to remove are left alone. It is rounding noise, and would shrink until it underflows. */
const NEGLIGIBLE_SQUARES = 1e-32;

/** Where a row starts in a lower triangle that is stored row after row. */
export function rowStart(row: number): number {
  return row * (row + 1) / 2;
}

/** Reduces a lower triangle with entries of about 1 or less, and overwrites it. The work left goes as `rowsLeft` cubed. */
export function tridiagonalise(lower: Float64Array, size: number, onStep?: (rowsLeft: number) => void): Tridiagonal {
  const diagonal = new Float64Array(size), squaresBeside = new Float64Array(size);
  // A reflection takes u·wᵀ + w·uᵀ from the matrix. That waits for the next one's product, so that a step is one sweep.
  let u = new Float64Array(size), w = new Float64Array(size);
  let v = new Float64Array(size), product = new Float64Array(size);
  for (let row = size - 1; row >= 0; row--) {
    const start = rowStart(row);
    for (let j = 0; j <= row; j++) v[j] = lower[start + j] - u[row] * w[j] - w[row] * u[j];
    diagonal[row] = v[row];
    if (row === 0) break;
    let toRemove = 0;
    for (let j = 0; j < row - 1; j++) toRemove += v[j] * v[j];
    const squares = squaresBeside[row] = toRemove + v[row - 1] * v[row - 1];
    const norm = v[row - 1] < 0 ? -Math.sqrt(squares) : Math.sqrt(squares);
    const scale = toRemove < NEGLIGIBLE_SQUARES ? 0 : 1 / (squares + norm * v[row - 1]);
    v[row - 1] += norm;
    updateAndMultiply(lower, row, u, w, v, product);
    let along = 0;
    for (let j = 0; j < row; j++) along += product[j] * v[j];
    for (let j = 0; j < row; j++) product[j] = scale * (product[j] - scale * along / 2 * v[j]);
    [u, w, v, product] = [v, product, u, w];
    onStep?.(row);
  }
  return { diagonal, squaresBeside };
}

/** Takes u·wᵀ + w·uᵀ from the first `size` rows, and multiplies them by v. Four rows share each load of the vectors. */
function updateAndMultiply(
  lower: Float64Array,
  size: number,
  u: Float64Array,
  w: Float64Array,
  v: Float64Array,
  product: Float64Array,
): void {
  product.fill(0, 0, size);
  const odd = size % 4;
  for (let row = 0; row < odd; row++) finishRow(lower, row, 0, u, w, v, product);
  for (let row = odd; row < size; row += 4) {
    const at0 = rowStart(row) | 0, at1 = at0 + row + 1, at2 = at1 + row + 2, at3 = at2 + row + 3;
    const u0 = u[row], u1 = u[row + 1], u2 = u[row + 2], u3 = u[row + 3];
    const w0 = w[row], w1 = w[row + 1], w2 = w[row + 2], w3 = w[row + 3];
    const v0 = v[row], v1 = v[row + 1], v2 = v[row + 2], v3 = v[row + 3];
    let sum0 = 0, sum1 = 0, sum2 = 0, sum3 = 0;
    for (let j = 0; j < row; j++) {
      const uj = u[j], wj = w[j], vj = v[j];
      const a0 = lower[(at0 + j) | 0] -= u0 * wj + w0 * uj;
      const a1 = lower[(at1 + j) | 0] -= u1 * wj + w1 * uj;
      const a2 = lower[(at2 + j) | 0] -= u2 * wj + w2 * uj;
      const a3 = lower[(at3 + j) | 0] -= u3 * wj + w3 * uj;
      sum0 += a0 * vj;
      sum1 += a1 * vj;
      sum2 += a2 * vj;
      sum3 += a3 * vj;
      product[j] += (a0 * v0 + a1 * v1) + (a2 * v2 + a3 * v3);
    }
    product[row] = sum0;
    product[row + 1] = sum1;
    product[row + 2] = sum2;
    product[row + 3] = sum3;
    for (let k = 0; k < 4; k++) finishRow(lower, row + k, row, u, w, v, product);
  }
}

/** The same for one row, from the column `first`. */
function finishRow(
  lower: Float64Array,
  row: number,
  first: number,
  u: Float64Array,
  w: Float64Array,
  v: Float64Array,
  product: Float64Array,
): void {
  const start = rowStart(row) | 0;
  for (let j = first; j <= row; j++) {
    const entry = lower[start + j] -= u[row] * w[j] + w[row] * u[j];
    product[row] += entry * v[j];
    if (j < row) product[j] += entry * v[row];
  }
}

/** Adds to `below[k]` the number of eigenvalues under `limits[k]`, which is the number of negative pivots (Sylvester). */
export function addEigenvaluesBelow(matrix: Tridiagonal, limits: Float64Array, below: Int32Array): void {
  const pivots = new Float64Array(limits.length).fill(1);
  for (let i = 0; i < matrix.diagonal.length; i++) {
    const entry = matrix.diagonal[i], square = matrix.squaresBeside[i];
    for (let k = 0; k < limits.length; k++) {
      const pivot = entry - limits[k] - square / pivots[k];
      pivots[k] = pivot === 0 ? 1e-200 : pivot;
      below[k] += +(pivot < 0);
    }
  }
}
