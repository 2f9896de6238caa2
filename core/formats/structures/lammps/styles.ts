// LAMMPS's atom styles, which decide the columns of a data file's Atoms section.
export interface AtomStyle {
  readonly name: string;
  /** The columns of the type and of x, from 0. */
  readonly type: number;
  readonly x: number;
  /** Without the three image flags. Absent where it varies. */
  readonly width?: number;
}

export const ATOM_STYLES: ReadonlyMap<string, AtomStyle> = new Map(([
  ["atomic", 1, 2, 5],
  ["hybrid", 1, 2, undefined],
  ["spin", 1, 2, 9],
  ["charge dpd mdpd", 1, 3, 6],
  ["dipole", 1, 3, 9],
  ["body edpd ellipsoid peri sphere", 1, 4, 7],
  ["electron sph meso", 1, 5, 8],
  ["angle bond molecular", 2, 3, 6],
  ["full", 2, 4, 7],
  ["dielectric", 2, 4, undefined],
  ["line tri bpm/sphere", 2, 5, 8],
  ["template", 4, 5, 8],
] as const).flatMap(([names, type, x, width]) => names.split(" ").map((name) => [name, { name, type, x, width }])));

/** With or without an accelerator's suffix. */
export function atomStyleNamed(name: string): AtomStyle | undefined {
  return ATOM_STYLES.get(name.toLowerCase().replace(/\/(?:kk(?:\/host|\/device)?|omp|gpu|intel|opt)$/, ""));
}

/** The usual styles by their width. Those of one width differ only in the column of the type. */
export const USUAL_STYLES: Readonly<Record<number, readonly string[]>> = {
  5: ["atomic"],
  6: ["charge", "molecular"],
  7: ["full", "sphere"],
};
