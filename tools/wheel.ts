// deno task wheel [--offline] [--target T | --all]. Builds what `compile` does, and a wheel around each executable.
import { DIST, planOf, writeSums } from "./build/dist.ts";
import { buildExecutables, runScript } from "./build/executable.ts";
import { RUNTIME_VERSION, targetNamed } from "./build/targets.ts";
import { buildWheel, findPython } from "./build/wheel.ts";

await runScript(async () => {
  const { outputs, form, all } = planOf(Deno.args);
  if (Deno.version.deno !== RUNTIME_VERSION) {
    throw new Error(
      `A wheel's name says which systems Deno ${RUNTIME_VERSION} runs on, but this is Deno ${Deno.version.deno}. ` +
        `Run npx -y deno@${RUNTIME_VERSION} task wheel`,
    );
  }
  const python = await findPython();
  await buildExecutables(outputs, form);
  const wheels: string[] = [];
  for (const [executable, target] of outputs) {
    wheels.push(await buildWheel(python, executable, target ?? targetNamed(Deno.build.target), DIST));
    console.log(`Built ${wheels.at(-1)}`);
  }
  if (all) await writeSums([...outputs.keys(), ...wheels]);
});
