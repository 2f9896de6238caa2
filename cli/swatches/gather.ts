// Everything that swatches was given, graphs and .dat files alike, as one distribution.
import type { Names } from "../../core/graph/names.ts";
import { atomsOfSites } from "../../core/structures/site_numbers.ts";
import type { ClassTable } from "../../core/swatches/class_table.ts";
import { bondGraphOf, classifyRoots, noRootError, selectRoots } from "../../core/swatches/classify.ts";
import { Distribution, leadingSettings, type Sample } from "../../core/swatches/distribution.ts";
import { swatchesPool } from "../../core/swatches/pool.ts";
import {
  ALL_ROOTS,
  checkSettings,
  DEFAULT_RADIUS,
  LISTED_ROOTS,
  MAX_PREPARATIONS,
  type SwatchSettings,
} from "../../core/swatches/settings.ts";
import { coloursMatter, cutoffText, describeColours, methodOptions, selectionIn } from "../../core/swatches/species.ts";
import { extensionOf } from "../../core/text/file_names.ts";
import { GraphloupeError, usageError } from "../../kernels/base/error.ts";
import type { BondGraph } from "../../kernels/swatches/environment.ts";
import type { Pool } from "../../kernels/threads/pool.ts";
import { rangeOfShard, type Shard } from "../cluster/shard.ts";
import type { BondNetwork, BondNetworkReader } from "../io/bond_networks.ts";
import { openInput } from "../io/input.ts";
import { Recolourer } from "./colours.ts";

export interface GatherRequest {
  readonly paths: readonly string[];
  /** What is left out comes from the first .dat file, or from the defaults. */
  readonly wanted: Partial<Omit<SwatchSettings, "selection">> & { readonly selection?: number | string };
  /** One for each file, for each that is not a .dat, or for each that has no number of its own. */
  readonly preparations?: readonly number[];
  /** `storedCutoffs` are those of the .dat files, as --cutoff would give them. */
  newReader(storedCutoffs?: string): BondNetworkReader;
  readonly threads?: number;
  onNote(note: string): void;
  onWarning(warning: string): void;
  /** The last sight of each graph. The sample's preparation is not final yet. */
  onClassified?(path: string, network: BondNetwork, sample: Sample, settings: SwatchSettings): void;
}

/** Where some samples came from. */
export interface Source {
  readonly path: string;
  /** Whether the file says its own preparations. */
  isNumbered: boolean;
  /** Whether the selection matches any of its vertices, in whichever shard. */
  hasRoots: boolean;
  readonly parts: {
    readonly sample: Sample;
    readonly frame?: number;
    readonly siteCount?: number;
    readonly names?: Names;
  }[];
  /** Its networks once more, unless it is a .dat. */
  readAgain?(): AsyncIterable<BondNetwork>;
}

export function isDat(path: string): boolean {
  return extensionOf(path) === ".dat";
}

/** Says which of a network's roots it took, and their classes in `table`. */
export type Classify = (
  bonds: BondGraph,
  roots: Int32Array,
  table: ClassTable,
  compute: (roots: Int32Array) => Promise<Int32Array>,
) => Promise<Pick<Sample, "roots" | "classes">>;

/** Shows `visit` the roots of each network, classifying none, and returns the settings. */
export async function surveyRoots(
  request: GatherRequest,
  visit: (bonds: BondGraph, roots: Int32Array, label: string) => unknown,
): Promise<SwatchSettings> {
  const { distribution } = await loadStored(request);
  // The notes come when the networks are read again.
  const networks = new Networks({ ...request, onNote: () => {} }, distribution);
  for (const path of request.paths.filter((path) => !isDat(path))) {
    for await (const { bonds, roots, label } of networks.rootsIn(path)) await visit(bonds, roots, label);
  }
  return distribution.settings;
}

/** A shard is a range of all the networks' roots end to end, so shards merge in order to the whole. */
export async function classifyShard(shard: Shard, request: GatherRequest): Promise<Classify> {
  if (request.paths.some((path) => isDat(path) || path === "-")) {
    throw usageError("--shard takes graph and structure files only. Merge .dat files with the shards afterwards");
  }
  let total = 0;
  const settings = await surveyRoots(request, (_, { length }) => total += length);
  if (total === 0) throw noRootError(settings, request.paths.join(","));
  let [first, end] = rangeOfShard(shard, total);
  return async (_bonds, all, _table, compute) => {
    const roots = all.subarray(Math.max(0, first), Math.max(0, end));
    [first, end] = [first - all.length, end - all.length];
    return { roots, classes: await compute(roots) };
  };
}

async function loadStored(
  request: GatherRequest,
): Promise<{ distribution: Distribution; loaded: Map<string, Distribution> }> {
  const loaded = new Map<string, Distribution>();
  for (const path of request.paths.filter(isDat)) {
    const { readDat } = await import("../../core/swatches/dat/read_dat.ts");
    loaded.set(path, await readDat(openInput(path).chunks, path));
  }
  const distribution = new Distribution(settle(request, [...loaded.values()]));
  // A mismatch is refused before any graph is classified.
  const { selection } = request.wanted;
  if (typeof selection === "string") checkStoredRoots(loaded, selection, request.paths.every(isDat));
  for (const [path, part] of loaded) distribution.admit(part, path);
  return { distribution, loaded };
}

/** A .dat that names no species goes by the colours of the other inputs, if any has some. */
function checkStoredRoots(loaded: ReadonlyMap<string, Distribution>, species: string, isAllStored: boolean): void {
  const canBorrow = !isAllStored || loaded.values().some(({ bonding }) => bonding);
  for (const [file, { bonding, settings: { selection } }] of loaded) {
    if (selection >= 0 && (!bonding && canBorrow || selectionIn(bonding, species, file) === selection)) continue;
    const roots = bonding?.colours[selection] ?? `those of selection ${selection}`;
    throw new GraphloupeError(`Its roots are ${roots}, not ${species}. Classify the structures again`, { file });
  }
}

export async function gather(
  request: GatherRequest,
  classify: Classify = async (_bonds, roots, _table, compute) => ({ roots, classes: await compute(roots) }),
): Promise<{ distribution: Distribution; sources: Source[] }> {
  const { paths, onWarning } = request;
  const { distribution, loaded } = await loadStored(request);
  const networks = new Networks(request, distribution);
  const sources: Source[] = [];
  const pool = swatchesPool(request.threads);
  try {
    for (const path of paths) {
      const part = loaded.get(path);
      if (!part) {
        sources.push(await classifyFile(path, networks, distribution, pool, request, classify));
        continue;
      }
      const parts = distribution.absorb(part, path).map((sample) => ({ sample }));
      sources.push({ path, isNumbered: true, hasRoots: part.table.count > 0, parts });
    }
  } finally {
    pool.close();
  }
  const empty = sources.filter(({ hasRoots }) => !hasRoots);
  if (empty.length === sources.length) throw noRootError(distribution.settings, paths.join(","));
  for (const { path } of empty) if (!isDat(path)) onWarning(noRootError(distribution.settings, path).message);
  distribution.checkOddRings([...loaded].find(([, part]) => part.mayLackOddRings)?.[0]);
  for (const doubt of distribution.doubts) onWarning(doubt);
  if (distribution.bonding) {
    const silent = [...loaded].find(([, part]) => !part.bonding)?.[0] ?? networks.firstGraph;
    if (silent !== undefined && coloursMatter(distribution.settings)) {
      onWarning(
        `${silent} does not say which species its colours are. They are taken to be ${
          describeColours(distribution.bonding)
        }, and the new .dat records no species`,
      );
    }
    const { method } = distribution.bonding;
    if (silent !== undefined && method) {
      onWarning(
        `${silent} does not say how its bonds were made. They are taken to be like those from ${
          methodOptions(method)
        }, which the new .dat does not record`,
      );
    }
  }
  numberPreparations(sources, request.preparations);
  return { distribution, sources };
}

/** With graphs to classify, --unrooted and --even-rings are never taken from a file: they change what is counted. */
function settle({ wanted, paths }: GatherRequest, loaded: readonly Distribution[]): SwatchSettings {
  const stored = loaded.length > 0 ? leadingSettings(loaded) : undefined;
  const hasGraphs = !paths.every(isDat);
  const type = wanted.type ?? stored?.type ?? 0;
  const flags = hasGraphs || type !== stored?.type ? undefined : stored;
  // The networks may number their colours otherwise, so a typed colour is checked against each of them instead.
  const typed = typeof wanted.selection === "string" ? undefined : wanted.selection;
  const isBySpecies = hasGraphs && loaded.some((part) => part.bonding) &&
    Math.min(stored!.selection, typed ?? 0) >= 0;
  const selection = isBySpecies ? stored!.selection : typed ?? stored?.selection ?? ALL_ROOTS;
  if (hasGraphs && selection === LISTED_ROOTS) {
    throw new GraphloupeError("A distribution with selection -3, a list of roots, merges only with others like it");
  }
  return checkSettings({
    type,
    radius: wanted.radius ?? stored?.radius ?? DEFAULT_RADIUS,
    selection,
    unrooted: wanted.unrooted ?? flags?.unrooted ?? false,
    evenRings: wanted.evenRings ?? flags?.evenRings ?? false,
  });
}

/** The graphs and frames of a run, in the colours of the distribution that they join. */
class Networks {
  /** The first file that turned out to have no species. */
  firstGraph: string | undefined;
  readonly #distribution: Distribution;
  readonly #reader: BondNetworkReader;
  readonly #recolourer: Recolourer;

  constructor(request: GatherRequest, distribution: Distribution) {
    this.#distribution = distribution;
    this.#reader = request.newReader(distribution.bonding && cutoffText(distribution.bonding));
    this.#recolourer = new Recolourer(
      distribution,
      request.wanted.selection,
      request.paths.some(isDat),
      request.onNote,
    );
  }

  async *rootsIn(
    path: string,
  ): AsyncGenerator<{ network: BondNetwork; bonds: BondGraph; roots: Int32Array; label: string }> {
    for await (const read of this.#reader.read(path, 2 * this.#distribution.settings.radius + 1)) {
      if (!read.bonding) this.firstGraph ??= path;
      const network = this.#recolourer.recoloured(read, path);
      const bonds = bondGraphOf(network.graph);
      const label = network.frame ? `${path}, frame ${network.frame}` : path;
      yield { network, bonds, roots: selectRoots(bonds, network.siteCount, this.#distribution.settings), label };
    }
  }

  /** For their atoms alone, so with as few periodic copies as can be. */
  readAgain(path: string): AsyncIterable<BondNetwork> {
    return this.#reader.read(path, 3);
  }
}

async function classifyFile(
  path: string,
  networks: Networks,
  distribution: Distribution,
  pool: Pool,
  request: GatherRequest,
  classify: Classify,
): Promise<Source> {
  const source: Source = {
    path,
    isNumbered: false,
    hasRoots: false,
    parts: [],
    readAgain: () => networks.readAgain(path),
  };
  for await (const { network, bonds, roots, label } of networks.rootsIn(path)) {
    const [{ graph, frame, siteCount }, { settings, table, samples }] = [network, distribution];
    const compute = (some: Int32Array): Promise<Int32Array> => classifyRoots(bonds, some, settings, table, pool, label);
    const found = await classify(bonds, roots, table, compute);
    // The frames of a trajectory mostly have the same roots, and share one list. Copies leave shared memory free to go.
    const before = source.parts.at(-1)?.sample.roots;
    const atoms = atomsOfSites(network, found.roots);
    const isAsBefore = before?.length === atoms.length && before.every((root, i) => root === atoms[i]);
    const sample = {
      preparation: graph.preparation ?? 0,
      roots: isAsBefore ? before : atoms.slice(),
      classes: found.classes.slice(),
    };
    samples.push(sample);
    request.onClassified?.(path, network, sample, settings);
    source.parts.push({ sample, frame, siteCount, names: graph.names });
    source.isNumbered = graph.preparation !== undefined;
    source.hasRoots ||= roots.length > 0;
  }
  return source;
}

/** Files with no number take the ones after all those in use. A number given for a .dat is added to its own. */
function numberPreparations(sources: readonly Source[], given: readonly number[] | undefined): void {
  const unnumbered = sources.filter(({ isNumbered }) => !isNumbered);
  const inUse = sources.flatMap(({ isNumbered, parts }) =>
    isNumbered ? parts.map(({ sample }) => sample.preparation) : []
  );
  const numbers = given ?? unnumbered.map((_, i) => Math.max(-1, ...inUse) + 1 + i);
  const candidates = given ? [sources, sources.filter(({ path }) => !isDat(path)), unnumbered] : [unnumbered];
  const chosen = candidates.find(({ length }) => length === numbers.length);
  if (!chosen) throw usageError(`--preparations has ${numbers.length} numbers for ${sources.length} files`);
  chosen.forEach(({ path, parts }, i) => {
    for (const { sample } of parts) {
      sample.preparation = numbers[i] + (isDat(path) ? sample.preparation : 0);
      if (sample.preparation < MAX_PREPARATIONS) continue;
      throw usageError(
        `${path} would be preparation ${sample.preparation}, past the limit of ${
          MAX_PREPARATIONS - 1
        }. Group the files with --preparations`,
      );
    }
  });
}
