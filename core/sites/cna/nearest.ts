// Each atom's nearest atoms, periodic images included. Bins that suit the usual density serve most atoms. One in a
// much denser or emptier place asks a tree, which is built when first needed.
import { GraphloupeError } from "../../../kernels/base/error.ts";
import { reportProgress } from "../../../kernels/threads/progress.ts";
import { basisOf, dualOf, volumeOf, withShortVectors } from "../../atoms/cell.ts";
import type { Structure } from "../../atoms/structure.ts";
import { type Bins, bucketOf, imageOfBin, sortIntoBins } from "../../structures/bins.ts";
import { NEAREST, Shortlist } from "./shortlist.ts";
import { AtomTree } from "./tree.ts";

/** In a cube as wide as the search's radius. Its sphere then holds 20, so even a liquid seldom has under 14 there. */
const ATOMS_IN_BIN = 4.8;
/** Bins are made again, smaller, if the usual one is fuller than meant by this factor, as beside a vacuum. */
const TOO_FULL = 1.7;
const MAX_BINNINGS = 6;
const SAMPLED_ATOMS = 101;
/** Past this many atoms or bins around a bin, the tree is faster. */
const MAX_CANDIDATES = 1024;
/** Of squared distance, up to the radius. */
const BANDS = 64;
/** In Å. */
const ONE_PLACE = 1e-6;
const ATOMS_PER_REPORT = 16384;

/** Calls `visit` once for each atom, in no set order. The list is reused, and is short only in a tiny molecule. */
export function forEachNearest(
  structure: Structure,
  label: string,
  visit: (atom: number, nearest: Shortlist) => void,
): void {
  const atomCount = structure.positions.length / 3;
  if (atomCount === 0) return;
  reportProgress(label, 0, atomCount);
  const { bins, radius } = suitedBins({ ...structure, cell: withShortVectors(structure.cell) });
  const { atomOfSlot, positionOfSlot: positions } = bins;
  const around = new Surroundings(bins), list = new Shortlist();
  let tree: AtomTree | undefined;
  for (let slot = 0; slot < atomCount; slot++) {
    const atom = atomOfSlot[slot];
    if (!around.search(slot, radius * radius, list)) {
      tree ??= new AtomTree(bins);
      tree.search(atom, positions[3 * slot], positions[3 * slot + 1], positions[3 * slot + 2], list);
    }
    if (list.count > 0 && list.squares[0] < ONE_PLACE ** 2) {
      const [one, other] = [atom, list.atoms[0]].sort((a, b) => a - b);
      throw new GraphloupeError(
        `Atoms ${one} and ${other}, counting from 0, are in one place. Take one of them out of the file`,
      );
    }
    visit(atom, list);
    if (slot % ATOMS_PER_REPORT === 0) reportProgress(label, slot, atomCount);
  }
  reportProgress(label, atomCount, atomCount);
}

/** The radius bears on speed alone. */
function suitedBins(structure: Structure): { bins: Bins; radius: number } {
  const atomCount = structure.positions.length / 3;
  let radius = Math.cbrt(ATOMS_IN_BIN * spannedVolume(structure) / atomCount);
  for (let binnings = 1;; binnings++) {
    const bins = sortIntoBins(structure, radius);
    const { starts, binOfSlot, counts, basis } = bins;
    const fills = Int32Array.from({ length: SAMPLED_ATOMS }, (_, sample) => {
      const at = 3 * Math.floor(sample * atomCount / SAMPLED_ATOMS);
      const bucket = bucketOf(binOfSlot[at], binOfSlot[at + 1], binOfSlot[at + 2], starts.length - 2);
      return starts[bucket + 1] - starts[bucket];
    });
    const binVolume = counts.reduce((rest, count) => count ? rest / count : rest * radius, Math.abs(volumeOf(basis)));
    const fullness = fills.sort()[SAMPLED_ATOMS >> 1] * radius ** 3 / binVolume / ATOMS_IN_BIN;
    if (fullness < TOO_FULL || binnings === MAX_BINNINGS) return { bins, radius };
    radius /= Math.cbrt(fullness);
  }
}

/** Of the cell, which is as wide as its atoms where it is not periodic, and 1 Å more, so that a sheet has some. */
function spannedVolume({ cell, positions }: Structure): number {
  const basis = basisOf(cell);
  return dualOf(basis).reduce((volume, [x, y, z], axis) => {
    if (cell.periodic[axis]) return volume;
    let least = Infinity, greatest = -Infinity;
    for (let at = 0; at < positions.length; at += 3) {
      const along = positions[at] * x + positions[at + 1] * y + positions[at + 2] * z;
      least = Math.min(least, along), greatest = Math.max(greatest, along);
    }
    return volume * (greatest - least + 1);
  }, Math.abs(volumeOf(basis)));
}

/** The atoms in and around one bin, gathered once for all the atoms in it. */
class Surroundings {
  readonly #bins: Bins;
  readonly #basis: Float64Array;
  readonly #isTooThin: boolean;
  readonly #atoms: Int32Array = new Int32Array(MAX_CANDIDATES);
  readonly #positions: Float64Array = new Float64Array(3 * MAX_CANDIDATES);
  readonly #squares: Float64Array = new Float64Array(MAX_CANDIDATES);
  readonly #within: Int32Array = new Int32Array(MAX_CANDIDATES);
  readonly #order: Int32Array = new Int32Array(MAX_CANDIDATES);
  readonly #bandStarts: Int32Array = new Int32Array(BANDS + 2);
  #count: number = 0;

  constructor(bins: Bins) {
    this.#bins = bins;
    this.#basis = Float64Array.from(bins.basis.flat());
    this.#isTooThin = bins.reach.reduce((product, reach) => product * (2 * reach + 1), 1) > MAX_CANDIDATES;
  }

  /** Takes the slots in turn. False if the list could not be filled from within `limit`, a squared distance. */
  search(slot: number, limit: number, list: Shortlist): boolean {
    const { binOfSlot: bin, positionOfSlot, atomOfSlot } = this.#bins, at = 3 * slot;
    if (slot === 0 || bin[at] !== bin[at - 3] || bin[at + 1] !== bin[at - 2] || bin[at + 2] !== bin[at - 1]) {
      this.#count = this.#isTooThin ? 0 : this.#gather(bin[at], bin[at + 1], bin[at + 2]);
    }
    const positions = this.#positions, atoms = this.#atoms, squares = this.#squares, within = this.#within;
    const x = positionOfSlot[at], y = positionOfSlot[at + 1], z = positionOfSlot[at + 2];
    let found = 0;
    for (let i = 0, end = 3 * this.#count; i < end; i += 3) {
      const dx = positions[i] - x, dy = positions[i + 1] - y, dz = positions[i + 2] - z;
      const square = dx * dx + dy * dy + dz * dz;
      // No branch, since none could be predicted.
      squares[found] = square, within[found] = i;
      found += +(square <= limit);
    }
    // The centre is among them.
    if (found <= NEAREST) return false;
    // Sorted roughly first, by counting, so that the list seldom has to move an entry.
    const bands = this.#bandStarts.fill(0), order = this.#order, scale = BANDS / limit;
    for (let k = 0; k < found; k++) bands[(squares[k] * scale | 0) + 1]++;
    for (let band = 0; band < BANDS; band++) bands[band + 1] += bands[band];
    for (let k = 0; k < found; k++) order[bands[squares[k] * scale | 0]++] = k;
    list.clear(limit);
    for (let place = 0; place < found; place++) {
      const i = within[order[place]] / 3 | 0, square = squares[order[place]];
      if (square > list.limit || (square === 0 && atoms[i] === atomOfSlot[slot])) continue;
      list.offer(atoms[i], square, positions[3 * i] - x, positions[3 * i + 1] - y, positions[3 * i + 2] - z);
    }
    return true;
  }

  /** How many it gathered, or 0 if there are too many. */
  #gather(homeA: number, homeB: number, homeC: number): number {
    const { counts, reach, starts, binOfSlot, atomOfSlot, positionOfSlot } = this.#bins;
    const basis = this.#basis, positions = this.#positions, atoms = this.#atoms;
    let count = 0;
    for (let farA = homeA - reach[0]; farA <= homeA + reach[0]; farA++) {
      const imageA = imageOfBin(farA, counts[0]), a = farA - imageA * counts[0];
      for (let farB = homeB - reach[1]; farB <= homeB + reach[1]; farB++) {
        const imageB = imageOfBin(farB, counts[1]), b = farB - imageB * counts[1];
        for (let farC = homeC - reach[2]; farC <= homeC + reach[2]; farC++) {
          const imageC = imageOfBin(farC, counts[2]), c = farC - imageC * counts[2];
          const bucket = bucketOf(a, b, c, starts.length - 2), end = starts[bucket + 1];
          if (count + end - starts[bucket] > MAX_CANDIDATES) return 0;
          const x = imageA * basis[0] + imageB * basis[3] + imageC * basis[6];
          const y = imageA * basis[1] + imageB * basis[4] + imageC * basis[7];
          const z = imageA * basis[2] + imageB * basis[5] + imageC * basis[8];
          for (let slot = starts[bucket]; slot < end; slot++) {
            if (binOfSlot[3 * slot] !== a || binOfSlot[3 * slot + 1] !== b || binOfSlot[3 * slot + 2] !== c) continue;
            positions[3 * count] = positionOfSlot[3 * slot] + x;
            positions[3 * count + 1] = positionOfSlot[3 * slot + 1] + y;
            positions[3 * count + 2] = positionOfSlot[3 * slot + 2] + z;
            atoms[count++] = atomOfSlot[slot];
          }
        }
      }
    }
    return count;
  }
}
