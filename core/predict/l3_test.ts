import { findArc } from "../../kernels/csr/csr.ts";
import { assertClose, randomLinks } from "../../testing/links.ts";
import { linksOf, stageOf } from "./design.ts";
import { L3 } from "./l3.ts";
import { designFor } from "./train.ts";

Deno.test("L3 meets its definition, with and without direction", () => {
  for (let seed = 0; seed < 30; seed++) {
    const graph = randomLinks(seed, 4 + seed % 13, 0.3, { directed: seed % 2 === 0 });
    const all = [...Array(graph.offsets.length - 1).keys()];
    const has = (v, w) => findArc(graph, v, w) >= 0;
    const pairs = all.flatMap((s) => all.filter((t) => t !== s && !has(s, t)).map((t) => [s, t]));
    const scores = new L3(stageOf(linksOf(graph), designFor(graph, undefined, true))).score(
      Int32Array.from(pairs.flat()),
    );
    pairs.forEach(([s, t], i) => {
      let sum = 0;
      for (const a of all.filter((a) => has(s, a))) {
        for (const b of all.filter((b) => has(b, a) && has(b, t))) {
          sum += 1 / Math.sqrt(all.filter((v) => has(v, a)).length * all.filter((v) => has(b, v)).length);
        }
      }
      assertClose(scores[i], sum, `seed ${seed}, ${s} ${t}`, 1e-6);
    });
  }
});
