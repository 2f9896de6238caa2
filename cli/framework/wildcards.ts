// `*` and `?` in the names of files, which Windows' shells leave to the program, as any shell does in a list or quotes.
import { listItems } from "../../core/text/lists.ts";
import { GraphloupeError } from "../../kernels/base/error.ts";
import { baseName, folderOf, listFolder, statOf } from "../io/paths.ts";

const IS_WINDOWS = Deno.build.os === "windows";
/** The `\\?\` that starts a long path on Windows is none. */
const WILDCARD = /\*|(?<!^\\\\)\?/;

/** The files that a word stands for, in the order of their names' characters. A file that is really so named wins. */
export function expandWildcards(word: string): string[] {
  if (!WILDCARD.test(word)) return [word];
  const paths = matches(word);
  if (paths.length === 0) throw new GraphloupeError("No file matches this pattern", { file: word });
  return paths;
}

/** The same for a list of files. */
export function listedFiles(list: string): string[] {
  return listItems(list, (item) => item === "-" || matches(item).length > 0).filter(Boolean).flatMap(expandWildcards);
}

function matches(pattern: string): string[] {
  const isPattern = WILDCARD.test(pattern);
  // Windows allows no wildcard in a name.
  if (!(IS_WINDOWS && isPattern) && statOf(pattern)) return [pattern];
  if (!isPattern) return [];
  const [above, last] = [folderOf(pattern), baseName(pattern)];
  const folders = WILDCARD.test(above) ? matches(above.slice(0, -1)).map((path) => path + above.at(-1)) : [above];
  if (!WILDCARD.test(last)) return folders.map((folder) => folder + last).filter((path) => statOf(path));
  const source = last.replace(/[\\^$.+()[\]{}|]/g, "\\$&").replaceAll("?", ".").replace(/\*+/g, ".*");
  // As in a shell, a hidden file matches only if its dot is typed.
  const wanted = RegExp(`^${last.startsWith(".") ? "" : "(?!\\.)"}${source}$`, IS_WINDOWS ? "isu" : "su");
  return folders.flatMap((folder) =>
    listFolder(folder || ".").filter((name) => wanted.test(name)).map((name) => folder + name)
  );
}
