import assert from "node:assert/strict";
import * as fc from "fast-check";
import { Random } from "../../../kernels/base/random.ts";
import { tallyOf } from "../frames.ts";
import { lpDistance } from "../statistics.ts";
import { dealtDistance, noiseBetween } from "./noise.ts";

const tally = (list) => tallyOf({ roots: Int32Array.from(list), classes: Int32Array.from(list) });

Deno.test("the mean by dealing is the mean over every deal", async () => {
  const side = fc.array(fc.nat(4), { minLength: 1, maxLength: 5 });
  await fc.assert(
    fc.property(side, side, (a, b) => {
      const [all, distances] = [[...a, ...b], []];
      for (let deal = 0; deal < 1 << all.length; deal++) {
        const hands = [0, 1].map((hand) => all.filter((_, i) => (deal >> i & 1) === hand));
        if (hands[0].length === a.length) distances.push(lpDistance(...hands.map(tally), 1));
      }
      const mean = distances.reduce((x, y) => x + y) / distances.length;
      assert.ok(Math.abs(dealtDistance(tally(a), tally(b)).mean - mean) < 1e-5);
    }),
    { seed: 1 },
  );
});

Deno.test("samples of one source are seldom above the noise, and those of two are", () => {
  const random = new Random("noise");
  for (const classes of [2, 5, 300]) {
    const draw = (count, tilt = 1) =>
      Array.from({ length: count }, () => Math.floor(classes * random.fraction() ** tilt));
    const floorOf = (list) => lpDistance(tally(list.slice(0, list.length / 2)), tally(list.slice(list.length / 2)), 1);
    const isAbove = (a, b) => noiseBetween(tally(a), tally(b), [a, b].map(floorOf)).reading === "above";
    const alarms = Array.from({ length: 200 }, () => isAbove(draw(400), draw(1000))).filter(Boolean).length;
    assert.ok(alarms <= 2, `${alarms} with ${classes} classes`);
    assert.ok(isAbove(draw(4000), draw(10000, 2)));
    const [a, b] = [draw(400), draw(1000)];
    const deals = Array.from({ length: 400 }, () => random.shuffle([...a, ...b]))
      .map((all) => lpDistance(tally(all.slice(0, 400)), tally(all.slice(400)), 1));
    const { mean, deviation } = dealtDistance(tally(a), tally(b));
    assert.ok(Math.abs(deals.reduce((x, y) => x + y) / 400 - mean) < 4 * deviation / 20);
  }
});
