// From the text of --cutoff and the species of a run's files to colours and bond lengths.
import { usageError } from "../../kernels/base/error.ts";
import type { AtomKind } from "../atoms/structure.ts";
import { listItems } from "../text/lists.ts";
import { firstFew, quoted } from "../text/wording.ts";
import type { Bonding } from "./bond_network.ts";
import { colourNamer } from "./colours.ts";
import { speciesOf } from "./pair_distances.ts";

const LISTED_SPECIES = 20;

export interface Cutoffs {
  /** Species and types, in the order they are first named. */
  readonly names: readonly string[];
  readonly pairs: readonly (readonly [string, string, number])[];
  /** For the pairs that are not named. 0 is no bond. */
  readonly otherwise: number;
}

/** Reads `Si-O=2.0,Na-O=3`, one length for all pairs, or both. */
export function parseCutoffs(text: string): Cutoffs {
  const pairs = new Map<string, [string, string, number]>();
  let otherwise: number | undefined;
  for (const item of listItems(text.replace(/\s*=\s*/g, "="))) {
    // A species may end in a charge's minus sign: O2--Si4+=2.
    const [, a, b, digits] = /^(?:([^-=]+-*)-([^-=]+-*)=)?((?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)$/i.exec(item) ?? [];
    const length = Number(digits);
    if (!Number.isFinite(length) || (a === undefined && length === 0)) {
      throw usageError(`--cutoff takes pairs such as Si-O=2.0, or one length above 0, not ${quoted(item)}`);
    }
    const key = a === undefined ? undefined : [a, b].sort().join(" ");
    if (((key === undefined ? otherwise : pairs.get(key)?.[2]) ?? length) !== length) {
      throw usageError(`--cutoff gives two lengths for ${key === undefined ? "all pairs" : `${a}-${b}`}`);
    }
    if (key === undefined) otherwise = length;
    else if (!pairs.has(key)) pairs.set(key, [a, b, length]);
  }
  const names = [...new Set(pairs.values().flatMap(([a, b]) => [a, b]))];
  return { names, pairs: [...pairs.values()], otherwise: otherwise ?? 0 };
}

/** The kinds of atom of some frames, each once. */
export class KindSet {
  readonly #kinds: Map<string, AtomKind> = new Map();

  add(kinds: readonly AtomKind[]): void {
    for (const kind of kinds) this.#kinds.set(`${kind.name} ${kind.type ?? ""} ${kind.element ?? ""}`, kind);
  }

  get all(): AtomKind[] {
    return [...this.#kinds.values()];
  }
}

/** The longest bond between the kinds of one frame. Kinds that `--cutoff` does not tell apart share a group. */
export interface BondLengths {
  readonly groupOfKind: readonly number[];
  readonly groupCount: number;
  /** A square table by group. 0 is no bond. */
  readonly lengths: Float64Array;
}

/** Which atoms bond, and the colour of each, alike for all the files of a run. */
export class BondRules {
  /** By colour. */
  readonly species: readonly string[];
  readonly #cutoffs: Cutoffs;
  readonly #kinds: readonly AtomKind[];
  readonly #colours: ReadonlyMap<string, number>;
  readonly #files: readonly (readonly AtomKind[])[];
  readonly #colourName: (kind: AtomKind) => string;

  /** `kinds` are those of every frame of every file, and `files` has them file by file. */
  constructor(
    cutoffs: Cutoffs,
    kinds: readonly AtomKind[],
    mayNameOthers: boolean = false,
    files: readonly (readonly AtomKind[])[] = [kinds],
  ) {
    this.#cutoffs = cutoffs;
    this.#kinds = kinds;
    this.#files = files;
    const absent = cutoffs.names.find((name) => !kinds.some((kind) => isCalled(kind, name)));
    if (absent !== undefined && !mayNameOthers) {
      throw usageError(
        `--cutoff names ${quoted(absent)}, which no input has. The species are ${
          listKinds(kinds)
        }. To rename them, pass --species`,
      );
    }
    const { names, otherwise } = cutoffs;
    this.#colourName = colourNamer(files, names);
    const sortName = (kind: AtomKind): string => names.length === 0 && otherwise === 0 ? speciesOf(kind) : kind.name;
    const sorted = kinds.toSorted((a, b) => alphabetically(sortName(a), sortName(b)));
    const named = names.flatMap((name) => sorted.filter((kind) => isCalled(kind, name, names)));
    this.species = [...new Set([...named, ...sorted].map(this.#colourName))];
    this.#colours = new Map(this.species.map((name, colour) => [name, colour]));
  }

  colourOf(kind: AtomKind): number {
    const colour = this.#colours.get(this.#colourName(kind));
    if (colour === undefined) throw usageError(`The species ${quoted(kind.name)} appeared after colours were chosen`);
    return colour;
  }

  describeColours(): string {
    return `Colours: ${listed(this.species.map((name, colour) => `${colour} = ${name}`))}`;
  }

  /** Which labels an element's symbol was taken to cover, if any is not that symbol. */
  describeCovered(): string | undefined {
    const covered = this.#kinds.filter((kind) => this.#colourName(kind) === kind.element && kind.name !== kind.element);
    const groups = [...Map.groupBy(covered, ({ element }) => element)].map(([element, kinds]) =>
      `${
        listed([...new Set(kinds.map(({ name, type }) => name === type ? `type ${name}` : name))].sort(alphabetically))
      } as ${element}`
    );
    return groups.length > 0 ? `Took ${groups.join("; ")}. If that is wrong, pass --species` : undefined;
  }

  /** The pairs are listed only when asked for: a file may have a species for every atom. */
  bonding(usesOwnBonds: boolean): Bonding {
    if (usesOwnBonds) return { colours: this.species, cutoffs: "file" };
    let known: Bonding | undefined;
    const byColour = (): Bonding => known ??= this.#cutoffsByColour();
    return {
      colours: this.species,
      get cutoffs(): Bonding["cutoffs"] {
        return byColour().cutoffs;
      },
      get method(): string | undefined {
        return byColour().method;
      },
    };
  }

  /** Where the labels of a colour have different cutoffs, the longest stands for them, and `method` has them all. */
  #cutoffsByColour(): Bonding {
    const colours = this.species;
    const pairsIn = (files: readonly (readonly AtomKind[])[]): Map<number, number[]> => {
      const lengths = new Map<number, number[]>();
      for (const kinds of files) {
        const { groupOfKind } = this.lengthsFor(kinds);
        const distinct = new Map(kinds.map((kind, i) => [`${groupOfKind[i]} ${this.colourOf(kind)}`, kind]));
        const some = [...distinct.values()].sort((a, b) => this.colourOf(a) - this.colourOf(b));
        for (const [i, a] of some.entries()) {
          for (const b of some.slice(i)) {
            const key = this.colourOf(a) * colours.length + this.colourOf(b);
            lengths.set(key, [...new Set([...lengths.get(key) ?? [], this.lengthBetween(a, b)])]);
          }
        }
      }
      return lengths;
    };
    // Two labels that never meet in a file have no say, unless their colours never do either.
    const met = pairsIn(this.#files);
    const cutoffs = [...new Map([...pairsIn([this.#kinds]), ...met])].sort(([a], [b]) => a - b)
      .map(([key, lengths]) =>
        [colours[Math.floor(key / colours.length)], colours[key % colours.length], Math.max(...lengths)] as const
      ).filter(([, , length]) => length > 0);
    if (met.values().every(({ length }) => length === 1)) return { colours, cutoffs };
    const { pairs, otherwise } = this.#cutoffs;
    const items = pairs.map(([a, b, length]) => `${[a, b].sort().join("-")}=${length}`).sort();
    return { colours, cutoffs, method: `cutoff ${[...items, ...otherwise > 0 ? [otherwise] : []]}` };
  }

  /** Those of every frame of every file. */
  get kinds(): readonly AtomKind[] {
    return this.#kinds;
  }

  /** What `--cutoff` calls this kind, if it names it. */
  nameOf(kind: AtomKind): string | undefined {
    const { names } = this.#cutoffs;
    return names.find((name) => isCalled(kind, name, names));
  }

  /** The length that `--cutoff` gives these two by name, if it does. */
  namedLength(one: AtomKind, other: AtomKind): number | undefined {
    const is = (kind: AtomKind, name: string): boolean => isCalled(kind, name, this.#cutoffs.names);
    return this.#cutoffs.pairs.findLast(([a, b]) => is(one, a) && is(other, b) || is(one, b) && is(other, a))?.[2];
  }

  lengthBetween(one: AtomKind, other: AtomKind): number {
    return this.namedLength(one, other) ?? this.#cutoffs.otherwise;
  }

  lengthsFor(kinds: readonly AtomKind[]): BondLengths {
    const { names } = this.#cutoffs;
    const groups = new Map<string, number>();
    const members: AtomKind[] = [];
    const groupOfKind = kinds.map((kind) => {
      const key = names.filter((name) => isCalled(kind, name, names)).join(" ");
      if (!groups.has(key)) groups.set(key, members.push(kind) - 1);
      return groups.get(key)!;
    });
    const lengths = Float64Array.from(members.flatMap((one) => members.map((other) => this.lengthBetween(one, other))));
    return { groupOfKind, groupCount: members.length, lengths };
  }
}

/** For files that list their own bonds. Colours then go by element. */
export const NO_CUTOFFS: Cutoffs = { names: [], pairs: [], otherwise: 0 };

export function listKinds(kinds: readonly AtomKind[]): string {
  const names = kinds.map(({ name, type = name, element = name }) =>
    type !== name ? `${name} (type ${type})` : element === name ? name : `${name} (${element})`
  );
  return listed([...new Set(names)].sort(alphabetically));
}

/** An element's symbol covers each of its labels, except those that are among the `named` themselves. */
function isCalled(kind: AtomKind, name: string, named: readonly string[] = []): boolean {
  return kind.name === name || kind.type === name ||
    (kind.element === name && !named.includes(kind.name) && !named.includes(kind.type ?? kind.name));
}

function listed(items: readonly string[]): string {
  return firstFew(items, LISTED_SPECIES);
}

/** The same in every locale. Type numbers come first, by value. */
function alphabetically(a: string, b: string): number {
  const [first, second] = [a, b].map((name) => `${name.toLowerCase().replace(/^\d+$/, (n) => n.padStart(20))} ${name}`);
  return first < second ? -1 : first > second ? 1 : 0;
}
