// Which vertices make up the sets of a census.
import { GraphloupeError } from "../base/error.ts";
import { TripleTally } from "../base/triple_tally.ts";
import { reportProgress } from "../threads/progress.ts";
import { describeClass } from "./classes.ts";
import { Histogram } from "./histogram.ts";
import { type ClassKey, type KindGraph, WHOLE } from "./kind_graph.ts";
import { MOST_IN_DOUBLES, tallyFor } from "./tally.ts";
import { rankByDegree, Walk } from "./walk.ts";

/** A batch ends at the first chance after this many sets, wanted or not. */
const SETS_PER_BATCH = 1 << 13;

/** Occurrence i is of class `keys[i]`, and has `vertices[i * size + p]` at position p. */
export interface Occurrences {
  readonly keys: ClassKey[];
  readonly vertices: number[];
}

/** For each class, at each position that is the first of those `alike`: how often each vertex stands there, if ever. */
export type Roles = Map<ClassKey, (Map<number, number> | undefined)[]>;

type Wanted = (key: ClassKey) => boolean;

function* stemsOf(walk: Walk, label: string): Generator<void> {
  // The first items have most of the work.
  const total = Math.sqrt(walk.graph.targets.length);
  let item = -1;
  for (walk.start(WHOLE); walk.next(); yield) {
    if (walk.item !== item) reportProgress(label, Math.sqrt(item = walk.item), total);
  }
  if (item >= 0) reportProgress(label, total, total);
}

/** Every occurrence of the wanted classes, once, in batches of bounded length. `wanted` is asked once a class. */
export function* occurrencesOf(graph: KindGraph, size: number, wanted: Wanted = () => true): Generator<Occurrences> {
  const walk = new Walk(rankByDegree(graph), size, tallyFor(graph.pairKinds, size));
  const { graph: { offsets, targets, kinds, vertexOf }, stem, listed, patterns, placeOf, tally } = walk;
  const kindAt = new Int32Array(listed.length);
  const set = new Int32Array(size);
  const isWanted: boolean[] = [];
  let batch: Occurrences = { keys: [], vertices: [] };
  let met = 0;

  function add(node: number, pattern: number, kind: number, last: number): void {
    met++;
    const { shape, order } = tally.placingOf(tally.leaves.add(node, pattern, kind, 0));
    if (!(isWanted[shape.index] ??= wanted(shape.key))) return;
    set[size - 1] = last;
    batch.keys.push(shape.key);
    for (let position = 0; position < size; position++) batch.vertices.push(vertexOf[set[order[position]]]);
  }

  function addAllWith(place: number): void {
    const v = set[size - 2] = listed[place];
    const node = tally.nodeWith(walk.node, patterns[place]);
    for (let arc = offsets[v + 1] - 1; arc >= offsets[v] && targets[arc] > stem[0]; arc--) {
      const at = placeOf[targets[arc]];
      if (at < 0) add(node, 0, kinds[arc], targets[arc]);
      else if (at > place) kindAt[at] = kinds[arc];
    }
    for (let at = place + 1, { end } = walk; at < end; kindAt[at++] = 0) {
      add(node, patterns[at], kindAt[at], listed[at]);
    }
  }

  for (const _ of stemsOf(walk, "listing members")) {
    set.set(stem);
    for (let place = walk.from; place < walk.end; place++) {
      addAllWith(place);
      if (met < SETS_PER_BATCH) continue;
      yield batch;
      [batch, met] = [{ keys: [], vertices: [] }, 0];
    }
  }
  if (batch.keys.length > 0) yield batch;
}

/** Follows the count in enumerate.ts, so it visits no set whose last two vertices have no arc. */
export function rolesOf(graph: KindGraph, size: number, wanted: Wanted = () => true): Roles {
  const walk = new Walk(rankByDegree(graph), size, tallyFor(graph.pairKinds, size));
  const { graph: { offsets, targets, kinds, vertexOf }, stem, listed, patterns, placeOf, tally } = walk;
  const histogram = new Histogram();
  /** By class, position and vertex. */
  const counts = new TripleTally();
  const keys: ClassKey[] = [];
  const alikeOf: (readonly number[] | false)[] = [];
  /** For each leaf, its class and then the position of each arrival; empty where it is not wanted. */
  const rolesOfLeaf: number[][] = [];
  /** The leaves that have been counted for this stem. */
  const used: number[] = [];

  function rolesAt(leaf: number): number[] {
    const { shape: { index, key }, order } = tally.placingOf(leaf);
    keys[index] = key;
    const alike = alikeOf[index] ??= wanted(key) && describeClass(key, size, graph.pairKinds).alike;
    const roles = alike ? [index, ...alike] : [];
    if (alike) alike.forEach((first, position) => roles[1 + order[position]] = first);
    return roles;
  }

  function credit(leaf: number, turn: number, v: number, count: number): void {
    const roles = rolesOfLeaf[leaf] ??= rolesAt(leaf);
    if (roles.length > 0) counts.add(roles[0], roles[1 + turn], v, count);
  }

  /** Credits `v` now, and the stem later. */
  function add(node: number, pattern: number, kind: number, v: number, count: number, forStem: number): number {
    const leaf = tally.leaves.add(node, pattern, kind, 0);
    if (tally.leaves.counts[leaf] === 0) used.push(leaf);
    tally.leaves.counts[leaf] += forStem;
    credit(leaf, size - 2, v, count);
    return leaf;
  }

  function addAllWith(place: number): void {
    const v = listed[place];
    const node = tally.nodeWith(walk.node, patterns[place]);
    for (let i = 0; i < histogram.length; i++) {
      const pattern = histogram.patterns[i];
      const others = histogram.counts[pattern] - (pattern === patterns[place] ? 1 : 0);
      // Each such pair is met from both of its vertices.
      if (others > 0) add(node, pattern, 0, v, others, others / 2);
    }
    for (let arc = offsets[v + 1] - 1; arc >= offsets[v] && targets[arc] > stem[0]; arc--) {
      const at = placeOf[targets[arc]];
      if (at >= 0 && at <= place) continue;
      credit(add(node, at < 0 ? 0 : patterns[at], kinds[arc], v, 1, 1), size - 1, targets[arc], 1);
      if (at >= 0) credit(add(node, patterns[at], 0, v, -1, -1), size - 1, targets[arc], -1);
    }
  }

  for (const _ of stemsOf(walk, "counting roles")) {
    histogram.fill(patterns, walk.from, walk.end);
    for (let place = walk.from; place < walk.end; place++) addAllWith(place);
    for (const leaf of used.splice(0)) {
      for (let turn = 0; turn < stem.length; turn++) credit(leaf, turn, stem[turn], tally.leaves.counts[leaf]);
      tally.leaves.counts[leaf] = 0;
    }
  }
  const roles: Roles = new Map();
  for (let slot = 0; slot < counts.size; slot++) {
    if (counts.counts[slot] === 0) continue;
    if (counts.counts[slot] >= MOST_IN_DOUBLES) {
      throw new GraphloupeError("A vertex has too many roles to count exactly");
    }
    const key = keys[counts.first[slot]];
    if (!roles.has(key)) roles.set(key, []);
    (roles.get(key)![counts.second[slot]] ??= new Map()).set(vertexOf[counts.third[slot]], counts.counts[slot]);
  }
  return roles;
}
