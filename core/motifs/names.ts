// What the field calls a class, and how a class is spelled.
import type { MotifClass } from "../../kernels/motifs/classes.ts";

/** By size and id. The triads follow Milo and others (2002) and Alon's Introduction to Systems Biology. */
const DIRECTED_NAMES: Readonly<Record<number, Readonly<Record<number, string>>>> = {
  3: {
    6: "fan-out",
    12: "three-chain",
    14: "mutual out",
    36: "fan-in",
    38: "feed-forward loop",
    46: "regulating mutual",
    74: "mutual in",
    78: "mutual V",
    98: "feedback loop",
    102: "mutual cascade",
    108: "regulated mutual",
    110: "semi-clique",
    238: "clique",
  },
  4: {
    14: "fan-out",
    204: "bi-fan",
    206: "two-output feed-forward loop",
    328: "four-chain",
    904: "bi-parallel",
    2184: "fan-in",
    4740: "feedback loop",
  },
  5: { 30: "fan-out", 926: "three-output feed-forward loop", 1122820: "feedback loop" },
};

/** Undirected classes that their degrees, in descending order, tell from all others. */
const NAMES_BY_DEGREES: Readonly<Record<string, string>> = {
  222: "triangle",
  3221: "paw",
  3322: "diamond",
  32111: "fork",
  33211: "bull",
  42211: "cricket",
  42222: "bowtie",
  43221: "dart",
  43322: "gem",
  43333: "wheel",
};

const FEED_FORWARD_LOOP = 38;
/** Mangan and Alon's (2003) types, by the signs of a>b and b>c. */
const COHERENT_TYPES: Readonly<Record<string, number>> = { "++": 1, "-+": 2, "+-": 3, "--": 4 };
const INCOHERENT_TYPES: Readonly<Record<string, number>> = { "+-": 1, "--": 2, "++": 3, "-+": 4 };

const POSITIVE = /^(\+|\+?1(\.0*)?|pos(itive)?|up|(activat|stimulat|excitat)(es?|ion|or|ory|ing))$/i;
const NEGATIVE = /^([-−]|[-−]1(\.0*)?|neg(ative)?|down|(repress|inhibit)(e?s|ion|or|ory|ing)?)$/i;

export type Sign = "+" | "-";

/** The sign that each label stands for. A `1` is a sign only beside a `-1`, since layers are numbered from 1 too. */
export function signsOf(labels: readonly string[]): Map<string, Sign> {
  const hasNegative = labels.some((label) => NEGATIVE.test(label));
  return new Map(labels.flatMap((label): [string, Sign][] => {
    if (NEGATIVE.test(label)) return [[label, "-"]];
    return POSITIVE.test(label) && (hasNegative || !/^\d/.test(label)) ? [[label, "+"]] : [];
  }));
}

/** Empty where the field has none. */
export function className(motif: MotifClass, directed: boolean, signs: ReadonlyMap<string, Sign>): string {
  if (!directed) return undirectedName(motif);
  const name = DIRECTED_NAMES[motif.size]?.[motif.id] ?? "";
  if (motif.size !== 3 || motif.id !== FEED_FORWARD_LOOP) return name;
  const [first, direct, second] = motif.labels.map((label) => signs.get(label));
  if (!first || !direct || !second) return name;
  return (first === second) === (direct === "+")
    ? `coherent type-${COHERENT_TYPES[first + second]} ${name}`
    : `incoherent type-${INCOHERENT_TYPES[first + second]} ${name}`;
}

function undirectedName({ size, arcs }: MotifClass): string {
  const degrees = Array.from({ length: size }, (_, v) => arcs.filter(([from]) => from === v).length)
    .sort((a, b) => b - a);
  const isTree = arcs.length === 2 * (size - 1);
  if (degrees[0] === 2) return NAMES_BY_DEGREES[degrees.join("")] ?? (isTree ? "path" : "cycle");
  if (degrees.at(-1) === size - 1) return "clique";
  return isTree && degrees[0] === size - 1 ? "star" : NAMES_BY_DEGREES[degrees.join("")] ?? "";
}

/** a, b, c … */
export function positionName(position: number): string {
  return "abcdefg"[position];
}

/** As in `a>b a>c b>c`, in the order of the labels. An undirected edge is `a-b`, once. */
export function edgesText({ arcs }: MotifClass, directed: boolean): string {
  return arcs.filter(([from, to]) => directed || from < to)
    .map((ends) => ends.map(positionName).join(directed ? ">" : "-")).join(" ");
}
