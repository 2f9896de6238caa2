import { toCartesian } from "../core/atoms/cell.ts";
import type { Cell, Structure, Vector } from "../core/atoms/structure.ts";
import { Random } from "../kernels/base/random.ts";

const [ROOT_2, ROOT_3] = [Math.SQRT2, Math.sqrt(3)];

/** Cuboid cells in which neighbours are 1 apart. */
const LATTICES: Record<string, { edges: number[]; sites: number[][] }> = {
  fcc: { edges: [ROOT_2, ROOT_2, ROOT_2], sites: [[0, 0, 0], [0, 0.5, 0.5], [0.5, 0, 0.5], [0.5, 0.5, 0]] },
  hcp: { edges: [1, ROOT_3, Math.sqrt(8 / 3)], sites: [[0, 0, 0], [0.5, 0.5, 0], [0.5, 5 / 6, 0.5], [0, 1 / 3, 0.5]] },
  bcc: { edges: [2 / ROOT_3, 2 / ROOT_3, 2 / ROOT_3], sites: [[0, 0, 0], [0.5, 0.5, 0.5]] },
};
/** In Å, about copper's. */
export const SPACING = 2.5;

export function atomsIn(cell: Cell, coordinates: ArrayLike<number>): Structure {
  const kindOfAtom = new Int32Array(coordinates.length / 3);
  return { cell, positions: Float64Array.from(coordinates), kinds: [{ name: "Cu" }], kindOfAtom };
}

/** Each coordinate is moved by up to `shake` spacings. */
export function warmCrystal(lattice: string, copies: number, shake: number, seed = 0): Structure {
  const { edges, sites } = LATTICES[lattice], random = new Random("crystal", seed);
  const vectors = edges.map((edge, axis) => [0, 0, 0].with(axis, edge * copies * SPACING) as unknown as Vector);
  const positions = new Float64Array(3 * sites.length * copies ** 3).map((_, at) => {
    const atom = Math.floor(at / 3), axis = at % 3;
    return (Math.floor(atom / sites.length / copies ** axis) % copies + sites[atom % sites.length][axis]) / copies;
  });
  toCartesian(positions, vectors);
  const shaken = positions.map((x) => x + shake * SPACING * (2 * random.fraction() - 1));
  return atomsIn({ vectors, periodic: [true, true, true] }, shaken);
}

/** As a LAMMPS dump. The cell must be a cuboid. */
export function dumpOf({ cell, positions, kindOfAtom }: Structure): string {
  const bounds = cell.vectors.map((vector, axis) => `0 ${vector[axis]}\n`).join("");
  const rows = Array.from(
    kindOfAtom,
    (_, v) => `${v + 1} 1 ${[0, 1, 2].map((i) => positions[3 * v + i].toFixed(6)).join(" ")}\n`,
  );
  return `ITEM: TIMESTEP\n0\nITEM: NUMBER OF ATOMS\n${rows.length}\nITEM: BOX BOUNDS pp pp pp\n${bounds}ITEM: ATOMS id type x y z\n${
    rows.join("")
  }`;
}

/** A LAMMPS script that reads a dump and runs `cna/atom`, as `c_cna`. `output` is a line that uses it. */
export function cnaScript(dump: string, cutoff: number, output: string): string {
  return `units metal
region box block 0 10 0 10 0 10
create_box 1 box
mass 1 63.5
read_dump "${dump}" 0 x y z box yes add keep
pair_style zero ${cutoff}
pair_coeff * *
neighbor 0 bin
compute cna all cna/atom ${cutoff}
${output}
run 0 post no
`;
}

/** Halfway between the last shell that `cna/atom` needs and the next. */
export function cnaCutoff(lattice: string): number {
  return SPACING * (1 + ROOT_2) / 2 * (lattice === "bcc" ? 2 / ROOT_3 : 1);
}
