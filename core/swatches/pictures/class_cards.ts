// The leading classes of a distribution, each drawn on a card.
import { percent } from "../../pictures/answer.ts";
import { rootRing, svg, vertexMark } from "../../pictures/draw_graph.ts";
import { type Markup, markup } from "../../pictures/markup.ts";
import { fileName } from "../../text/file_names.ts";
import { counted } from "../../text/wording.ts";
import type { Ranking } from "../ranking.ts";
import { namesOfClass } from "./class_names.ts";
import { CLASS_WIDTH, drawClasses } from "./draw_class.ts";
import type { Example, Examples } from "./examples.ts";
import { drawSwatch, sizeInWords, type Swatch, swatchOfClass } from "./swatch.ts";

const MAX_LEGEND_COLOURS = 32;

export interface ClassList {
  readonly heading: string;
  readonly ranks: readonly number[];
  /** Whose frequencies are given. Examples come from the first. */
  readonly preparations: readonly number[];
}

export function classCards(
  lists: readonly ClassList[],
  ranking: Ranking,
  examples: Examples,
  namesOf: (rank: number) => readonly string[],
  nameOf: (preparation: number) => string,
): Markup {
  const { settings } = ranking;
  const ranks = [...new Set(lists.flatMap(({ ranks }) => ranks))];
  const pictures = drawClasses(ranks.map((rank) => ranking.vectorsOf(rank)), settings);
  const colours = new Set<number>();

  function card(rank: number, preparations: readonly number[]): Markup {
    const example = settings.type === 0 ? undefined : examples.find(rank, preparations[0], ranking.rankOf);
    const swatch = settings.type === 0 ? swatchOfClass(ranking.vectorsOf(rank), settings.unrooted) : example?.swatch;
    for (const colour of swatch?.colours ?? []) colours.add(colour);
    const names = namesOfClass(ranking, rank, namesOf);
    const frequencies = preparations.map((number) =>
      markup`<p>${preparations.length > 1 && `In ${nameOf(number)}: `}${percent(ranking.frequencyOf(rank, number))} (${
        counted(ranking.rootsOf(rank, number).length, "root")
      })</p>`
    );
    return markup`<figure class="card"><p><b>Class ${rank}${
      names.length > 0 && `: ${names.join(", ")}`
    }</b></p>${frequencies}${swatch && drawSwatch(swatch, CLASS_WIDTH)}${pictures[ranks.indexOf(rank)]}${
      swatch && markup`<figcaption>${captionOf(swatch, example)}</figcaption>`
    }</figure>\n`;
  }

  const sections = lists.map(({ heading, ranks, preparations }) =>
    markup`<h3>${heading}</h3>\n${
      ranks.length > 0
        ? markup`<div class="cards wide">${ranks.map((rank) => card(rank, preparations))}</div>`
        : markup`<p>None.</p>`
    }\n`
  );
  return markup`${colours.size > 0 && legend(colours, !settings.unrooted, examples.species)}${sections}`;
}

function captionOf(swatch: Swatch, example: Example | undefined): string {
  if (!example) return sizeInWords(swatch);
  const { rootName, path, frame } = example;
  return `Root ${rootName} of ${fileName(path)}${frame ? `, frame ${frame}` : ""}`;
}

function legend(colours: ReadonlySet<number>, isRooted: boolean, species: readonly string[] | undefined): Markup {
  const entry = (name: string, mark: Markup): Markup => markup`<span>${svg(18, 18, name, mark)}${name}</span>`;
  const entries = [...colours].sort((a, b) => a - b).slice(0, MAX_LEGEND_COLOURS)
    .map((colour) => entry(species?.[colour] ?? `Colour ${colour}`, vertexMark([9, 9], 5.5, colour)));
  return markup`<p class="legend">${isRooted && entry("Root", rootRing([9, 9], 4.5))}${entries}${
    colours.size > entries.length && `and ${counted(colours.size - entries.length, "more colour")}`
  }</p>\n`;
}
