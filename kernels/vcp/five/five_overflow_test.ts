import { agreementTest } from "../../../testing/checked_kernels.ts";
import { joinedHubs } from "../../../testing/graphs.ts";
import { buildElementTable } from "../elements/element_table.ts";
import { ProfileRows } from "../profile_rows.ts";
import { indexPlain5 } from "./five_index.ts";
import { Plain5Kernel } from "./plain5.ts";

const TABLE = buildElementTable({ n: 5, r: 1, directed: false });

agreementTest("VCP 5 1 0: products around hubs that share their leaves", () => {
  const index = indexPlain5(joinedHubs(3));
  // Made up: with no upward arcs, the search for triangles is skipped. It is quadratic here, and has no large product.
  index.upEnds.set(index.offsets.subarray(0, -1));
  const [kernel, rows] = [new Plain5Kernel(index, TABLE), new ProfileRows()];
  return [[0, 1], [0, 3], [3, 0], [3, 4]].map(([anchor, partner]) => {
    rows.reset(1);
    kernel.setAnchor(anchor);
    kernel.count(partner, false, rows, 0);
    return rows.counts.slice(0, rows.ends[0]);
  });
});
