// The page of motifs --report: the answer, then the table, the profile and the method.
import { edgeCountOf, vertexCountOf } from "../../graph/csr_graph.ts";
import { answer } from "../../pictures/answer.ts";
import { short, svg } from "../../pictures/draw_graph.ts";
import { type Content, type Markup, markup } from "../../pictures/markup.ts";
import { reportPage } from "../../pictures/page.ts";
import { PALETTE } from "../../pictures/palette.ts";
import { reportTable } from "../../pictures/report_table.ts";
import { shortNames } from "../../text/file_names.ts";
import { counted, grouped } from "../../text/wording.ts";
import { type Findings, type NamedRow, setCountOf } from "../findings.ts";
import { overRepresented, SMALL_Q, tooFewNetworks, unconfirmed, underRepresented } from "../verdict.ts";
import { MotifPen } from "./draw_motif.ts";
import { profileSection } from "./profile_chart.ts";

const MOST_LEADING = 12;
const MOST_ROWS = 200;
const UNTESTED = "No random network was drawn, so nothing is tested.";

export async function motifsReport(given: readonly Findings[], seed: number): Promise<string> {
  const names = shortNames(given.map(({ name }) => name));
  const all = given.map((findings, i) => ({ ...findings, name: names[i] }));
  const [{ name, size, networks }] = all;
  const each = (part: (findings: Findings, pen: MotifPen) => Content): Content =>
    all.map((findings) => {
      const { directed, labels } = findings.counted.pairKinds;
      return [all.length > 1 && markup`<h3>${findings.name}</h3>`, part(findings, new MotifPen(directed, labels))];
    });
  return reportPage(
    `Motifs of ${size} vertices in ${all.length > 1 ? counted(all.length, "graph") : name}`,
    markup`${all.length > 1 && [overview(all), markup`<h2>Graph by graph</h2>`]}${each(leading)}
${all.some(({ rows }) => rows.length > 0) && markup`<h2>Every class</h2>${each(everyClass)}`}
${networks > 0 && await profileSection(all)}
<h2>Method</h2>
${method(given, seed)}`,
  );
}

function overview(all: readonly Findings[]): Markup {
  const [{ networks, size }] = all;
  const shown = all.map(foremost);
  // A label's place in a key is its graph's own, so classes are matched by their words.
  const titles = all.map((findings) =>
    new Set((networks > 0 ? overRepresented(findings) : commonest(findings)).map(titleInText))
  );
  const shared = [...titles[0]].find((title) => titles.every((own) => own.has(title)));
  const everyGraph = all.length === 2 ? "both graphs" : `all ${all.length} graphs`;
  const withMotifs = titles.filter(({ size }) => size > 0).length;
  const lead = networks === 0
    ? answer(
      shared
        ? `In ${everyGraph}, no class is commoner than ${shared}.`
        : withMotifs > 0
        ? `No class is the commonest in ${everyGraph}.`
        : `No ${size} vertices are connected in any of the ${all.length} graphs.`,
      UNTESTED,
    )
    : answer(
      shared
        ? `In ${everyGraph}, ${shared} is over-represented.`
        : withMotifs === 0
        ? `No class is shown to be over-represented in any of the ${all.length} graphs.`
        : `${withMotifs} of the ${all.length} graphs ${withMotifs === 1 ? "has" : "have"} an over-represented class${
          withMotifs > 1 ? `, but no one class is so in ${everyGraph}` : ""
        }.`,
      `Each was set against ${counted(networks, "random network")} with its own degrees.`,
      all.some(tooFewNetworks) && "That is too few for some classes to be judged: see below.",
    );
  const rows = all.map((findings, i) => {
    const first = titles[i].size > 0 ? shown[i][0] : undefined;
    return [
      findings.name,
      first ? titleInText(first).replace(/^the /, "") : "none",
      first ? grouped(first.count) : "–",
      ...networks > 0 ? [first ? randomText(first) : "–", titles[i].size, underRepresented(findings).length] : [],
      grouped(findings.rows.length),
    ];
  });
  const tested = networks > 0 ? ["Random", "Classes over", "Classes under"] : [];
  return markup`${lead}${
    reportTable(["Graph", networks > 0 ? "Foremost motif" : "A commonest class", "Count", ...tested, "Classes"], rows, [
      1,
    ])
  }`;
}

/** Several, if they tie. With no random network, the rows come by count. */
function commonest({ rows }: Findings): NamedRow[] {
  return rows.filter(({ count }) => count === rows[0].count);
}

function foremost(findings: Findings): readonly NamedRow[] {
  if (findings.networks === 0) return commonest(findings);
  const over = overRepresented(findings);
  return over.length > 0 ? over : unconfirmed(findings);
}

function leading(findings: Findings, pen: MotifPen): Markup {
  const { rows, size } = findings;
  if (rows.length === 0) {
    return answer(`No ${size} vertices of this graph are connected, so there is nothing to count.`);
  }
  const [shown, under, tooFew] = [foremost(findings), underRepresented(findings), tooFewNetworks(findings)];
  return markup`${
    answer(
      headline(findings, overRepresented(findings), shown),
      under.length > 0 && `${counted(under.length, "class is", "classes are")} rarer than by chance.`,
      tooFew && `${tooFew}.`,
    )
  }${shown.length > 0 && findings.networks > 0 && table(findings, shown.slice(0, MOST_LEADING), pen, true)}${
    findings.networks > 0 && shown.length > MOST_LEADING &&
    markup`<p class="note">These are the first ${MOST_LEADING} of ${grouped(shown.length)}.</p>`
  }`;
}

function headline(findings: Findings, over: readonly NamedRow[], shown: readonly NamedRow[]): string {
  const { rows, networks } = findings;
  const [first] = shown;
  const classes = counted(rows.length, "class", "classes");
  if (networks === 0) {
    return `${counted(setCountOf(rows), "connected set falls", "connected sets fall")} into ${classes}. ${
      shown.length > 1 ? `${grouped(shown.length)} tie as the commonest, among them` : "The commonest is"
    } ${titleInText(first)}. ${UNTESTED}`;
  }
  const against = first &&
    `${titleInText(first)} occurs ${counted(first.count, "time")}, against ${randomText(first)} in ${
      counted(networks, "random network")
    } with the same degrees.`;
  if (over.length === 1) return `One motif is over-represented: ${against}`;
  if (over.length > 1) return `${grouped(over.length)} of ${classes} are over-represented. Foremost, ${against}`;
  return first
    ? `No class is shown to be over-represented, but ${against}`
    : `No class is shown to be over-represented (q ≤ ${SMALL_Q}) against ${
      counted(networks, "random network")
    } with the same degrees.`;
}

function titleInText({ name, id, labels }: NamedRow): string {
  const exact = `${id}${labels.length > 0 ? ` with labels ${labels.join(",")}` : ""}`;
  return name ? `the ${name} (id ${exact})` : `class ${exact}`;
}

/** The real count over the random mean, which has a whisker of one deviation each way. */
function bars({ count, randomMean, randomSd }: NamedRow): Markup {
  const [width, left, spread] = [140, 50, randomSd || 0];
  const length = (value: number): number =>
    short((width - left - 1) * Math.max(0, value) / Math.max(Number(count), randomMean + spread));
  const bar = (label: string, y: number, value: number, fill: string): Markup =>
    markup`<text x="${left - 4}" y="${
      y + 9
    }" font-size="11" text-anchor="end" fill="#525a64">${label}</text><rect x="${left}" y="${y}" width="${
      length(value)
    }" height="11" fill="${fill}"/>`;
  return svg(
    width,
    30,
    "The real count and the random ones",
    markup`${bar("real", 2, Number(count), PALETTE[0])}${bar("random", 17, randomMean, "#b4bbc4")}<path d="M${
      left + length(randomMean - spread)
    },22.5H${left + length(randomMean + spread)}" stroke="#1b1f24"/>`,
  );
}

function everyClass(findings: Findings, pen: MotifPen): Content {
  const { rows } = findings;
  if (rows.length <= MOST_ROWS) return rows.length > 0 ? table(findings, rows, pen) : markup`<p>None.</p>`;
  return markup`<p class="note">These are the first and the last ${MOST_ROWS / 2} of ${
    grouped(rows.length)
  } classes. The command's own table has them all.</p>${
    table(findings, [...rows.slice(0, MOST_ROWS / 2), ...rows.slice(-MOST_ROWS / 2)], pen)
  }`;
}

function table(findings: Findings, shown: readonly NamedRow[], pen: MotifPen, hasBars: boolean = false): Markup {
  const { networks } = findings;
  const verdicts = new Map([
    ...overRepresented(findings).map((row) => [row, "over"] as const),
    ...underRepresented(findings).map((row) => [row, "under"] as const),
  ]);
  const heads = ["Count", ...networks > 0 ? ["Random", "z", "q", "p over", "p under"] : [], "Share"];
  const lines = shown.map((row) => {
    const test = networks > 0 ? [randomText(row), ...[row.z, row.q, row.pOver, row.pUnder].map(figure)] : [];
    const cells = [grouped(row.count), ...test, percent(row.share)].map((cell) => markup`<td>${cell}</td>`);
    const words = [row.name, verdicts.has(row) && markup`<b>${verdicts.get(row)}-represented</b>`].filter(Boolean);
    return markup`<tr><td><div style="width:84px">${pen.draw(row, 84)}</div></td><td class="text">id ${row.id} ${
      row.labels.join(",")
    }${words.map((word) => markup`<br>${word}`)}</td>${cells}${
      hasBars && markup`<td><div style="width:140px">${bars(row)}</div></td>`
    }</tr>\n`;
  });
  return markup`<table><thead><tr><th colspan="2">Class</th>${heads.map((head) => markup`<th>${head}</th>`)}${
    hasBars && markup`<th></th>`
  }</tr></thead><tbody>${lines}</tbody></table>${pen.legend()}${
    hasBars &&
    markup`<p class="note">“Random” is the random networks’ mean ± standard deviation. z is how many deviations the count
lies above it. q is the p-value, corrected for the number of classes.</p>`
  }`;
}

function method(all: readonly Findings[], seed: number): Markup {
  const [{ size, networks }] = all;
  const graphs = all.map(({ name, graph, rows }) =>
    markup`<p>${name} has ${counted(vertexCountOf(graph), "vertex", "vertices")}, ${
      counted(edgeCountOf(graph), graph.directed ? "arc" : "undirected edge")
    } and ${counted(setCountOf(rows), "connected set")}.</p>`
  );
  return markup`${graphs}
<p>Every set of ${size} vertices that is connected, direction aside, counts once for the class of its induced subgraph.
Loops are left out, and counts are exact. Ids are mfinder's. Labels are listed arc by arc: a to b, a to c, and so on.</p>
${
    networks > 0 &&
    markup`<p>The ${
      counted(networks, "random network")
    } (seed ${seed}) came from the real one by swapping the ends of two
edges of one kind, and by reversing directed triangles. So each vertex keeps its number of single arcs in and out, of
mutual pairs, and of each label (Milo and others, 2002).</p>
<p>“Random” is their mean count ± its standard deviation, and z is how many deviations the real count lies above that mean.
There is no z where the deviation is 0. p over is (1 + the networks with at least the real count) / (1 + ${
      grouped(networks)
    }), and p under the same with at most. q is twice the smaller p, corrected by Benjamini and Hochberg's method over all
of a graph's classes. A class is called over- or under-represented where q ≤ ${SMALL_Q}.</p>`
  }`;
}

function randomText({ randomMean, randomSd }: NamedRow): string {
  return figure(randomMean) + (randomSd > 0 ? `\u00a0±\u00a0${figure(randomSd)}` : "");
}

function percent(share: number): string {
  return `${figure(100 * share)}%`;
}

function figure(value: number): string {
  if (!Number.isFinite(value)) return "–";
  const size = Math.abs(value);
  const digits = size >= 100 ? grouped(Math.round(size)) : String(Number(size.toPrecision(size >= 10 ? 3 : 2)));
  return (value < 0 ? "−" : "") + digits;
}
