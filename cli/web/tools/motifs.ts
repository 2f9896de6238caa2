import { FORMAT_NAMES } from "../../../core/formats/formats.ts";
import { DEFAULT_NETWORKS, DEFAULT_SEED, DEFAULT_SIZE, MOST_NETWORKS } from "../../../core/motifs/findings.ts";
import { SMALLEST_SIZE } from "../../../kernels/motifs/kind_graph.ts";
import { command } from "../../commands/motifs.ts";
import { LARGEST_SIZE } from "../../motifs/run.ts";
import { choicesOf, flagField, GPU, moreSettings, textField } from "../fields.ts";
import { readingFields, RELATION } from "../reading.ts";
import { reportOn, RESULT, type Tool } from "../tool.ts";
import regulation from "../../../testdata/regulation.tsv" with { type: "text" };

const TABLE = `${RESULT}.tsv`;

export const motifs: Tool = {
  name: "motifs",
  title: "Find motifs",
  summary: "Find the small patterns that are commoner than in random networks with the same degrees.",
  commands: { motifs: command },
  takes: "edge lists or other graph files",
  maxFiles: 20,
  sample: {
    label: "a made-up network of genes, with signs",
    files: { "regulation.tsv": regulation },
    values: { direction: "directed", relation: "sign" },
  },
  fields: [
    {
      kind: "number",
      name: "size",
      label: "Vertices in a motif",
      least: SMALLEST_SIZE,
      most: LARGEST_SIZE,
      initial: DEFAULT_SIZE,
    },
    {
      kind: "choice",
      name: "direction",
      label: "Direction",
      initial: "",
      areFlags: true,
      choices: choicesOf({ "": "Not stated", directed: "Directed", undirected: "Undirected" }),
    },
    { ...RELATION, hint: "Such as sign. Edges that differ there make different motifs." },
    {
      kind: "number",
      name: "random",
      label: "Random networks",
      hint: "With 0, the patterns are only counted.",
      least: 0,
      most: MOST_NETWORKS,
      initial: DEFAULT_NETWORKS,
    },
    ...moreSettings(
      flagField("no-relation", "Count edges of every sign alike"),
      { ...flagField("members", "List every occurrence"), option: false },
      { ...flagField("roles", "List each vertex's roles"), option: false },
      textField("id", "Motifs to list", "Their ids in the report, as in 38,98. Leave it empty for all."),
      { kind: "number", name: "seed", label: "Seed", least: 0, most: Number.MAX_SAFE_INTEGER, initial: DEFAULT_SEED },
      GPU,
    ),
    ...readingFields(FORMAT_NAMES, RELATION),
  ],
  downloads: [
    {
      file: TABLE,
      ending: "motifs.tsv",
      option: "output",
      about: "A row for each pattern, with its count, z-score and p-values.",
    },
    {
      file: `${RESULT}_members.tsv`,
      ending: "members.tsv",
      option: "members",
      about: "The vertices of every occurrence.",
    },
    {
      file: `${RESULT}_roles.tsv`,
      ending: "roles.tsv",
      option: "roles",
      about: "How often each vertex is at each position of each pattern.",
    },
    reportOn("motifs"),
  ],
  whyEmpty: ({ rowsOf, values }) =>
    rowsOf(TABLE).length > 1
      ? undefined
      : `There is no pattern to count, since no ${values.size} vertices are connected.`,
};
