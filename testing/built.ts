import { cpSync, readdirSync } from "node:fs";
import { bundleProgram } from "../tools/build/bundle.ts";
import { BUNDLE } from "./cli.ts";

/** Puts the bundled program in a folder, and returns its files. Under .ci/run it is built only once. */
export async function bundleInto(folder: string) {
  if (!BUNDLE) return await bundleProgram(folder);
  cpSync(BUNDLE, folder, { recursive: true });
  return readdirSync(folder).sort();
}
