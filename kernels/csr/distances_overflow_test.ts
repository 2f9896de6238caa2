import assert from "node:assert/strict";
import { kernelTest } from "../../testing/checked_kernels.ts";
import { joinedHubs, MANY } from "../../testing/graphs.ts";
import { distanceCounter, setUpDistances } from "./distances.ts";

kernelTest("distances from the last vertices of a large star", async () => {
  const count = await distanceCounter(await setUpDistances(joinedHubs(1)));
  assert.deepEqual(count(MANY - 299, MANY + 1), [0, 300, 300 * (MANY - 1)]);
});
