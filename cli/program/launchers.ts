// What `link` makes. Each launcher finds the program by its path, so it runs whatever was last installed there.
import { isAbsolute, relative } from "node:path";
import { GraphloupeError } from "../../kernels/base/error.ts";
import { folderOf, statOf, temporaryBeside } from "../io/paths.ts";
import { LINKED_COMMANDS, OWN_NAME_FLAG } from "./invoked_name.ts";
import { shellLine } from "./shell_words.ts";

const LARGEST_BUILD_BYTES = 400e6;
const ASCII = /^[ -~]*$/;
/** What follows the first word in a script of ours: for an executable, or for npm's package or a checkout. */
const OWN_WORDS = `"${OWN_NAME_FLAG}"|"run" "-A"( "--[\\w-]+")* "[^"]*/(npm/program/main\\.js|cli/main\\.ts)"`;

export interface Host {
  readonly isWindows: boolean;
  /** The one file that is this program. A checkout has none. */
  readonly executable: string | undefined;
  /** The words that start this program. */
  readonly command: readonly string[];
  /** What `%USERPROFILE%` stands for, on Windows. */
  readonly home?: string;
  warn(message: string): void;
  symlink(target: string, path: string): void;
}

interface Launcher {
  readonly path: string;
  /** Whether what is at `path` is this already. */
  isInPlace(): boolean;
  createAt(path: string): void;
}

/** Makes every name in `folder`. Changes nothing if another program has one of them, unless `force`. */
export function makeLaunchers(folder: string, force: boolean, host: Host): void {
  Deno.mkdirSync(folder, { recursive: true });
  const canLink = host.executable !== undefined && (!host.isWindows || maySymlink(folder, host));
  const plans = LINKED_COMMANDS.map((name) => {
    const stem = `${folder}/${name}`;
    const launcher = canLink ? linkAt(stem, host) : scriptAt(stem, name, host);
    const isDone = statOf(launcher.path) !== undefined && launcher.isInPlace();
    // Windows runs NAME.exe before NAME.cmd, so only one of them may stay.
    const paths = host.isWindows ? [`${stem}.exe`, `${stem}.cmd`] : [stem];
    return { launcher, isDone, replaced: paths.filter((path) => statOf(path) && !(isDone && path === launcher.path)) };
  });
  const isForeign = (path: string): boolean => !(host.isWindows && isOurWindowsLauncher(path));
  const occupied = force ? undefined : plans.flatMap(({ replaced }) => replaced).find(isForeign);
  if (occupied) throw new GraphloupeError("Another program is there. Pass --force to replace it", { file: occupied });
  for (const { launcher, isDone, replaced } of plans) {
    if (!isDone) {
      const temporary = temporaryBeside(launcher.path);
      launcher.createAt(temporary);
      Deno.renameSync(temporary, launcher.path);
    }
    for (const path of replaced) if (path !== launcher.path) Deno.removeSync(path);
  }
  const [program] = host.command;
  if (host.isWindows && !canLink && !ASCII.test(batchWord(program, folder, host))) {
    host.warn(
      `cmd.exe may misread ${program} in these scripts, as it is not ASCII. If so, link into ${folderOf(program)}`,
    );
  }
}

/** Windows allows it only in Developer Mode, or to an administrator. */
function maySymlink(folder: string, host: Host): boolean {
  const trial = temporaryBeside(`${folder}/`);
  try {
    host.symlink(host.executable!, trial);
  } catch {
    return false;
  }
  Deno.removeSync(trial);
  return true;
}

function linkAt(stem: string, host: Host): Launcher {
  const path = host.isWindows ? `${stem}.exe` : stem;
  return {
    path,
    // macOS names a program by the link that started it.
    isInPlace: () => Deno.realPathSync(path) === Deno.realPathSync(host.executable!),
    createAt: (at) => host.symlink(host.executable!, at),
  };
}

function scriptAt(stem: string, name: string, host: Host): Launcher {
  const words = [...host.command, name];
  const path = host.isWindows ? `${stem}.cmd` : stem;
  const text = host.isWindows
    ? `@${words.map((word) => `"${batchWord(word, folderOf(stem), host)}"`).join(" ")} %*\r\n`
    : `#!/bin/sh\nexec ${shellLine(words)} "$@"\n`;
  return {
    path,
    isInPlace: () => statOf(path)!.isFile && Deno.readTextFileSync(path) === text,
    createAt: (at) => Deno.writeTextFileSync(at, text, { mode: 0o755 }),
  };
}

/**
 * cmd.exe reads a script in the console's code page, which differs between machines and windows, but its variables hold
 * any text. So a path that is not ASCII is spelled from the user's folder, or from the script's own, if that makes it so.
 */
function batchWord(word: string, folder: string, { home }: Host): string {
  const escaped = (text: string): string => text.replaceAll("%", "%%");
  if (ASCII.test(word)) return escaped(word);
  const starts = [["%USERPROFILE%\\", home], ["%~dp0", folder]];
  for (const [variable, start] of starts) {
    const rest = start && relative(start, word);
    // Only the script's own folder is the same for every user.
    const isOutsideHome = variable !== "%~dp0" && rest?.startsWith("..");
    if (rest && ASCII.test(rest) && !isAbsolute(rest) && !isOutsideHome) return variable + escaped(rest);
  }
  return escaped(word);
}

/** Our script, or a link to or copy of any build, which holds its source as text. An unknown program is never run. */
function isOurWindowsLauncher(path: string): boolean {
  const { isFile, size } = statOf(path)!;
  if (!isFile || size > LARGEST_BUILD_BYTES) return false;
  const text = new TextDecoder("latin1").decode(Deno.readFileSync(path));
  if (path.endsWith(".exe")) return text.startsWith("MZ") && text.includes(OWN_NAME_FLAG);
  return RegExp(`^@"[^"]*" (${OWN_WORDS}) "[\\w-]+" %\\*\r\n$`).test(text);
}
