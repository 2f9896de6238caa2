import { INPUT_FORMAT_NAMES } from "../../../core/formats/formats.ts";
import { DEFAULT_MAX_SIZE, LARGEST_MAX_SIZE } from "../../../core/rings/census.ts";
import { SMALLEST_RING } from "../../../core/rings/totals.ts";
import { MEASURES } from "../../../core/sites/measures.ts";
import { DEFAULT_SHELLS, MOST_SHELLS } from "../../../core/sites/measures/sequence.ts";
import { RING_KIND_NAMES } from "../../../kernels/rings/kinds.ts";
import { command as ringsCommand } from "../../commands/rings.ts";
import { command as sitesCommand } from "../../commands/sites.ts";
import { choicesOf, flagField, folded, textField } from "../fields.ts";
import { CUTOFF, readingFields, STRUCTURE_FIELDS, STRUCTURES } from "../reading.ts";
import { reportOn, RESULT, type Step, type Tool } from "../tool.ts";
import silicate from "../../../testdata/silicate.xyz" with { type: "text" };

const [RINGS, SITES] = [`${RESULT}.tsv`, `${RESULT}_sites.tsv`];
const MEASURE_LABELS: Readonly<Record<string, string>> = {
  coordination: "Coordination number",
  q: "Qⁿ of each former",
  anion: "Bridging and other anions",
  structure: "Crystal structure",
  crystallite: "Size of crystallite",
  sequence: "Coordination sequence",
  symbol: "Vertex symbol",
};

export const rings: Tool = {
  name: "rings",
  title: "Count rings and sites",
  summary: "Count a structure's rings by size, and name each atom's surroundings, as Qⁿ, fcc or a vertex symbol.",
  commands: { rings: ringsCommand, sites: sitesCommand },
  takes: `${STRUCTURES}, or graphs for rings alone`,
  maxFiles: 200,
  sample: { label: "five frames of a made-up silicate", files: { "silicate.xyz": silicate }, values: { count: "Si" } },
  fields: [
    {
      kind: "ticks",
      name: "tasks",
      label: "What to find",
      hint: "Both, unless just one is ticked.",
      option: false,
      initial: ["rings", "sites"],
      choices: choicesOf({ rings: "Rings, by size", sites: "Sites: each atom's surroundings" }),
    },
    CUTOFF,
    {
      kind: "choice",
      name: "kind",
      label: "Kind of ring",
      initial: "primitive",
      choices: RING_KIND_NAMES.map((value) => ({ value, label: value })),
    },
    {
      kind: "number",
      name: "max-size",
      label: "Largest ring",
      hint: "In atoms of every species.",
      least: SMALLEST_RING,
      most: LARGEST_MAX_SIZE,
      initial: DEFAULT_MAX_SIZE,
    },
    textField("count", "Give ring sizes in atoms of", "Such as Si, or Si,B. Leave it empty to count every atom."),
    ...folded("More on rings", [
      flagField("profile", "Add the connectivity profile"),
      flagField("mean", "Add the mean over the frames"),
      { ...flagField("list", "List each ring's atoms"), option: false },
    ]),
    ...folded("More on sites", [
      {
        kind: "ticks",
        name: "measure",
        label: "Measures",
        hint: "Tick none for those that suit the material.",
        initial: [],
        choices: MEASURES.map(({ name }) => ({ value: name, label: MEASURE_LABELS[name] ?? name })),
      },
      textField(
        "formers",
        "Network formers",
        "Such as Si,B. Leave it empty for the cations that are bonded to anions.",
      ),
      {
        kind: "number",
        name: "shells",
        label: "Shells of a sequence",
        least: 1,
        most: MOST_SHELLS,
        initial: DEFAULT_SHELLS,
      },
      { ...flagField("atoms", "List each atom's values"), option: false },
    ]),
    ...STRUCTURE_FIELDS,
    ...readingFields(INPUT_FORMAT_NAMES),
  ],
  downloads: [
    { file: RINGS, ending: "rings.tsv", about: "The number of rings of each size, summed over the frames." },
    {
      file: `${RESULT}_list.tsv`,
      ending: "ring_atoms.tsv",
      option: "list",
      about: "The atoms of each ring, in order.",
    },
    { ...reportOn("rings"), command: "rings" },
    { file: SITES, ending: "sites.tsv", about: "The share of each species that has each kind of site." },
    {
      file: `${RESULT}_atoms.tsv`,
      ending: "atom_sites.tsv",
      option: "atoms",
      command: "sites",
      about: "Each atom's values, in each frame.",
    },
    { ...reportOn("sites"), file: `${RESULT}_sites.html`, command: "sites" },
  ],
  plan(inputs, values, optionsOf) {
    const tasks = values.tasks || "rings,sites";
    const steps: Step[] = [{ args: ["rings", ...inputs, ...optionsOf("rings")], capture: { file: RINGS } }, {
      args: ["sites", ...inputs, ...optionsOf("sites", values.measure.includes("symbol") ? {} : { "max-size": "" })],
      capture: { file: SITES },
      excuse: tasks.includes("rings") ? "There are no sites" : undefined,
    }];
    return steps.filter(({ args }) => tasks.includes(args[0]));
  },
  whyEmpty({ rowsOf, values }) {
    const [header, ...rows] = rowsOf(RINGS);
    if (!header || rows.some((row) => row.split("\t").slice(1).some((cell) => Number(cell) > 0))) return;
    return `No ring was found: the bonds close no ${values.kind} ring of up to ${values["max-size"]} atoms. ` +
      "If they should, raise --max-size, or check --cutoff.";
  },
};
