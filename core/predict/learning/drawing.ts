// Pairs that are no edges, for the learner to tell from the hidden ones.
//
// Uniform ones alone teach nothing about the top of a list, and near ones alone nothing about the rest. So both are
// drawn, the near ones by short random walks. Each pair's rate of being drawn is then known, and adding its logarithm
// to the learner's score undoes the bias. The learner thus starts from resource allocation, and learns what that misses.
import { countUpTo, type IntList } from "../../../kernels/base/arrays.ts";
import { portableLog } from "../../../kernels/base/portable_math.ts";
import type { Random } from "../../../kernels/base/random.ts";
import { singleSets } from "../../../kernels/base/union_find.ts";
import type { Matrix } from "../../../kernels/boosting/binning.ts";
import { type Csr, findArc } from "../../../kernels/csr/csr.ts";
import type { MostAlike } from "../../../kernels/predict/similarity.ts";
import type { Design, Stage } from "../design.ts";
import { PathColumn } from "../features/paths.ts";
import { HIDDEN_SHARE } from "./hiding.ts";

/** Where uniform pairs come from: a vertex of each list. */
export type Ends = readonly [Int32Array, Int32Array];

/** All the vertices; in a timed graph, those that have appeared; and each side apart where there are sides. */
export function endsFor({ offsets }: Csr, timed: boolean, sides: Uint8Array | undefined): Ends {
  const present = singleSets(offsets.length - 1).filter((v) => !timed || offsets[v + 1] > offsets[v]);
  return sides ? [present.filter((v) => sides[v] === 0), present.filter((v) => sides[v] === 1)] : [present, present];
}

export function drawUniformPair([firsts, seconds]: Ends, random: Random): [number, number] {
  const [s, t] = [firsts[random.below(firsts.length)], seconds[random.below(seconds.length)]];
  return random.uint32() & 1 ? [s, t] : [t, s];
}

/** One way of drawing pairs. Saved models go by its name, so a released kind keeps its rate for ever. */
export interface Drawing {
  readonly name: string;
  /** How many a new model draws for each hidden edge; 0 if it does not apply. */
  wanted(design: Omit<Design, "draws">): number;
  /** Gives a function that draws one pair. */
  drawer(stage: Stage, ends: Ends, random: Random): () => readonly [number, number];
  /**
   * Gives a function for how often `draws` draws yield a pair, in either order if there is no direction. The pair's
   * features start at `values[at]`.
   */
  rate(stage: Stage, ends: Ends, draws: number): (s: number, t: number, values: Float32Array, at: number) => number;
}

const ordersOf = ({ directed }: Design): number => directed ? 1 : 2;

/** The ends of a random walk, whose rate is resource allocation over paths of that length. */
function walkEnds(name: string, steps: 2 | 3, wanted: Drawing["wanted"]): Drawing {
  const column = steps === 3 ? PathColumn.threePathAllocation : PathColumn.allocation;
  return {
    name,
    wanted,
    drawer({ plain: { offsets, targets } }, _, random) {
      const stepFrom = (v: number): number => targets[offsets[v] + random.below(offsets[v + 1] - offsets[v])];
      return () => {
        const middle = targets[random.below(targets.length)];
        return [stepFrom(middle), stepFrom(steps === 3 ? stepFrom(middle) : middle)];
      };
    },
    rate({ plain, design }, _, draws) {
      const scale = draws * ordersOf(design) / Math.max(1, plain.targets.length);
      return (_s, _t, values, at) => scale * values[at + column];
    },
  };
}

/** Pairs that are alike in attributes, for each hidden edge. */
const ALIKE_DRAWS = 2;

function isListed({ count, others }: MostAlike, v: number, other: number): boolean {
  for (let at = count * v; at < count * (v + 1); at++) if (others[at] === other) return true;
  return false;
}

/** Any place of any vertex's list. An empty one gives a loop, which is dropped. Alike vertices are seldom across sides. */
export const alikeDrawing: Drawing = {
  name: "alike",
  wanted: ({ attributes, bipartite }) => attributes && !bipartite ? ALIKE_DRAWS : 0,
  drawer({ links, design, plain: { offsets } }, _, random) {
    const { count, others } = links.likeness!.alike;
    const isPresent = (v: number): boolean => !design.timed || offsets[v + 1] > offsets[v];
    return () => {
      const place = random.below(others.length), v = Math.floor(place / count), w = others[place];
      return w < 0 || !isPresent(v) || !isPresent(w) ? [v, v] : random.uint32() & 1 ? [v, w] : [w, v];
    };
  },
  rate({ links, design }, _, draws) {
    const { alike } = links.likeness!, each = draws / alike.others.length / (design.directed ? 2 : 1);
    return (s, t) => each * (Number(isListed(alike, s, t)) + Number(isListed(alike, t, s)));
  },
};

/** Rates are summed in this order, so a new kind goes last. */
const DRAWINGS: readonly Drawing[] = [
  {
    name: "uniform",
    wanted: ({ bipartite }) => bipartite ? 3 : 2,
    drawer: (_, ends, random) => () => drawUniformPair(ends, random),
    rate({ design }, [firsts, seconds], draws) {
      const rate = draws * ordersOf(design) /
        Math.max(1, firsts.length * seconds.length * (firsts === seconds ? 1 : 2));
      return () => rate;
    },
  },
  walkEnds("two_steps", 2, ({ bipartite }) => bipartite ? 0 : 2),
  walkEnds("three_steps", 3, ({ bipartite }) => bipartite ? 3 : 2),
  {
    name: "reverse",
    wanted: ({ directed }) => directed ? 0.3 : 0,
    drawer: ({ links }, _, random) => () => {
      const arc = random.below(links.targets.length);
      return [links.targets[arc], countUpTo(links.offsets, arc) - 1];
    },
    rate: ({ links }, _, draws) => (s, t) => findArc(links, t, s) >= 0 ? draws / links.targets.length : 0,
  },
  alikeDrawing,
];

/** The design with the draws of a new model. */
export function withDraws(design: Omit<Design, "draws">): Design {
  const wanted = DRAWINGS.map(({ name, wanted }) => [name, wanted(design)] as const);
  return { ...design, draws: Object.fromEntries(wanted.filter(([, count]) => count > 0)) };
}

export function areKnownDraws(draws: Design["draws"]): boolean {
  return Object.keys(draws).every((name) => DRAWINGS.some((kind) => kind.name === name));
}

function drawingsOf({ draws }: Design): Drawing[] {
  return DRAWINGS.filter(({ name }) => draws[name] > 0);
}

/** Adds the non-edges of `whole` among the draws for `count` hidden edges. A pair that is drawn twice is there twice. */
export function drawNonEdges(stage: Stage, whole: Csr, ends: Ends, count: number, random: Random, into: IntList): void {
  if (stage.plain.targets.length === 0) return;
  for (const { name, drawer } of drawingsOf(stage.design)) {
    const next = drawer(stage, ends, random);
    for (let draw = 0; draw < stage.design.draws[name] * count; draw++) {
      const [s, t] = next();
      if (s === t || findArc(whole, s, t) >= 0) continue;
      into.push(s);
      into.push(t);
    }
  }
}

/** For each row, the logarithm of how often such a pair would be drawn if a tenth of the edges were hidden. */
export function logRatesOf(
  stage: Stage,
  ends: Ends,
  pairs: Int32Array,
  { values, rows, columns }: Matrix,
): Float64Array {
  const { links, design } = stage;
  const hiddenCount = HIDDEN_SHARE * Math.max(1, links.targets.length) / ordersOf(design);
  const sums = new Float64Array(rows);
  for (const { name, rate } of drawingsOf(design)) {
    const rateOf = rate(stage, ends, design.draws[name]);
    for (let row = 0; row < rows; row++) sums[row] += rateOf(pairs[2 * row], pairs[2 * row + 1], values, row * columns);
  }
  return sums.map((sum) => portableLog(hiddenCount * sum));
}
