import { agreementTest } from "../../../testing/checked_kernels.ts";
import { hubProfiles } from "../../../testing/hub_profiles.ts";
import { joinedHubs, MANY } from "../../../testing/graphs.ts";
import { indexPlain4, Plain4Profiler } from "./plain4.ts";

agreementTest("VCP 4 1 0: products around hubs", () => hubProfiles(4, 1));

agreementTest("VCP 4 1 0: the forecast of work for a hub with many partners", () => {
  const pairs = Int32Array.from({ length: 2 * MANY }, (_, i) => i % 2 === 0 ? 0 : 1 + (i >> 1));
  const order = Int32Array.from({ length: MANY }, (_, pair) => 2 * pair);
  const { counts, entryCount } = new Plain4Profiler(indexPlain4(joinedHubs(2))).profile(pairs, order);
  return counts.slice(0, entryCount);
});
