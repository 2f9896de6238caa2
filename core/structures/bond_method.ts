// --bonds, --angle and --bridge: how a network is made, beyond its cutoffs.
import { usageError } from "../../kernels/base/error.ts";
import type { AtomKind } from "../atoms/structure.ts";
import { listItems } from "../text/lists.ts";
import { quoted } from "../text/wording.ts";
import { listKinds } from "./bond_rules.ts";
import { speciesOf } from "./pair_distances.ts";

/** In Å and degrees, after Luzar and Chandler (1996). */
const [USUAL_LENGTH, USUAL_ANGLE] = [3.5, 30];

export interface MethodOptions {
  readonly bonds?: string;
  readonly angle?: string | number;
  readonly bridge?: string | readonly string[];
}

export interface HydrogenRule {
  /** From donor to acceptor, at most. */
  readonly length: number;
  /** Hydrogen-donor-acceptor, at most, in degrees. */
  readonly angle: number;
}

export interface BondMethod {
  readonly hydrogen?: HydrogenRule;
  /** The user vouches for the file's own bonds. */
  readonly trustsFile?: boolean;
  /** The species, labels or types that leave. */
  readonly bridge: readonly string[];
}

export function parseMethod(cutoff: string | undefined, { bonds, angle, bridge: names }: MethodOptions): BondMethod {
  const bridge = [names ?? []].flat().flatMap((text) => listItems(text)).filter(Boolean);
  if ([names ?? []].flat().length > 0 && bridge.length === 0) throw usageError("--bridge needs a species");
  if (bonds !== undefined && bonds !== "hydrogen" && bonds !== "file") {
    throw usageError(`--bonds must be hydrogen or file, not ${quoted(bonds)}`);
  }
  if (bonds !== "hydrogen") {
    if (angle !== undefined) throw usageError("--angle is for --bonds hydrogen");
    if (bonds && cutoff !== undefined) throw usageError("--bonds file and --cutoff do not go together");
    return { bridge, trustsFile: bonds === "file" };
  }
  const hydrogen = { length: Number(cutoff ?? USUAL_LENGTH), angle: Number(angle ?? USUAL_ANGLE) };
  if (!(hydrogen.length > 0 && hydrogen.length < Infinity)) {
    throw usageError(`With --bonds hydrogen, --cutoff is one length, from donor to acceptor, not ${quoted(cutoff!)}`);
  }
  if (!(hydrogen.angle > 0 && hydrogen.angle <= 180)) {
    throw usageError(`--angle must be above 0 and at most 180 degrees, not ${quoted(String(angle))}`);
  }
  return { hydrogen, bridge };
}

export function isBridge({ name, type, element }: AtomKind, bridge: readonly string[]): boolean {
  return bridge.some((given) => given === name || given === type || given === element);
}

/** For `Bonding.method`, given every kind of the network. A bridge goes by its element wherever that says the same. */
export function methodText({ hydrogen, bridge }: BondMethod, kinds: readonly AtomKind[]): string | undefined {
  const absent = bridge.find((name) => !kinds.some((kind) => isBridge(kind, [name])));
  if (absent !== undefined) {
    throw usageError(`--bridge names ${quoted(absent)}, which no network has. The species are ${listKinds(kinds)}`);
  }
  const staying = new Set(kinds.filter((kind) => !isBridge(kind, bridge)).map(speciesOf));
  if (bridge.length > 0 && staying.size === 0) throw usageError("--bridge names every species, so no atom would stay");
  const leaving = kinds.filter((kind) => isBridge(kind, bridge))
    .map((kind) => !staying.has(speciesOf(kind)) ? speciesOf(kind) : bridge.find((name) => isBridge(kind, [name]))!);
  return [
    ...hydrogen ? [`hydrogen ${hydrogen.length} ${hydrogen.angle}`] : [],
    ...leaving.length > 0 ? [`bridge ${[...new Set(leaving)].sort().join(",")}`] : [],
  ].join(" ") || undefined;
}
