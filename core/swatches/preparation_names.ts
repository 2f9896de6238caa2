import { shortNames } from "../text/file_names.ts";
import { counted } from "../text/wording.ts";
import type { Sample } from "./distribution.ts";

export interface SampledFile {
  readonly path: string;
  readonly samples: readonly Sample[];
}

export function pathsByPreparation(files: readonly SampledFile[]): Map<number, Set<string>> {
  const paths = new Map<number, Set<string>>();
  for (const { path, samples } of files) {
    for (const { preparation } of samples) {
      paths.set(preparation, (paths.get(preparation) ?? new Set<string>()).add(path));
    }
  }
  return paths;
}

/** Each is called after its first file, and has its number too where that would leave two alike, as in one .dat file. */
export function preparationNames(files: readonly SampledFile[]): (preparation: number) => string {
  const entries = [...pathsByPreparation(files)];
  const plain = shortNames(entries.map(([, [first]]) => first)).map((name, i) => {
    const others = entries[i][1].size - 1;
    return others > 0 ? `${name} (+${counted(others, "file")})` : name;
  });
  const alike = Map.groupBy(plain, (name) => name);
  const names = new Map(
    entries.map(([number], i) => [number, alike.get(plain[i])!.length > 1 ? `${plain[i]} [${number}]` : plain[i]]),
  );
  return (preparation) => names.get(preparation)!;
}
