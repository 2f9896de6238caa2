// A model learns how this graph's edges were found, and is too sure that later ones will be found the same way.
// A hedge adds a little of short walks to its odds, which lifts the near pairs that it rules out and leaves its best alone.
import { portableExp, portableLog } from "../../kernels/base/portable_math.ts";

const WALK_SHARE = 0.1;

export function hedged(score: number, walks: number): number {
  if (walks === 0) return score;
  const floor = portableLog(WALK_SHARE * walks);
  return Math.max(score, floor) + portableLog(1 + portableExp(-Math.abs(score - floor)));
}
