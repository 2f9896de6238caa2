// An example environment for each class that a report may draw, in bounded memory.
import { MAX_DRAWN_EDGES } from "../../pictures/draw_graph.ts";
import type { BondNetwork } from "../../structures/bond_network.ts";
import { sitesOfAtoms } from "../../structures/site_numbers.ts";
import type { Sample } from "../distribution.ts";
import { type Swatch, swatchAround } from "./swatch.ts";

/** The vertices and arcs of the graphs that are kept whole. */
const WHOLE_GRAPH_BUDGET = 8_000_000;
/** The environments that are cut from the other graphs: in all, and the least and most for one file. */
const [CUTTINGS, MIN_FILE_CUTTINGS, MAX_FILE_CUTTINGS] = [4000, 12, 400];

export interface Example {
  readonly swatch: Swatch;
  readonly path: string;
  readonly frame?: number;
  readonly rootName: string;
}

/** Somewhere to get examples from: a whole graph, or one environment. */
interface Holding {
  readonly sample: Sample;
  readonly classes: Int32Array;
  exampleAt(place: number): Example;
}

/**
 * Which classes lead is known only at the end. So the first graphs are kept whole, and once they fill the budget, each
 * file keeps one environment for each of the classes that are most common in it so far.
 */
export class Examples {
  /** By colour, if any input is a structure. */
  species: readonly string[] | undefined;
  readonly #quota: number;
  #budget: number;
  readonly #graphs: Holding[] = [];
  readonly #cuttingsByFile: Map<string, Map<number, Holding>> = new Map();
  #tally: { readonly path: string; readonly counts: Map<number, number> } | undefined;

  constructor(fileCount: number, budget: number = WHOLE_GRAPH_BUDGET) {
    this.#quota = Math.max(MIN_FILE_CUTTINGS, Math.min(MAX_FILE_CUTTINGS, Math.floor(CUTTINGS / fileCount)));
    this.#budget = budget;
  }

  add(path: string, { graph, frame, species, atomOfSite }: BondNetwork, sample: Sample, radius: number): void {
    this.species ??= species;
    const sites = sitesOfAtoms({ atomOfSite }, sample.roots);
    const exampleAt = (place: number): Example => {
      const root = sample.roots[place];
      return {
        swatch: swatchAround(graph, sites[place], radius),
        path,
        frame,
        rootName: graph.names?.at(root) ?? String(root),
      };
    };
    const cost = graph.offsets.length + graph.targets.length;
    if (cost > this.#budget) return this.#cut(path, sample, exampleAt);
    this.#budget -= cost;
    this.#graphs.push({ sample, classes: sample.classes, exampleAt });
  }

  /** From that preparation if possible. `rankOf` is the rank of each class number. */
  find(rank: number, preparation: number, rankOf: Int32Array): Example | undefined {
    const all = [...this.#graphs, ...this.#cuttingsByFile.values().flatMap((cuttings) => cuttings.values())];
    const isElsewhere = ({ sample }: Holding): number => Number(sample.preparation !== preparation);
    for (const { classes, exampleAt } of all.sort((a, b) => isElsewhere(a) - isElsewhere(b))) {
      const place = classes.findIndex((classNumber) => rankOf[classNumber] === rank);
      if (place >= 0) return exampleAt(place);
    }
  }

  #cut(path: string, sample: Sample, exampleAt: Holding["exampleAt"]): void {
    if (this.#tally?.path !== path) this.#tally = { path, counts: new Map() };
    const { counts } = this.#tally;
    const placeOf = new Map<number, number>();
    sample.classes.forEach((classNumber, place) => {
      counts.set(classNumber, (counts.get(classNumber) ?? 0) + 1);
      placeOf.set(classNumber, place);
    });
    const held = this.#cuttingsByFile.get(path) ?? new Map<number, Holding>();
    const leaders = [...new Set([...held.keys(), ...placeOf.keys()])].sort((a, b) => counts.get(b)! - counts.get(a)!);
    const kept = new Map<number, Holding>();
    for (const classNumber of leaders.slice(0, this.#quota)) {
      const holding = held.get(classNumber) ?? cutting(sample, classNumber, exampleAt(placeOf.get(classNumber)!));
      // The rest are likely too large as well, and slow to cut.
      if (!holding) break;
      kept.set(classNumber, holding);
    }
    this.#cuttingsByFile.set(path, kept);
  }
}

/** Outside the class, so that its closure cannot keep a graph alive. */
function cutting(sample: Sample, classNumber: number, example: Example): Holding | undefined {
  if (example.swatch.edges.length > MAX_DRAWN_EDGES) return undefined;
  return { sample, classes: Int32Array.of(classNumber), exampleAt: () => example };
}
