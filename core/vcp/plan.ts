// Checks, before any counting, that a graph, a shape and an encoding go together and can finish.
import { GraphloupeError, usageError } from "../../kernels/base/error.ts";
import { indexForDevice, indexGraph, type ProfileIndex } from "../../kernels/vcp/profile_index.ts";
import { addressWidth, type VcpShape } from "../../kernels/vcp/shape.ts";
import { type CsrGraph, relationCountOf, vertexCountOf } from "../graph/csr_graph.ts";
import { MAX_INT64 } from "../text/npy.ts";
import { grouped } from "../text/wording.ts";
import { shapeText, subgraphsPerPair, vcpElementCount } from "./counts.ts";
import type { Encoding } from "./encode.ts";

const MAX_DENSE_WIDTH = 24;
/** For estimates: what one core enumerates on a sparse graph, by n. */
const SUBGRAPHS_PER_SECOND: Readonly<Record<number, number>> = { 6: 1e8, 7: 2e7, 8: 3e6 };
const MAX_SECONDS = 86_400;
const SLOW_SECONDS = 10;

export function defaultEncoding({ n, r }: VcpShape): Encoding {
  return r === 1 && n <= 4 ? "dense" : "sparse";
}

export function checkEncoding(shape: VcpShape, encoding: Encoding): void {
  if (encoding === "sparse" || addressWidth(shape) <= MAX_DENSE_WIDTH) return;
  throw usageError(
    `Dense rows need at most 2^${MAX_DENSE_WIDTH} subgraphs, but VCP ${shapeText(shape)} has 2^${
      addressWidth(shape)
    }, ` +
      `in ${roughly(vcpElementCount(shape))} elements. Use sparse text`,
  );
}

interface PlanOptions {
  /** Whether the GPU will do all the counting. */
  readonly isGpuRequired?: boolean;
  /** Whether no GPU will ever be given this index, which can then leave work until a pair needs it. */
  readonly isCpuAlone?: boolean;
  readonly onNote?: (note: string) => void;
}

/** The index of a graph for one shape, or an error that says why not. */
export function planProfiles(
  graph: CsrGraph,
  shape: VcpShape,
  encoding: Encoding,
  { isGpuRequired, isCpuAlone, onNote }: PlanOptions = {},
): ProfileIndex {
  checkEncoding(shape, encoding);
  if (relationCountOf(graph) > shape.r) {
    throw new GraphloupeError(`The graph has ${relationCountOf(graph)} relations, but r is ${shape.r}. Raise r`);
  }
  const total = subgraphsPerPair(vertexCountOf(graph), shape.n);
  const largest = { int64: MAX_INT64, float64: Number.MAX_SAFE_INTEGER, dense: Infinity, sparse: Infinity }[encoding];
  if (shape.n > 5) checkEnumeration(total, shape.n, onNote);
  if (total > largest) {
    throw new GraphloupeError(
      `Counts can reach ${roughly(total)}, past what ${encoding} holds. Use text or sparse profiles`,
    );
  }
  return (isGpuRequired ? indexForDevice : indexGraph)(graph, shape, encoding !== "sparse", isCpuAlone);
}

function checkEnumeration(total: bigint, n: number, onNote?: (note: string) => void): void {
  const seconds = Number(total) / SUBGRAPHS_PER_SECOND[n];
  const estimate = `n = ${n} enumerates ${roughly(total)} subgraphs for each pair, an estimated ${
    duration(seconds)
  } a pair`;
  if (seconds > MAX_SECONDS) {
    throw new GraphloupeError(`${estimate}; the limit is a day. Use n ≤ 5, or a smaller graph`);
  }
  if (seconds > SLOW_SECONDS) onNote?.(estimate);
}

function roughly(count: bigint): string {
  const digits = String(count);
  return digits.length <= 9 ? grouped(count) : `${digits[0]}.${digits[1]}e+${digits.length - 1}`;
}

function duration(seconds: number): string {
  const units = [[31_557_600, "years"], [86_400, "days"], [3600, "hours"], [60, "minutes"]] as const;
  const [length, unit] = units.find(([length]) => seconds >= 2 * length) ?? [1, "seconds"];
  return `${roughly(BigInt(Math.round(seconds / length)))} ${unit}`;
}
