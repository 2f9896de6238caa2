// PDB's SCALEn and CIF's like matrix turn positions into fractions of the cell, and so say how the cell lies.
import { checkedCell, dualOf, lengthsAndAnglesOf, scaled } from "../../atoms/cell.ts";
import type { Cell, Vector } from "../../atoms/structure.ts";
import type { StructureContext } from "../format.ts";

/** The matrix has six decimals. */
const ROUNDING = 2e-6;
/** How far, as a share, lengths and angles may differ and be those of one cell. */
const SAME_CELL = 0.002;

/** `cell` is from lengths and angles, which have more digits than `rows` has. */
export function withStatedAxes(
  cell: Cell | undefined,
  rows: readonly Vector[],
  { isCellGiven, warn }: StructureContext,
): Cell | undefined {
  const isPlaceholder = rows.flat().every((value) => value === 0 || value === 1);
  if (isPlaceholder || isCellGiven) return cell;
  const axes = dualOf(rows);
  if (!cell) return checkedCell(axes, [true, true, true]);
  const numbers = lengthsAndAnglesOf(cell.vectors);
  const slack = SAME_CELL + ROUNDING * Math.max(...numbers.slice(0, 3));
  if (!lengthsAndAnglesOf(axes).every((value, i) => Math.abs(value / numbers[i] - 1) <= slack)) {
    warn(
      "The matrix to fractional coordinates (SCALEn) is of another cell than the lengths and angles, which are used. " +
        "Pass the right cell with --cell",
    );
    return cell;
  }
  const liesAsUsual = axes.every((axis, i) =>
    axis.every((value, x) => Math.abs(value - cell.vectors[i][x]) <= slack * numbers[i])
  );
  if (liesAsUsual) return cell;
  return { ...cell, vectors: axes.map((axis, i) => scaled(axis, numbers[i] / Math.hypot(...axis))) };
}
