import { sharedFloat64, withRoom } from "../../../kernels/base/arrays.ts";
import { findArc } from "../../../kernels/csr/csr.ts";
import type { CsrGraph } from "../../graph/csr_graph.ts";
import type { EdgeList } from "../../graph/graph_builder.ts";
import { quoted } from "../../text/wording.ts";
import type { Rows } from "../lexing/rows.ts";

/** When each edge of a table appeared. */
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
  ofArcs(graph: CsrGraph, { sources, targets }: EdgeList): Float64Array {
    const times = sharedFloat64(graph.targets.length).fill(Infinity);
    for (let edge = 0; edge < this.#count; edge++) {
      const v = sources.values[edge], w = targets.values[edge];
      for (const arc of v === w ? [] : [findArc(graph, v, w), ...graph.directed ? [] : [findArc(graph, w, v)]]) {
        times[arc] = Math.min(times[arc], this.#times[edge]);
      }
    }
    return times;
  }
}
