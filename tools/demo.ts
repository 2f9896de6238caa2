// Runs each tool on a made-up sample through the real commands, and explains what they print.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { CHECKOUT } from "./shared_folder.ts";

const folder = await Deno.makeTempDir({ prefix: "graphloupe-demo-" });
globalThis.addEventListener("unload", () => Deno.removeSync(folder, { recursive: true }));
cpSync(join(CHECKOUT, "testdata"), join(folder, "testdata"), { recursive: true });

/** The lines that a command prints on standard output, or else its summary on standard error. */
async function graphloupe(line: string): Promise<string[]> {
  // Without --quiet, Deno's "Download" lines on a new machine would land in a summary.
  const args = ["run", "--quiet", "-A", join(CHECKOUT, "cli/main.ts"), ...line.split(" ")];
  const { success, stdout, stderr } = await new Deno.Command(Deno.execPath(), { args, cwd: folder }).output();
  if (!success) throw new Error(new TextDecoder().decode(stderr));
  return new TextDecoder().decode(stdout.length > 0 ? stdout : stderr).trimEnd().split("\n");
}

async function showPredictions(): Promise<void> {
  const line = "predict testdata/network.gw";
  console.log(`1. Which links are missing?\n\n$ graphloupe ${line} --top 3\n`);
  console.log("The likeliest missing edges of a made-up network, learnt from its vertex collocation profiles:\n");
  for (const row of await graphloupe(`${line} --top 3`)) console.log(`  ${row}`);
  console.log(`\n$ graphloupe ${line} --evaluate --repeats 1\n`);
  console.log(
    "Can that be trusted? A tenth of the edges are hidden. Average precision in finding them, from 0 to 1:\n",
  );
  const [header, ...rows] = (await graphloupe(`${line} --evaluate --repeats 1`)).map((row) => row.split("\t"));
  showBars(rows.map((row) => [row[0], Number(row[header.indexOf("average_precision")])]));
}

function showBars(bars: [string, number][]): void {
  for (const [name, value] of bars.sort((a, b) => b[1] - a[1])) {
    console.log(`  ${name.padEnd(25)}${value.toFixed(3)}  ${"#".repeat(40 * value)}`);
  }
}

async function showSwatches(): Promise<void> {
  const line = "swatches -f testdata/foam_cold.cfg,testdata/foam_hot.cfg -r 3 -o foam -p 1";
  console.log(`\n2. How do two materials differ?\n\n$ graphloupe ${line}\n`);
  console.log(
    "Two made-up foams, cold (0) and hot (1). Vertices share a class if they look alike out to three bonds:\n",
  );
  for (const row of await graphloupe(line)) console.log(`  ${row}`);
  console.log(
    "\nMore entropy is more disorder. L1 runs from 0, for the same mix of classes, to 2, for none in common.",
  );
}

async function showModels(): Promise<void> {
  const line = "crunch -f testdata/network.gw -m er,er_dd,geo,sf,sticky -c gdd-agreement:amean -n 3 --seed 1";
  console.log(`\n3. Which model fits a network?\n\n$ graphloupe ${line}\n`);
  console.log("How well each random model matches the graphlets of a made-up network, from 0 to 1:\n");
  const averages = (await graphloupe(line)).map((row) => row.split("\t")).filter(([, , label]) => label === "AVG");
  showBars(averages.map(([, model, , agreement]) => [model, Number(agreement)]));
}

async function showMotifs(): Promise<void> {
  const line = "motifs testdata/regulation.tsv --directed --relation sign --random 1000";
  console.log(`\n4. Which patterns does a network favour?\n\n$ graphloupe ${line}\n`);
  console.log("In a made-up network of genes, the signed patterns that most exceed those of random networks:\n");
  const [header, ...rows] = (await graphloupe(line)).map((row) => row.split("\t"));
  for (const row of rows.slice(0, 2)) {
    const cell = (heading: string): string => row[header.indexOf(heading)];
    const [mean, deviation] = ["random_mean", "random_sd"].map((heading) => Number(cell(heading)).toFixed(1));
    console.log(`  ${cell("name").padEnd(38)}${cell("count").padStart(3)} against ${mean} ± ${deviation}`);
  }
}

async function showSites(): Promise<void> {
  const line = "sites testdata/silicate.xyz --measure q --cutoff Si-O=2.0";
  console.log(`\n5. What is a glass made of?\n\n$ graphloupe ${line}\n`);
  console.log("In a made-up sodium silicate, the share of Si with n bridging oxygens, and its spread over frames:\n");
  for (const [, , n, , share, sd] of (await graphloupe(line)).slice(1).map((row) => row.split("\t"))) {
    console.log(`  Q${n}  ${Number(share).toFixed(3)} ± ${Number(sd).toFixed(3)}`);
  }
}

await showPredictions();
await showSwatches();
await showModels();
await showMotifs();
await showSites();
