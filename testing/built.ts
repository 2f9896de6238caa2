import { cpSync, existsSync, mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { bundleProgram } from "../tools/build/bundle.ts";
import { runProgram } from "../tools/build/run.ts";
import { CHECKOUT } from "../tools/shared_folder.ts";
import { BUNDLE } from "./cli.ts";

/** Puts the bundled program in a folder, and returns its files. Under .ci/run it is built only once. */
export async function bundleInto(folder: string) {
  if (!BUNDLE) return await bundleProgram(folder);
  cpSync(BUNDLE, folder, { recursive: true });
  return readdirSync(folder).sort();
}

export async function commitAll(repository: string) {
  const author = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"];
  for (const args of [["add", "."], [...author, "commit", "-m", "All"]]) await runProgram("git", args, repository);
}

/** Makes a repository of the checkout's files as they are now, committed or not. */
export async function commitCheckout(repository: string) {
  for (const path of (await runProgram("git", ["ls-files", "-coz", "--exclude-standard"])).split("\0")) {
    if (path && existsSync(join(CHECKOUT, path))) cpSync(join(CHECKOUT, path), join(repository, path));
  }
  await runProgram("git", ["init"], repository);
  await commitAll(repository);
}

export function pathOf(program: string) {
  return Deno.env.get("PATH")!.split(delimiter).map((folder) => join(folder, program)).find(existsSync);
}

/** Makes a folder to be the whole PATH, with only these programs. */
export function linkPrograms(folder: string, programs: string[]) {
  mkdirSync(folder);
  for (const name of programs) symlinkSync(pathOf(name)!, join(folder, name));
}
