// Gives the networks of a run the colours of the distribution that they join.
import type { Bonding, BondNetwork } from "../../core/structures/bond_network.ts";
import type { Distribution } from "../../core/swatches/distribution.ts";
import { coloursMatter, describeColours, doubtAbout, selectionIn } from "../../core/swatches/species.ts";
import { GraphloupeError } from "../../kernels/base/error.ts";

export class Recolourer {
  readonly #distribution: Distribution;
  /** Whether .dat files have already said what the colours are. */
  readonly #isFixed: boolean;
  readonly #hasStored: boolean;
  readonly #selection: number | string | undefined;
  readonly #onNote: (note: string) => void;
  #lastPath: string | undefined;
  #first: { readonly path: string; readonly colours: readonly string[] } | undefined;
  #last: { readonly text: string; readonly colourOf: readonly number[] | undefined } | undefined;

  /** `selection` is the -s that was typed, which counts in the colours of the networks as they are read. */
  constructor(
    distribution: Distribution,
    selection: number | string | undefined,
    hasStored: boolean,
    onNote: (note: string) => void,
  ) {
    this.#distribution = distribution;
    this.#isFixed = distribution.bonding !== undefined;
    this.#hasStored = hasStored;
    this.#selection = selection;
    this.#onNote = onNote;
  }

  /** Refuses a network whose bonds or roots do not match the distribution's. */
  recoloured(network: BondNetwork, path: string): BondNetwork {
    const text = JSON.stringify(network.bonding ?? null);
    if (this.#last?.text !== text) this.#last = { text, colourOf: this.#join(network.bonding, path) };
    if (path !== this.#lastPath) this.#compareSpecies(network, this.#lastPath = path);
    const { colourOf } = this.#last;
    if (!this.#isFixed || !network.bonding) return network;
    const { graph } = network;
    const colours = colourOf ? graph.colours?.map((colour) => colourOf[colour]) : graph.colours;
    return { ...network, graph: { ...graph, colours }, species: this.#distribution.bonding!.colours };
  }

  /** Type 1 of a dump with no masses may well be the Mo of another file, but has a colour of its own. */
  #compareSpecies({ graph, bonding }: BondNetwork, path: string): void {
    if (!bonding || !coloursMatter(this.#distribution.settings)) return;
    const isPresent = new Uint8Array(bonding.colours.length);
    for (const colour of graph.colours ?? []) isPresent[colour] = 1;
    const colours = bonding.colours.filter((_, colour) => isPresent[colour]);
    const doubt = doubtAbout(this.#first ??= { path, colours }, { colours });
    if (!doubt) return;
    this.#distribution.doubts.add(
      `${path}: ${doubt} of ${this.#first.path}, so they have different colours. To name their elements, pass --species`,
    );
  }

  #join(bonding: Bonding | undefined, path: string): readonly number[] | undefined {
    const distribution = this.#distribution;
    const selection = this.#selection === undefined ? undefined : selectionIn(bonding, this.#selection, path);
    if (selection !== undefined && !this.#hasStored) distribution.settings = { ...distribution.settings, selection };
    if (bonding && distribution.bonding && !this.#isFixed) {
      // The structures of one run share their colours, but some may have their own bonds and others not.
      try {
        distribution.join(bonding, path);
      } catch (error) {
        if (!(error instanceof GraphloupeError)) throw error;
        distribution.isFullyKnown = false;
      }
      return undefined;
    }
    const colourOf = distribution.join(bonding, path);
    if (selection !== undefined) distribution.checkSelection(selection, bonding, path);
    if (colourOf && coloursMatter(distribution.settings)) {
      this.#onNote(
        `The results keep the colours of the stored distribution: ${describeColours(distribution.bonding!)}`,
      );
    }
    return colourOf;
  }
}
