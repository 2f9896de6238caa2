// What a table says of each edge besides its ends.
import { IntList, sharedFloat64, withRoom } from "../../../kernels/base/arrays.ts";
import { GraphloupeError } from "../../../kernels/base/error.ts";
import { findArc } from "../../../kernels/csr/csr.ts";
import type { CsrGraph, EdgeColumn } from "../../graph/csr_graph.ts";
import type { EdgeList } from "../../graph/graph_builder.ts";
import { Names } from "../../graph/names.ts";
import { quoted } from "../../text/wording.ts";
import { isBlankValue, numberIn } from "../lexing/cell_values.ts";
import type { Rows } from "../lexing/rows.ts";

/** When each edge appeared. */
export class EdgeTimes {
  #times: Float64Array = new Float64Array(256);
  #count: number = 0;

  take(rows: Rows, column: number): void {
    let time = rows.real(column);
    if (Number.isNaN(time)) {
      const [, day, clock = "00:00", zone = "Z"] =
        /^(\d{4}-\d\d(?:-\d\d)?)(?:[T ](\d\d:\d\d[\d:.]*) ?(Z|[-+]\d\d:?\d\d)?)?$/.exec(rows.text(column)) ?? [];
      time = day ? Date.parse(`${day}T${clock}${zone}`) : NaN;
    }
    if (!Number.isFinite(time)) {
      rows.fail(`Expected a time, as a number or a date such as 2020-01-31, found ${quoted(rows.text(column))}`);
    }
    (this.#times = withRoom(this.#times, this.#count + 1))[this.#count++] = time;
  }

  /** The first time of each arc of the graph that `edges` made. */
  ofArcs(graph: CsrGraph, edges: EdgeList): Float64Array {
    const times = sharedFloat64(graph.targets.length).fill(Infinity);
    forEachArc(graph, edges, (arc, edge) => times[arc] = Math.min(times[arc], this.#times[edge]));
    return times;
  }
}

/** One further column, as it is spelled. */
export class EdgeCells {
  readonly column: number;
  readonly #values: Names = new Names();
  readonly #ofEdge: IntList = new IntList();

  constructor(column: number) {
    this.column = column;
  }

  take(rows: Rows): void {
    this.#ofEdge.push(rows.isEmpty(this.column) ? -1 : rows.intern(this.column, this.#values));
  }

  drop(isDropped: (edge: number) => boolean): void {
    const kept = this.#ofEdge.view().filter((_, edge) => !isDropped(edge));
    this.#ofEdge.values.set(kept);
    this.#ofEdge.length = kept.length;
  }

  ofArcs(name: string, graph: CsrGraph, edges: EdgeList): EdgeColumn {
    const ofArc = new Int32Array(graph.targets.length);
    forEachArc(graph, edges, (arc, edge) => ofArc[arc] = this.#ofEdge.values[edge]);
    return { name, values: this.#values, ofArc };
  }

  /** Of rows that repeat an edge, the greatest number counts. */
  weightsOfArcs(graph: CsrGraph, edges: EdgeList): Float64Array {
    const numbers = new Float64Array(this.#values.count).map((_, id) => {
      const text = this.#values.at(id), number = numberIn(text);
      if (!Number.isNaN(number) || isBlankValue(text)) return number;
      throw new GraphloupeError(`--weight needs numbers, but column ${this.column + 1} has ${quoted(text)}`);
    });
    if (numbers.every(Number.isNaN)) {
      throw new GraphloupeError(`--weight needs numbers, but column ${this.column + 1} has none`);
    }
    const weights = sharedFloat64(graph.targets.length).fill(NaN);
    forEachArc(graph, edges, (arc, edge) => {
      const weight = numbers[this.#ofEdge.values[edge]];
      if (weight > weights[arc] || Number.isNaN(weights[arc])) weights[arc] = weight;
    });
    return weights;
  }
}

/** From the last edge to the first, so that of repeats the first has the last word. */
function forEachArc(graph: CsrGraph, { sources, targets }: EdgeList, visit: (arc: number, edge: number) => void): void {
  for (let edge = sources.length - 1; edge >= 0; edge--) {
    const v = sources.values[edge], w = targets.values[edge];
    if (v === w) continue;
    visit(findArc(graph, v, w), edge);
    if (!graph.directed) visit(findArc(graph, w, v), edge);
  }
}
