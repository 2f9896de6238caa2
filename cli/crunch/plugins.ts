import { BUILT_IN, type Registry, withPlugin } from "../../core/crunch/registry.ts";
import { GraphloupeError } from "../../kernels/base/error.ts";
import type { Option } from "../framework/syntax.ts";
import { withFile } from "../io/file_error.ts";

export const PLUGIN_OPTION: Option = {
  name: "plugin",
  wildcards: true,
  value: "FILE",
  repeats: true,
  help: "load more models, parameters or comparisons from a module (may be repeated)",
};

/** The built-in entries, and those of each plugin file. A plugin is code, and runs with the user's rights. */
export async function loadRegistry(files: readonly string[]): Promise<Registry> {
  let registry = BUILT_IN;
  for (const file of files) {
    const { pathToFileURL } = await import("node:url");
    const url = pathToFileURL(withFile(file, "read", () => Deno.realPathSync(file)));
    let exported;
    try {
      exported = (await import(url.href)).default;
    } catch (error) {
      throw new GraphloupeError(`The plugin did not load: ${(error as Error).message?.split("\n")[0]}`, { file });
    }
    registry = withPlugin(registry, exported, file);
  }
  return registry;
}

/** The built-in names of one kind, for a shell to offer. */
export function builtInNames(kind: keyof Registry): string[] {
  return BUILT_IN[kind].map(({ name }) => name);
}
