// Deno's bundler makes a file of each set of modules that some commands share, and each file costs a start half a
// millisecond. This joins those that most commands load anyway.
import { join } from "node:path";
import { type GetModuleInfo, rollup } from "rollup";

/** A module that this many commands import is in the file that all of them load. */
const COMMON_TO = 6;
/** So is one that two import, if it is this short and brings no other with it. */
const SHORT_CHARACTERS = 2000;
/** Loaded on demand, but by most runs. */
const USUAL = /[/\\](edgelist_parser|layout)-\w+\.js$/;

export async function mergeChunks(from: string, entry: string, to: string): Promise<void> {
  const build = await rollup({ input: join(from, entry), external: /^node:/, treeshake: false, onwarn() {} });
  let common: Set<string> | undefined;
  await build.write({
    dir: to,
    compact: true,
    hoistTransitiveImports: false,
    manualChunks: (id, { getModuleInfo, getModuleIds }) =>
      (common ??= commonModules([...getModuleIds()], getModuleInfo)).has(id) ? "common" : undefined,
  });
  await build.close();
}

function commonModules(ids: readonly string[], infoOf: GetModuleInfo): Set<string> {
  function closureOf(starts: readonly string[]): string[] {
    const reached = new Set(starts);
    for (const id of reached) for (const next of infoOf(id)!.importedIds) reached.add(next);
    return [...reached];
  }
  const main = ids.map(infoOf).find((info) => info!.isEntry)!;
  const users = Map.groupBy(main.dynamicallyImportedIds.flatMap((command) => closureOf([command])), (id) => id);
  const common = new Set(
    closureOf([...main.importedIds, ...ids.filter((id) => USUAL.test(id) || users.get(id)?.[COMMON_TO - 1])]),
  );
  const short = ids.filter((id) => users.get(id)?.[1] && (infoOf(id)!.code?.length ?? Infinity) < SHORT_CHARACTERS);
  const fits = (id: string): boolean => common.has(id) || short.includes(id);
  return common.union(new Set(short.filter((id) => closureOf([id]).every(fits))));
}
