import type { LowRank } from "../../kernels/predict/low_rank.ts";
import { type Scene, sceneOf } from "../../kernels/predict/scene.ts";
import type { SparseRows } from "../../kernels/predict/sparse_rows.ts";
import { indexGraph, type ProfileIndex } from "../../kernels/vcp/profile_index.ts";
import type { VcpShape } from "../../kernels/vcp/shape.ts";
import { type CsrGraph, toSimple } from "../graph/csr_graph.ts";
import { averagesOf, type Likeness, likenessOf, type OwnField } from "./attributes/likeness.ts";
import { patternsOf } from "./features/patterns.ts";

/** What kind of graph a model is for, which settles its features. */
export interface Design {
  readonly directed: boolean;
  /** The name of each relation; none for a plain graph. */
  readonly relations: readonly string[];
  readonly timed: boolean;
  readonly bipartite: boolean;
  /** With attributes: their columns that have features of their own, which may be none. */
  readonly attributes?: readonly OwnField[];
  readonly weighted?: boolean;
  /** Whether direction and relations are left out of the features. */
  readonly plain: boolean;
  /** With direction or relations: the elements of the profiles of 3 and of 4 vertices that are features, by address. */
  readonly elements: Readonly<Record<3 | 4, readonly string[]>>;
  /** How many non-edges of each kind were drawn for a hidden edge. It is part of the score: see drawing.ts. */
  readonly draws: Readonly<Record<string, number>>;
  /** The features that a saved model names. Families that it names none of are left out. Absent for a new model. */
  readonly features?: readonly string[];
}

export function isTyped({ directed, relations, plain }: Design): boolean {
  return !plain && (directed || relations.length > 0);
}

export function shapeOf({ directed, relations }: Design, n: number): VcpShape {
  return { n, r: Math.max(1, relations.length), directed };
}

/** A graph as threads take it, without its names. */
export type Links = Pick<CsrGraph, "offsets" | "targets" | "directed" | "maskIds" | "masks" | "times" | "weights"> & {
  readonly likeness?: Likeness;
};

export function linksOf({ offsets, targets, directed, maskIds, masks, times, weights, attributes }: CsrGraph): Links {
  return { offsets, targets, directed, maskIds, masks, times, weights, likeness: attributes && likenessOf(attributes) };
}

/** A graph, made ready for describing its pairs. */
export interface Stage extends Scene {
  readonly links: Links;
  readonly design: Design;
  /** With attributes: see `averagesOf`. */
  readonly averages?: readonly SparseRows[];
  readonly patterns?: LowRank;
  readonly typedIndices?: Readonly<Record<3 | 4, ProfileIndex>>;
}

export function stageOf(links: Links, design: Design): Stage {
  const indexOf = (n: number): ProfileIndex => indexGraph(links, shapeOf(design, n), false);
  const scene = sceneOf(toSimple(links));
  return {
    ...scene,
    averages: links.likeness && averagesOf(links.likeness, scene.plain),
    patterns: patternsOf(scene.plain, design.features),
    links,
    design,
    typedIndices: isTyped(design) ? { 3: indexOf(3), 4: indexOf(4) } : undefined,
  };
}
