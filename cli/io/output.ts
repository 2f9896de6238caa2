// Where results go. A file is written beside its target and renamed, so the old one stays whole until the new one is.
import { GraphloupeError, usageError } from "../../kernels/base/error.ts";
import { causeOf, codeOf, fileError, withFile } from "./file_error.ts";
import { baseName, folderOf, isNullDevice, namesStream, statOf, temporaryBeside } from "./paths.ts";
import { letSignalsIn, onInterrupt } from "./signals.ts";
import { printStatus } from "./terminal.ts";
import { type SyncWriter, writeAll } from "./write_all.ts";

const NETWORK_MOUNT = /^\S+ \S+ (nfs4?|lustre|gpfs|beegfs|ceph|cifs|smb3|panfs|wekafs|afs|fuse\.(\w*fs|ceph\S*)) /m;
const CHUNKS_BETWEEN_SIGNALS = 64;
let hasNetworkMount: boolean | undefined;

/**
 * A network file system may report a full disk only when a file is closed, which Deno ignores, or flushed. Flushing is
 * slow, so it is left out on a machine that has no such file system.
 */
function needsFlush(): boolean {
  try {
    return hasNetworkMount ??= NETWORK_MOUNT.test(Deno.readTextFileSync("/proc/self/mounts"));
  } catch {
    return hasNetworkMount = false;
  }
}

/** Fails if what was written did not reach the file's server. */
export function flush(file: Deno.FsFile): void {
  if (needsFlush()) unlessUnsupported(() => file.syncDataSync());
}

/** The same for standard output, if it is a file. Call it before removing what was copied there. */
export async function flushStandardOutput(): Promise<void> {
  if (!needsFlush()) return;
  const { fdatasyncSync, fstatSync } = await import("node:fs");
  withFile("<stdout>", "write", () => fstatSync(1).isFile() && unlessUnsupported(() => fdatasyncSync(1)));
}

function unlessUnsupported(sync: () => void): void {
  try {
    sync();
  } catch (error) {
    if (!["EINVAL", "ENOTSUP", "ENOSYS"].includes(codeOf(error))) throw error;
  }
}

/** Fails if the file is held open, as Excel holds one, or locked. Outside Windows, a read-only file can be replaced. */
function checkReplaceable(path: string): void {
  try {
    Deno.openSync(path, { write: true }).close();
  } catch (error) {
    const isLocked = Deno.build.os === "windows" && error instanceof Deno.errors.PermissionDenied;
    if (isLocked || ["EBUSY", "EPERM"].includes(codeOf(error))) throw error;
  }
}

/** Windows says only that permission is denied, where opening the file tells that it is in use. */
function whyNotReplaced(path: string, renameError: Error): string {
  try {
    checkReplaceable(path);
    return causeOf(renameError);
  } catch (error) {
    return causeOf(error as Error);
  }
}

/** Whether it succeeded. For tidying up after an error, which is the one to report. */
function tryTo(step: () => void): boolean {
  try {
    step();
    return true;
  } catch {
    return false;
  }
}

function isStandardOutput(path: string): boolean {
  return path === "-" || path === "/dev/stdout";
}

export class Output {
  readonly #name: string;
  readonly #writer: SyncWriter;
  readonly #file: Deno.FsFile | undefined;
  /** Absent for standard output, a pipe or a device, which are written directly. */
  readonly #paths: { readonly temporary: string; target: string } | undefined;
  #cleanUp: Disposable | undefined;

  /** `path` is a file, or "-" for standard output. */
  constructor(path: string) {
    this.#name = path === "-" ? "<stdout>" : path;
    if (isStandardOutput(path) || isNullDevice(path)) {
      this.#writer = isNullDevice(path) ? { writeSync: (bytes): number => bytes.length } : Deno.stdout;
      return;
    }
    try {
      if (path === "") throw new Deno.errors.NotFound();
      const old = statOf(path, "write");
      if (old?.isDirectory) throw new Deno.errors.IsADirectory();
      if (namesStream(path) || (old && !old.isFile)) {
        this.#writer = this.#file = Deno.openSync(path, { write: true, append: old?.isFile });
        return;
      }
      const target = old ? Deno.realPathSync(path) : path;
      const temporary = temporaryBeside(target);
      this.#cleanUp = onInterrupt(() => this.discard());
      this.#writer = this.#file = Deno.openSync(temporary, { write: true, createNew: true, mode: old?.mode ?? 0o666 });
      this.#paths = { temporary, target };
    } catch (error) {
      this.#release();
      throw fileError(error, this.#name, "write");
    }
  }

  /** Whether it is a file that `overwriteStart` can go back in, and that appears only when finished. */
  get isFile(): boolean {
    return this.#paths !== undefined;
  }

  write(bytes: Uint8Array): void {
    // Rows and the bar may share a terminal.
    if (this.#writer === Deno.stdout && Deno.stdout.isTerminal()) printStatus("");
    this.#attempt(() => writeAll(this.#writer, bytes));
  }

  /** Writes over the first bytes, as the last write. */
  overwriteStart(bytes: Uint8Array): void {
    this.#attempt(() => this.#file!.seekSync(0, Deno.SeekMode.Start));
    this.write(bytes);
  }

  /** Puts the file in its place, or at `path` instead. */
  finish(path?: string): void {
    if (this.#paths && path !== undefined) this.#paths.target = path;
    Output.#finishAll([this]);
  }

  /**
   * Puts every file in its place, or none. `print` writes what cannot be taken back, such as standard output; if its
   * reader stops early, the files are still wanted.
   */
  static async finishTogether(outputs: readonly Output[], print: () => Promise<void> | void): Promise<void> {
    try {
      await print();
    } catch (error) {
      if (error instanceof Deno.errors.BrokenPipe) Output.#finishAll(outputs);
      throw error;
    }
    Output.#finishAll(outputs);
  }

  static #finishAll(outputs: readonly Output[]): void {
    for (const output of outputs) {
      output.#attempt(() => {
        if (output.#paths) flush(output.#file!);
        output.#file?.close();
      });
    }
    const files = outputs.filter(({ isFile }) => isFile);
    const moves: [from: string, to: string][] = [];
    const move = (from: string, to: string): void => {
      Deno.renameSync(from, to);
      moves.push([from, to]);
    };
    const setAside: string[] = [];
    // From here on a result is whole, and nothing removes it.
    for (const file of files) file.#release();
    for (const file of files) {
      const { temporary, target } = file.#paths!;
      try {
        // An old file is kept while a later rename can fail.
        if (file !== files.at(-1) && statOf(target)?.isFile) {
          setAside.push(temporaryBeside(target));
          move(target, setAside.at(-1)!);
        }
        move(temporary, target);
      } catch (error) {
        for (const [from, to] of moves.reverse()) tryTo(() => Deno.renameSync(to, from));
        const kept = files.flatMap((each) => each.#keep());
        const where = kept.length > 0 ? `. The result is kept in ${kept.join(" and ")}` : "";
        const reason = `Cannot write it: ${whyNotReplaced(target, error as Error)}${where}`;
        throw new GraphloupeError(reason, { file: file.#name, kind: "system" });
      }
    }
    for (const old of setAside) tryTo(() => Deno.removeSync(old));
  }

  /** Gives a result that cannot take its place a free name beside it, such as out.new.tsv. None if it is gone. */
  #keep(): string[] {
    const { temporary, target } = this.#paths!;
    const exists = (path: string): boolean => tryTo(() => Deno.lstatSync(path));
    for (let count = 1; exists(temporary); count++) {
      const path = target.replace(/(\.[^./\\]*)?$/, `.new${count > 1 ? count : ""}$1`);
      if (!exists(path)) return [tryTo(() => Deno.renameSync(temporary, path)) ? path : temporary];
    }
    return [];
  }

  /** Removes the file, unless it is finished. */
  discard(): void {
    if (!this.#release()) return;
    tryTo(() => this.#file!.close());
    tryTo(() => Deno.removeSync(this.#paths!.temporary));
  }

  /** Whether there was an unfinished file. */
  #release(): boolean {
    const cleanUp = this.#cleanUp;
    this.#cleanUp = undefined;
    cleanUp?.[Symbol.dispose]();
    return cleanUp !== undefined;
  }

  #attempt(action: () => unknown): void {
    withFile(this.#name, "write", action);
  }
}

export type Content = Iterable<Uint8Array | string> | AsyncIterable<Uint8Array>;

/** Writes all the chunks to a file, or to standard output for "-". */
export function writeOutput(path: string, chunks: Content): Promise<void> {
  return writeTogether([[path, chunks]]);
}

export function writeText(path: string, text: string): Promise<void> {
  return writeOutput(path, [text]);
}

/** Several outputs, of which no file takes its place until all are written. */
export async function writeTogether(contents: Iterable<readonly [path: string, chunks: Content]>): Promise<void> {
  const outputs = new Map<Output, Content>();
  async function writeThose(areFiles: boolean): Promise<void> {
    for (const [output, chunks] of outputs) {
      if (output.isFile !== areFiles) continue;
      let count = 0;
      for await (const chunk of chunks) {
        output.write(typeof chunk === "string" ? new TextEncoder().encode(chunk) : chunk);
        if (++count % CHUNKS_BETWEEN_SIGNALS === 0) await letSignalsIn();
      }
    }
  }
  try {
    for (const [path, chunks] of contents) outputs.set(new Output(path), chunks);
    await writeThose(true);
    await Output.finishTogether([...outputs.keys()], () => writeThose(false));
  } finally {
    for (const output of outputs.keys()) output.discard();
  }
}

/** Fails now, before the work, if an output could not be written after it, or would replace an input or another. */
export function checkOutputs(paths: readonly (string | undefined)[], inputs: readonly string[]): void {
  const places = new Set<string>();
  for (const path of paths) {
    if (path === undefined || isNullDevice(path)) continue;
    refuseToReplace(path, inputs);
    const isStream = isStandardOutput(path) || namesStream(path);
    const old = isStream ? undefined : statOf(path, "write");
    // Only here: once the work is done, a result is better kept under another name than refused.
    if (old?.isFile) withFile(path, "write", () => checkReplaceable(path));
    // Opening a pipe would wait for its reader, and closing it would send that reader away.
    if (!isStream && (!old || old.isFile || old.isDirectory)) new Output(path).discard();
    const place = isStandardOutput(path) ? "-" : isStream ? path : placeOf(path, old);
    if (places.has(place)) throw usageError(`Two outputs have the same name, ${path}. Give each its own`);
    places.add(place);
  }
}

/** The same for every spelling of a path, whose folder exists. */
function placeOf(path: string, old: Deno.FileInfo | undefined): string {
  if (old?.isFile) return Deno.realPathSync(path);
  let folder = folderOf(path) || ".";
  // Some drives on Windows cannot say.
  tryTo(() => folder = Deno.realPathSync(folder));
  return `${folder}/${baseName(path)}`;
}

export function refuseToReplace(output: string, inputs: readonly string[]): void {
  const identity = (path: string): string | undefined =>
    path !== "-" && statOf(path)?.isFile ? Deno.realPathSync(path) : undefined;
  const target = identity(output);
  if (target !== undefined && inputs.some((input) => identity(input) === target)) {
    throw usageError(`The output ${output} would replace an input. Choose another name`);
  }
}
