// Just enough of paths, without the start-up cost of node:path. Every platform accepts "/".
import { withoutPacking } from "../../core/text/file_names.ts";
import { codeOf, fileError } from "./file_error.ts";

const IS_WINDOWS = Deno.build.os === "windows";
const FOLDERS = IS_WINDOWS ? /^.*[/\\]/s : /^.*\//s;
const ABSENT = ["NotFound", "NotADirectory", "FilesystemLoop", "TypeError"];
const IMPOSSIBLE_NAME = ["ENAMETOOLONG", "EBADNAME"];
const NULL_DEVICE = IS_WINDOWS ? /(^|[/\\])nul:?$|^\/dev\/null$/i : /^\/dev\/null$/;
const WINDOWS_DEVICE = /^(con|conout\$|prn|aux|com\d|lpt\d):?$|^\\\\\.\\pipe\\/i;
const STALE_TRIES = 3;

export function baseName(path: string): string {
  return path.replace(FOLDERS, "");
}

/** The folders of a path, with their last separator; empty for a bare name. */
export function folderOf(path: string): string {
  return FOLDERS.exec(path)?.[0] ?? "";
}

/** Without `.gz` or the like, and one more extension. */
export function withoutExtension(path: string): string {
  return withoutPacking(path).replace(/(?<=[^/\\])\.[^./\\]*$/, "");
}

/** Whether what is written there is thrown away. */
export function isNullDevice(path: string): boolean {
  return NULL_DEVICE.test(path);
}

/** Whether the name alone shows that it is no file to replace: Windows cannot be asked, and /dev/fd/3 may lead to one. */
export function namesStream(path: string): boolean {
  return isNullDevice(path) || (IS_WINDOWS ? WINDOWS_DEVICE : /^\/dev\/(stdout|stderr|fd\/\d+)$/).test(path);
}

/** One of several files that are named after `stem`. */
export function withEnding(stem: string, ending: string): string {
  return isNullDevice(stem) ? stem : stem + ending;
}

/**
 * Nothing only if nothing has that name. A file system that fails has not said so. A name that nothing could have is
 * an error only to write.
 */
export function statOf(path: string, access: "read" | "write" = "read"): Deno.FileInfo | undefined {
  if (IS_WINDOWS && namesStream(path)) return undefined;
  return ifPresent(path, access, () => Deno.statSync(path));
}

export function readTextIfPresent(path: string): string | undefined {
  return ifPresent(path, "read", () => Deno.readTextFileSync(path));
}

function ifPresent<T>(path: string, access: "read" | "write", look: () => T): T | undefined {
  for (let tries = 1;; tries++) {
    try {
      return look();
    } catch (error) {
      const code = codeOf(error);
      if (IMPOSSIBLE_NAME.includes(code) ? access === "read" : ABSENT.includes((error as Error).name)) return undefined;
      // On NFS, another machine has replaced the file, and a new look finds the new one.
      if (tries === STALE_TRIES || code !== "ESTALE") throw fileError(error, path, access);
      refreshFolder(folderOf(path) || ".");
    }
  }
}

/** Opening a folder makes NFS check what it remembers of the names in it. */
export function refreshFolder(path: string): void {
  try {
    Deno.openSync(path).close();
  } catch {
    // Whatever is read next reports it.
  }
}

/** The names in a folder, sorted; none if there is no such folder. */
export function listFolder(path: string): string[] {
  if (!statOf(path)?.isDirectory) return [];
  return ifPresent(path, "read", () => [...Deno.readDirSync(path)].map(({ name }) => name).sort()) ?? [];
}

export function removeIfPresent(path: string): void {
  try {
    Deno.removeSync(path, { recursive: true });
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound)) throw error;
  }
}

/** A name for something that is being written, beside `target`. */
export function temporaryBeside(target: string): string {
  return `${folderOf(target)}.graphloupe-${crypto.randomUUID()}.tmp`;
}

export function isTemporary(name: string): boolean {
  return /^\.graphloupe-.*\.tmp$/.test(name);
}
