// Local environments for library users.
import { toSharedInt32 } from "../../kernels/base/arrays.ts";
import { GraphloupeError, usageError } from "../../kernels/base/error.ts";
import type { BondGraph } from "../../kernels/swatches/environment.ts";
import { RingFinder } from "../../kernels/swatches/rings.ts";
import type { Structure } from "../atoms/structure.ts";
import { streamOf } from "../formats/library.ts";
import { toSimple } from "../graph/csr_graph.ts";
import { csrOf, type Graph, type Vertex } from "../graph/graph.ts";
import type { Bonding } from "../structures/bond_network.ts";
import { BondedStructure, networkOf } from "../structures/library.ts";
import { atomsOfSites, sitesOfAtoms } from "../structures/site_numbers.ts";
import type { ByteSource } from "../text/unpack/chunks.ts";
import { ClassTable } from "./class_table.ts";
import { bondGraphOf, classifyRoots, noRootError, ringSetupFor, selectRoots } from "./classify.ts";
import { readDat } from "./dat/read_dat.ts";
import { datFile } from "./dat/write_dat.ts";
import { Distribution, leadingSettings } from "./distribution.ts";
import { swatchesPool } from "./pool.ts";
import { type Preparation, Ranking } from "./ranking.ts";
import { RELATIONS } from "./relations.ts";
import {
  ALL_ROOTS,
  checkSettings,
  DEFAULT_RADIUS,
  LISTED_ROOTS,
  MAX_PREPARATIONS,
  type RelationType,
  type SwatchSettings,
} from "./settings.ts";
import { selectionIn } from "./species.ts";
import { type Divergence, entropyOf, klDivergence, lpDistance, rescaledEntropyOf } from "./statistics.ts";

/** How to classify an environment. */
export interface EnvironmentOptions {
  /** The equivalence relation. Defaults to 0, isomorphism. */
  readonly type?: RelationType;
  /** Defaults to 3. */
  readonly radius?: number;
  /** For type 0: let an isomorphism move the root. */
  readonly unrooted?: boolean;
  /** For type 2: leave odd rings out. */
  readonly evenRings?: boolean;
}

/** Options of {@linkcode EnvironmentDistribution.of}. */
export interface DistributionOptions extends EnvironmentOptions {
  /** As in `swatches -s`: -1 for all vertices (the default), a colour, a species such as `"Si"`, or -2 for perfect silica. */
  readonly selection?: number | string;
  /** Distinct vertices to take as roots, in place of a selection. For a structure, atoms by their index. */
  readonly roots?: Iterable<Vertex>;
  /** Defaults to the number in the graph's `.cfg` file, or else to 0. */
  readonly preparation?: number;
  /** The most threads to use. Defaults to the number of cores. */
  readonly threads?: number;
}

/** One equivalence class of a distribution. The last three have an entry for each preparation. */
export interface EnvironmentClass {
  /** The class, as in a `.dat` file. */
  readonly vectors: number[][];
  /** How many roots have it. */
  readonly counts: number[];
  /** Those counts over the preparations' numbers of roots. */
  readonly frequencies: number[];
  /** Which roots have it, each by its index in its own graph. */
  readonly roots: number[][];
}

/** Which classes to list. Without `by`, the most common over all preparations come first. */
export interface ClassQuery {
  /** Sort by frequency in this preparation. */
  readonly by?: number;
  /** Less the frequency in this one. */
  readonly minus?: number;
  /** List only this many. */
  readonly top?: number;
}

const bondGraphs = new WeakMap<Graph, BondGraph>();

function settingsOf(options: EnvironmentOptions, selection: number): SwatchSettings {
  const { type = 0, radius = DEFAULT_RADIUS, unrooted = false, evenRings = false } = options;
  return checkSettings({ type, radius, selection, unrooted, evenRings });
}

function bondsOf(graph: Graph): BondGraph {
  if (!bondGraphs.has(graph)) bondGraphs.set(graph, bondGraphOf(toSimple(csrOf(graph))));
  return bondGraphs.get(graph)!;
}

interface Subject {
  readonly bonds: BondGraph;
  readonly siteCount: number;
  readonly bonding?: Bonding;
  readonly structure?: Structure;
  readonly atomOfSite?: Int32Array;
  indexOf(root: Vertex): number;
}

function subjectOf(source: Graph | BondedStructure, radius: number): Subject {
  if (!(source instanceof BondedStructure)) {
    return { bonds: bondsOf(source), siteCount: source.vertexCount, indexOf: (root) => source.indexOf(root) };
  }
  const { graph, siteCount, bonding, structure, atomOfSite } = networkOf(source, { longestCycle: 2 * radius + 1 });
  const end = (atomOfSite?.at(-1) ?? siteCount - 1) + 1;
  const indexOf = (root: Vertex): number => {
    if (typeof root === "number" && Number.isInteger(root) && root >= 0 && root < end) return root;
    throw new GraphloupeError(`There is no atom ${JSON.stringify(root)}: they are 0 to ${end - 1}`);
  };
  return { bonds: bondGraphOf(graph), siteCount, bonding, structure, atomOfSite, indexOf };
}

/** A distribution of one sample, and where its roots lie. */
export async function classifySource(
  source: Graph | BondedStructure,
  options: DistributionOptions,
): Promise<{ distribution: Distribution; bonds: BondGraph; structure?: Structure; sites: Int32Array }> {
  const ownPreparation = source instanceof BondedStructure ? undefined : csrOf(source).preparation;
  const { preparation = ownPreparation ?? 0, selection = ALL_ROOTS } = options;
  if (!Number.isInteger(preparation) || preparation < 0 || preparation >= MAX_PREPARATIONS) {
    throw usageError(`The preparation must be from 0 to ${MAX_PREPARATIONS - 1}, not ${preparation}`);
  }
  const { bonds, siteCount, bonding, structure, atomOfSite, indexOf } = subjectOf(
    source,
    settingsOf(options, ALL_ROOTS).radius,
  );
  const settings = settingsOf(options, options.roots ? LISTED_ROOTS : selectionIn(bonding, selection));
  const listed = options.roots && Array.from(options.roots, indexOf);
  if (listed && new Set(listed).size < listed.length) throw new GraphloupeError("A root is listed twice");
  const roots = listed
    ? toSharedInt32(sitesOfAtoms({ atomOfSite }, Int32Array.from(listed)))
    : selectRoots(bonds, siteCount, settings);
  if (roots.length === 0) throw noRootError(settings);
  const distribution = new Distribution(settings);
  distribution.join(bonding);
  const pool = swatchesPool(options.threads);
  try {
    distribution.samples.push({
      preparation,
      roots: atomsOfSites({ atomOfSite }, roots),
      classes: await classifyRoots(bonds, roots, settings, distribution.table, pool),
    });
  } finally {
    pool.close();
  }
  return { distribution, bonds, structure, sites: roots };
}

export function checkExponent(exponent: number): void {
  if (!(exponent > 0 && exponent < Infinity)) {
    throw usageError(`The exponent must be a positive number, not ${exponent}`);
  }
}

/**
 * The class of one root's environment: vectors that are equal exactly for equivalent environments.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { classifyEnvironment, Graph } from "graphloupe";
 *
 * const square = Graph.fromEdges([[0, 1], [1, 2], [2, 3], [3, 0]]);
 * assert.deepEqual(classifyEnvironment(square, 0, { type: 4, radius: 2 }), [[1, 2, 1]]);
 * assert.deepEqual(classifyEnvironment(square, 0, { type: 2, radius: 2 }), [[0, 0, 0, 1]]);
 * ```
 */
export function classifyEnvironment(graph: Graph, root: Vertex, options: EnvironmentOptions = {}): number[][] {
  const [settings, bonds] = [settingsOf(options, LISTED_ROOTS), bondsOf(graph)];
  const [relation, v] = [RELATIONS[settings.type], graph.indexOf(root)];
  const rings = relation.needsRings
    ? ringSetupFor(bonds, Int32Array.of(v), 2 * settings.radius + 1, settings.evenRings)
    : undefined;
  if (rings) new RingFinder(rings).findFrom(v);
  const table = new ClassTable();
  relation.createClassifier(bonds, settings, rings)(Int32Array.of(v), table, new Int32Array(1));
  return relation.vectorsOf(table.codeOf(0), settings).map((vector) => [...vector]);
}

/**
 * How often each class of environment occurs, in numbered preparations. It never changes: merging makes a new one.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { EnvironmentDistribution, Graph } from "graphloupe";
 *
 * const [path, ring] = [Graph.fromEdges([[0, 1], [1, 2], [2, 3]]), Graph.fromEdges([[0, 1], [1, 2], [2, 3], [3, 0]])];
 * const first = await EnvironmentDistribution.of(path, { radius: 1 });
 * const both = first.merge(await EnvironmentDistribution.of(ring, { radius: 1, preparation: 1 }));
 * assert.deepEqual([both.entropy(0), both.rescaledEntropy(0), both.lpDistance(0, 1)], [Math.LN2, 0.5, 1]);
 * assert.deepEqual(both.classes({ by: 0, minus: 1, top: 1 })[0].roots, [[0, 3], []]);
 * assert.equal((await EnvironmentDistribution.load(both.save())).classCount, 2);
 * ```
 */
export class EnvironmentDistribution {
  /** What it counts. */
  readonly settings: SwatchSettings;
  /** The classes that occur in any preparation. */
  readonly classCount: number;
  /** The number of roots of each preparation. */
  readonly rootCounts: readonly number[];
  /** The species of each colour, if everything in it came from structures. */
  readonly species: readonly string[] | undefined;
  readonly #distribution: Distribution;
  readonly #ranking: Ranking;

  private constructor(distribution: Distribution) {
    this.#distribution = distribution;
    this.#ranking = new Ranking(distribution);
    this.settings = { ...distribution.settings };
    this.species = distribution.knownBonding?.colours.slice();
    this.classCount = this.#ranking.classCount;
    this.rootCounts = this.#ranking.preparations.map(({ roots }) => roots.length);
  }

  /**
   * Classifies the roots of a graph or a structure, on all cores. Direction and relations are ignored. A structure's
   * roots are among its own atoms, with the surroundings that they have in the infinite solid.
   */
  static async of(
    source: Graph | BondedStructure,
    options: DistributionOptions = {},
  ): Promise<EnvironmentDistribution> {
    return new EnvironmentDistribution((await classifySource(source, options)).distribution);
  }

  /** Reads a `.dat` file, from graphloupe or from the original Swatches. Errors name `fileName`. */
  static async load(
    source: ByteSource,
    options: { readonly fileName?: string } = {},
  ): Promise<EnvironmentDistribution> {
    return new EnvironmentDistribution(await readDat(source, options.fileName));
  }

  /** Its `.dat` file. */
  save(): ReadableStream<Uint8Array> {
    return streamOf(datFile(this.#ranking));
  }

  /**
   * This and others together. Preparations of one number are pooled, and colours are matched by species where those are
   * known. Throws if the settings or the cutoffs differ. A last argument `{ onWarning }` hears of each doubt, such as
   * labels of an element that only some parts keep apart. This one is part 1.
   */
  merge(
    ...others: [...EnvironmentDistribution[], { readonly onWarning: (warning: string) => void }]
  ): EnvironmentDistribution;
  /** The same, with no listener. */
  merge(...others: EnvironmentDistribution[]): EnvironmentDistribution;
  merge(
    ...others: (EnvironmentDistribution | { readonly onWarning: (warning: string) => void })[]
  ): EnvironmentDistribution {
    const last = others.at(-1), listener = last && "onWarning" in last ? last : undefined;
    const all = [this, ...others].filter((other) => other !== listener).map((other) =>
      (other as EnvironmentDistribution).#distribution
    );
    const merged = new Distribution(leadingSettings(all));
    for (const part of all) merged.absorb(part);
    merged.checkOddRings();
    for (const doubt of merged.doubts) listener?.onWarning(doubt);
    return new EnvironmentDistribution(merged);
  }

  /** The classes, sorted as asked. */
  classes(query: ClassQuery = {}): EnvironmentClass[] {
    const { by, minus, top = this.classCount } = query;
    const ranking = this.#ranking;
    if (minus !== undefined && by === undefined) throw usageError("Sorting with minus needs by");
    for (const preparation of [by, minus]) if (preparation !== undefined) this.#preparation(preparation);
    const ranks = by === undefined
      ? Array.from({ length: Math.min(top, this.classCount) }, (_, rank) => rank)
      : ranking.sortedBy(by, minus, top);
    return ranks.map((rank) => {
      const roots = this.rootCounts.map((_, preparation) => Array.from(ranking.rootsOf(rank, preparation)));
      return {
        vectors: ranking.vectorsOf(rank).map((vector) => [...vector]),
        counts: roots.map(({ length }) => length),
        frequencies: roots.map((_, preparation) => ranking.frequencyOf(rank, preparation)),
        roots,
      };
    });
  }

  /** The Shannon entropy, −Σ p ln p, of a preparation. */
  entropy(preparation: number = 0): number {
    return entropyOf(this.#preparation(preparation));
  }

  /** The entropy over ln(roots), from 0 to 1. */
  rescaledEntropy(preparation: number = 0): number {
    return rescaledEntropyOf(this.#preparation(preparation));
  }

  /** (Σ |p − q|^exponent)^(1/exponent) between two preparations. */
  lpDistance(first: number, second: number, exponent: number = 1): number {
    checkExponent(exponent);
    return lpDistance(this.#preparation(first), this.#preparation(second), exponent);
  }

  /** The divergence of the first preparation from the second, with how much of each it leaves out. */
  klDivergence(first: number, second: number): Divergence {
    return klDivergence(this.#preparation(first), this.#preparation(second));
  }

  #preparation(number: number): Preparation {
    const preparation = this.#ranking.preparations[number];
    if (!preparation) {
      throw usageError(`There is no preparation ${number}: they are 0 to ${this.rootCounts.length - 1}`);
    }
    return preparation;
  }
}
