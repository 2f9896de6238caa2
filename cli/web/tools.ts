import { rankIsNoClass } from "../../core/swatches/text_files.ts";
import { BUILT_IN, DEFAULTS } from "../../core/crunch/registry.ts";
import { FEWEST_NETWORKS } from "../../core/crunch/significance/p_values.ts";
import { FORMAT_NAMES, INPUT_FORMAT_NAMES } from "../../core/formats/formats.ts";
import { MAX_RELATIONS } from "../../core/graph/limits.ts";
import { RELATIONS } from "../../core/swatches/relations.ts";
import { usageError } from "../../kernels/base/error.ts";
import { predictTool } from "./predict_tool.ts";
import { readingFields, readingWords, STRUCTURE_FIELDS } from "./reading.ts";
import { choicesOf, type Field, REPORT, RESULT, type Step, type Tool } from "./tool.ts";
import club from "../../testdata/club.csv" with { type: "text" };
import cold from "../../testdata/foam_cold.cfg" with { type: "text" };
import hot from "../../testdata/foam_hot.cfg" with { type: "text" };
import network from "../../testdata/network.gw" with { type: "text" };

const GPU: Field = { kind: "flag", name: "gpu", label: "Use the server's GPU, if it has one" };
const PAIRS = `${RESULT}_pairs.txt`;
const SHOWN_PAIRS = 5;

const given = (option: string, value: string): string[] => value === "" ? [] : [option, value];
const flag = (option: string, value: string): string[] => value === "" ? [] : [option];

const crunch: Tool = {
  name: "crunch",
  title: "Fit models to a network",
  summary: "Draw random networks from several models, and see which is most like yours.",
  takes: "an edge list, a LEDA file or another graph file",
  maxFiles: 1,
  sample: { label: "A made-up network of 300 vertices", files: { "network.gw": network } },
  fields: [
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
      choices: BUILT_IN.comparisons.filter(({ name }) => name !== "gdd-agreement").map(({ name, title }) => ({
        value: name,
        label: title,
      })),
    },
    {
      kind: "ticks",
      name: "parameters",
      label: "Parameters",
      initial: DEFAULTS.parameters,
      choices: BUILT_IN.parameters.map(({ name, title }) => ({ value: name, label: title })),
    },
    { kind: "number", name: "networks", label: "Networks from each model", least: 1, most: 100, initial: 5 },
    { kind: "flag", name: "significance", label: "Test which models are rejected (best with 99 networks)" },
    {
      kind: "text",
      name: "seed",
      label: "Seed",
      pattern: /^\w{1,40}$/,
      hint: "Letters and digits. Leave it empty to have one chosen.",
    },
    GPU,
    ...readingFields(FORMAT_NAMES),
  ],
  plan([input], values) {
    const { models, comparisons, parameters, networks, seed, gpu, significance } = values;
    if (!comparisons && !parameters) throw usageError("Tick at least one comparison or parameter");
    if (comparisons && !models) throw usageError("Comparisons need at least one model");
    if (significance && (!comparisons || Number(networks) < FEWEST_NETWORKS)) {
      throw usageError(`A test needs a comparison, and at least ${FEWEST_NETWORKS} networks from each model`);
    }
    const chosen = seed || String(crypto.getRandomValues(new Uint32Array(1))[0]);
    const measures = [...given("-m", models), ...given("-p", parameters), ...given("-c", comparisons)];
    const outputs = ["-o", `${RESULT}.tsv`, "--report", REPORT, "--data-dir", `${RESULT}_data`];
    return {
      steps: [{
        args: [
          "crunch",
          "-f",
          input,
          ...readingWords(values),
          ...measures,
          // Parameters alone draw no network.
          ...parameters && !models && !comparisons ? [] : ["-n", networks, "--seed", chosen],
          ...flag("--significance", significance),
          ...flag("--gpu", gpu),
          ...outputs,
        ],
      }],
    };
  },
};

const swatches: Tool = {
  name: "swatches",
  title: "Classify environments",
  summary: "Sort the atoms of bond networks by their surroundings, and compare the samples.",
  takes:
    "bond networks (.cfg), atomic structures (XYZ, CIF, PDB, GROMACS, LAMMPS, VASP, DL_POLY, AtomEye) or earlier .dat files",
  maxFiles: 200,
  sample: { label: "Two made-up foams, one more disordered", files: { "foam_cold.cfg": cold, "foam_hot.cfg": hot } },
  fields: [
    {
      kind: "choice",
      name: "type",
      label: "Equivalence",
      initial: "0",
      choices: RELATIONS.map(({ title }, type) => ({ value: String(type), label: `${type}: ${title}` })),
    },
    { kind: "number", name: "radius", label: "Radius", least: 1, most: 20, initial: 3 },
    {
      kind: "text",
      name: "selection",
      label: "Roots",
      pattern: /^(-[12]|\d{1,4}|[A-Za-z][\w+-]{0,40})$/,
      hint: "A species such as Si, a colour from 0, or -2 for perfect silica. Leave it empty for every vertex.",
    },
    {
      kind: "text",
      name: "cutoff",
      label: "Bond cutoffs",
      pattern: /^\w[\w.=,+ -]{0,400}$/,
      hint: "For atomic structures: Si-O=2.0, or one length for all pairs. Leave it empty to have them chosen.",
    },
    ...STRUCTURE_FIELDS,
    {
      kind: "text",
      name: "preparations",
      label: "Preparations",
      pattern: /^\d[\d, ]{0,1000}$/,
      hint: "A group for each file, such as 0,0,1. Leave it empty for the files' own.",
    },
    { kind: "flag", name: "significance", label: "Test whether the preparations differ" },
    { kind: "flag", name: "unrooted", label: "Type 0: ignore which vertex is the root" },
    { kind: "flag", name: "even", label: "Type 2: leave out odd rings" },
    ...readingFields(INPUT_FORMAT_NAMES),
  ],
  filesNote: rankIsNoClass(`${RESULT}.txt`, `${RESULT}_classes.tsv`),
  plan(inputs, values) {
    const { type, radius, selection, cutoff, preparations, unrooted, even } = values;
    const options = [
      ...readingWords(values),
      ...given("--cutoff", cutoff),
      ...given("--preparations", preparations),
      ...flag("--unrooted", unrooted),
      ...flag("--even-rings", even),
      ...flag("--significance", values.significance),
    ];
    const outputs = ["-o", RESULT, "-p", "1", "-k", "-e", "--classes", `${RESULT}_classes.tsv`, "--report", REPORT];
    return {
      steps: [{
        args: [
          "swatches",
          "-f",
          inputs.join(","),
          "-t",
          type,
          "-r",
          radius,
          "-s",
          selection || "-1",
          ...options,
          ...outputs,
        ],
      }],
    };
  },
};

const vcp: Tool = {
  name: "vcp",
  title: "Profile vertex pairs",
  summary: "Count the small subgraphs around pairs of vertices, as features for link prediction.",
  takes: "an edge list, adjacency lists or another graph file",
  maxFiles: 1,
  sample: { label: "A made-up club of 12 people", files: { "club.csv": club } },
  fields: [
    {
      kind: "choice",
      name: "n",
      label: "Vertices in a subgraph (n)",
      initial: "4",
      choices: choicesOf({ 3: "3", 4: "4", 5: "5" }),
    },
    { kind: "number", name: "r", label: "Relations (r)", least: 1, most: MAX_RELATIONS, initial: 1 },
    { kind: "flag", name: "directed", label: "The graph is directed" },
    {
      kind: "lines",
      name: "pairs",
      label: "Pairs",
      hint: "Two vertices a line. Leave it empty for the pairs at distance 2.",
    },
    {
      kind: "number",
      name: "most",
      label: "At most this many pairs at distance 2",
      least: 1,
      most: 10_000_000,
      initial: 100_000,
    },
    { kind: "flag", name: "npy", label: "Also write a NumPy matrix" },
    GPU,
    ...readingFields(FORMAT_NAMES),
  ],
  plan([path], values) {
    const { n, r, directed, pairs, most, npy, gpu } = values;
    const input = [path, ...readingWords(values)];
    const generate = (file: string): Step => ({
      args: ["vcp_generate", n, r, directed ? "1" : "0", ...input, "--pairs", PAIRS, ...flag("--gpu", gpu), "-o", file],
    });
    const steps = [generate(`${RESULT}.txt`), ...npy ? [generate(`${RESULT}.npy`)] : []];
    if (pairs) return { files: { [PAIRS]: `${pairs}\n` }, steps };
    return { steps: [{ args: ["ell_2_pairs", ...input], capture: { file: PAIRS, lines: Number(most) } }, ...steps] };
  },
  async writeReport(folder, { n, r, directed, pairs }, warnings) {
    const { vcpReport } = await import("../../core/vcp/report.ts");
    const lines = (await firstLines(`${folder}/${RESULT}.txt`)).slice(0, SHOWN_PAIRS);
    // Typed pairs may have headings and comments among them, so those go by number.
    const labels = pairs ? lines.map((_, i) => `Pair ${i + 1}`) : await firstLines(`${folder}/${PAIRS}`);
    const shape = { n: Number(n), r: Number(r), directed: directed !== "" };
    const { withMessages } = await import("../../core/pictures/page.ts");
    const messages = warnings.map((text) => ({ kind: "warning", text } as const));
    await Deno.writeTextFile(`${folder}/${REPORT}`, withMessages(vcpReport(shape, labels, lines), messages));
  },
};

/** The whole lines in a file's first megabyte. */
async function firstLines(path: string): Promise<string[]> {
  using file = await Deno.open(path);
  const bytes = new Uint8Array(1 << 20);
  return new TextDecoder().decode(bytes.subarray(0, await file.read(bytes) ?? 0)).split("\n").slice(0, -1);
}

export const TOOLS: readonly Tool[] = [predictTool, crunch, swatches, vcp];
