// A two-dimensional LAMMPS run has a thin periodic z, which is no direction of the material.
import type { Structure } from "../../atoms/structure.ts";
import type { StructureContext } from "../format.ts";

/** LAMMPS's own box is 1 thick, and one in lattice units somewhat more. */
export const THIN_BOX = 2;
const DEFAULT_THICKNESS = 1;
/** No bond spans a thicker box, so it does not matter whether that is periodic. */
const LONGEST_BOND = 6;
/** As a share of the box's thickness. */
const IN_PLANE = 1e-5;
const OPEN_THICKNESS = 1000;

export function withOpenZ(frame: Structure): Structure {
  const { vectors, periodic: [a, b] } = frame.cell;
  return { ...frame, cell: { vectors, periodic: [a, b, false] } };
}

/**
 * The frame, not periodic along z if its atoms lie in the plane z = 0 of a thin box around that plane.
 * `bottom` is the z of the box's corner, and `shift` what has been taken from each atom's z.
 */
export function openedIfFlat(
  frame: Structure,
  { isCellGiven, note, warn }: StructureContext,
  bottom: number | undefined,
  shift: number = 0,
): Structure {
  const { positions, cell: { periodic, vectors: [a, b, c] } } = frame;
  const thickness = c[2];
  if (isCellGiven || !periodic[2] || a[2] || b[2] || c[0] || c[1] || thickness > LONGEST_BOND) return frame;
  if (positions.length === 0) return frame;
  const margin = IN_PLANE * thickness;
  for (let at = 2; at < positions.length; at += 3) if (Math.abs(positions[at] - positions[2]) > margin) return frame;
  const isAroundZero = Math.abs(positions[2] + shift) <= margin && bottom !== undefined && bottom < -margin &&
    bottom + thickness > margin;
  const cellOf = (height: number): string =>
    `--cell ${[...a, ...b, 0, 0, height].map((length) => Number(length.toPrecision(10))).join()}`;
  if (isAroundZero && thickness <= THIN_BOX) {
    note("The atoms lie in one plane of a thin box, as in a two-dimensional run, so z is not periodic");
    return withOpenZ(frame);
  }
  // A converted file may have lost the box's corner.
  const isSheet = thickness <= DEFAULT_THICKNESS + margin && Math.min(Math.hypot(...a), Math.hypot(...b)) > THIN_BOX;
  if (isSheet || isAroundZero) {
    warn(
      `The atoms lie in one plane, and z is taken as ${isSheet ? "not " : ""}periodic. For a two-dimensional run, ` +
        `pass ${cellOf(OPEN_THICKNESS)}; for a stack of such planes, ${cellOf(thickness)}`,
    );
  }
  return isSheet ? withOpenZ(frame) : frame;
}
