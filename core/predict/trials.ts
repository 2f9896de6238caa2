// What an evaluation looks for: edges that it hides, those of a later release, or labelled pairs.
import { IntList } from "../../kernels/base/arrays.ts";
import { GraphloupeError } from "../../kernels/base/error.ts";
import { Random } from "../../kernels/base/random.ts";
import { type Csr, findArc } from "../../kernels/csr/csr.ts";
import { type CsrGraph, nameOf, toSimple, toUndirected, vertexCountOf, vertexNamed } from "../graph/csr_graph.ts";
import { EdgeList } from "../graph/graph_builder.ts";
import { counted, firstFew, quoted } from "../text/wording.ts";
import { type Links, linksOf } from "./design.ts";
import { drawUniformPair, endsFor } from "./learning/drawing.ts";
import { hasTwoTimes, HIDDEN_SHARE, hide, timeBefore } from "./learning/hiding.ts";
import type { Session } from "./session.ts";

/** With fewer non-edges than this, their draw would add to the spread. */
const FEWEST_NEGATIVES = 2000;
const MOST_PAIRS = 50_000;

/** What was left out of a test for having a vertex that the graph to learn from lacks. */
export interface Skipped {
  readonly edges: number;
  readonly nonEdges?: number;
  readonly vertices: readonly string[];
}

/** A graph to learn from, and what it is to find. */
export interface Trial {
  readonly known: Links;
  readonly hidden: Int32Array;
  /** For AUC. */
  readonly positives: Int32Array;
  readonly negatives: Int32Array;
  readonly skipped?: Skipped;
}

export type LabelledPairs = Pick<Trial, "positives" | "negatives" | "skipped">;

/** Hides a tenth of the edges, the latest if they have times. Two times are two releases, as in `laterTrial`. */
export function hiddenTrial(graph: CsrGraph, sides: Uint8Array | undefined, seed: string): Trial {
  const links = linksOf(graph);
  const after = links.times && timeBefore(links.times, HIDDEN_SHARE);
  if (links.times && after === undefined) throw new GraphloupeError("Every edge has the same time. Leave out --time");
  const { known, hidden } = hide(
    links,
    after === undefined ? { seed: `trial ${seed}`, tenth: 0 } : { after, until: Infinity },
  );
  const plain = toSimple(known);
  // An edge to a vertex that has not appeared yet is not one that a method could be asked about.
  const isPresent = (v: number): boolean => !links.times || plain.offsets[v + 1] > plain.offsets[v];
  const askable = hidden.filter((v, i) => isPresent(v) && isPresent(hidden[i ^ 1]));
  if (askable.length === 0) {
    throw new GraphloupeError(
      hidden.length === 0
        ? "There are too few edges to hide a tenth of them"
        : "Each of the latest edges has a new vertex, so none could be found",
    );
  }
  const trial = { known, hidden, ...pairsForAuc(known, askable, sides, seed, links) };
  if (!hasTwoTimes(graph)) return trial;
  const vertices = [...new Set(hidden)].filter((v) => !isPresent(v)).sort((v, w) => v - w).map((v) => nameOf(graph, v));
  return { ...trial, hidden: askable, skipped: { edges: (hidden.length - askable.length) / 2, vertices } };
}

/** The edges that a later release adds between the graph's vertices, which are matched by name. */
export function laterTrial(graph: CsrGraph, release: CsrGraph, sides: Uint8Array | undefined, seed: string): Trial {
  if (graph.directed && !release.directed) {
    throw new GraphloupeError("The graph has direction, but the later one has none");
  }
  if (graph.sideMark !== release.sideMark) {
    throw new GraphloupeError(
      "The two sides share names in only one of the releases, so their vertices cannot be matched. Give each side names of its own",
    );
  }
  const later = graph.directed ? release : toUndirected(release, false);
  const names = Array.from({ length: vertexCountOf(later) }, (_, v) => nameOf(later, v));
  const matches = names.map((name) => vertexNamed(graph, name));
  const added = new IntList();
  let skippedEdges = 0;
  matches.forEach((s, v) => {
    for (const w of later.targets.subarray(later.offsets[v], later.offsets[v + 1])) {
      if (!later.directed && w < v) continue;
      if (s < 0 || matches[w] < 0) skippedEdges++;
      else if (findArc(graph, s, matches[w]) < 0) [s, matches[w]].forEach((end) => added.push(end));
    }
  });
  if (added.length === 0) {
    throw new GraphloupeError(
      skippedEdges > 0
        ? "Each edge that the later graph adds has a new vertex, so none could be found. Do the two name vertices alike?"
        : "The later graph adds no edge. Give the earlier release first",
    );
  }
  const known = linksOf(graph);
  const order = new Random("later", seed).shuffle(new Int32Array(added.length / 2).map((_, i) => i));
  const hidden = added.view().map((_, i, pairs) => pairs[2 * order[i >> 1] + (i & 1)]);
  return {
    known,
    hidden,
    ...pairsForAuc(known, hidden, sides, seed, graphOfPairs(hidden, known)),
    skipped: { edges: skippedEdges, vertices: names.filter((_, v) => matches[v] < 0) },
  };
}

/** The first of `hidden`, and uniform pairs that are edges neither of `known` nor of `later`. */
function pairsForAuc(
  known: Links,
  hidden: Int32Array,
  sides: Uint8Array | undefined,
  seed: string,
  later: Csr,
): LabelledPairs {
  const positives = hidden.subarray(0, 2 * MOST_PAIRS);
  const ends = endsFor(toSimple(known), known.times !== undefined, sides);
  const [random, negatives] = [new Random("non-edges", seed), new IntList()];
  const wanted = Math.max(positives.length, 2 * FEWEST_NEGATIVES);
  for (let draw = 0; draw < 50 * wanted && negatives.length < wanted; draw++) {
    const pair = drawUniformPair(ends, random);
    if (pair[0] === pair[1] || findArc(known, ...pair) >= 0 || findArc(later, ...pair) >= 0) continue;
    pair.forEach((v) => negatives.push(v));
  }
  if (negatives.length === 0) throw new GraphloupeError("Every pair is an edge, so there is nothing to predict");
  return { positives, negatives: negatives.view() };
}

/** Each pair counts once, and one with both labels is an edge. */
export function labelledTrial(graph: CsrGraph, test: LabelledPairs, session: Session): Trial {
  const named = (s: number, t: number): string => `${quoted(nameOf(graph, s))} ${quoted(nameOf(graph, t))}`;
  const keyOf = (s: number, t: number): number => graph.directed || s < t ? s * vertexCountOf(graph) + t : keyOf(t, s);
  const [edges, nonEdges] = [new Set<number>(), new Set<number>()];
  const [repeats, conflicts]: string[][] = [[], []];
  function distinct(pairs: Int32Array, seen: Set<number>): Int32Array {
    const kept = new IntList();
    for (let i = 0; i < pairs.length; i += 2) {
      const s = pairs[i], t = pairs[i + 1], key = keyOf(s, t);
      if (findArc(graph, s, t) >= 0) {
        throw new GraphloupeError(
          `The test pair ${
            named(s, t)
          } is an edge of the graph, where every feature can see it. Give the training graph, without the test's edges`,
        );
      }
      if (seen.has(key)) repeats.push(named(s, t));
      else if (edges.has(key)) conflicts.push(named(s, t));
      else [s, t].forEach((v) => kept.push(v));
      seen.add(key);
    }
    return kept.view();
  }
  const [positives, negatives] = [distinct(test.positives, edges), distinct(test.negatives, nonEdges)];
  if (positives.length === 0 || negatives.length === 0) {
    const reason = conflicts.length > 0
      ? ", but each that is labelled 0 is also labelled 1"
      : test.skipped?.vertices.length
      ? ` between the graph's vertices. It lacks ${firstFew(test.skipped.vertices.map(quoted))}`
      : "";
    throw new GraphloupeError(`The test needs pairs labelled 1 and pairs labelled 0${reason}`);
  }
  if (conflicts.length > 0) {
    session.warn(
      `${counted(conflicts.length, "test pair is", "test pairs are")} labelled both 1 and 0, such as ${
        conflicts[0]
      }. Took such a pair as an edge`,
    );
  }
  if (repeats.length > 0) {
    session.warn(
      `${counted(repeats.length, "row of the test repeats", "rows of the test repeat")} a pair${
        graph.directed ? "" : ", in either order"
      }, such as ${repeats[0]}. Counted each pair once`,
    );
  }
  return { known: linksOf(graph), hidden: positives, positives, negatives, skipped: test.skipped };
}

/** The pairs as a graph on the vertices of `known`. */
export function graphOfPairs(pairs: Int32Array, known: Links): CsrGraph {
  const edges = new EdgeList();
  for (let i = 0; i < pairs.length; i += 2) edges.add(pairs[i], pairs[i + 1]);
  return edges.build(vertexCountOf(known), known.directed).graph;
}
