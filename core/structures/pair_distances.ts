// The distances between each two species, around a sample of atoms.
import { volumeOf } from "../atoms/cell.ts";
import type { AtomKind, Structure } from "../atoms/structure.ts";
import { type Bins, bucketOf, imageOfBin, sortIntoBins } from "./bins.ts";

/** In Å. Past the gap after any first shell of bonds. */
export const USUAL_RADIUS = 6;
const BIN_COUNT = 300;
/** In bins: 0.08 Å. The raw first minimum of a glass is noise. */
const SMOOTHING = 4;
const CENTRES_PER_SPECIES = 3000;
const MAX_DISTANCES = 2e7;
export const MAX_SURVEYED_SPECIES = 40;

/** How often two species are at each distance. */
export interface PairCurve {
  readonly species: readonly [string, string];
  /** The width of a bin. Bin i is centred on (i + 0.5) × step. */
  readonly step: number;
  /** Neighbours of the second species for each atom of the first, over the area of the shell, smoothed. */
  readonly density: Float64Array;
  /** The longest bond in use, or 0. */
  readonly cutoff: number;
}

export interface PairCounts extends Omit<PairCurve, "cutoff"> {
  /** Neighbours of the second species for each atom of the first, in each bin. The first has the more. */
  readonly neighbours: Float64Array;
}

export function speciesOf(kind: AtomKind): string {
  return kind.element ?? kind.name;
}

/** How far to look. Lengths are taken for Å unless the atoms are far too close, or far apart, for that. */
export function surveyRadiusFor({ cell, positions, kinds }: Structure): number {
  const atomCount = positions.length / 3;
  const extents = [0, 1, 2].map((axis) => {
    let [low, high] = [Infinity, -Infinity];
    for (let at = axis; at < positions.length; at += 3 * Math.ceil(atomCount / 5000)) {
      [low, high] = [Math.min(low, positions[at]), Math.max(high, positions[at])];
    }
    return high - low;
  });
  const thinnest = Math.max(...extents) / Math.cbrt(atomCount);
  const volume = cell.periodic.every(Boolean)
    ? Math.abs(volumeOf(cell.vectors))
    : extents.reduce((product, extent) => product * Math.max(extent, thinnest), 1);
  const spacing = Math.cbrt(volume / atomCount);
  const areElements = kinds.every(({ element }) => element);
  return !(spacing > 0) || (spacing > (areElements ? 0.6 : 1.5) && (areElements || spacing < 6))
    ? USUAL_RADIUS
    : 2.6 * spacing;
}

export class PairDistances {
  readonly #radius: number;
  readonly #centres: Map<string, number> = new Map();
  readonly #counts: Map<string, Map<string, Float64Array>> = new Map();

  constructor(radius: number) {
    this.#radius = radius;
  }

  add(structure: Structure): void {
    const { kinds, kindOfAtom } = structure;
    const species = [...new Set(kinds.map(speciesOf))];
    if (species.length > MAX_SURVEYED_SPECIES || kindOfAtom.length === 0) return;
    const bins = sortIntoBins(structure, this.#radius);
    if (bins.reach.some((reach) => reach > 20)) return;
    const speciesOfKind = kinds.map((kind) => species.indexOf(speciesOf(kind)));
    const speciesOfSlot = bins.atomOfSlot.map((atom) => speciesOfKind[kindOfAtom[atom]]);
    const sizes = new Int32Array(species.length);
    for (let slot = 0; slot < speciesOfSlot.length; slot++) sizes[speciesOfSlot[slot]]++;
    for (const [centre, name] of species.entries()) {
      const histogram = new Float64Array(species.length * BIN_COUNT);
      const stride = Math.ceil(sizes[centre] / CENTRES_PER_SPECIES);
      let [taken, work] = [0, 0];
      for (let slot = 0, seen = 0; slot < speciesOfSlot.length && work < MAX_DISTANCES / species.length; slot++) {
        if (speciesOfSlot[slot] !== centre || seen++ % stride !== 0) continue;
        work += countAround(bins, slot, speciesOfSlot, this.#radius, histogram);
        taken++;
      }
      this.#record(
        name,
        taken,
        species.map((other, i) => [other, histogram.subarray(i * BIN_COUNT, (i + 1) * BIN_COUNT)]),
      );
    }
  }

  absorb(other: PairDistances): void {
    for (const [name, counts] of other.#counts) this.#record(name, other.#centres.get(name)!, counts);
  }

  /** Each two species once. */
  pairs(): PairCounts[] {
    const names = [...this.#centres.keys()].sort();
    const step = this.#radius / BIN_COUNT;
    const around = (centre: string, other: string): Float64Array =>
      (this.#counts.get(centre)!.get(other) ?? new Float64Array(BIN_COUNT)).map((count) =>
        count / this.#centres.get(centre)!
      );
    const total = (counts: Float64Array): number => counts.reduce((a, b) => a + b);
    return names.flatMap((a, i) =>
      names.slice(i).map((b): PairCounts => {
        const species = total(around(a, b)) >= total(around(b, a)) ? [a, b] as const : [b, a] as const;
        const neighbours = around(...species);
        return {
          species,
          step,
          neighbours,
          density: smoothed(neighbours).map((count, bin) => count / (4 * Math.PI * ((bin + 0.5) * step) ** 2 * step)),
        };
      })
    );
  }

  #record(centre: string, centres: number, counts: Iterable<readonly [string, Float64Array]>): void {
    this.#centres.set(centre, (this.#centres.get(centre) ?? 0) + centres);
    const known = this.#counts.get(centre) ?? new Map<string, Float64Array>();
    for (const [other, bins] of counts) {
      known.set(
        other,
        bins.map((count, bin) => count + (known.get(other)?.[bin] ?? 0)),
      );
    }
    this.#counts.set(centre, known);
  }
}

/** Adds the distances around one atom to a histogram by species, and returns how many it tried. */
function countAround(
  bins: Bins,
  slot: number,
  speciesOfSlot: Int32Array,
  radius: number,
  histogram: Float64Array,
): number {
  const { counts, reach, starts, binOfSlot, positionOfSlot: positions, basis: [u, v, w] } = bins;
  let tried = 0;
  for (let stepA = -reach[0]; stepA <= reach[0]; stepA++) {
    for (let stepB = -reach[1]; stepB <= reach[1]; stepB++) {
      for (let stepC = -reach[2]; stepC <= reach[2]; stepC++) {
        let a = binOfSlot[3 * slot] + stepA, b = binOfSlot[3 * slot + 1] + stepB, c = binOfSlot[3 * slot + 2] + stepC;
        const imageA = imageOfBin(a, counts[0]), imageB = imageOfBin(b, counts[1]), imageC = imageOfBin(c, counts[2]);
        a -= imageA * counts[0], b -= imageB * counts[1], c -= imageC * counts[2];
        const x = imageA * u[0] + imageB * v[0] + imageC * w[0] - positions[3 * slot];
        const y = imageA * u[1] + imageB * v[1] + imageC * w[1] - positions[3 * slot + 1];
        const z = imageA * u[2] + imageB * v[2] + imageC * w[2] - positions[3 * slot + 2];
        const bucket = bucketOf(a, b, c, starts.length - 2);
        for (let other = starts[bucket]; other < starts[bucket + 1]; other++, tried++) {
          if (binOfSlot[3 * other] !== a || binOfSlot[3 * other + 1] !== b || binOfSlot[3 * other + 2] !== c) continue;
          const squared = (positions[3 * other] + x) ** 2 + (positions[3 * other + 1] + y) ** 2 +
            (positions[3 * other + 2] + z) ** 2;
          if (squared >= radius * radius || (other === slot && stepA === 0 && stepB === 0 && stepC === 0)) continue;
          histogram[
            speciesOfSlot[other] * BIN_COUNT + Math.min(BIN_COUNT - 1, Math.sqrt(squared) / radius * BIN_COUNT | 0)
          ]++;
        }
      }
    }
  }
  return tried;
}

function smoothed(counts: Float64Array): Float64Array {
  const reach = 4 * SMOOTHING;
  const weights = Array.from({ length: 2 * reach + 1 }, (_, i) => Math.exp(-(((i - reach) / SMOOTHING) ** 2) / 2));
  return counts.map((_, bin) => {
    let [sum, weight] = [0, 0];
    for (let other = Math.max(0, bin - reach); other <= bin + reach && other < counts.length; other++) {
      sum += weights[other - bin + reach] * counts[other];
      weight += weights[other - bin + reach];
    }
    return sum / weight;
  });
}
