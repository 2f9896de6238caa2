import { sharedInt32 } from "../../kernels/base/arrays.ts";
import { GraphloupeError } from "../../kernels/base/error.ts";
import type { Structure } from "../atoms/structure.ts";
import type { StructureContext } from "../formats/format.ts";
import { aboutFile, inFile } from "../text/in_file.ts";
import { counted } from "../text/wording.ts";
import type { BondCheck } from "./bond_check.ts";
import { type BondMethod, isBridge, methodText } from "./bond_method.ts";
import type { Bonding, BondNetwork, Extent } from "./bond_network.ts";
import { type BondRules, listKinds } from "./bond_rules.ts";
import { type Bonds, findBonds } from "./bonds.ts";
import { type BondedAtoms, bridged, hydrogenBonded } from "./derived_bonds.ts";
import { describeCell, describeCoordination } from "./describe.ts";
import { ownBondsOf } from "./own_bonds.ts";
import { repeatBeyond, repeatBonds } from "./repeat.ts";

export type Listeners = Pick<StructureContext, "note" | "warn">;

/** How one file is bonded. */
export interface BondPlan {
  readonly rules: BondRules;
  readonly method: BondMethod;
  readonly usesOwnBonds: boolean;
  readonly isTrajectory?: boolean;
  readonly check?: BondCheck;
}

/** Turns the frames of one file into networks. */
export class FrameBonder {
  readonly #plan: BondPlan;
  readonly bonding: Bonding;
  /** Says what was chosen. That waits for the first network, so that a file that is refused gets its error alone. */
  readonly announce: () => void;
  readonly #fileName: string | undefined;
  readonly #listeners: Listeners;
  #isFirst: boolean = true;
  /** A trajectory gets one warning of frames with no bonds, and not one a frame. */
  #hasWarnedOfNoBonds: boolean = false;
  #hasNotedChain: boolean = false;
  /** The file's own, which a trajectory may list only once. */
  #listed: Int32Array | undefined;
  #listedAtoms: number = 0;

  constructor(
    plan: BondPlan,
    fileName: string | undefined,
    listeners: Listeners,
    waiting: [kind: keyof Listeners, text: string][],
  ) {
    this.announce = (): void => waiting.splice(0).forEach(([kind, text]) => listeners[kind](text));
    const { rules, method, usesOwnBonds } = this.#plan = plan;
    const [plain, text] = [rules.bonding(usesOwnBonds), methodText(method, rules.kinds)];
    this.bonding = text === undefined
      ? plain
      : { colours: plain.colours, cutoffs: plain.cutoffs, method: plain.method ? `${plain.method} ${text}` : text };
    this.#fileName = fileName;
    this.#listeners = listeners;
    this.#listed = usesOwnBonds ? new Int32Array(0) : undefined;
  }

  /** Where the bonds come from, in words; empty for plain cutoffs. */
  get source(): string {
    const { usesOwnBonds, method: { hydrogen, bridge } } = this.#plan;
    return [
      usesOwnBonds && "as the file lists them",
      hydrogen && `hydrogen bonds within ${hydrogen.length} and ${hydrogen.angle}°`,
      bridge.length > 0 && `joined across ${bridge.join(", ")}`,
    ].filter(Boolean).join(", ");
  }

  networkOf(structure: Structure, frame: number, extent: Extent, bonded?: BondedAtoms): BondNetwork {
    return this.#namingFile(() => this.#build(bonded ?? this.bond(structure), frame, extent));
  }

  /** The bonds before any bridge is taken out. */
  unbridged(structure: Structure): BondedAtoms {
    const { hydrogen } = this.#plan.method;
    return this.#namingFile(() =>
      hydrogen ? hydrogenBonded(structure, hydrogen) : { structure, bonds: this.#bondsOf(structure) }
    );
  }

  /** As `bond`, with all that a network says of itself, for work that needs no network. */
  described(structure: Structure, unbridged: BondedAtoms): BondedAtoms {
    const bonded = this.bond(structure, unbridged);
    this.#describe(bonded.structure, bonded.bonds, structure.frame ?? 0);
    return bonded;
  }

  #namingFile<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      throw inFile(error, this.#fileName);
    }
  }

  /** The atoms of a frame that are vertices, and their bonds. Doubts about them wait for `announce`. */
  bond(structure: Structure, bonded: BondedAtoms = this.unbridged(structure)): BondedAtoms {
    const { bridge } = this.#plan.method;
    if (bridge.length === 0) return bonded;
    const { structure: { kinds, kindOfAtom }, bonds: { from, to } } = bonded;
    const stays = kinds.map((kind) => !isBridge(kind, bridge));
    const chained = from.findIndex((v, bond) => !stays[kindOfAtom[v]] && !stays[kindOfAtom[to[bond]]]);
    if (chained >= 0 && !this.#hasNotedChain) {
      this.#hasNotedChain = true;
      this.#say("note", "Some atoms that --bridge names are bonded to each other. Those bonds join nothing");
    }
    return bridged(bonded, stays);
  }

  #bondsOf(structure: Structure): Bonds {
    const { rules, check } = this.#plan;
    const own = this.#listed && this.#ownBondsOf(structure);
    return check?.checkedBonds(structure, own) ?? own ?? findBonds(structure, rules.lengthsFor(structure.kinds));
  }

  #ownBondsOf(structure: Structure): Bonds {
    if (structure.bonds) [this.#listed, this.#listedAtoms] = [structure.bonds, structure.kindOfAtom.length];
    if (structure.kindOfAtom.length === this.#listedAtoms) return ownBondsOf(structure, this.#listed!);
    throw new GraphloupeError("A frame has other atoms than the one whose bonds the file lists. Pass --cutoff auto");
  }

  #build({ structure, bonds, atomOfSite }: BondedAtoms, frame: number, extent: Extent): BondNetwork {
    const { rules } = this.#plan;
    const { cell, kinds, kindOfAtom } = structure;
    const siteCount = kindOfAtom.length;
    const repeat = "repeat" in extent ? extent.repeat : repeatBeyond(bonds, Math.max(3, extent.longestCycle));
    const open = repeat.findIndex((count, axis) => count > 1 && !cell.periodic[axis]);
    if (open >= 0) throw new GraphloupeError(`It is not periodic along ${"abc"[open]}, so --repeat must be 1 there`);
    const rows = repeatBonds(bonds, siteCount, repeat);
    if (!rows) {
      const enough = repeatBeyond(bonds, 2).map((count, axis) => Math.max(count, repeat[axis]));
      throw new GraphloupeError(
        `The cell is so small that bonds would fold into loops or repeats. Pass --repeat ${enough.join(",")}`,
      );
    }
    this.#describe(structure, bonds, frame);

    const colourOfKind = kinds.map((kind) => rules.colourOf(kind));
    const colours = sharedInt32(rows.offsets.length - 1);
    for (let v = 0; v < colours.length; v++) {
      colours[v] = v < siteCount ? colourOfKind[kindOfAtom[v]] : colours[v - siteCount];
    }
    const graph = { ...rows, directed: false, colours };
    return { graph, siteCount, frame, species: rules.species, bonding: this.bonding, structure, atomOfSite, repeat };
  }

  #say(kind: keyof Listeners, text: string): void {
    this.#listeners[kind](aboutFile(text, this.#fileName));
  }

  #describe(structure: Structure, bonds: Bonds, frame: number): void {
    const atomCount = structure.kindOfAtom.length;
    this.announce();
    if (this.#isFirst && atomCount > 0) {
      this.#isFirst = false;
      const source = this.source && `, ${this.source}`;
      this.#say(
        "note",
        `Cell ${describeCell(structure.cell)}; ${counted(atomCount, "atom")}; ${
          counted(bonds.from.length, "bond")
        }${source}; mean coordination ${describeCoordination(structure, bonds)}${
          this.#plan.isTrajectory || frame > 0 ? ` (all in frame ${frame})` : ""
        }`,
      );
    }
    if (bonds.from.length > 0 || atomCount === 0 || this.#hasWarnedOfNoBonds) return;
    this.#hasWarnedOfNoBonds = true;
    this.#say(
      "warn",
      `No bonds${frame > 0 ? ` in frame ${frame}` : ""}. Check --cutoff against its unit of length and its species: ${
        listKinds(structure.kinds)
      }`,
    );
  }
}
