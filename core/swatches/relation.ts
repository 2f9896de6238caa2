import type { Classifier, Environment } from "../../kernels/swatches/environment.ts";
import type { RingSetup } from "../../kernels/swatches/rings.ts";
import type { SwatchSettings } from "./settings.ts";

/** A class as a `.dat` file holds it. */
export type Vectors = readonly (readonly number[])[];

/** Integers from 0 that are equal exactly for equivalent environments. Shorter than the vectors, and never stored. */
export type Code = readonly number[];

export interface Relation {
  readonly title: string;
  /** `rings` is given to the relation that asks for it. */
  createClassifier(environment: Environment, settings: SwatchSettings, rings?: RingCounts): Classifier;
  /** Whether the primitive rings of all the roots must be counted first. */
  readonly needsRings?: boolean;
  vectorsOf(code: Code, settings: SwatchSettings): Vectors;
  /** The reverse, or nothing for vectors that are no class of this relation. */
  codeOf(vectors: Vectors, settings: SwatchSettings): Code | undefined;
  /** For people, in the `.txt` file. */
  describe(vectors: Vectors): string;
}

export type RingCounts = Pick<RingSetup, "maxSize" | "rootNumber" | "rootCount" | "counts">;
