import assert from "node:assert/strict";
import { Pace } from "./pace.ts";

Deno.test("on cards a thousandfold apart, dispatches stay far under 2 s and grow to a fair size", () => {
  for (const workPerMs of [3e3, 1e5, 3e6]) {
    const pace = new Pace(true);
    let milliseconds = 0;
    for (let lap = 0; lap < 8; lap++) {
      milliseconds = pace.limitOf(0) / workPerMs;
      assert.ok(milliseconds < 1000, `${workPerMs}: ${milliseconds}`);
      pace.learn(new Map([[0, 1]]), milliseconds + 10);
    }
    assert.ok(milliseconds > 20 && milliseconds <= 100, `${workPerMs}: ${milliseconds}`);
  }
});

Deno.test("a pass gains nothing from the speed of another, and loses nothing by a short lap", () => {
  const pace = new Pace(true), first = pace.limitOf(1);
  pace.learn(new Map([[0, 1], [1, 0.01]]), 12);
  pace.learn(new Map([[1, 0.001]]), 12);
  assert.deepEqual([pace.limitOf(0), pace.limitOf(1)], [4 * first, first]);
});
