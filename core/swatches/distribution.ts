import { GraphloupeError } from "../../kernels/base/error.ts";
import { elementOfLabel } from "../atoms/elements.ts";
import type { Bonding } from "../structures/bond_network.ts";
import { ClassTable } from "./class_table.ts";
import type { Vectors } from "./relation.ts";
import { RELATIONS } from "./relations.ts";
import { hasOddRing } from "./relations/ring_profile.ts";
import { checkSameSettings, type SwatchSettings } from "./settings.ts";
import {
  checkSameMethod,
  coloursMatter,
  doubtAbout,
  doubtAboutLabels,
  inOrder,
  joinBondings,
  type Part,
} from "./species.ts";

/** Some roots of one graph, with the class of each. */
export interface Sample {
  preparation: number;
  readonly roots: Int32Array;
  readonly classes: Int32Array;
}

/** The classes of the roots of any number of graphs, in numbered preparations. */
export class Distribution {
  /** A selection by name gets its number from the first network, before any root is in. */
  settings: SwatchSettings;
  readonly table: ClassTable = new ClassTable();
  readonly samples: Sample[] = [];
  /** Whether some ring profiles here come from the original, which never counts odd rings. */
  mayLackOddRings: boolean = false;
  /** What the colours and bonds stand for, in those parts that say. */
  bonding: Bonding | undefined;
  /** Whether `bonding` holds for every part. Only then is it stored. */
  isFullyKnown: boolean = true;
  /** What could not be checked while parts were joined. */
  readonly doubts: Set<string> = new Set();
  /** The first file with each set of colours. */
  readonly #parts: Map<string, Part> = new Map();
  /** A part with no file is called by its number. */
  #joined: number = 0;

  constructor(settings: SwatchSettings) {
    this.settings = settings;
  }

  get knownBonding(): Bonding | undefined {
    return this.isFullyKnown ? this.bonding : undefined;
  }

  /** Takes in the species of a part. Returns the colour here of each of its colours, unless they are the same. */
  join(theirs: Bonding | undefined, file?: string): number[] | undefined {
    this.#joined++;
    this.isFullyKnown &&= theirs !== undefined;
    if (!theirs) return undefined;
    const ours = this.bonding ?? inOrder(theirs);
    checkSameMethod(ours, theirs, file);
    const doubt = doubtAbout(ours, theirs);
    if (doubt && coloursMatter(this.settings)) {
      throw new GraphloupeError(`${doubt}. Classify the structures with --species, to name them alike`, { file });
    }
    if (doubt) this.doubts.add(`${file ? `${file}: ` : ""}${doubt}, so their cutoffs were not compared`);
    this.bonding = joinBondings(ours, inOrder(theirs), file);
    this.#compareLabels({ file: file ?? `part ${this.#joined}`, bonding: theirs });
    const colourOf = new Map(this.bonding.colours.map((name, colour) => [name, colour]));
    const colours = theirs.colours.map((name) => colourOf.get(name)!);
    return colours.some((colour, i) => colour !== i) ? colours : undefined;
  }

  #compareLabels(part: Part): void {
    const key = part.bonding.colours.toSorted().join(" ");
    if (this.#parts.has(key)) return;
    const { type, selection } = this.settings;
    const matters = (element: string): boolean =>
      type === 0 || element === elementOfLabel(this.bonding!.colours[selection] ?? "");
    for (const other of this.#parts.values()) {
      const doubt = doubtAboutLabels(other, part, matters) ?? doubtAboutLabels(part, other, matters);
      if (doubt) this.doubts.add(doubt);
    }
    this.#parts.set(key, part);
  }

  /** Refuses a part whose roots were chosen otherwise. A colour is compared by its species, where both are known. */
  checkSelection(selection: number, theirs: Bonding | undefined, file?: string): void {
    const [our, their] = [this.bonding?.colours[this.settings.selection], theirs?.colours[selection]];
    if (our === undefined || their === undefined) {
      return checkSameSettings(this.settings, { ...this.settings, selection }, file);
    }
    if (our === their) return;
    const colour = theirs!.colours.indexOf(our);
    const remedy = colour < 0 ? `It has no ${our}` : `To match, classify it with -s ${colour}`;
    throw new GraphloupeError(`Its roots are ${their}, and cannot be merged with roots that are ${our}. ${remedy}`, {
      file,
    });
  }

  /** Checks another's settings and joins its species, as `join` does. `file` is the other's, for the error. */
  admit(other: Distribution, file?: string): number[] | undefined {
    const evenRings = other.mayLackOddRings ? this.settings.evenRings : other.settings.evenRings;
    checkSameSettings(this.settings, { ...other.settings, evenRings, selection: this.settings.selection }, file);
    const colourOf = this.join(other.knownBonding, file);
    this.checkSelection(other.settings.selection, other.knownBonding, file);
    return colourOf;
  }

  /** Adds another's samples, and returns them as they are here. */
  absorb(other: Distribution, file?: string): Sample[] {
    const colourOf = this.admit(other, file);
    this.mayLackOddRings ||= other.mayLackOddRings && !this.settings.evenRings;
    const numbers = colourOf && this.settings.type === 0
      ? this.#absorbRecoloured(other, colourOf)
      : this.table.absorb(other.table.contents());
    const added = other.samples.map((sample) => ({ ...sample, classes: sample.classes.map((old) => numbers[old]) }));
    for (const sample of added) this.samples.push(sample);
    return added;
  }

  /** A canonical form depends on the colours' numbers, so each class is labelled afresh. */
  #absorbRecoloured(other: Distribution, colourOf: readonly number[]): Int32Array {
    return Int32Array.from({ length: other.table.count }, (_, classNumber) => {
      const vectors = other.vectorsOf(classNumber);
      const code = RELATIONS[0].codeOf(vectors.with(4, vectors[4].map((colour) => colourOf[colour])), this.settings)!;
      return this.table.intern(code, code.length);
    });
  }

  hasOddRings(): boolean {
    for (let i = 0; i < this.table.count; i++) if (hasOddRing(this.table.codeOf(i))) return true;
    return false;
  }

  /** Call once everything is in: the original's ring profiles are comparable only with ones that have no odd ring. */
  checkOddRings(file?: string): void {
    if (!this.mayLackOddRings || !this.hasOddRings()) return;
    throw new GraphloupeError(
      "Ring profiles from the original Swatches lack odd rings, and the other inputs have some. Pass --even-rings",
      { file },
    );
  }

  vectorsOf(classNumber: number): Vectors {
    return RELATIONS[this.settings.type].vectorsOf(this.table.codeOf(classNumber), this.settings);
  }
}

/** The settings of a merge, from at least one part. Colours are numbered as in the first part that knows its species. */
export function leadingSettings(parts: readonly Distribution[]): SwatchSettings {
  const { settings } = parts.find((part) => !part.mayLackOddRings) ?? parts[0];
  return { ...settings, selection: (parts.find((part) => part.knownBonding)?.settings ?? settings).selection };
}
