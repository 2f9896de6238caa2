const PACKED = /\.(gz|bz2|xz|zst|zstd|zip)$/i;

/** A name or path without `.gz` or the like. */
export function withoutPacking(fileName: string): string {
  return fileName.replace(PACKED, "");
}

/** Lower case, with its dot, and looking past `.gz` or the like. */
export function extensionOf(fileName: string = ""): string {
  return /\.[^./\\]*$/.exec(withoutPacking(fileName).toLowerCase())?.[0] ?? "";
}

/** As a reader knows it. */
export function fileName(path: string): string {
  return path === "-" ? "standard input" : path.replace(/.*[/\\]/, "");
}

/** Without their folders. If that would make two files alike, without the folders that all share. */
export function shortNames(paths: readonly string[]): string[] {
  const names = paths.map(fileName);
  if (new Set(names).size === new Set(paths).size) return names;
  let shared = paths[0].replace(/[^/\\]*$/, "");
  while (!paths.every((path) => path.startsWith(shared))) shared = shared.slice(0, -1).replace(/[^/\\]*$/, "");
  return paths.map((path) => path === "-" ? fileName(path) : path.slice(shared.length));
}
