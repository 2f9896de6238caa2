// The neighbour search. Each atom looks in its own bin and in the half of the bins around it that come later, so every
// bond is met once. A bin past the cell's edge is a bin of the cell in another periodic image.
import { IntList } from "../../kernels/base/arrays.ts";
import { GraphloupeError } from "../../kernels/base/error.ts";
import type { Structure } from "../atoms/structure.ts";
import { grouped } from "../text/wording.ts";
import { type Bins, bucketOf, imageOfBin, sortIntoBins } from "./bins.ts";
import type { BondLengths } from "./bond_rules.ts";

const MAX_BONDS_OF_ATOM = 1000;
const MAX_BONDS = 200_000_000;
/** In cells. Images are stored as signed bytes. */
const MAX_REACH = 50;
/** So that the bonds of a crystal that are exactly as long as the cutoff all count, whatever the rounding. */
const TOLERANCE = 1 + 1e-9;
/** Atoms with a smaller share get a search of their own for near misses, so that one large dopant widens no bin. */
const RARE_SHARE = 0.01;
/** Two atoms are in one place if they are nearer than this share of the longest bond. */
const ONE_PLACE = 1e-3;
const CHECK_UNITS = "Check that --cutoff is in the file's unit of length";

/** The bonds of one cell of the infinite solid, each once. */
export interface Bonds {
  readonly from: Int32Array;
  readonly to: Int32Array;
  /** Which image of the cell `to` is in, when both atoms are wrapped into the cell. See `imageAlong`. */
  readonly images: Int32Array;
  /** The farthest that one bond goes along each vector, in cells; 0 if none leaves the cell that way. */
  readonly strides: readonly number[];
}

export function imageAlong(image: number, axis: number): number {
  return (image << (24 - 8 * axis)) >> 24;
}

export function packedImage(a: number, b: number, c: number): number {
  return (a & 255) | (b & 255) << 8 | (c & 255) << 16;
}

/** Pairs to look out for, beyond the bonds. */
export interface Watch {
  /** A table like that of the bonds' lengths. */
  readonly watched: Float64Array;
  /** The number of atoms in each group. */
  readonly sizes: readonly number[];
}

export function findBonds(structure: Structure, lengths: BondLengths): Bonds {
  return searchPairs(structure, lengths, { watched: lengths.lengths.map(() => 0), sizes: [] }).bonds;
}

/** The bonds, and the pairs that are not bonded but are within their watched length. */
export function searchPairs(
  structure: Structure,
  lengths: BondLengths,
  { watched, sizes }: Watch,
): { bonds: Bonds; nearMisses: Bonds } {
  const { groupCount } = lengths;
  const isRare = sizes.map((size) => size < RARE_SHARE * structure.kindOfAtom.length);
  const ofCommon = watched.map((length, pair) =>
    isRare[pair % groupCount] || isRare[pair / groupCount | 0] ? 0 : length
  );
  const ofRare = watched.map((length, pair) => length - ofCommon[pair]);
  const cutoff = Math.max(longestOf(lengths.lengths), longestOf(ofCommon)) || longestOf(ofRare);
  const [bonds, nearMisses] = [new PairList(), new PairList()];
  if (cutoff > 0) {
    const bins = sortIntoBins(structure, cutoff);
    if (!bins.reach.every((reach) => reach <= MAX_REACH)) {
      throw new GraphloupeError(`The cutoff is over ${MAX_REACH} times the cell's thickness. ${CHECK_UNITS}`);
    }
    const search = new BondSearch(bins, structure.kindOfAtom, lengths, bonds, nearMisses);
    search.aroundAll(ofCommon, sizes.length > 0 ? ONE_PLACE * longestOf(lengths.lengths) : 0);
    const widening = Math.ceil(longestOf(ofRare) / cutoff);
    if (widening > 0) {
      search.aroundRare(
        ofRare,
        isRare,
        bins.reach.map((reach) => Math.min(MAX_REACH, reach * widening)),
      );
    }
  }
  return { bonds: bonds.finish(), nearMisses: nearMisses.finish() };
}

function longestOf(lengths: Float64Array): number {
  return lengths.reduce((longest, length) => Math.max(longest, length), 0);
}

function squared(length: number): number {
  return length > 0 ? (length * TOLERANCE) ** 2 : -1;
}

/** Bonds as they are gathered. */
export class PairList {
  readonly #from: IntList = new IntList();
  readonly #to: IntList = new IntList();
  readonly #images: IntList = new IntList();
  readonly #strides: Float64Array = new Float64Array(3);

  get length(): number {
    return this.#from.length;
  }

  add(v: number, w: number, image: number): void {
    this.#from.push(v);
    this.#to.push(w);
    this.#images.push(image);
  }

  /** Notes how far a bond goes along a vector, in cells. */
  stretch(axis: number, span: number): void {
    if (Math.abs(span) > this.#strides[axis]) this.#strides[axis] = Math.abs(span);
  }

  finish(): Bonds {
    const images = this.#images.view();
    let crossed = 0;
    for (let bond = 0; bond < images.length; bond++) crossed |= images[bond];
    const strides = Array.from(this.#strides, (stride, axis) => imageAlong(crossed, axis) === 0 ? 0 : stride);
    return { from: this.#from.view(), to: this.#to.view(), images, strides };
  }
}

class BondSearch {
  readonly #bins: Bins;
  readonly #groupOfSlot: Int32Array;
  readonly #groupCount: number;
  readonly #squaredLengths: Float64Array;
  /** Of a bond or a near miss, whichever is longer. */
  readonly #squaredLimits: Float64Array;
  readonly #basis: Float64Array;
  readonly #dual: Float64Array;
  readonly #bonds: PairList;
  readonly #misses: PairList;
  /** Set while rare atoms look all around them, for near misses alone. */
  #isRare: readonly boolean[] | undefined;
  #onePlace: Float64Array = new Float64Array(0);

  constructor(bins: Bins, kindOfAtom: Int32Array, lengths: BondLengths, bonds: PairList, misses: PairList) {
    this.#bins = bins;
    this.#groupOfSlot = bins.atomOfSlot.map((atom) => lengths.groupOfKind[kindOfAtom[atom]]);
    this.#groupCount = lengths.groupCount;
    this.#squaredLengths = lengths.lengths.map(squared);
    this.#squaredLimits = new Float64Array(lengths.lengths.length);
    this.#basis = Float64Array.from(bins.basis.flat());
    this.#dual = Float64Array.from(bins.dual.flat());
    this.#bonds = bonds;
    this.#misses = misses;
  }

  /** Two atoms within `onePlace` are refused, unless one takes no bonds, as the shell of a polarisable ion. */
  aroundAll(watched: Float64Array, onePlace: number): void {
    const count = this.#groupCount;
    const takesBonds = Array.from(
      { length: count },
      (_, group) => this.#squaredLengths.subarray(group * count, (group + 1) * count).some((length) => length > 0),
    );
    this.#onePlace = watched.map((_, pair) =>
      takesBonds[pair % count] && takesBonds[pair / count | 0] ? squared(onePlace) : -1
    );
    this.#squaredLimits.set(
      watched.map((length, pair) => Math.max(squared(length), this.#squaredLengths[pair], this.#onePlace[pair])),
    );
    for (let slot = 0; slot < this.#groupOfSlot.length; slot++) {
      const before = this.#bonds.length + this.#misses.length;
      this.#searchAround(slot, this.#bins.reach, true);
      if (this.#bonds.length + this.#misses.length - before > MAX_BONDS_OF_ATOM) {
        throw new GraphloupeError(`An atom has over ${grouped(MAX_BONDS_OF_ATOM)} bonds. ${CHECK_UNITS}`);
      }
      if (before > MAX_BONDS) throw new GraphloupeError(`There are over ${grouped(MAX_BONDS)} bonds. ${CHECK_UNITS}`);
    }
  }

  aroundRare(watched: Float64Array, isRare: readonly boolean[], reach: readonly number[]): void {
    this.#squaredLimits.set(watched.map(squared));
    this.#isRare = isRare;
    for (let slot = 0; slot < this.#groupOfSlot.length; slot++) {
      if (isRare[this.#groupOfSlot[slot]]) this.#searchAround(slot, reach, false);
    }
  }

  #searchAround(slot: number, reach: readonly number[], isHalf: boolean): void {
    const { counts, starts, binOfSlot, positionOfSlot: positions } = this.#bins;
    const basis = this.#basis, limits = this.#squaredLimits, groupOfSlot = this.#groupOfSlot;
    const mask = starts.length - 2, row = groupOfSlot[slot] * this.#groupCount;
    const countA = counts[0], countB = counts[1], countC = counts[2];
    const reachA = reach[0], reachB = reach[1], reachC = reach[2];
    const homeA = binOfSlot[3 * slot], homeB = binOfSlot[3 * slot + 1], homeC = binOfSlot[3 * slot + 2];
    for (let stepA = isHalf ? 0 : -reachA; stepA <= reachA; stepA++) {
      const imageA = imageOfBin(homeA + stepA, countA);
      const a = homeA + stepA - imageA * countA;
      for (let stepB = isHalf && stepA === 0 ? 0 : -reachB; stepB <= reachB; stepB++) {
        const imageB = imageOfBin(homeB + stepB, countB);
        const b = homeB + stepB - imageB * countB;
        const isHomeRow = isHalf && stepA === 0 && stepB === 0;
        // Bins along c are in consecutive buckets, and are read as one run, up to the cell's edge or the table's end.
        for (let stepC = isHomeRow ? 0 : -reachC, more = 0; stepC <= reachC; stepC += more + 1) {
          const imageC = imageOfBin(homeC + stepC, countC);
          const c = homeC + stepC - imageC * countC;
          const bucket = bucketOf(a, b, c, mask);
          more = Math.min(reachC - stepC, mask - bucket, countC === 0 ? mask : countC - 1 - c);
          const shiftX = imageA * basis[0] + imageB * basis[3] + imageC * basis[6] - positions[3 * slot];
          const shiftY = imageA * basis[1] + imageB * basis[4] + imageC * basis[7] - positions[3 * slot + 1];
          const shiftZ = imageA * basis[2] + imageB * basis[5] + imageC * basis[8] - positions[3 * slot + 2];
          const end = starts[bucket + more + 1];
          for (let other = isHomeRow && stepC === 0 ? slot + 1 : starts[bucket]; other < end; other++) {
            const x = positions[3 * other] + shiftX, y = positions[3 * other + 1] + shiftY;
            const z = positions[3 * other + 2] + shiftZ;
            if (x * x + y * y + z * z > limits[row + groupOfSlot[other]]) continue;
            const otherC = binOfSlot[3 * other + 2];
            if (binOfSlot[3 * other] !== a || binOfSlot[3 * other + 1] !== b || otherC < c || otherC > c + more) {
              continue;
            }
            this.#record(slot, other, packedImage(imageA, imageB, imageC), x, y, z);
          }
        }
      }
    }
  }

  #record(slot: number, other: number, image: number, x: number, y: number, z: number): void {
    const v = this.#bins.atomOfSlot[slot], w = this.#bins.atomOfSlot[other];
    const group = this.#groupOfSlot[other], dual = this.#dual;
    const pair = this.#groupOfSlot[slot] * this.#groupCount + group, distance = x * x + y * y + z * z;
    const isBond = distance <= this.#squaredLengths[pair];
    if (v !== w && distance <= this.#onePlace[pair]) {
      throw new GraphloupeError(
        `Atoms ${Math.min(v, w)} and ${
          Math.max(v, w)
        }, counting from 0, are in one place. Take one of them out of the file`,
      );
    }
    if (this.#isRare) {
      // Two rare atoms meet each other twice, and each meets itself.
      const firstStep = imageAlong(image, 0) || imageAlong(image, 1) || imageAlong(image, 2);
      if (isBond || (this.#isRare[group] && (w - v || firstStep) <= 0)) return;
    }
    if (!isBond) return this.#misses.add(v, w, image);
    this.#bonds.add(v, w, image);
    for (let axis = 0; axis < 3; axis++) {
      this.#bonds.stretch(axis, x * dual[3 * axis] + y * dual[3 * axis + 1] + z * dual[3 * axis + 2]);
    }
  }
}
