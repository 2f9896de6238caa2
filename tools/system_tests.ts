// deno task test:system [FILE…]. Each file has a process of its own, since some set variables, and they run side by side.
import { readdirSync } from "node:fs";
import { CHECKOUT } from "./shared_folder.ts";

/** These take longest, so they start first. */
const SLOW = ["smoke", "npm", "python", "python_install", "slurm", "ssh", "wizard", "web"].map((name) =>
  `system_tests/${name}_test.ts`
);

const all = readdirSync(`${CHECKOUT}/system_tests`).filter((name) => name.endsWith("_test.ts"));
const waiting = Deno.args.length > 0
  ? [...Deno.args]
  : [...new Set([...SLOW, ...all.map((name) => `system_tests/${name}`)])];

async function runInTurn(): Promise<void> {
  for (let file; (file = waiting.shift());) {
    const args = ["test", "-A", "--no-check", file];
    const { success, stdout, stderr } = await new Deno.Command(Deno.execPath(), { args, cwd: CHECKOUT }).output();
    console.log(new TextDecoder().decode(stdout).trimEnd());
    if (success) continue;
    console.error(new TextDecoder().decode(stderr));
    Deno.exitCode = 1;
  }
}

// One more than the cores, since these tests spend much of their time waiting.
await Promise.all(Array.from({ length: navigator.hardwareConcurrency + 1 }, runInTurn));
