// From a graph as it was read to its named rows.
import type { ClassKey, KindGraph } from "../../kernels/motifs/kind_graph.ts";
import { type CsrGraph, relationCountOf } from "../graph/csr_graph.ts";
import { kindGraphOf } from "./census_graph.ts";
import { className, edgesText, signsOf } from "./names.ts";
import { type MotifRow, motifRows, type NullOptions } from "./significance.ts";

export const DEFAULT_SIZE = 3;
export const DEFAULT_NETWORKS = 100;
export const MOST_NETWORKS = 1_000_000;
export const DEFAULT_SEED = 1;

export interface Subject {
  readonly name: string;
  readonly graph: CsrGraph;
  readonly counted: KindGraph;
}

export interface NamedRow extends MotifRow {
  readonly name: string;
  readonly edges: string;
}

export interface Findings extends Subject {
  readonly size: number;
  readonly networks: number;
  readonly rows: readonly NamedRow[];
}

/** Relations that have no names are numbered from 1. */
export function subjectOf(name: string, graph: CsrGraph): Subject {
  const length = relationCountOf(graph);
  const numbers = length > 1 ? Array.from({ length }, (_, bit) => String(bit + 1)) : undefined;
  return { name, graph, counted: kindGraphOf(graph, graph.relationNames ?? numbers) };
}

export async function findingsOf(subject: Subject, options: NullOptions): Promise<Findings> {
  const { directed, labels } = subject.counted.pairKinds;
  const signs = signsOf(labels);
  const rows = (await motifRows(subject.counted, { ...options, hasSides: subject.graph.hasSides }))
    .map((row) => ({ ...row, name: className(row, directed, signs), edges: edgesText(row, directed) }));
  return { ...subject, size: options.size, networks: options.random, rows };
}

export function setCountOf(rows: readonly MotifRow[]): bigint {
  return rows.reduce((all, { count }) => all + count, 0n);
}

/** Picks the classes with these ids, or all. */
export function picker(ids: ReadonlySet<number> | undefined): (key: ClassKey) => boolean {
  return (key) => ids?.has(parseInt(key)) ?? true;
}
