// The significance profiles of some graphs, in one chart.
import { legendOfNames, renderChart } from "../../pictures/chart.ts";
import { type Content, markup } from "../../pictures/markup.ts";
import { grouped } from "../../text/wording.ts";
import type { Findings, NamedRow } from "../findings.ts";

const MOST_CLASSES = 40;
const [BAR_HEIGHT, GAP] = [8, 12];

export async function profileSection(all: readonly Findings[]): Promise<Content> {
  const labelOf = ({ id, labels }: NamedRow): string => `${id} ${labels.join(",")}`.trim();
  const points = all.flatMap(({ name, rows }) =>
    rows.filter(({ profile }) => Number.isFinite(profile))
      .map((row) => ({ graph: name, id: row.id, motif: labelOf(row), profile: row.profile }))
  );
  if (points.length === 0) return false;
  const strongestFirst = points.toSorted((a, b) => Math.abs(b.profile) - Math.abs(a.profile));
  const classes = [...new Set(strongestFirst.map(({ motif }) => motif))];
  const shown = new Set(classes.slice(0, MOST_CLASSES));
  const values = points.filter(({ motif }) => shown.has(motif))
    .sort((a, b) => a.id - b.id || (a.motif < b.motif ? -1 : Number(a.motif > b.motif)));
  const legend = all.length > 1 ? legendOfNames(300) : null;
  const byGraph = { field: "graph", type: "nominal", sort: all.map(({ name }) => name), title: null, legend } as const;
  // Classes run down the page, so that their labels fit and a phone need not shrink the chart.
  const chart = await renderChart({
    description: "The significance profile",
    width: 300,
    height: (BAR_HEIGHT * all.length + GAP) * shown.size,
    layer: [{
      data: { values: [{}] },
      mark: { type: "rule", color: "#555555", aria: false },
      encoding: { x: { datum: 0, type: "quantitative" } },
    }, {
      data: { values },
      mark: { type: "bar", aria: false },
      encoding: {
        x: {
          field: "profile",
          type: "quantitative",
          title: "Normalised z",
          scale: { domain: [-1, 1] },
          axis: { tickCount: 5 },
        },
        y: { field: "motif", type: "nominal", title: "Class", sort: null },
        color: byGraph,
        yOffset: { field: "graph", type: "nominal", sort: byGraph.sort },
      },
    }],
  });
  return markup`<h2>Profile</h2>
<p>Each z is divided by the length of the vector of all z, so that graphs of different sizes can be compared (Milo and
others, 2004). Classes to the right of the line are commoner than by chance.</p>
<figure>${chart}<figcaption>A class with no z has no bar.${
    classes.length > shown.size &&
    ` These are the ${shown.size} of ${grouped(classes.length)} that lie farthest from 0.`
  }</figcaption></figure>`;
}
