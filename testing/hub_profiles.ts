import assert from "node:assert/strict";
import { indexGraph } from "../kernels/vcp/profile_index.ts";
import { Profiler } from "../kernels/vcp/profiler.ts";
import { choose, joinedHubs, MANY } from "./graphs.ts";

const HUBS = 4;

/** Profiles of every kind of pair, in a graph where each kind of neighbour comes `MANY` times. */
export function hubProfiles(n: number, r: number) {
  const graph = joinedHubs(HUBS, MANY, MANY);
  const vertexCount = graph.offsets.length - 1;
  const profiler = new Profiler(indexGraph(graph, { n, r, directed: false }, false));
  const ends = [0, 1, 2, HUBS, HUBS + 1, HUBS + MANY, vertexCount - 1];
  return ends.flatMap((s) =>
    ends.filter((t) => t !== s).map((t) => {
      const rows = profiler.profile(Int32Array.of(s, t));
      const counts = Array.from(
        { length: rows.ends[0] - rows.starts[0] },
        (_, i) => rows.exactCount(rows.starts[0] + i),
      );
      assert.equal(counts.reduce((sum, count) => sum + count), choose(vertexCount - 2, n - 2));
      assert.ok(counts.every((count) => count >= 0n));
      return counts;
    })
  );
}
