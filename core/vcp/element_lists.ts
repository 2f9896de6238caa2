import type { VcpShape } from "../../kernels/vcp/shape.ts";
import { ByteSink, NEWLINE } from "../text/byte_sink.ts";
import { VcpDynamicMapper } from "./dynamic_mapper.ts";
import { tableOf } from "./static_mapper.ts";

export function* listElements(shape: VcpShape): Generator<Uint8Array> {
  const { elements } = tableOf(shape);
  const sink = new ByteSink();
  for (let address = 0; address < elements.length; address++) {
    sink.integer(elements[address]);
    sink.byte(NEWLINE);
    if (sink.isFull) yield sink.take();
  }
  yield sink.take();
}

export function* describeElements(shape: VcpShape): Generator<Uint8Array> {
  const { addresses } = tableOf(shape);
  const describe = edgeDescriber(shape);
  const sink = new ByteSink();
  for (let element = 0; element < addresses.length; element++) {
    sink.text(`${element}\t${addresses[element]}\t${describe(addresses[element])}\n`);
    if (sink.isFull) yield sink.take();
  }
  yield sink.take();
}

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
