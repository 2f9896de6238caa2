import { FORMAT_NAMES } from "../../../core/formats/formats.ts";
import { ATTRIBUTE_ROWS } from "../../../core/predict/attributes/matching.ts";
import { DEFAULT_UNSEEN } from "../../../core/predict/calibration.ts";
import { DEFAULT_SEED } from "../../../core/predict/library.ts";
import { command } from "../../commands/predict.ts";
import { DEFAULT_TOP } from "../../predict/run.ts";
import { flagField, moreSettings, textField } from "../fields.ts";
import { readingFields } from "../reading.ts";
import { reportOn, RESULT, type Tool } from "../tool.ts";
import network from "../../../testdata/network.gw" with { type: "text" };

const TABLE = `${RESULT}.tsv`;
/** The report holds them all in memory. */
const MOST_PREDICTIONS = 100_000;

export const predict: Tool = {
  name: "predict",
  title: "Predict missing links",
  summary: "List the edges that a network most likely lacks, with the reasons, and see how far to trust them.",
  commands: { predict: command },
  takes: "an edge list or another graph file",
  maxFiles: 1,
  sample: { label: "a made-up network of 300 vertices", files: { "network.gw": network } },
  fields: [
    { kind: "number", name: "top", label: "Predictions", least: 1, most: MOST_PREDICTIONS, initial: DEFAULT_TOP },
    textField("for", "For one vertex", "Its name. Leave it empty for the whole network."),
    flagField("directed", "The graph is directed"),
    flagField("probability", "Give each link's probability"),
    {
      kind: "files",
      name: "attributes",
      label: "Attributes",
      takes: "what is known of each vertex, if anything: a table whose first column names it, or a matrix",
      most: 1,
    },
    ...moreSettings(
      textField(
        "unseen",
        "Share of the true edges that is missing",
        `For probabilities: ${DEFAULT_UNSEEN} if left empty.`,
      ),
      {
        kind: "choice",
        name: "attribute-rows",
        label: "Rows of the attributes",
        hint: "Which row is which vertex.",
        initial: "",
        choices: [
          { value: "", label: "By the vertices' names" },
          ...ATTRIBUTE_ROWS.map((value) => ({ value, label: value })),
        ],
      },
      textField("time", "Column of times", "To learn from what came later, and evaluate on the latest edges."),
      textField("weight", "Column of weights", "Each edge's confidence."),
      { kind: "pairs", name: "pairs", label: "Pairs to score", hint: "Two vertices a line, in place of a search." },
      {
        kind: "number",
        name: "candidates",
        label: "Candidates",
        least: 1,
        most: Number.MAX_SAFE_INTEGER,
        hint: "About how many pairs to score. Leave it empty to have that chosen.",
      },
      flagField("undirected", "Take arcs as edges"),
      textField("seed", "Seed", `Settles what is hidden and drawn: ${DEFAULT_SEED} if left empty.`),
    ),
    ...readingFields(FORMAT_NAMES),
  ],
  downloads: [
    {
      file: TABLE,
      ending: "links.tsv",
      option: "output",
      about: "A row for each link, with its score and its reasons.",
    },
    reportOn("links"),
  ],
  plan: (inputs, { pairs }, optionsOf) => [
    { args: ["predict", ...inputs, "--explain", ...optionsOf("predict", pairs ? { top: "" } : {})] },
  ],
  whyEmpty({ rowsOf, values }) {
    if (rowsOf(TABLE).length > 1) return;
    if (values.pairs) return "No link is listed, since --pairs holds no pair.";
    const vertex = values.for ? "that vertex" : "each vertex";
    return `No link is listed, since ${vertex} is already joined to all that are near it. To score others, pass --pairs.`;
  },
};
