// swatches --classes out.xyz: the inputs' frames again, with the class of each atom.
import { sitesOfAtoms } from "../../core/structures/site_numbers.ts";
import type { Ranking } from "../../core/swatches/ranking.ts";
import { type GraphloupeError, usageError } from "../../kernels/base/error.ts";
import type { Arguments } from "../framework/arguments.ts";
import { openNetworkInput } from "../io/network_input.ts";
import { isDat, type Source } from "./gather.ts";

const NO_ROOT = -1;

export function isXyz(path: string | undefined): boolean {
  return path !== undefined && /\.(ext)?xyz$/i.test(path);
}

function noAtomsError(path: string): GraphloupeError {
  return usageError(`${path} has no atoms' positions, so --classes cannot write XYZ. Name a .tsv file instead`);
}

export async function checkAllHaveAtoms(paths: readonly string[], args: Arguments): Promise<void> {
  for (const path of paths) {
    if (isDat(path)) throw noAtomsError(path);
    const { name, file, structureFormat, canReopen } = await openNetworkInput(path, args);
    await file.close();
    if (!structureFormat) throw noAtomsError(path);
    if (!canReopen) {
      throw usageError(`--classes as XYZ reads each input twice, and ${name} is a stream. Save it to a file`);
    }
  }
}

/** Reads each file again, since the classes have their places only once every frame has been seen. */
export async function* atomClassesFile({ rankOf }: Ranking, sources: readonly Source[]): AsyncGenerator<Uint8Array> {
  const { extendedXyz } = await import("../../core/formats/structures/xyz/writer.ts");
  for (const { path, parts, readAgain } of sources) {
    const changed = (): GraphloupeError => usageError(`${path} changed while it was being read. Run on a copy of it`);
    let frame = 0;
    for await (const { structure, siteCount, atomOfSite } of readAgain!()) {
      const part = parts[frame++];
      if (part?.siteCount !== siteCount) throw changed();
      const [roots, { classes }] = [sitesOfAtoms({ atomOfSite }, part.sample.roots), part.sample];
      const values = new Int32Array(siteCount).fill(NO_ROOT);
      for (let i = 0; i < roots.length; i++) values[roots[i]] = rankOf[classes[i]];
      yield* extendedXyz(structure!, [{ name: "class", values }]);
    }
    if (frame < parts.length) throw changed();
  }
}
