import { INPUT_FORMAT_NAMES } from "../../../core/formats/formats.ts";
import { RELATIONS } from "../../../core/swatches/relations.ts";
import { DEFAULT_RADIUS, MAX_RADIUS } from "../../../core/swatches/settings.ts";
import { rankIsNoClass } from "../../../core/swatches/text_files.ts";
import { command } from "../../commands/swatches.ts";
import { flagField, moreSettings } from "../fields.ts";
import { CUTOFF, readingFields, STRUCTURE_FIELDS, STRUCTURES } from "../reading.ts";
import { reportOn, RESULT, type Tool } from "../tool.ts";
import cold from "../../../testdata/foam_cold.cfg" with { type: "text" };
import hot from "../../../testdata/foam_hot.cfg" with { type: "text" };

export const swatches: Tool = {
  name: "swatches",
  title: "Classify environments",
  summary: "Sort the atoms of bond networks by their surroundings, and compare the samples.",
  commands: { swatches: command },
  takes: `bond networks (.cfg), ${STRUCTURES} or earlier .dat files`,
  maxFiles: 200,
  sample: { label: "two made-up foams, one more disordered", files: { "foam_cold.cfg": cold, "foam_hot.cfg": hot } },
  fields: [
    // Left out, these two would be taken from a .dat file, and the form would not say what was done.
    {
      kind: "choice",
      name: "type",
      label: "Equivalence",
      initial: "0",
      isAlwaysPassed: true,
      choices: RELATIONS.map(({ title }, type) => ({ value: String(type), label: `${type}: ${title}` })),
    },
    {
      kind: "number",
      name: "radius",
      label: "Radius",
      least: 1,
      most: MAX_RADIUS,
      initial: DEFAULT_RADIUS,
      isAlwaysPassed: true,
    },
    {
      kind: "text",
      name: "selection",
      label: "Roots",
      pattern: /^(-[12]|\d{1,4}|[A-Za-z][\w+-]{0,40})$/,
      hint: "A species such as Si, a colour from 0, or -2 for perfect silica. Leave it empty for every vertex.",
    },
    CUTOFF,
    {
      kind: "text",
      name: "preparations",
      label: "Preparations",
      pattern: /^\d[\d, ]{0,1000}$/,
      hint: "A group for each file, in the order above, such as 0,0,1. Leave it empty for the files' own.",
    },
    flagField("significance", "Test whether the preparations differ"),
    ...moreSettings(
      flagField("unrooted", "Type 0: ignore which vertex is the root"),
      { ...flagField("even", "Type 2: leave out odd rings"), option: "even-rings" },
    ),
    ...STRUCTURE_FIELDS,
    ...readingFields(INPUT_FORMAT_NAMES),
  ],
  downloads: [
    {
      file: `${RESULT}_classes.tsv`,
      ending: "classes.tsv",
      option: "classes",
      about: "Each root's class, numbered as in the report.",
    },
    { file: `${RESULT}_L1.txt`, ending: "L1.txt", about: "The L1 distance between each two preparations." },
    { file: `${RESULT}_KL.txt`, ending: "KL.txt", about: "The KL divergence between each two preparations." },
    { file: `${RESULT}_shannonEntropy_unrescaled.txt`, ending: "entropy.txt", about: "Each preparation's entropy." },
    {
      file: `${RESULT}.dat`,
      ending: "swatches.dat",
      about: "Every class and its counts. Drop it here to compare it with other samples.",
    },
    {
      file: `${RESULT}.txt`,
      ending: "commonest.txt",
      about: `The commonest classes. ${rankIsNoClass("it", "the table")}`,
    },
    reportOn("environments"),
  ],
  rewrites: [[/Selection (\S+) matches/, "“Roots” = $1 matches"], [/so -k and -p have/, "so the distances have"]],
  plan(inputs, { selection }, optionsOf) {
    const options = optionsOf("swatches", { selection: selection || "-1" });
    return [{ args: ["swatches", "-f", inputs.join(","), ...options, "-o", RESULT, "-p", "1", "-k", "-e"] }];
  },
};
