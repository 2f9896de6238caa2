import { readdirSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { CHECKOUT } from "../shared_folder.ts";

/** Every NAME_exports.ts, as a path from the root. */
export function kernelEntries(): string[] {
  return ["core", "kernels"].flatMap((folder) =>
    (readdirSync(join(CHECKOUT, folder), { recursive: true }) as string[])
      .filter((name) => name.endsWith("_exports.ts"))
      .map((name) => `${folder}/${name.replaceAll("\\", "/")}`)
  ).sort();
}

/** The absolute path of NAME_`ending`. */
export function besideEntry(entry: string, ending: string): string {
  return join(CHECKOUT, entry.replace(/exports\.ts$/, ending));
}

/** The absolute paths of the entry and of all that it imports. */
export function sourcesOf(entry: string): string[] {
  const paths = new Set([resolve(CHECKOUT, entry)]);
  for (const path of paths) {
    for (const [, name] of Deno.readTextFileSync(path).matchAll(/ from "(\..*)";$/gm)) {
      paths.add(resolve(dirname(path), name));
    }
  }
  return [...paths];
}
