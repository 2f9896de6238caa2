// The geometry of a cell that is periodic along none, some or all of its vectors.
import { GraphloupeError } from "../../kernels/base/error.ts";
import type { Cell, Vector } from "./structure.ts";

const UNIT_VECTORS: readonly Vector[] = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];

/** In Å. */
export const BOHR = 0.529177210903;

export const NO_CELL: Cell = { vectors: UNIT_VECTORS, periodic: [false, false, false] };

export function volumeOf([a, b, c]: readonly Vector[]): number {
  return dot(a, cross(b, c));
}

export function scaled(vector: Vector, factor: number): Vector {
  return [vector[0] * factor, vector[1] * factor, vector[2] * factor];
}

/** A cell from a file, refused if its periodic vectors are not independent. */
export function checkedCell(vectors: readonly Vector[], periodic: readonly boolean[], line?: number): Cell {
  const basis = basisOf({ vectors, periodic });
  const lengths = basis.reduce((product, vector) => product * Math.hypot(...vector), 1);
  if (Math.abs(volumeOf(basis)) > 1e-9 * lengths) return { vectors, periodic };
  throw new GraphloupeError("The periodic cell has no volume", { line });
}

/** The periodic vectors, and in place of each other one a unit vector at right angles to the rest. */
export function basisOf({ vectors, periodic }: Cell): Vector[] {
  const spanned: Vector[] = [];
  const residue = (vector: Vector): Vector =>
    spanned.reduce((rest, unit) => {
      const along = scaled(unit, dot(rest, unit));
      return [rest[0] - along[0], rest[1] - along[1], rest[2] - along[2]];
    }, vector);
  const span = (vector: Vector): Vector => {
    spanned.push(scaled(vector, 1 / Math.hypot(...vector)));
    return spanned.at(-1)!;
  };
  for (const vector of vectors.filter((_, axis) => periodic[axis])) span(residue(vector));
  return vectors.map((vector, axis) =>
    periodic[axis] ? vector : span(UNIT_VECTORS.map(residue).sort((a, b) => dot(b, b) - dot(a, a))[0])
  );
}

/** The same lattice, with each periodic vector shortened by the others, so that the cell leans little. */
export function withShortVectors({ vectors: given, periodic }: Cell): Cell {
  const vectors = [...given], axes = [0, 1, 2].filter((axis) => periodic[axis]);
  for (let hasShrunk = true; hasShrunk;) {
    hasShrunk = false;
    for (const axis of axes) {
      for (const other of axes.filter((other) => other !== axis)) {
        const long = vectors[axis], by = vectors[other], times = Math.round(dot(long, by) / dot(by, by));
        const short: Vector = [long[0] - times * by[0], long[1] - times * by[1], long[2] - times * by[2]];
        if (dot(short, short) < dot(long, long)) vectors[axis] = short, hasShrunk = true;
      }
    }
  }
  return { vectors, periodic };
}

/** Its product with a position is the position's coordinate along each vector of `basis`. */
export function dualOf(basis: readonly Vector[]): Vector[] {
  return basis.map((_, axis) => scaled(cross(basis[(axis + 1) % 3], basis[(axis + 2) % 3]), 1 / volumeOf(basis)));
}

/** Replaces each position by the combination of `vectors` that it gives. */
export function toCartesian(positions: Float64Array, [a, b, c]: readonly Vector[]): void {
  for (let at = 0; at < positions.length; at += 3) {
    const u = positions[at], v = positions[at + 1], w = positions[at + 2];
    for (let axis = 0; axis < 3; axis++) positions[at + axis] = u * a[axis] + v * b[axis] + w * c[axis];
  }
}

export function moveOrigin(positions: Float64Array, origin: readonly number[]): void {
  for (let at = 0; at < positions.length; at++) positions[at] -= origin[at % 3];
}

function dot(a: Vector, b: Vector): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

function cross(a: Vector, b: Vector): Vector {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** From three lengths and three angles in degrees, with a along x and b in the xy plane. */
export function vectorsOf([a, b, c, alpha = 90, beta = 90, gamma = 90]: readonly number[]): Vector[] {
  const [cosAlpha, cosBeta, cosGamma] = [alpha, beta, gamma].map((angle) =>
    angle === 90 ? 0 : Math.cos(angle * Math.PI / 180)
  );
  const sinGamma = Math.sqrt(1 - cosGamma ** 2);
  const y = (cosAlpha - cosBeta * cosGamma) / sinGamma;
  return [[a, 0, 0], [b * cosGamma, b * sinGamma, 0], [c * cosBeta, c * y, c * Math.sqrt(1 - cosBeta ** 2 - y ** 2)]];
}

/** The lengths of three vectors, and then the angles between them in degrees: 90 beside a vector of no length. */
export function lengthsAndAnglesOf(vectors: readonly Vector[]): number[] {
  const lengths = vectors.map((vector) => Math.hypot(...vector));
  const angles = [[1, 2], [0, 2], [0, 1]].map(([i, j]) =>
    lengths[i] * lengths[j] === 0
      ? 90
      : Math.acos(dot(vectors[i], vectors[j]) / (lengths[i] * lengths[j])) * 180 / Math.PI
  );
  return [...lengths, ...angles];
}
