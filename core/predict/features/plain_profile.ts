// VCP(4, 1, 0) of the graph without direction or relations.
import { Profiler } from "../../../kernels/vcp/profiler.ts";
import { cellOf, type VcpShape } from "../../../kernels/vcp/shape.ts";
import { counted } from "../../text/wording.ts";
import { tableOf } from "../../vcp/static_mapper.ts";
import type { Family, Feature } from "./family.ts";

const SHAPE: VcpShape = { n: 4, r: 1, directed: false };

/** Whom a vertex is next to: bit 0 is the anchor, and bit 1 the partner. */
export function typeIn(address: number, position: number): number {
  return (address >> cellOf(4, 0, position) & 1) | (address >> cellOf(4, 1, position) & 1) << 1;
}

export function areOthersJoined(address: number): boolean {
  return (address >> cellOf(4, 2, 3) & 1) === 1;
}

/**
 * The elements of an unlinked pair, with the place of each among them. Left out are those that mostly count the far
 * part of the graph, which differs in size between training and use.
 */
function usedElements(): { address: number; place: number }[] {
  return Array.from(
    tableOf(SHAPE).addresses.filter((address) => address % 2 === 0),
    (address, place) => ({ address, place }),
  )
    .filter(({ address }) => {
      const [first, second] = [typeIn(address, 2), typeIn(address, 3)];
      return areOthersJoined(address) ? first + second > 0 : first * second > 0;
    });
}

function wordsFor(address: number): Feature["words"] {
  const types = [typeIn(address, 2), typeIn(address, 3)].sort((a, b) => b - a);
  return (value, { anchor, partner }) => {
    const [first, second] = types.map((type) =>
      ["vertices further off", `neighbours of ${anchor}`, `neighbours of ${partner}`, "common neighbours"][type]
    );
    const isJoined = areOthersJoined(address);
    if (first === second) {
      return `${counted(value, "pair")} of ${first} that are ${isJoined ? "" : "not "}joined to each other`;
    }
    return `${counted(value, isJoined ? "edge" : "missing edge")} between ${first} and ${second}`;
  };
}

export const plainProfile: Family = {
  features: () =>
    usedElements().map(({ address }) => ({
      name: `vcp_4_${address}`,
      words: wordsFor(address),
      element: { shape: SHAPE, address: BigInt(address) },
    })),
  start({ plainIndex }) {
    const profiler = new Profiler(plainIndex);
    const places = Int32Array.from(usedElements(), ({ place }) => place);
    return ({ anchored }, values, first, width) => {
      const { counts, starts, pairCount } = profiler.profile(anchored);
      for (let pair = 0; pair < pairCount; pair++) {
        for (let i = 0; i < places.length; i++) values[first + pair * width + i] = counts[starts[pair] + places[i]];
      }
    };
  },
};
