// What can be said of the distance between each two preparations.
import type { Sample } from "../distribution.ts";
import { tallyOf } from "../frames.ts";
import type { Preparation, Ranking } from "../ranking.ts";
import { lpDistance } from "../statistics.ts";
import type { Halves } from "./halves.ts";
import { type ShuffleSettings, type ShuffleTest, shuffleTest } from "./shuffling.ts";

/** A file or a frame; or a preparation of a .dat file, which pools any number of those. */
export interface Unit {
  readonly sample: Sample;
  readonly isPooled?: boolean;
  /** Whether its file has other frames. */
  readonly isFrame?: boolean;
  /** Needed only where it is the one sample of its preparation. */
  readonly halves?: Halves;
}

/** The distance between two halves of one sample. Halves have fewer roots than the whole, so it overstates the noise. */
export interface NoiseFloor {
  /** `NaN` for a sample of one root. */
  readonly distance: number;
  /** A structure is cut by a plane. A graph has no positions, and is cut between two vertices that lie far apart. */
  readonly by: "position" | "graph distance";
}

/** A preparation that has roots. */
export interface Group {
  readonly number: number;
  readonly roots: number;
  /** The counts of each sample; nothing if some are pooled in a .dat file. */
  readonly samples?: readonly Preparation[];
  readonly hasFrames: boolean;
  /** The share of its roots that are alone in their class. */
  readonly loneShare: number;
  /** If it is one sample. */
  readonly floor?: NoiseFloor;
}

/** With neither a test nor floors, a .dat file is the cause. */
export interface Finding {
  readonly first: Group;
  readonly second: Group;
  readonly distance: number;
  readonly test?: ShuffleTest;
  readonly floors?: readonly [NoiseFloor, NoiseFloor];
}

export function findingsOf(
  ranking: Ranking,
  units: readonly Unit[],
  settings: ShuffleSettings,
): Finding[] {
  const filled = units.filter(({ sample }) => sample.roots.length > 0);
  const groups = [...Map.groupBy(filled, ({ sample }) => sample.preparation)].sort(([a], [b]) => a - b)
    .map(([number, members]) => groupOf(number, members, ranking, settings.exponent));
  return groups.flatMap((first, i) =>
    groups.slice(i + 1).map((second): Finding => {
      const [a, b] = [first.number, second.number];
      const distance = lpDistance(ranking.preparations[a], ranking.preparations[b], settings.exponent);
      if (!first.samples || !second.samples) return { first, second, distance };
      if (first.floor && second.floor) return { first, second, distance, floors: [first.floor, second.floor] };
      const label = `shuffling ${a} and ${b}`;
      return { first, second, distance, test: shuffleTest(first.samples, second.samples, settings, label) };
    })
  );
}

function groupOf(number: number, units: readonly Unit[], ranking: Ranking, exponent: number): Group {
  const { roots } = ranking.preparations[number];
  const isPooled = units.some((unit) => unit.isPooled);
  return {
    number,
    roots: roots.length,
    samples: isPooled ? undefined : units.map(({ sample }) => tallyOf(sample, ranking.rankOf)),
    hasFrames: units.filter(({ isFrame }) => isFrame).length > 1,
    loneShare: loneShareOf(ranking.preparations[number]),
    floor: isPooled || units.length > 1 ? undefined : floorOf(units[0], exponent, ranking.rankOf),
  };
}

/** Past this share of lone roots, any two samples lie far apart. */
export const MOSTLY_LONE = 0.5;

export function loneShareOf({ ranks, starts, roots }: Preparation): number {
  return ranks.filter((_, i) => starts[i + 1] - starts[i] === 1).length / roots.length;
}

export function floorOf({ sample, halves }: Unit, exponent: number, rankOf?: Int32Array): NoiseFloor {
  const { by, sides } = halves!;
  const [one, other] = [0, 1].map((side) => {
    const [roots, classes] = [sample.roots, sample.classes].map((list) => list.filter((_, i) => sides[i] === side));
    return tallyOf({ ...sample, roots, classes }, rankOf);
  });
  return { distance: lpDistance(one, other, exponent), by };
}
