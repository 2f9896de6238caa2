import { FORMAT_NAMES } from "../../../core/formats/formats.ts";
import { MAX_RELATIONS } from "../../../core/graph/limits.ts";
import { counted } from "../../../core/text/wording.ts";
import { command as pairsCommand } from "../../commands/ell_2_pairs.ts";
import { command } from "../../commands/vcp_generate.ts";
import { choicesOf, type Field, flagField, GPU, moreSettings, named } from "../fields.ts";
import { PAIRS, pairsOption } from "../plan.ts";
import { readingFields } from "../reading.ts";
import { reportOn, RESULT, type Step, type Tool } from "../tool.ts";
import club from "../../../testdata/club.csv" with { type: "text" };

const [TABLE, BARE, MATRIX] = ["tsv", "txt", "npy"].map((extension) => `${RESULT}.${extension}`);
const LIMIT: Field = {
  kind: "number",
  name: "most",
  label: "Most pairs at distance 2",
  least: 1,
  most: 10_000_000,
  initial: 100_000,
};

export const vcp: Tool = {
  name: "vcp",
  title: "Profile vertex pairs",
  summary: "Count the small subgraphs around pairs of vertices, as features for link prediction.",
  commands: { ell_2_pairs: pairsCommand, vcp_generate: command },
  takes: "an edge list, adjacency lists or another graph file",
  maxFiles: 1,
  sample: { label: "a made-up club of 12 people", files: { "club.csv": club } },
  fields: [
    {
      kind: "choice",
      name: "n",
      label: "Vertices in a subgraph (n)",
      initial: "4",
      choices: choicesOf({ 3: "3", 4: "4", 5: "5" }),
    },
    { kind: "number", name: "r", label: "Relations (r)", least: 1, most: MAX_RELATIONS, initial: 1 },
    flagField("directed", "The graph is directed"),
    {
      kind: "pairs",
      name: "pairs",
      label: "Pairs",
      hint: "Two vertices a line. Leave it empty for the pairs at distance 2.",
    },
    LIMIT,
    ...moreSettings(
      flagField("npy", "Also write a NumPy matrix"),
      // A program that does not know this field still gets result.txt.
      { ...flagField("no-bare", "Leave out the file of bare counts that the original vcp writes"), initial: true },
      GPU,
    ),
    ...readingFields(FORMAT_NAMES),
  ],
  downloads: [
    {
      file: TABLE,
      ending: "profiles.tsv",
      about: "One table: source, target, and the count of each subgraph, named by its edges.",
    },
    { file: MATRIX, ending: "profiles.npy", about: "The counts alone, as a NumPy matrix with a row for each pair." },
    { file: BARE, ending: "counts.txt", about: "The counts alone, a line for each pair." },
    {
      file: PAIRS,
      ending: "pairs.txt",
      about: "The pairs, in the order of the counts.",
      isOffered: (values) => Boolean(values.npy || values.pairs || !values["no-bare"]),
    },
    { ...reportOn("profiles"), option: undefined },
  ],
  rewrites: [[/make r 1/, "set “Relations (r)” to 1"]],
  plan([input], values, optionsOf) {
    const { n, r, directed, pairs, most, npy } = values;
    const start = ["vcp_generate", n, r, directed ? "1" : "0", input, ...optionsOf("vcp_generate", { pairs: "" })];
    const outputs = [
      ["--table", "-o", TABLE],
      ...values["no-bare"] ? [] : [["-o", BARE]],
      ...npy ? [["-o", MATRIX]] : [],
    ];
    const warning = `The list was cut: there are more pairs at distance 2, and only the first ${
      counted(Number(most), "pair is", "pairs are")
    } profiled. For more, raise ${named(LIMIT)}`;
    const listing: Step = {
      args: ["ell_2_pairs", input, ...optionsOf("ell_2_pairs", { relation: "" })],
      capture: { file: PAIRS, limit: { lines: Number(most), warning } },
    };
    return [
      ...pairs ? [] : [listing],
      ...outputs.map((output) => ({ args: [...start, pairsOption(values), ...output] })),
    ];
  },
  whyEmpty({ rowsOf, values, lineCounts }) {
    if (rowsOf(TABLE).length > 1) return;
    if (lineCounts.get(PAIRS) === 0) {
      return "There is no profile, since no two vertices are at distance 2: those that share a neighbour are all joined. " +
        "To profile others, pass --pairs.";
    }
    return values.pairs
      ? `There is no profile: --pairs holds no pair, or the graph has under ${values.n} vertices.`
      : `There is no profile, since the graph has under ${values.n} vertices.`;
  },
  async report({ inputs: [name], values: { n, r, directed }, rowsOf, lineCounts }) {
    const { vcpReport } = await import("../../../core/vcp/report.ts");
    const shape = { n: Number(n), r: Number(r), directed: directed !== "" };
    return vcpReport({ name, shape, table: rowsOf(TABLE), twoHopPairs: lineCounts.get(PAIRS) });
  },
};
