import type { VcpShape } from "../../../kernels/vcp/shape.ts";
import type { Design, Stage } from "../design.ts";

/** The names of a pair's ends: as given, and by rank. Without direction, the source is the anchor. */
export interface EndNames {
  readonly source: string;
  readonly target: string;
  readonly anchor: string;
  readonly partner: string;
}

export interface Feature {
  /** Its column's name, which saved models go by. */
  readonly name: string;
  /** What a value says, as in "3 common neighbours". */
  words(value: number, ends: EndNames): string;
  /** For an element of a profile. */
  readonly element?: { readonly shape: VcpShape; readonly address: bigint };
}

/** Some pairs, sorted by anchor. */
export interface Batch {
  /** Source, target, source, target, … */
  readonly pairs: Int32Array;
  /** The same pairs as anchor, partner, … */
  readonly anchored: Int32Array;
}

/** Writes its columns of each pair's row, which start at `first`, `first + width`, and so on. They are 0 before. */
export type Filler = (batch: Batch, values: Float32Array, first: number, width: number) => void;

export interface Family {
  /** None, if they do not apply. */
  features(design: Design): Feature[];
  /** Called once on each thread. */
  start(stage: Stage): Filler;
}

export function figure(value: number): string {
  return String(Number(value.toPrecision(3)));
}
