// The spectrum of the normalised Laplacian, I − D^(−1/2) A D^(−1/2). It is the union of those of the components.
import { componentSizes } from "../csr/components.ts";
import type { Csr } from "../csr/csr.ts";
import { reportProgress } from "../threads/progress.ts";
import { addEigenvaluesBelow, rowStart, tridiagonalise } from "./tridiagonal.ts";

const FEWEST_VERTICES_TO_REPORT = 256;

/** The number of eigenvalues under each limit. An isolated vertex has the eigenvalue 0, as in NetworkX. */
export function laplacianEigenvaluesBelow({ offsets, targets }: Csr, limits: Float64Array): Int32Array {
  const vertexCount = offsets.length - 1;
  const below = new Int32Array(limits.length);
  const members = new Int32Array(vertexCount);
  const rowOf = new Int32Array(vertexCount).fill(-1);
  const allCubes = vertexCount >= FEWEST_VERTICES_TO_REPORT ? cubesOfComponents({ offsets, targets }) : 0;
  let isolated = 0, cubes = 0;
  const onStep = (rowsLeft: number): void => reportProgress("eigenvalues", cubes - rowsLeft ** 3, allCubes);
  for (let first = 0; first < vertexCount; first++) {
    if (offsets[first] === offsets[first + 1]) isolated++;
    else if (rowOf[first] < 0) {
      members[rowOf[first] = 0] = first;
      let size = 1;
      for (let row = 0; row < size; row++) {
        for (let arc = offsets[members[row]]; arc < offsets[members[row] + 1]; arc++) {
          if (rowOf[targets[arc]] < 0) members[rowOf[targets[arc]] = size++] = targets[arc];
        }
      }
      const lower = laplacianOf({ offsets, targets }, members.subarray(0, size), rowOf);
      cubes += size ** 3;
      addEigenvaluesBelow(tridiagonalise(lower, size, allCubes > 0 ? onStep : undefined), limits, below);
    }
  }
  for (let k = 0; k < limits.length; k++) if (limits[k] > 0) below[k] += isolated;
  if (allCubes > 0) reportProgress("eigenvalues", allCubes, allCubes);
  return below;
}

/** What the time of a spectrum goes by. */
export function cubesOfComponents(graph: Csr): number {
  return componentSizes(graph).reduce((sum, size) => sum + size ** 3, 0);
}

function laplacianOf({ offsets, targets }: Csr, members: Int32Array, rowOf: Int32Array): Float64Array {
  const lower = new Float64Array(rowStart(members.length));
  for (let row = 0; row < members.length; row++) {
    const v = members[row], start = rowStart(row);
    lower[start + row] = 1;
    for (let arc = offsets[v]; arc < offsets[v + 1]; arc++) {
      const w = targets[arc];
      if (rowOf[w] > row) continue;
      lower[start + rowOf[w]] = -1 / Math.sqrt((offsets[v + 1] - offsets[v]) * (offsets[w + 1] - offsets[w]));
    }
  }
  return lower;
}
