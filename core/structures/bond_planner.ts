// Settles the bonds and colours of a run, once it has seen all of its structures.
import { usageError } from "../../kernels/base/error.ts";
import type { AtomKind, Structure } from "../atoms/structure.ts";
import { aboutFile } from "../text/in_file.ts";
import { BondCheck } from "./bond_check.ts";
import { type BondMethod, type MethodOptions, parseMethod } from "./bond_method.ts";
import { BondRules, type Cutoffs, KindSet, listKinds, NO_CUTOFFS, parseCutoffs } from "./bond_rules.ts";
import { type Choice, chooseCutoffs, CLEAR_DEPTH, cutoffText, describeCandidate } from "./choose_cutoffs.ts";
import { cutoffWarnings } from "./cutoff_warnings.ts";
import { isDonor } from "./derived_bonds.ts";
import { FrameBonder, type Listeners } from "./frame_bonder.ts";
import { type PairCurve, PairDistances, speciesOf, surveyRadiusFor, USUAL_RADIUS } from "./pair_distances.ts";

/** Later frames add little to the distances of this many atoms. */
const ENOUGH_ATOMS = 50_000;

/** No one means a cutoff of more than this many times the nearest distance. */
const LONGEST_CUTOFF = 4;

export const NO_CELL_WARNING =
  "The file gives no cell, so its atoms are taken as a cluster. If they are periodic, pass --cell a,b,c; if not, --cell none";

interface Surveyed {
  readonly distances: PairDistances;
  readonly kinds: KindSet;
  readonly hasOwnBonds: boolean;
  readonly lacksCell: boolean;
  readonly unit: number | undefined;
  atoms: number;
  isTrajectory?: boolean;
}

export class BondPlanner {
  readonly method: BondMethod;
  #given: Cutoffs | undefined;
  readonly #mayUseOwnBonds: boolean;
  /** Cutoffs from an earlier run may name species that this one lacks. */
  readonly #isStored: boolean;
  readonly #listeners: Listeners;
  readonly #kinds: KindSet = new KindSet();
  readonly #files: Map<string | undefined, Surveyed> = new Map();
  readonly #waiting: [kind: keyof Listeners, text: string][] = [];
  #radius: number | undefined;
  #rules: BondRules | undefined;
  #cutoff: string | undefined;

  /** `cutoff` is the text of `--cutoff`. Without it, a file's own bonds are used if it has any, and else "auto". */
  constructor(
    cutoff: string | undefined,
    listeners: Listeners,
    isStored: boolean = false,
    options: MethodOptions = {},
  ) {
    this.method = parseMethod(isStored ? undefined : cutoff, options);
    const { hydrogen, trustsFile } = this.method;
    this.#isStored = isStored;
    this.#cutoff = hydrogen ? String(hydrogen.length) : cutoff === "auto" || trustsFile ? undefined : cutoff;
    this.#given = hydrogen ? NO_CUTOFFS : this.#cutoff === undefined ? undefined : parseCutoffs(this.#cutoff);
    this.#mayUseOwnBonds = trustsFile || (cutoff === undefined && !hydrogen);
    this.#listeners = listeners;
  }

  /** The text of `--cutoff` that is in use, once there is a bonder. Nothing for files' own bonds. */
  get cutoff(): string | undefined {
    return this.#cutoff;
  }

  /** Those of every frame that has been surveyed. */
  get kinds(): readonly AtomKind[] {
    return this.#kinds.all;
  }

  survey(fileName: string | undefined, structure: Structure, frame: number): void {
    if (structure.kinds.length === 0) return;
    this.#radius ??= surveyRadiusFor(structure);
    const file = this.#files.get(fileName) ?? {
      distances: new PairDistances(this.#radius),
      kinds: new KindSet(),
      hasOwnBonds: this.#mayUseOwnBonds && (structure.bonds?.length ?? 0) > 0,
      lacksCell: structure.missingCell !== undefined,
      unit: structure.fileUnit,
      atoms: 0,
    };
    this.#files.set(fileName, file);
    for (const kinds of [this.#kinds, file.kinds]) kinds.add(structure.kinds);
    file.isTrajectory ||= frame > 0;
    // Frames 0, 1, 2, 4, 8 and so on, so that the whole of a trajectory has a say.
    if ((frame & (frame - 1)) !== 0 || file.atoms > ENOUGH_ATOMS) return;
    file.distances.add(structure);
    file.atoms += structure.kindOfAtom.length;
  }

  /** Every file is surveyed before the first call. */
  bonderFor(fileName: string | undefined): FrameBonder {
    const isFirst = !this.#rules;
    const file = this.#files.get(fileName)!;
    const { method } = this;
    this.#checkMethod(file, fileName);
    if (isFirst && file.unit && !this.#isStored) this.#settleUnit(file.unit, fileName);
    const verticesOf = ({ all }: KindSet): AtomKind[] => method.hydrogen ? all.filter(isDonor) : all;
    const rules = this.#rules ??= new BondRules(
      this.#given ?? this.#choose(),
      verticesOf(this.#kinds),
      this.#isStored,
      Array.from(this.#files.values(), ({ kinds }) => verticesOf(kinds)),
    );
    const choice = chooseCutoffs(file.distances.pairs(), this.#elements());
    const warnings = this.#given && !method.hydrogen ? this.#warningsFor(file, rules, choice) : [];
    const doubts = warnings.map((warning) => `The cutoff ${warning}. See --cutoff auto`);
    if (file.lacksCell) doubts.unshift(NO_CELL_WARNING);
    for (const note of isFirst ? [rules.describeCovered(), rules.describeColours()] : []) {
      if (note) this.#waiting.push(["note", note]);
    }
    const warn = (doubt: string): void => void this.#waiting.push(["warn", aboutFile(doubt, fileName)]);
    const note = (text: string): void => void this.#waiting.push(["note", aboutFile(text, fileName)]);
    doubts.forEach(warn);
    const check = method.hydrogen || method.trustsFile ? undefined : new BondCheck({
      rules,
      cutoff: file.hasOwnBonds ? undefined : this.#cutoff,
      isChosenByUser: this.#given !== undefined,
      candidates: choice.candidates,
      autoCutoff: choice.cutoff,
      isInAngstroms: this.#radius === USUAL_RADIUS,
    }, { note, warn });
    const plan = { rules, method, usesOwnBonds: file.hasOwnBonds, isTrajectory: file.isTrajectory, check };
    return new FrameBonder(plan, fileName, this.#listeners, this.#waiting);
  }

  /** A cutoff is in the unit that the file states, unless it only makes sense in Å. */
  #settleUnit(unit: number, fileName: string | undefined): void {
    if (!this.#given || this.method.hydrogen) return;
    const longest = unit * Math.max(this.#given.otherwise, ...this.#given.pairs.map(([, , length]) => length));
    const nearest = this.choiceFor([fileName]).candidates[0]?.peak ?? longest;
    if (longest < nearest || longest > LONGEST_CUTOFF * nearest) {
      return void this.#waiting.push(["note", "Took --cutoff to be in Å"]);
    }
    const inAngstroms = (length: string): string => String(Number((unit * Number(length)).toPrecision(12)));
    this.#cutoff = this.#cutoff!.replace(/(?<=^|[\s,=])[\d.]+(e[-+]?\d+)?(?=\s*(,|$)|\s+[^\s=])/gi, inAngstroms);
    this.#given = parseCutoffs(this.#cutoff);
    this.#waiting.push(["note", `Took --cutoff to be in the file's unit. In Å it is ${this.#cutoff}`]);
  }

  #checkMethod({ kinds: { all }, hasOwnBonds }: Surveyed, fileName: string | undefined): void {
    if (this.method.trustsFile && !hasOwnBonds) {
      throw usageError(aboutFile("The file lists no bonds. Leave out --bonds file", fileName));
    }
    if (!this.method.hydrogen || (all.some(isDonor) && all.some(({ element }) => element === "H"))) return;
    throw usageError(aboutFile(
      `--bonds hydrogen needs H atoms, and O, N or F. The species are ${listKinds(all)}. ` +
        "To name them, pass --species, as in 1=O,2=H; to bond by distance alone, --cutoff",
      fileName,
    ));
  }

  /** What `--cutoff auto` makes of these files. */
  choiceFor(fileNames: Iterable<string | undefined>): Choice {
    const pooled = new PairDistances(this.#radius!);
    for (const name of fileNames) pooled.absorb(this.#files.get(name)!.distances);
    return chooseCutoffs(pooled.pairs(), this.#elements());
  }

  curvesOf(fileName: string | undefined): PairCurve[] {
    const file = this.#files.get(fileName)!;
    return file.distances.pairs().map((pair) => ({
      ...pair,
      cutoff: file.hasOwnBonds ? 0 : this.#longest(file, ...pair.species),
    }));
  }

  #elements(): Set<string> {
    return new Set(this.#kinds.all.flatMap(({ element }) => element ?? []));
  }

  #choose(): Cutoffs {
    const names = [...this.#files].filter(([, { hasOwnBonds }]) => !hasOwnBonds).map(([name]) => name);
    if (names.length === 0) return NO_CUTOFFS;
    const { candidates, cutoff, doubt } = this.choiceFor(names);
    if (cutoff === undefined) {
      const shown = candidates.slice(0, 8).map(describeCandidate).join("; ");
      const likeliest = candidates.filter(({ role }) => role !== "not a bond" && role !== "ionic");
      const example = cutoffText(
        likeliest.some(({ species }) => !species.includes("H")) && likeliest[0].role !== "unknown elements"
          ? likeliest
          : candidates.filter(({ species }) => !species.includes("H")).slice(0, 1),
      );
      // In a liquid, a distance alone also joins molecules that merely touch.
      const isMisleading = doubt!.includes("--bonds hydrogen") &&
        candidates.some(({ name, depth }) => example.startsWith(`${name}=`) && depth >= CLEAR_DEPTH);
      const advice = isMisleading ? "" : `Pass the bonds that you mean, as in --cutoff ${example || "LENGTH"}. `;
      throw usageError(
        `No cutoff is plain for ${names.length === 1 ? names[0] ?? "the structure" : "these structures"}: ${doubt}. ` +
          `${advice}The species are ${listKinds(this.#kinds.all)}${shown && `. ${shown}`}`,
      );
    }
    const ionic = cutoffText(candidates.filter(({ role, species }) => role === "ionic" && species[0] !== species[1]));
    this.#waiting.push([
      "note",
      `Chose --cutoff ${cutoff}, in the gap after each first peak${
        ionic && `. Ions are left unbonded; to bond them, add ${ionic}`
      }`,
    ]);
    return parseCutoffs(this.#cutoff = cutoff);
  }

  #warningsFor(file: Surveyed, rules: BondRules, { candidates }: Choice): string[] {
    return cutoffWarnings(
      candidates,
      (a, b) => this.#longest(file, a, b),
      (a, b) => kindPairs(file, a, b).some((pair) => rules.namedLength(...pair) !== undefined),
    );
  }

  #longest(file: Surveyed, a: string, b: string): number {
    return kindPairs(file, a, b).reduce((longest, pair) => Math.max(longest, this.#rules!.lengthBetween(...pair)), 0);
  }
}

/** Some kinds of two species: a file may have a label for every atom. */
function kindPairs({ kinds }: Surveyed, a: string, b: string): [AtomKind, AtomKind][] {
  const [ones, others] = [a, b].map((name) => kinds.all.filter((kind) => speciesOf(kind) === name).slice(0, 30));
  return ones.flatMap((one) => others.map((other): [AtomKind, AtomKind] => [one, other]));
}
