import { BUILT_IN, DEFAULTS } from "../../../core/crunch/registry.ts";
import { FEWEST_NETWORKS, SIGNIFICANCE_NETWORKS } from "../../../core/crunch/significance/p_values.ts";
import { FORMAT_NAMES } from "../../../core/formats/formats.ts";
import { usageError } from "../../../kernels/base/error.ts";
import { command, MAX_NETWORKS } from "../../commands/crunch.ts";
import { DEFAULT_NETWORKS } from "../../crunch/run.ts";
import { type Choice, flagField, GPU, moreSettings, type Values } from "../fields.ts";
import { readingFields } from "../reading.ts";
import { reportOn, RESULT, type Tool } from "../tool.ts";
import network from "../../../testdata/network.gw" with { type: "text" };

/** Some measures have a short name before their full one. */
function onceEach(measures: readonly { name: string; title: string }[]): Choice[] {
  return Array.from(Map.groupBy(measures, ({ title }) => title), ([label, alike]) => {
    const names = alike.map(({ name }) => name);
    return { label, value: names.pop()!, aliases: names };
  });
}

export const crunch: Tool = {
  name: "crunch",
  title: "Fit models to a network",
  summary: "Draw random networks from several models, and see which is most like yours.",
  commands: { crunch: command },
  takes: "an edge list, a LEDA file or another graph file",
  maxFiles: 1,
  sample: { label: "a made-up network of 300 vertices", files: { "network.gw": network } },
  fields: [
    {
      kind: "number",
      name: "networks",
      label: "Networks from each model",
      least: 1,
      most: MAX_NETWORKS,
      initial: DEFAULT_NETWORKS,
    },
    {
      ...flagField("significance", "Test which models are rejected"),
      raises: { field: "networks", least: FEWEST_NETWORKS, to: SIGNIFICANCE_NETWORKS },
    },
    {
      kind: "ticks",
      name: "models",
      label: "Models",
      initial: DEFAULTS.models,
      choices: BUILT_IN.models.map(({ name, description }) => ({ value: name, label: `${name}: ${description}` })),
    },
    {
      kind: "ticks",
      name: "comparisons",
      label: "Comparisons",
      initial: DEFAULTS.comparisons,
      choices: onceEach(BUILT_IN.comparisons),
    },
    {
      kind: "ticks",
      name: "parameters",
      label: "Parameters",
      initial: DEFAULTS.parameters,
      choices: onceEach(BUILT_IN.parameters),
    },
    ...moreSettings(
      {
        kind: "text",
        name: "seed",
        label: "Seed",
        pattern: /^\w{1,40}$/,
        hint: "Letters and digits. Leave it empty to have one chosen.",
      },
      GPU,
    ),
    ...readingFields(FORMAT_NAMES),
  ],
  downloads: [
    {
      file: `${RESULT}.tsv`,
      ending: "models.tsv",
      option: "output",
      about: "Each measure of your network and of every random one, with each model's mean.",
    },
    reportOn("models"),
  ],
  rewrites: [[/--resume --significance /, ""]],
  plan([input], { models, comparisons, parameters, seed, significance }, optionsOf) {
    if (!comparisons && !parameters) throw usageError("Tick at least one of the “Comparisons” or “Parameters”");
    if (comparisons && !models) throw usageError("A comparison needs at least one of the “Models”");
    if (significance && !comparisons) throw usageError("A test needs at least one of the “Comparisons”");
    // The seed is chosen here, so that the command that is shown repeats the run.
    const changes: Values = models
      ? { seed: seed || String(crypto.getRandomValues(new Uint32Array(1))[0]) }
      : { seed: "", networks: String(DEFAULT_NETWORKS) };
    return [{ args: ["crunch", "-f", input, ...optionsOf("crunch", changes), `--data-dir=${RESULT}_data`] }];
  },
};
