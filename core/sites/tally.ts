// Counts the values of each frame, and keeps their means and spreads.
import type { Structure } from "../atoms/structure.ts";
import { speciesOf } from "../structures/pair_distances.ts";
import { type Measure, NO_VALUE, type SiteValues } from "./measure.ts";
import { ALL_SPECIES, LARGEST, type SiteSeries, type SiteShare } from "./summary.ts";

/** The most frames in a report's series. */
export const SERIES_FRAMES = 256;

interface Row {
  readonly measure: Measure;
  readonly species: string;
  readonly value: string;
  readonly index: number;
  /** It only follows the largest value, and is not in the table of means. */
  readonly isLargest: boolean;
  total: number;
  /** The frames that have it, the mean of its shares in those, and their squared deviations from that mean. */
  frames: number;
  mean: number;
  squares: number;
}

/** A row's index, its count and its share, for each row that the frame has. */
type KeptFrame = readonly [frame: number, triples: readonly number[]];

export class SiteTally {
  readonly #measures: readonly Measure[];
  readonly #rows: Map<string, Row> = new Map();
  readonly #mostKept: number;
  #kept: KeptFrame[] = [];
  #stride: number = 1;
  frames: number = 0;

  /** Up to `mostKept` frames are kept for `series`. Beyond that, every second one is dropped. */
  constructor(measures: readonly Measure[], mostKept: number = 0) {
    this.#measures = measures;
    this.#mostKept = mostKept;
  }

  /** `values` has an item for each measure. */
  add(structure: Structure, values: readonly SiteValues[]): void {
    const triples: number[] = [];
    const record = (row: Row, count: number, share: number): void => {
      const step = share - row.mean;
      row.total += count;
      row.mean += step / ++row.frames;
      row.squares += step * (share - row.mean);
      if (row.isLargest || !row.measure.followsLargest) triples.push(row.index, count, share);
    };
    for (const [i, measure] of this.#measures.entries()) {
      const { codes, spell = String } = values[i];
      let largest = 0;
      for (const [species, ofCode] of countsBySpecies(structure, codes)) {
        const counts = new Map<string, number>();
        let atoms = 0;
        for (const [code, count] of ofCode) {
          atoms += count;
          if (code === NO_VALUE) continue;
          const value = spell(code);
          counts.set(value, count + (counts.get(value) ?? 0));
          largest = Math.max(largest, code);
        }
        for (const [value, count] of counts) record(this.#rowOf(measure, species, value), count, count / atoms);
      }
      if (measure.followsLargest) {
        record(this.#rowOf(measure, ALL_SPECIES, LARGEST, true), largest, largest / (codes.length || 1));
      }
    }
    if (this.frames++ % this.#stride !== 0 || this.#mostKept === 0) return;
    if (this.#kept.push([structure.frame ?? 0, triples]) <= this.#mostKept) return;
    this.#kept = this.#kept.filter((_, at) => at % 2 === 0);
    this.#stride *= 2;
  }

  shares(): SiteShare[] {
    const all = this.frames;
    return this.#sorted().filter(({ isLargest }) => !isLargest).map((row) => {
      const { measure: { name }, species, value, total, frames, mean } = row;
      // The frames that lack the value join as zeros.
      const squares = row.squares + mean * mean * frames * (all - frames) / all;
      const sd = all > 1 ? Math.sqrt(squares / (all - 1)) : undefined;
      return { measure: name, species, value, count: total / all, share: mean * (frames / all), sd };
    });
  }

  /** Each kept frame, with every row that any frame has. */
  *keptFrames(): Generator<[frame: number, rows: Omit<SiteShare, "sd">[]]> {
    const rows = this.#sorted().filter(({ isLargest, measure }) => isLargest || !measure.followsLargest);
    const placeOf = new Map(rows.map(({ index }, place) => [index, place]));
    for (const [frame, triples] of this.#kept) {
      const ofFrame = rows.map(({ measure, species, value }) => ({
        measure: measure.name,
        species,
        value,
        count: 0,
        share: 0,
      }));
      for (let at = 0; at < triples.length; at += 3) {
        Object.assign(ofFrame[placeOf.get(triples[at])!], { count: triples[at + 1], share: triples[at + 2] });
      }
      yield [frame, ofFrame];
    }
  }

  series(): { seriesFrames: number[]; series: SiteSeries[] } {
    const seriesFrames: number[] = [];
    const series: (SiteSeries & { counts: number[]; shares: number[] })[] = [];
    const step = Math.ceil(this.#kept.length / SERIES_FRAMES);
    for (const [frame, rows] of this.keptFrames().filter((_, at) => at % step === 0)) {
      seriesFrames.push(frame);
      for (const [place, { count, share, ...names }] of rows.entries()) {
        series[place] ??= { ...names, counts: [], shares: [] };
        series[place].counts.push(count);
        series[place].shares.push(share);
      }
    }
    return { seriesFrames, series };
  }

  #rowOf(measure: Measure, species: string, value: string, isLargest: boolean = false): Row {
    const [rows, key] = [this.#rows, `${measure.name}\n${species}\n${value}`];
    if (!rows.has(key)) {
      rows.set(key, { measure, species, value, isLargest, index: rows.size, total: 0, frames: 0, mean: 0, squares: 0 });
    }
    return rows.get(key)!;
  }

  #sorted(): Row[] {
    const placeOf = ({ measure }: Row): number => this.#measures.indexOf(measure);
    return [...this.#rows.values()].sort((a, b) =>
      placeOf(a) - placeOf(b) || Number(a.isLargest) - Number(b.isLargest) || byNumbers(a.species, b.species) ||
      (a.measure.compare ?? byNumbers)(a.value, b.value)
    );
  }
}

function countsBySpecies({ kinds, kindOfAtom }: Structure, codes: Int32Array): Map<string, Map<number, number>> {
  const bySpecies = new Map(kinds.map((kind) => [speciesOf(kind), new Map<number, number>()]));
  const ofKind = kinds.map((kind) => bySpecies.get(speciesOf(kind))!);
  for (let atom = 0; atom < codes.length; atom++) {
    const code = codes[atom], counts = ofKind[kindOfAtom[atom]];
    counts.set(code, (counts.get(code) ?? 0) + 1);
  }
  return bySpecies;
}

/** As text, but with runs of digits by their value. The same in every locale. */
export function byNumbers(a: string, b: string): number {
  if (a === b) return 0;
  const [first, second] = [a, b].map((text) => text.replace(/\d+/g, (digits) => digits.padStart(12, "0")));
  return first < second ? -1 : first > second ? 1 : 0;
}
