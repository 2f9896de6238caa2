// Common neighbour analysis straight from its definition, trying every atom in every image that could be near.
import { basisOf, dualOf } from "../../atoms/cell.ts";
import type { Structure } from "../../atoms/structure.ts";

export interface PlainNeighbour {
  readonly atom: number;
  readonly vector: readonly number[];
  readonly distance: number;
}

/** The 14 nearest to `centre`, or all that there are. */
export function plainNearest({ cell, positions }: Structure, centre: number): PlainNeighbour[] {
  const dual = dualOf(basisOf(cell));
  for (let radius = 1;; radius *= 1.5) {
    const found: PlainNeighbour[] = [];
    for (let atom = 0; atom < positions.length / 3; atom++) {
      const direct = [0, 1, 2].map((i) => positions[3 * atom + i] - positions[3 * centre + i]);
      let vectors = [direct];
      for (const axis of [0, 1, 2].filter((axis) => cell.periodic[axis])) {
        const along = direct.reduce((sum, x, i) => sum + x * dual[axis][i], 0);
        const reach = radius * Math.hypot(...dual[axis]), moved: number[][] = [];
        for (let n = Math.ceil(-along - reach); n <= reach - along; n++) {
          for (const vector of vectors) moved.push(vector.map((x, i) => x + n * cell.vectors[axis][i]));
        }
        vectors = moved;
      }
      for (const vector of vectors) found.push({ atom, vector, distance: Math.hypot(...vector) });
    }
    const sorted = found.sort((a, b) => a.distance - b.distance);
    if (!cell.periodic.includes(true) || sorted[14]?.distance <= radius) return sorted.slice(1, 15);
  }
}

/** Each atom's type, and the size of its crystallite or 0. */
export function plainAnalysis(structure: Structure): { types: string[]; sizes: number[] } {
  const nearest = Array.from(structure.kindOfAtom, (_, atom) => plainNearest(structure, atom));
  const types = nearest.map(plainType);
  const crystalline = [...types.keys()].filter((atom) => ["fcc", "hcp", "bcc"].includes(types[atom]));
  const sees = (v: number, w: number): boolean =>
    nearest[v].slice(0, types[v] === "bcc" ? 14 : 12).some(({ atom }) => atom === w);
  const sizes = types.map(() => 0);
  for (const piece of piecesOf(crystalline, (v, w) => sees(v, w) || sees(w, v))) {
    for (const atom of piece) sizes[atom] = piece.length;
  }
  return { types, sizes };
}

function plainType(nearest: readonly PlainNeighbour[]): string {
  const twelve = signatures(nearest.slice(0, 12), () => 1);
  const fourteen = signatures(nearest, (place) => place < 8 ? 2 / Math.sqrt(3) : 1);
  const count = (all: string[], wanted: string): number => all.filter((one) => one === wanted).length;
  if (count(twelve, "4 2 1") === 12) return "fcc";
  if (count(twelve, "4 2 1") === 6 && count(twelve, "4 2 2") === 6) return "hcp";
  if (count(twelve, "5 5 5") === 12) return "ico";
  return count(fourteen, "6 6 6") === 8 && count(fourteen, "4 4 4") === 6 ? "bcc" : "other";
}

function signatures(shell: readonly PlainNeighbour[], weight: (place: number) => number): string[] {
  const mean = shell.reduce((sum, { distance }, place) => sum + distance * weight(place), 0) / shell.length;
  const areJoined = (a: PlainNeighbour, b: PlainNeighbour): boolean =>
    a !== b && Math.hypot(...a.vector.map((x, i) => x - b.vector[i])) <= mean * (1 + Math.SQRT2) / 2;
  const bondsAmong = (atoms: PlainNeighbour[]): number =>
    atoms.flatMap((a) => atoms.filter((b) => areJoined(a, b))).length / 2;
  return shell.map((neighbour) => {
    const common = shell.filter((other) => areJoined(neighbour, other));
    return `${common.length} ${bondsAmong(common)} ${Math.max(0, ...piecesOf(common, areJoined).map(bondsAmong))}`;
  });
}

function piecesOf<Item>(items: readonly Item[], areJoined: (a: Item, b: Item) => boolean): Item[][] {
  let pieces: Item[][] = [];
  for (const item of items) {
    const touched = pieces.filter((piece) => piece.some((other) => areJoined(item, other)));
    pieces = [...pieces.filter((piece) => !touched.includes(piece)), [item, ...touched.flat()]];
  }
  return pieces;
}
