import type { VcpShape } from "../../kernels/vcp/shape.ts";
import { VcpDynamicMapper } from "./dynamic_mapper.ts";

const POSITION_NAMES = "stabcdef";

/**
 * A function that spells out the edges of an address: "s-a t-a", with ">" for an arc and ":mask" where r > 1.
 * The pair is s and t, and the other vertices are a, b, …
 */
export function edgeDescriber(shape: VcpShape): (address: number | bigint) => string {
  const mapper = new VcpDynamicMapper(shape);
  return (address) => {
    const edges = mapper.matrixOf(address).flatMap((row, i) =>
      row.flatMap((mask, j) => {
        if (mask === 0n || (!shape.directed && j < i)) return [];
        return `${POSITION_NAMES[i]}${shape.directed ? ">" : "-"}${POSITION_NAMES[j]}${shape.r > 1 ? `:${mask}` : ""}`;
      })
    );
    return edges.join(" ") || "none";
  };
}
