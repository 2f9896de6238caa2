// What the colours and bonds of two distributions stand for, and whether they can be counted together.
import { GraphloupeError } from "../../kernels/base/error.ts";
import { elementOfLabel, elementWithSymbol } from "../atoms/elements.ts";
import type { Bonding } from "../structures/bond_network.ts";
import { firstFew, quoted } from "../text/wording.ts";
import type { SwatchSettings } from "./settings.ts";

type Cutoff = readonly [string, string, number];

const LISTED_SPECIES = 20;

/** Whether the classes, or the choice of roots, depend on which colour a vertex has. */
export function coloursMatter({ type, selection }: SwatchSettings): boolean {
  return type === 0 || selection >= 0;
}

/** A selection as a number. A name is that of a colour, or an element's symbol in any case. */
export function selectionIn(bonding: Bonding | undefined, selection: number | string, file?: string): number {
  if (typeof selection === "number") return selection;
  const colours = bonding?.colours ?? [];
  const colour = colours.indexOf(colours.includes(selection) ? selection : elementWithSymbol(selection)?.symbol ?? "");
  if (colour >= 0) return colour;
  const reason = bonding
    ? `No colour is called ${quoted(selection)}. Select one of ${describeColours(bonding)}`
    : `It does not name its species, so ${quoted(selection)} cannot be selected. Give a colour's number`;
  throw new GraphloupeError(reason, { kind: "usage", file });
}

/** With its bonded pairs in the order of their colours, so that equal bondings are written alike. */
export function inOrder({ colours, cutoffs, method }: Bonding): Bonding {
  if (cutoffs === "file") return { colours, cutoffs, ...method && { method } };
  const colourOf = new Map(colours.map((name, colour) => [name, colour]));
  const compare = (a: string, b: string): number => colourOf.get(a)! - colourOf.get(b)!;
  const pairs = cutoffs.filter(([a, b, length]) => length > 0 && colourOf.has(a) && colourOf.has(b))
    .map(([a, b, length]): Cutoff => compare(a, b) <= 0 ? [a, b, length] : [b, a, length]);
  return {
    colours,
    cutoffs: pairs.sort((x, y) => compare(x[0], y[0]) || compare(x[1], y[1])),
    ...method && { method },
  };
}

/** The options behind a `method`. */
export function methodOptions(method: string): string {
  return method.replace(/(^| )(bridge|cutoff) /g, "$1--$2 ")
    .replace(/\bhydrogen (\S+) ([\d.]+)/, "--bonds hydrogen --cutoff $1 --angle $2");
}

export function checkSameMethod({ method: ours }: Bonding, { method: theirs }: Bonding, file?: string): void {
  if (ours === theirs) return;
  const [our, their] = [ours, theirs].map((method) => method ? `bonds from ${methodOptions(method)}` : "plain bonds");
  throw new GraphloupeError(
    `It has ${their}, and cannot be merged with ${our}. Classify all the structures with the same options`,
    { file },
  );
}

/** Our colours, and then their other species. Refuses a pair that both have, with different cutoffs. */
export function joinBondings(ours: Bonding, theirs: Bonding, file?: string): Bonding {
  const [colours, { method }] = [[...new Set([...ours.colours, ...theirs.colours])], ours];
  if (ours.cutoffs === "file") {
    if (theirs.cutoffs === "file") return inOrder({ colours, cutoffs: "file", method });
    throw new GraphloupeError(
      "Its bonds come from cutoffs, and cannot be merged with a file's own bonds. Classify all the structures with one --cutoff",
      { file },
    );
  }
  const [inOurs, inTheirs] = [ours, theirs].map(({ colours }) => {
    const names = new Set(colours);
    return ([a, b]: Cutoff): boolean => names.has(a) && names.has(b);
  });
  const theirCutoffs = theirs.cutoffs === "file" ? [] : theirs.cutoffs;
  const cutoffs = [...ours.cutoffs, ...theirCutoffs.filter((pair) => !inOurs(pair))];
  const refuse = (reason: string): never => {
    const matching = cutoffText({ colours: theirs.colours, cutoffs: cutoffs.filter(inTheirs) });
    throw new GraphloupeError(`${reason}. To match, classify it with --cutoff ${matching}`, { file });
  };
  if (theirs.cutoffs === "file") refuse("It has a file's own bonds, and cannot be merged with bonds from cutoffs");
  const [ourLengths, theirLengths] = [ours.cutoffs, theirCutoffs].map((pairs) =>
    new Map(pairs.map((pair) => [keyOf(pair), pair[2]]))
  );
  for (const pair of [...ours.cutoffs.filter(inTheirs), ...theirCutoffs.filter(inOurs)]) {
    const [our, their] = [ourLengths, theirLengths].map((lengths) => lengths.get(keyOf(pair)));
    if (our === their) continue;
    const bonds = (length?: number): string =>
      `${length ? "" : "no "}${pair[0]}-${pair[1]} bonds${length ? ` up to ${length}` : ""}`;
    refuse(`It has ${bonds(their)}, and cannot be merged with ${bonds(our)}`);
  }
  return inOrder({ colours, cutoffs, method });
}

/** Why the species cannot be paired off, if each side has some that the other lacks and they might be the same atoms. */
export function doubtAbout(ours: Pick<Bonding, "colours">, theirs: Pick<Bonding, "colours">): string | undefined {
  const [ourNames, theirNames] = [new Set(ours.colours), new Set(theirs.colours)];
  const [onlyOurs, onlyTheirs] = [[...ourNames.difference(theirNames)], [...theirNames.difference(ourNames)]];
  // Two different elements are different atoms, but type 2 or "O1" may well be the other's "O".
  if (onlyOurs.length === 0 || onlyTheirs.length === 0 || [...onlyOurs, ...onlyTheirs].every(isElement)) return;
  return `Its species ${listed(onlyTheirs)} cannot be matched with ${listed(onlyOurs)}`;
}

/** The species of a file that was merged. */
export interface Part {
  readonly file: string;
  readonly bonding: Bonding;
}

/** The doubt, if `parted` has colours for labels of an element that may all be in one colour of `whole`. */
export function doubtAboutLabels(parted: Part, whole: Part, matters: (element: string) => boolean): string | undefined {
  for (const element of whole.bonding.colours.filter(matters)) {
    const labels = labelsOf(element, parted.bonding.colours);
    const missing = labels.filter((label) => !whole.bonding.colours.includes(label));
    if (missing.length === 0) continue;
    const cutoff = cutoffText(parted.bonding);
    return `${parted.file} keeps ${
      listed(missing)
    } apart from ${element}, but ${whole.file} counts any as ${element}, ` +
      `so alike environments may fall in different classes. To make them one colour, classify the structures of ` +
      `${parted.file} again with --species ${missing.map((label) => `${label}=${element}`)}` +
      (cutoff ? `; to keep them apart, classify those of ${whole.file} by themselves with --cutoff ${cutoff}` : "");
  }
}

/** The `--cutoff` that gives these bonds; nothing for a file's own. */
export function cutoffText({ colours, cutoffs, method = "" }: Bonding): string | undefined {
  const [, stated] = /\b(?:cutoff|hydrogen) ([^\s;]+)/.exec(method) ?? [];
  if (stated) return stated;
  if (cutoffs === "file" || colours.length === 0) return undefined;
  const hasAllPairs = colours.length > 1 && 2 * cutoffs.length === colours.length * (colours.length + 1);
  if (hasAllPairs && cutoffs.every(([, , length]) => length === cutoffs[0][2])) {
    // Labels keep their own colours only where they are named.
    const labels = colours.filter((name) => labelsOf(elementOfLabel(name), colours).length > 1);
    return [...labels.map((name) => `${name}-${name}=${cutoffs[0][2]}`), cutoffs[0][2]].join();
  }
  const named = new Set(cutoffs.flatMap(([a, b]) => [a, b]));
  // An element's symbol would take in its labels that have no bonds, unless they are named too.
  const apart = colours.filter((name) => !named.has(name) && named.has(elementOfLabel(name) ?? name));
  const unbonded = cutoffs.length === 0 ? [colours[0]] : apart;
  return [...cutoffs, ...unbonded.map((name) => [name, name, 0])].map(([a, b, length]) => `${a}-${b}=${length}`).join();
}

export function describeColours({ colours }: Bonding): string {
  return listed(colours.map((name, colour) => `${colour} = ${name}`));
}

function labelsOf(element: string | undefined, colours: readonly string[]): string[] {
  return element === undefined ? [] : colours.filter((name) => elementOfLabel(name) === element);
}

function keyOf([a, b]: Cutoff): string {
  return JSON.stringify([a, b].sort());
}

function isElement(name: string): boolean {
  return !/\d/.test(name) && elementOfLabel(name) === name;
}

function listed(items: readonly string[]): string {
  return firstFew(items, LISTED_SPECIES);
}
