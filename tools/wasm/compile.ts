import { basename, resolve } from "node:path";
import asc from "assemblyscript/asc";
import { CHECKOUT } from "../shared_folder.ts";
import { toAssemblyScript } from "./lower.ts";

const FLAGS = [
  "--shrinkLevel 0 --noAssert --enable simd,threads --runtime no_runtime --outFile wasm",
  "--importMemory --noExportMemory --sharedMemory --initialMemory 1 --maximumMemory 65535",
].join(" ").split(" ");

/** By absolute path, sources to use in place of the files. */
export type Edits = ReadonlyMap<string, string>;

function sourceOf(name: string, edits?: Edits): string | null {
  // Kernels allocate through the host, and free nothing.
  if (basename(name) === "no_runtime.ts") return "";
  const path = resolve(CHECKOUT, name);
  try {
    if (/^(portable|arithmetic)\.ts$/.test(basename(path))) return Deno.readTextFileSync(path.replace(/ts$/, "as"));
    return toAssemblyScript(edits?.get(path) ?? Deno.readTextFileSync(path));
  } catch {
    return null;
  }
}

/** The compiler's outputs by name. The module is "wasm". */
export async function compile(
  entry: string,
  flags: string[],
  edits?: Edits,
): Promise<Map<string, Uint8Array | string>> {
  const outputs = new Map<string, Uint8Array | string>();
  const { error, stderr } = await asc.main([entry, ...FLAGS, ...flags], {
    readFile: (name) => sourceOf(name, edits),
    writeFile: (name, contents) => void outputs.set(name, contents),
  });
  if (error || /WARNING/.test(stderr.toString())) throw new Error(`${entry}: ${stderr.toString() || error}`);
  return outputs;
}
