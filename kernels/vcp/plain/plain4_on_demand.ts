// The sums of plain4_sums.ts for one vertex at a time, so that a few pairs of a large graph do not pay for all of it.
import { type Bytes, type Int, type Ints, newBytes, newInts, touchInt } from "../../wasm/portable.ts";
import type { Plain4Tables } from "./plain4_sums.ts";

/** Threads need no lock: each reads only sums that it has stored itself, and all store the same values. */
export class SumsOnDemand {
  readonly #tables: Plain4Tables;
  readonly #isSummed: Bytes;
  readonly #isNeighbour: Bytes;
  /** For each neighbour, the triangles on the edge to it. */
  readonly #triangles: Ints;

  constructor(tables: Plain4Tables) {
    const length = tables.onDemand * tables.vertexCount;
    this.#tables = tables;
    this.#isSummed = newBytes(length);
    this.#isNeighbour = newBytes(length);
    this.#triangles = newInts(length);
  }

  /** Makes sure of the sums at `v` and on its arcs. */
  require(v: Int): void {
    if (this.#tables.onDemand !== 0 && this.#isSummed[v] === 0) this.#sumAt(v);
  }

  /** An edge between two neighbours points up from just one of them. */
  #sumAt(v: Int): void {
    const { offsets, targets, upOffsets, upTargets, trianglesOnArc, trianglesAtVertex, neighbourDegrees } =
      this.#tables;
    const isNeighbour = this.#isNeighbour;
    const triangles = this.#triangles;
    const first = offsets[v];
    const end = offsets[v + 1];
    // Neither sum passes the number of arcs.
    let degrees = 0;
    let all = 0;
    for (let arc = first; arc < end; arc++) {
      const w = targets[arc];
      isNeighbour[w] = 1;
      degrees += offsets[w + 1] - offsets[w];
      touchInt(upOffsets, w);
    }
    for (let arc = first; arc < end; arc++) {
      touchInt(upTargets, upOffsets[targets[arc]]);
      touchInt(upTargets, upOffsets[targets[arc] + 1]);
    }
    for (let arc = first; arc < end; arc++) {
      const w = targets[arc];
      for (let i = upOffsets[w], last = upOffsets[w + 1]; i < last; i++) {
        const x = upTargets[i];
        if (isNeighbour[x] === 0) continue;
        triangles[w] += 1;
        triangles[x] += 1;
        all++;
      }
    }
    for (let arc = first; arc < end; arc++) isNeighbour[targets[arc]] = 0;
    for (let arc = first; all > 0 && arc < end; arc++) {
      trianglesOnArc[arc] = triangles[targets[arc]];
      triangles[targets[arc]] = 0;
    }
    trianglesAtVertex[v] = all;
    neighbourDegrees[v] = degrees;
    this.#isSummed[v] = 1;
  }
}
