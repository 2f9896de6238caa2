// deno task compile [--offline] [--target T | --all]
import { planOf, writeSums } from "./build/dist.ts";
import { buildExecutables, runScript } from "./build/executable.ts";

await runScript(async () => {
  const { outputs, form, all } = planOf(Deno.args);
  await buildExecutables(outputs, form);
  if (all) await writeSums([...outputs.keys()]);
});
