// A class, drawn with arrows and signs.
import type { MotifClass } from "../../../kernels/motifs/classes.ts";
import { drawGraph, type DrawnEdge } from "../../pictures/draw_graph.ts";
import { type Markup, markup } from "../../pictures/markup.ts";
import { PALETTE } from "../../pictures/palette.ts";
import type { Point } from "../../pictures/stress.ts";
import { edgesText, positionName, type Sign, signsOf } from "../names.ts";

const SIGN_COLOURS: Readonly<Record<Sign, number>> = { "+": 2, "-": 3 };
const OTHER_COLOURS: readonly number[] = [5, 1, 4, 6];
/** A longer label would hide its arc, so it is drawn as a letter that the legend explains. */
const LONGEST_MARK = 3;
const LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
const TRIANGLE: readonly Point[] = [[0.5, 0], [0, 0.87], [1, 0.87]];

/** Draws the classes of one graph, with the same look for a label in all of them. */
export class MotifPen {
  readonly #directed: boolean;
  readonly #looks: Map<string, { sign?: Sign; mark: string; colour: number }>;

  constructor(directed: boolean, labels: readonly string[]) {
    const signs = signsOf(labels);
    const others = labels.filter((label) => !signs.has(label));
    const areShort = others.every((label) => label.length <= LONGEST_MARK);
    // Two labels of one sign are different classes, and must look different.
    const areSignsDistinct = new Set(signs.values()).size === signs.size;
    this.#directed = directed;
    this.#looks = new Map(labels.map((label, i) => {
      const sign = signs.get(label);
      const colour = sign ? SIGN_COLOURS[sign] : OTHER_COLOURS[others.indexOf(label) % OTHER_COLOURS.length];
      const mark = !areSignsDistinct || (!sign && !areShort)
        ? LETTERS[i % LETTERS.length] + (Math.floor(i / LETTERS.length) || "")
        : sign?.replace("-", "−") ?? label;
      return [label, { sign, mark, colour }];
    }));
  }

  draw(motif: MotifClass, size: number): Markup {
    const directed = this.#directed;
    const edges = motif.arcs.map(([from, to], i): DrawnEdge => {
      const { sign, mark, colour } = this.#looks.get(motif.labels[i]) ?? {};
      return { from, to, arrow: directed && (sign !== "-" || "bar"), label: mark, colour };
    });
    return drawGraph({
      vertexCount: motif.size,
      edges: edges.filter(({ from, to }) => directed || from < to),
      labels: Array.from({ length: motif.size }, (_, position) => positionName(position)),
      positions: motif.size === TRIANGLE.length ? TRIANGLE : undefined,
      size,
      title: `${motif.id}: ${edgesText(motif, directed)} ${motif.labels.join(",")}`.trim(),
    });
  }

  legend(): Markup | false {
    const entries = [...this.#looks].map(([label, { sign, mark, colour }]) => {
      const end = !this.#directed ? "" : sign === "-" ? "M26,1V13" : "M20,2L27,7L20,12";
      return markup`<span><svg width="30" height="14" aria-hidden="true"><path d="M1,7H26${end}" fill="none" stroke="${
        PALETTE[colour]
      }" stroke-width="2"/></svg>${mark.replace("−", "-") === label ? mark : `${mark}: ${label}`}</span>`;
    });
    return entries.length > 0 && markup`<p class="legend">${entries}</p>`;
  }
}
