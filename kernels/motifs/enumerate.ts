// The census of any size, from the stems. Each two listed vertices are counted by their patterns alone, as if they had
// no arc. One pass over the listed vertices' rows then finds the two that have, and the vertices one step further.
import { Random } from "../base/random.ts";
import { Histogram } from "./histogram.ts";
import type { Census, Part } from "./kind_graph.ts";
import { tallyFor } from "./tally.ts";
import { type RankedGraph, Walk } from "./walk.ts";

const MOST_PROBES = 2048;
/** The steps that one estimate may itself take. */
const ESTIMATE_BUDGET = 2e7;
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;
/** What a listed vertex costs, in arcs read. */
const STEPS_PER_VERTEX = 3;

/** An item is an arc. */
export function enumeratingCounter(graph: RankedGraph, size: number): (part: Part) => Census {
  const walk = new Walk(graph, size, tallyFor(graph.pairKinds, size));
  const histogram = new Histogram();
  return (part) => {
    for (walk.start(part); walk.next();) {
      histogram.fill(walk.patterns, walk.from, walk.end);
      histogram.addPairs(walk.tally, walk.node);
      countArcs(walk);
    }
    return walk.tally.take();
  };
}

function countArcs(walk: Walk): void {
  const { graph: { offsets, targets, kinds }, listed, patterns, placeOf, tally, node, end } = walk;
  const { leaves } = tally;
  const root = walk.stem[0];
  for (let place = walk.from; place < end; place++) {
    const v = listed[place];
    const child = tally.nodeWith(node, patterns[place]);
    for (let arc = offsets[v + 1] - 1, first = offsets[v]; arc >= first && targets[arc] > root; arc--) {
      const at = placeOf[targets[arc]];
      if (at < 0) leaves.add(child, 0, kinds[arc], 1);
      else if (at > place) leaves.add(child, patterns[at], kinds[arc], 1);
    }
  }
}

/** About how many arcs the census would read, and how many sets it would find, from random stems (Knuth, 1975). */
export function estimateEnumeration(graph: RankedGraph, size: number): { steps: number; sets: number } {
  const { offsets, targets } = graph;
  const walk = new Walk(graph, size, tallyFor(graph.pairKinds, size));
  const random = new Random("motifs");
  let [steps, sets, probes] = [0, 0, 0];
  for (let spent = 0; probes < Math.min(MOST_PROBES, targets.length) && spent < ESTIMATE_BUDGET;) {
    // The first items are the hubs' and have most of the work, so they are drawn more often and weigh less.
    const item = Math.floor(((++probes * GOLDEN_RATIO) % 1) ** 2 * targets.length);
    let weight = Math.sqrt(targets.length) / (Math.sqrt(item + 1) - Math.sqrt(item));
    walk.start({ first: item, step: targets.length });
    if (!walk.nextItem()) continue;
    for (let have = 2; have < size - 2 && weight > 0; have++) {
      weight *= walk.end - walk.from;
      if (weight > 0) walk.take(walk.from + random.below(walk.end - walk.from));
    }
    const choices = walk.end - walk.from;
    let arcs = 0;
    for (let at = walk.from; at < walk.end; at++) arcs += offsets[walk.listed[at] + 1] - offsets[walk.listed[at]];
    steps += weight * (arcs + STEPS_PER_VERTEX * choices);
    sets += weight * (arcs / 2 + choices * (choices - 1) / 2);
    spent += walk.end + walk.stem[0];
  }
  return { steps: steps / Math.max(1, probes), sets: sets / Math.max(1, probes) };
}
