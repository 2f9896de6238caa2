import assert from "node:assert/strict";
import { halfwayJob } from "../../testing/pool_jobs.ts";
import { sharedInt32 } from "../base/arrays.ts";
import { numberedTasks } from "./numbered_tasks.ts";
import { Pool } from "./pool.ts";
import { asPart, heardBy, reportProgress } from "./progress.ts";

const MODULE = new URL("../../testing/pool_jobs.ts", import.meta.url);

for (const longTasks of [false, true]) {
  Deno.test(`progress is weighted, and moves inside a task of ${longTasks ? "a worker" : "the calling thread"}`, async () => {
    const [pool, gate, heard] = [new Pool(MODULE, 1), sharedInt32(1), []];
    const { tasks, progress } = numberedTasks(2, (i) => i, (i) => [3, 1][i]);
    function listen(label, done, total) {
      heard.push(`${label} ${done / total}`);
      if (done === 0) return;
      Atomics.store(gate, 0, 1);
      Atomics.notify(gate, 0);
    }
    const map = () => Array.fromAsync(pool.map(halfwayJob, gate, tasks, { label: "outer", progress, longTasks }));
    assert.deepEqual(await heardBy(listen, map).finally(() => pool.close()), [longTasks, longTasks]);
    const steps = [...new Set(heard)];
    assert.deepEqual([steps[0], steps[1], steps.at(-1)], ["outer 0", "outer 0.375", "outer 1"]);
    assert.deepEqual(heard, heard.toSorted());
  });
}

Deno.test("a part's reports are scaled, and none is heard once the listener has gone", async () => {
  const heard = [];
  await heardBy((_, done, total) => heard.push(done / total), () => asPart(0.5, 1, () => reportProgress("", 1, 2)));
  reportProgress("", 1, 2);
  assert.deepEqual(heard, [0.75]);
});
