// What the report of sites says of each measure.
import { counted, grouped } from "../../text/wording.ts";
import { LARGEST, type SiteShare, type SiteSummary } from "../summary.ts";

const TD_SHELLS = 10;
/** A sentence names so many species of a measure, and values of a species. */
const [MAX_SPECIES, MAX_VALUES] = [3, 3];
const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

interface Wording {
  readonly title: string;
  readonly method: string;
  /** After "62% of Si". */
  claim(value: string): string;
  /** A number for the whole of some rows, with its name. */
  readonly figure?: readonly [name: string, of: (rows: readonly SiteShare[]) => number];
}

const meanValue = (rows: readonly SiteShare[]): number => meanOver(rows, Number);

const WORDINGS: Readonly<Record<string, Wording>> = {
  q: {
    title: "Qⁿ",
    method: "For a network former, n counts its anions that are bonded to at least two formers.",
    claim: (value) => `are ${labelOf("q", value)}`,
    figure: ["Mean n", meanValue],
  },
  structure: {
    title: "Crystal structure",
    method: "Adaptive common neighbour analysis (Stukowski, 2012), which needs no cutoff and ignores species.",
    claim: (value) => value === "other" ? "are not fcc, hcp, bcc or ico" : `are ${value}`,
  },
  sequence: {
    title: "Coordination sequence",
    method:
      "The atoms at 1, 2, … bonds away. TD10 is 1 plus the first ten of those numbers, averaged over the atoms. " +
      `It needs --shells ${TD_SHELLS} or more.`,
    claim: (value) => `have the sequence ${value}`,
    figure: ["TD10", td10Of],
  },
  symbol: {
    title: "Vertex symbol",
    method:
      "For each angle, the size of its smallest primitive ring, with the number of such rings in brackets if over " +
      "1, or * if it has none up to --max-size.",
    claim: (value) => `have the symbol ${value}`,
  },
  coordination: {
    title: "Coordination",
    method: "The number of an atom’s bonds.",
    claim: (value) => `have ${value} bond${value === "1" ? "" : "s"}`,
    figure: ["Mean", meanValue],
  },
  anion: {
    title: "Anions",
    method: "By the formers that an anion is bonded to: free (0), non-bridging (1), bridging (2) or tricluster (more).",
    claim: (value) => `are ${value === "tricluster" ? "triclusters" : value}`,
  },
  crystallite: {
    title: "Crystallite size",
    method: "The atoms in the cluster of fcc, hcp and bcc atoms that such an atom is in.",
    claim: (value) => `are in a crystallite of ${value}`,
  },
};

export function wordingOf(measure: string): Wording {
  return WORDINGS[measure] ??
    { title: measure, method: "See the manual.", claim: (value) => `have ${measure} ${value}` };
}

/** Those that answer a paper's question come first. */
export function measuresIn(summaries: readonly SiteSummary[]): string[] {
  const found = new Set(summaries.flatMap(({ rows, series }) => [...rows, ...series].map(({ measure }) => measure)));
  return [...new Set([...Object.keys(WORDINGS), ...found])].filter((measure) => found.has(measure));
}

/** A dump may know its atoms only by number, and "of 1 atoms" would mislead. */
export function speciesName(species: string): string {
  return /^\d+$/.test(species) ? `type\u00a0${species}` : species;
}

export function labelOf(measure: string, value: string): string {
  return measure === "q" ? `Q${value.replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)])}` : value;
}

/** Rounding never makes it look like all or none. */
export function shareText({ share, sd }: Pick<SiteShare, "share" | "sd">): string {
  const needs = (part: number): number => part > 1e-9 ? Math.ceil(-Math.log10(100 * part)) : 0;
  const decimals = Math.max(1, needs(share), needs(1 - share));
  return `${(100 * share).toFixed(decimals)}${sd === undefined ? "" : ` ± ${(100 * sd).toFixed(decimals)}`}%`;
}

export function figureText(value: number): string {
  return isNaN(value) ? "–" : value.toLocaleString("en-US", { maximumFractionDigits: 2 });
}

/** `NaN` if a sequence is too short. */
function td10Of(rows: readonly SiteShare[]): number {
  return meanOver(rows, (value) => {
    const shells = value.split(" ").map(Number);
    return shells.length < TD_SHELLS ? NaN : shells.slice(0, TD_SHELLS).reduce((sum, atoms) => sum + atoms, 1);
  });
}

function meanOver(rows: readonly SiteShare[], numberOf: (value: string) => number): number {
  return rows.reduce((sum, { count, value }) => sum + count * numberOf(value), 0) /
    rows.reduce((sum, { count }) => sum + count, 0);
}

/** What one measure found in one input, to follow "In FILE,". */
export function answerOf({ rows: all, frames, series, seriesFrames }: SiteSummary, measure: string): string {
  const rows = all.filter((row) => row.measure === measure);
  const largest = series.find((line) => line.measure === measure && line.value === LARGEST)?.counts;
  if (largest) {
    const [first, last] = [counted(largest[0], "atom"), grouped(largest.at(-1)!)];
    return frames === 1
      ? `the largest crystallite has ${first}`
      : `the largest crystallite has ${first} in frame ${seriesFrames[0]} and ${last} in frame ${seriesFrames.at(-1)}`;
  }
  if (rows.length === 0) return `no atom has a value of ${measure}`;
  const bySpecies = [...Map.groupBy(rows, ({ species }) => species)];
  const clauses = bySpecies.slice(0, MAX_SPECIES).map(([species, own]) => {
    const most = measure === "sequence" || measure === "symbol" ? 1 : MAX_VALUES;
    const claims = own.toSorted((a, b) => b.share - a.share).slice(0, most)
      .map((row, i) =>
        `${shareText(row)} ${i === 0 ? `of ${speciesName(species)} atoms ` : ""}${wordingOf(measure).claim(row.value)}`
      );
    return new Intl.ListFormat("en-GB").format(claims);
  });
  const td10 = measure === "sequence" ? td10Of(rows) : NaN;
  return [
    ...isNaN(td10) ? [] : [`TD10 is ${figureText(td10)}`],
    ...clauses,
    ...bySpecies.length > MAX_SPECIES ? ["the other species are below"] : [],
  ].join("; ");
}
