// What to draw and measure, and the advanced options.
import type { Plan } from "../../core/crunch/analysis.ts";
import { DEFAULTS, type Registry } from "../../core/crunch/registry.ts";
import { FEWEST_NETWORKS } from "../../core/crunch/significance/p_values.ts";
import { listItems } from "../../core/text/lists.ts";
import { grouped, quoted } from "../../core/text/wording.ts";
import { usageError } from "../../kernels/base/error.ts";
import { hostFault } from "../cluster/host_name.ts";
import { MAX_NETWORKS } from "../commands/crunch.ts";
import { optionWords } from "./crunch_words.ts";
import { askSeveral, askText, askYesNo, complain, type Tickable } from "./prompts.ts";

type Ticked = Pick<Plan, "models" | "parameters" | "comparisons">;

export async function askAnalysis(registry: Registry): Promise<{ drawsNetworks: boolean; words: string[] }> {
  const { models, parameters, comparisons } = await askTicked(registry);
  const drawsNetworks = models.length > 0;
  const networks = drawsNetworks
    ? await askText({
      message: `Networks from each model (${FEWEST_NETWORKS} or more to test them)`,
      fallback: "5",
      parse: parseNetworks,
    })
    : undefined;
  const isTested = comparisons.length > 0 && Number(networks) >= FEWEST_NETWORKS &&
    await askYesNo("Test which models the data rejects?", true);
  const words = [
    ...optionWords("models", models.join(","), "m"),
    ...optionWords("parameters", parameters.join(","), "p"),
    ...optionWords("comparisons", comparisons.join(","), "c"),
    ...optionWords("networks", networks, "n"),
    ...isTested ? ["--significance"] : [],
  ];
  return { drawsNetworks, words };
}

/** A seed and hosts matter only to random networks. */
export async function askAdvanced(drawsNetworks: boolean): Promise<string[]> {
  if (!await askYesNo(`Set advanced options (${drawsNetworks ? "seed, GPU, hosts" : "GPU"})?`, false)) return [];
  const seed = drawsNetworks ? await askText({ message: "Seed", hint: "empty for a random one", parse: String }) : "";
  const gpu = await askYesNo("Count on the GPU?", false);
  const hosts = drawsNetworks
    ? await askText({ message: "SSH hosts, separated by spaces", hint: "empty for this machine", parse: parseHosts })
    : "";
  return [...optionWords("seed", seed), ...gpu ? ["--gpu"] : [], ...optionWords("hosts", hosts)];
}

async function askTicked(registry: Registry): Promise<Ticked> {
  // The bare name is another spelling of gdd-agreement:amean.
  const distinctComparisons = registry.comparisons.filter(({ name }) => name !== "gdd-agreement");
  let { models, parameters, comparisons }: Ticked = DEFAULTS;
  for (;;) {
    models = await askSeveral("Random models", tickable(registry.models), models);
    parameters = await askSeveral("Parameters of each network", tickable(registry.parameters), parameters);
    comparisons = await askSeveral("Comparisons with the data", tickable(distinctComparisons), comparisons);
    if (parameters.length + comparisons.length === 0) {
      complain("There is nothing to measure. Tick a parameter or a comparison");
    } else if (comparisons.length > 0 && models.length === 0) {
      complain("A comparison needs a model. Tick one, or untick the comparisons");
    } else {
      return { models, parameters, comparisons };
    }
  }
}

function tickable(entries: Registry[keyof Registry]): Tickable[] {
  return entries.map((entry) => ({
    name: entry.name,
    description: "generate" in entry ? entry.description : entry.title,
  }));
}

function parseNetworks(entry: string): string {
  if (/^\d+$/.test(entry) && Number(entry) >= 1 && Number(entry) <= MAX_NETWORKS) return String(Number(entry));
  throw usageError(`Type a whole number from 1 to ${grouped(MAX_NETWORKS)}, not ${quoted(entry)}`);
}

function parseHosts(entry: string): string {
  const hosts = listItems(entry).filter(Boolean);
  const fault = hosts.map(hostFault).find(Boolean);
  if (fault) throw usageError(fault);
  return hosts.join(" ");
}
