// Viewers export an atom on a face of the cell once on each side, and one on a corner eight times.
import { basisOf, dualOf, volumeOf } from "./cell.ts";
import { idsOf, type Structure } from "./structure.ts";

/** In Å: above the rounding of any export. In a smaller unit, this share of the atoms' spacing holds instead. */
const [SAME_PLACE, SHARE_OF_SPACING] = [0.02, 0.01];
/** In such distances. Most atoms are then far from their bin's walls, and look in no other. */
const BIN_WIDTH = 32;
const MOST_BINS = 2 ** 30;

/** The structure without the atoms that are a periodic image of an earlier one of their species. */
export function withoutFaceCopies(structure: Structure): Structure {
  const originals = originalsOf(structure);
  if (originals.size === 0) return structure;
  const { positions, kindOfAtom, kinds, bonds } = structure;
  const newIndex = new Int32Array(kindOfAtom.length);
  let count = 0;
  for (let atom = 0; atom < newIndex.length; atom++) {
    newIndex[atom] = originals.has(atom) ? newIndex[originals.get(atom)!] : count++;
  }
  const kept = { positions: new Float64Array(3 * count), kindOfAtom: new Int32Array(count) };
  const newKind = new Map<number, number>();
  newIndex.forEach((index, atom) => {
    if (originals.has(atom)) return;
    for (let axis = 0; axis < 3; axis++) kept.positions[3 * index + axis] = positions[3 * atom + axis];
    if (!newKind.has(kindOfAtom[atom])) newKind.set(kindOfAtom[atom], newKind.size);
    kept.kindOfAtom[index] = newKind.get(kindOfAtom[atom])!;
  });
  return {
    ...structure,
    ...kept,
    ids: idsOf(structure).filter((_, atom) => !originals.has(atom)),
    kinds: Array.from(newKind.keys(), (kind) => kinds[kind]),
    ...bonds && { bonds: bonds.map((atom) => newIndex[atom]) },
  };
}

/** For each copy, the atom that it repeats. */
function originalsOf({ cell, positions, kinds, kindOfAtom }: Structure): Map<number, number> {
  const originals = new Map<number, number>();
  const { periodic } = cell;
  if (!periodic.includes(true)) return originals;
  const basis = basisOf(cell);
  const dual = dualOf(basis);
  const spacing = periodic.includes(false)
    ? Math.min(...basis.filter((_, axis) => periodic[axis]).map((vector) => Math.hypot(...vector))) /
      Math.sqrt(kindOfAtom.length)
    : Math.cbrt(Math.abs(volumeOf(basis)) / kindOfAtom.length);
  const reach = Math.min(SAME_PLACE, SHARE_OF_SPACING * spacing * (periodic.includes(false) ? 2 : 1));
  const margins = dual.map((row) => reach * Math.hypot(...row));
  const rows = Float64Array.from(dual.flat());
  const along = (atom: number, axis: number): number =>
    positions[3 * atom] * rows[3 * axis] + positions[3 * atom + 1] * rows[3 * axis + 1] +
    positions[3 * atom + 2] * rows[3 * axis + 2];

  // Only an atom that is a whole cell from the farthest one can have a copy: in most files, next to none.
  let isSuspect: Uint8Array | undefined;
  let suspects = 0;
  for (let axis = 0; axis < 3; axis++) {
    if (!periodic[axis]) continue;
    let least = Infinity, most = -Infinity;
    for (let atom = 0; atom < kindOfAtom.length; atom++) {
      const value = along(atom, axis);
      if (value < least) least = value;
      if (value > most) most = value;
    }
    const span = 1 - margins[axis];
    if (most - least < span) continue;
    isSuspect ??= new Uint8Array(kindOfAtom.length);
    for (let atom = 0; atom < kindOfAtom.length; atom++) {
      const value = along(atom, axis);
      if (isSuspect[atom] || value - least < span && most - value < span) continue;
      isSuspect[atom] = 1;
      suspects++;
    }
  }
  if (!isSuspect) return originals;

  const species = kinds.map(({ element, name }) => element ?? name);
  function isCopy(atom: number, other: number): boolean {
    let x = 0, y = 0, z = 0, crosses = false;
    for (let axis = 0; axis < 3; axis++) {
      let step = along(atom, axis) - along(other, axis);
      const cells = periodic[axis] ? Math.round(step) : 0;
      step -= cells;
      if (Math.abs(step) > margins[axis]) return false;
      crosses ||= cells !== 0;
      x += step * basis[axis][0], y += step * basis[axis][1], z += step * basis[axis][2];
    }
    return crosses && Math.hypot(x, y, z) <= reach && species[kindOfAtom[atom]] === species[kindOfAtom[other]];
  }
  const bins = margins.map((margin) => Math.min(MOST_BINS, Math.ceil(1 / (BIN_WIDTH * margin))));
  const binOf = (value: number, axis: number): number =>
    Math.floor((periodic[axis] ? value - Math.floor(value) : value) * bins[axis]) | 0;
  const mask = 2 ** (33 - Math.clz32(suspects)) - 1;
  const slotOf = (a: number, b: number, c: number): number => {
    const hash = Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca6b) + Math.imul(c, 0xc2b2ae35) | 0;
    return (Math.imul(hash ^ hash >>> 15, 0x27d4eb2f) >>> 4) & mask;
  };
  const table = new Int32Array(mask + 1).fill(-1);
  const [low, own, high] = [0, 1, 2].map(() => new Int32Array(3));
  nextAtom: for (let atom = 0; atom < kindOfAtom.length; atom++) {
    if (!isSuspect[atom]) continue;
    let nearWalls = 0;
    for (let axis = 0; axis < 3; axis++) {
      const value = along(atom, axis);
      low[axis] = binOf(value - margins[axis], axis);
      high[axis] = binOf(value + margins[axis], axis);
      own[axis] = binOf(value, axis) === low[axis] ? low[axis] : high[axis];
      if (low[axis] !== high[axis]) nearWalls |= 1 << axis;
    }
    for (let side = 0; side <= nearWalls; side++) {
      if (side & ~nearWalls) continue;
      let slot = slotOf((side & 1 ? high : low)[0], (side & 2 ? high : low)[1], (side & 4 ? high : low)[2]);
      for (; table[slot] >= 0; slot = slot + 1 & mask) {
        if (!isCopy(atom, table[slot])) continue;
        originals.set(atom, table[slot]);
        continue nextAtom;
      }
    }
    let slot = slotOf(own[0], own[1], own[2]);
    while (table[slot] >= 0) slot = slot + 1 & mask;
    table[slot] = atom;
  }
  return originals;
}
