// deno task wasm [--check] [--names] [TEXT]: compiles each NAME_exports.ts to the NAME_wasm.ts beside it.
// The results are committed, since a library that is imported by URL has no build step.
import { basename } from "node:path";
import { parseArgs } from "node:util";
import { compile } from "./compile.ts";
import { besideEntry, kernelEntries } from "./entries.ts";

async function released(entry: string, keepsNames: boolean): Promise<string> {
  const flags = ["--optimizeLevel", "3", "--use", "CHECKED=0", "--textFile", "text", ...keepsNames ? ["--debug"] : []];
  const outputs = await compile(entry, flags);
  // Each thread's instance would write it again, over an arena's own arrays.
  if (/^ \(data /m.test(outputs.get("text") as string)) throw new Error(`${entry} has a string or an array literal`);
  const base64 = (outputs.get("wasm") as Uint8Array).toBase64();
  return `// Made from ${basename(entry)} by deno task wasm.\nexport default "${base64}" as string;\n`;
}

const { values, positionals: [text = ""] } = parseArgs({
  args: Deno.args,
  options: { check: { type: "boolean" }, names: { type: "boolean" } },
  allowPositionals: true,
});
for (const entry of kernelEntries().filter((entry) => entry.includes(text))) {
  const output = besideEntry(entry, "wasm.ts");
  try {
    const made = await released(entry, values.names ?? false);
    if (!values.check) Deno.writeTextFileSync(output, made);
    else if (Deno.readTextFileSync(output) !== made) throw new Error(`${output} is out of date. Run deno task wasm`);
  } catch (error) {
    console.error((error as Error).message);
    Deno.exitCode = 1;
  }
}
