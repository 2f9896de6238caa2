import { GraphloupeError, usageError } from "../../kernels/base/error.ts";

export const DEFAULT_RADIUS = 3;
export const MAX_RADIUS = 100;
export const MAX_PREPARATIONS = 1000;

/** Selections other than a colour. */
export const [ALL_ROOTS, PERFECT_SILICA, LISTED_ROOTS] = [-1, -2, -3];

/** An equivalence relation, by its number in `swatches -t`: isomorphism, barcode, rings, coordination, shell count. */
export type RelationType = 0 | 1 | 2 | 3 | 4;

/** What a distribution counts. Only distributions with the same settings can be merged. */
export interface SwatchSettings {
  /** The equivalence relation. */
  readonly type: RelationType;
  /** From 1 to 100. */
  readonly radius: number;
  /** Which roots: -1 for all, a colour from 0, -2 for perfect silica, or -3 for a list. */
  readonly selection: number;
  /** For type 0: whether an isomorphism may move the root. */
  readonly unrooted: boolean;
  /** For type 2: whether odd rings are left out. */
  readonly evenRings: boolean;
}

export function checkSettings(settings: SwatchSettings): SwatchSettings {
  const { type, radius, selection, unrooted, evenRings } = settings;
  if (![0, 1, 2, 3, 4].includes(type)) throw usageError(`The type must be from 0 to 4, not ${type}`);
  if (!Number.isInteger(radius) || radius < 1 || radius > MAX_RADIUS) {
    throw usageError(`The radius must be from 1 to ${MAX_RADIUS}, not ${radius}`);
  }
  if (!Number.isInteger(selection) || selection < LISTED_ROOTS) {
    throw usageError(`The selection must be a colour, -1 for all roots or -2 for perfect silica, not ${selection}`);
  }
  if (unrooted && type !== 0) throw usageError(`--unrooted is for type 0, not type ${type}`);
  if (evenRings && type !== 2) throw usageError(`--even-rings is for type 2, not type ${type}`);
  return { type, radius, selection, unrooted, evenRings };
}

const FLAGS = { unrooted: "--unrooted", evenRings: "--even-rings" } as const;

/** Refuses, by name, the first setting in which `theirs` differs. */
export function checkSameSettings(ours: SwatchSettings, theirs: SwatchSettings, file?: string): void {
  for (const name of ["type", "radius", "selection"] as const) {
    if (ours[name] === theirs[name]) continue;
    throw new GraphloupeError(`It has ${name} ${theirs[name]}, and cannot be merged with ${name} ${ours[name]}`, {
      file,
    });
  }
  for (const [name, flag] of Object.entries(FLAGS) as [keyof typeof FLAGS, string][]) {
    if (ours[name] === theirs[name]) continue;
    const reason = theirs[name]
      ? `It was made with ${flag}, or by the original Swatches, and merges only with runs that have ${flag}`
      : `It was made without ${flag}, and merges only with runs that are too`;
    throw new GraphloupeError(reason, { file });
  }
}
