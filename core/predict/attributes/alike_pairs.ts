// Pairs of which one is among the other's most alike, as candidates.
import { IntList } from "../../../kernels/base/arrays.ts";
import type { Stage } from "../design.ts";

/** Each vertex with its most alike. Resource allocation knows nothing of them, so they are for a learnt model. */
export function alikePairs(
  { links: { likeness }, design }: Stage,
  session: { note(note: string): void },
  isLearnt: boolean,
): Int32Array {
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
