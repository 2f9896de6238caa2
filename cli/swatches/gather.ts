// Everything that swatches was given, graphs and .dat files alike, as one distribution.
import { bondGraphOf, classifyRoots, noRootError, selectRoots } from "../../core/swatches/classify.ts";
import { Distribution, type Sample } from "../../core/swatches/distribution.ts";
import { SWATCHES_WORKER } from "../../core/swatches/jobs.ts";
import {
  ALL_ROOTS,
  checkSettings,
  LISTED_ROOTS,
  MAX_PREPARATIONS,
  type SwatchSettings,
} from "../../core/swatches/settings.ts";
import { extensionOf } from "../../core/formats/formats.ts";
import type { Names } from "../../core/names.ts";
import { GraphloupeError, usageError } from "../../kernels/error.ts";
import { Pool } from "../../kernels/pool.ts";
import type { BondNetwork, BondNetworkReader } from "../io/bond_networks.ts";
import { openInput } from "../io/input.ts";

export interface GatherRequest {
  readonly paths: readonly string[];
  /** What is left out comes from the first .dat file, or from the defaults. */
  readonly wanted: Partial<SwatchSettings>;
  /** One for each file, for each that is not a .dat, or for each that has no number of its own. */
  readonly preparations?: readonly number[];
  readonly reader: BondNetworkReader;
  readonly threads?: number;
  onNote(note: string): void;
  onProgress(label: string, done: number, total: number): void;
  /** The last sight of each graph. The sample's preparation is not final yet. */
  onClassified?(path: string, network: BondNetwork, sample: Sample, settings: SwatchSettings): void;
}

/** Where some samples came from. */
export interface Source {
  readonly path: string;
  /** Whether the file says its own preparations. */
  isNumbered: boolean;
  readonly parts: { readonly sample: Sample; readonly frame?: number; readonly names?: Names }[];
}

export function isDat(path: string): boolean {
  return extensionOf(path) === ".dat";
}

export async function gather(request: GatherRequest): Promise<{ distribution: Distribution; sources: Source[] }> {
  const { paths, onNote } = request;
  const loaded = new Map<string, Distribution>();
  for (const path of paths.filter(isDat)) {
    const { readDat } = await import("../../core/swatches/read_dat.ts");
    loaded.set(path, await readDat(openInput(path).chunks, path));
  }
  const distribution = new Distribution(settle(request, [...loaded.values()]));
  // A mismatch is refused before any graph is classified.
  for (const [path, part] of loaded) distribution.checkMergeable(part, path);

  const sources: Source[] = [];
  const pool = new Pool(SWATCHES_WORKER, request.threads);
  try {
    for (const path of paths) {
      const part = loaded.get(path);
      if (part) {
        sources.push({ path, isNumbered: true, parts: distribution.absorb(part, path).map((sample) => ({ sample })) });
      } else sources.push(await classifyFile(path, distribution, pool, request));
    }
  } finally {
    pool.close();
  }
  const empty = sources.filter(({ parts }) => parts.every(({ sample }) => sample.roots.length === 0));
  if (empty.length === sources.length) throw noRootError(distribution.settings, paths.join(","));
  for (const { path } of empty) onNote(noRootError(distribution.settings, path).message);
  distribution.checkOddRings([...loaded].find(([, part]) => part.mayLackOddRings)?.[0]);
  numberPreparations(sources, request.preparations);
  return { distribution, sources };
}

/** With graphs to classify, --unrooted and --even-rings are never taken from a file: they change what is counted. */
function settle({ wanted, paths }: GatherRequest, loaded: readonly Distribution[]): SwatchSettings {
  const stored = (loaded.find((part) => !part.mayLackOddRings) ?? loaded[0])?.settings;
  const hasGraphs = !paths.every(isDat);
  const type = wanted.type ?? stored?.type ?? 0;
  const flags = hasGraphs || type !== stored?.type ? undefined : stored;
  const selection = wanted.selection ?? stored?.selection ?? ALL_ROOTS;
  if (hasGraphs && selection === LISTED_ROOTS) {
    throw new GraphloupeError("A distribution with selection -3, a list of roots, merges only with others like it");
  }
  return checkSettings({
    type,
    radius: wanted.radius ?? stored?.radius ?? 3,
    selection,
    unrooted: wanted.unrooted ?? flags?.unrooted ?? false,
    evenRings: wanted.evenRings ?? flags?.evenRings ?? false,
  });
}

async function classifyFile(
  path: string,
  distribution: Distribution,
  pool: Pool,
  request: GatherRequest,
): Promise<Source> {
  const { settings, table } = distribution;
  const source: Source = { path, isNumbered: false, parts: [] };
  for await (const network of request.reader.read(path, 2 * settings.radius + 1)) {
    const { graph, siteCount, frame } = network;
    const bonds = bondGraphOf(graph);
    const roots = selectRoots(bonds, siteCount, settings);
    const label = frame ? `${path}, frame ${frame}` : path;
    const classes = await classifyRoots(
      bonds,
      roots,
      settings,
      table,
      pool,
      (done, total) => request.onProgress(label, done, total),
    );
    const sample = { preparation: graph.preparation ?? 0, roots, classes };
    distribution.samples.push(sample);
    request.onClassified?.(path, network, sample, settings);
    source.parts.push({ sample, frame, names: graph.names });
    source.isNumbered = graph.preparation !== undefined;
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
