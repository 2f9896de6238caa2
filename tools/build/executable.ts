import { dirname, join } from "node:path";
import { bundleProgram } from "./bundle.ts";
import { compileNative, isDownloadFailure } from "./native.ts";
import { compileOffline } from "./offline.ts";

export const EXECUTABLE: string = Deno.build.os === "windows" ? "graphloupe.exe" : "graphloupe";

/** Each output, with its target. With no target it is for this machine, in the offline form if need be or if asked. */
export async function buildExecutables(
  outputs: ReadonlyMap<string, string | undefined>,
  offline: boolean = false,
): Promise<void> {
  const scratch = await Deno.makeTempDir({ prefix: "graphloupe-build-" });
  try {
    const bundle = join(scratch, "graphloupe");
    await bundleProgram(bundle);
    for (const [output, target] of outputs) {
      const built = join(scratch, output.endsWith(".exe") ? "built.exe" : "built");
      if (offline || !await compiledNatively(bundle, built, target)) await compileOffline(bundle, built);
      // A program that is running from the old file keeps it.
      await Deno.mkdir(dirname(output), { recursive: true });
      await Deno.copyFile(built, `${output}.new`);
      await Deno.rename(`${output}.new`, output);
      console.log(`Built ${output}`);
    }
  } finally {
    await Deno.remove(scratch, { recursive: true });
  }
}

async function compiledNatively(bundle: string, output: string, target: string | undefined): Promise<boolean> {
  try {
    console.log((await compileNative(bundle, output, target)).trim());
    return true;
  } catch (error) {
    if (!isDownloadFailure(error)) throw error;
    const failure = `The runtime that deno compile needs${target ? ` for ${target}` : ""} could not be downloaded`;
    if (target || Deno.build.os === "windows") throw new Error(`${failure}. Build on a machine with network access`);
    console.log(`${failure}, so this is the offline form: one file that holds this Deno and the program.`);
    return false;
  }
}

/** Runs a build script, ending in one line if it fails. */
export async function runScript(script: () => Promise<void>): Promise<void> {
  await script().catch((error) => {
    console.error(error.message);
    Deno.exit(1);
  });
}
