import { BOHR, scaled } from "../../../atoms/cell.ts";
import type { Structure } from "../../../atoms/structure.ts";
import type { StructureContext } from "../../format.ts";

/** The unit of length of each of LAMMPS's styles, in Å. Reduced units have none, and stay as they are. */
export const UNIT_STYLES: ReadonlyMap<string, number> = new Map(
  Object.entries({ lj: 1, real: 1, metal: 1, si: 1e10, cgs: 1e8, electron: BOHR, micro: 1e4, nano: 10 }),
);

export function inAngstroms(frame: Structure, style: string | undefined, { note }: StructureContext): Structure {
  const unit = UNIT_STYLES.get(style ?? "") ?? 1;
  if (unit === 1) return frame;
  note(`Turned the lengths from LAMMPS's ${style} units into Å`);
  const cell = { ...frame.cell, vectors: frame.cell.vectors.map((vector) => scaled(vector, unit)) };
  // Masses in these styles are not in atomic mass units, and must name no element.
  const kinds = style === "electron" ? frame.kinds : frame.kinds.map((kind) => ({ ...kind, mass: undefined }));
  return { ...frame, fileUnit: unit, cell, kinds, positions: frame.positions.map((value) => value * unit) };
}
