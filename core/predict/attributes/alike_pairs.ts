// Pairs of which one is among the other's most alike: as non-edges to learn from, and as candidates.
import { IntList } from "../../../kernels/base/arrays.ts";
import type { MostAlike } from "../../../kernels/predict/similarity.ts";
import type { Stage } from "../design.ts";
import type { Drawing } from "../learning/drawing.ts";
import type { Session } from "../session.ts";

/** For each hidden edge. */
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

/** Each vertex with its most alike. Resource allocation knows nothing of them, so they are for a learnt model. */
export function alikePairs({ links: { likeness }, design }: Stage, session: Session, isLearnt: boolean): Int32Array {
  if (!likeness || !design.draws.alike || !isLearnt) return new Int32Array(0);
  const { count, others, isExact } = likeness.alike, pairs = new IntList();
  if (!isExact) {
    session.note("Each vertex's most alike were sought by its most telling attributes, so some may be missed");
  }
  others.forEach((w, place) => {
    if (w < 0) return;
    pairs.push(Math.floor(place / count));
    pairs.push(w);
  });
  return pairs.view();
}
