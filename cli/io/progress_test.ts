import assert from "node:assert/strict";
import { ProgressDisplay } from "./progress.ts";

function watched() {
  const seen = { now: 0, notes: [], drawn: [], clears: 0 };
  const display = new ProgressDisplay({
    seconds: () => seen.now,
    draw: (...bar) => seen.drawn.push(bar),
    clear: () => seen.clears++,
    note: (text) => seen.notes.push([seen.now, text]),
  });
  /** Reports four times a second. */
  function run(seconds, fractionAt, labels = ["work"]) {
    for (let tick = 0, began = seen.now; tick <= 4 * seconds; tick++) {
      seen.now = began + tick / 4;
      for (const label of labels) display.report(label, fractionAt(tick / 4), 1);
    }
    return seen;
  }
  return { display, seen, run };
}

Deno.test("a short run gets a bar that moves and is cleared, and no note", () => {
  const { notes, drawn, clears } = watched().run(25, (time) => time / 25);
  assert.deepEqual([notes, clears], [[], 1]);
  assert.deepEqual(drawn[20], ["work", 0.2, "about 20 seconds left"]);
});

Deno.test("a long run is forecast early and once, with its setting up left out of the pace", () => {
  const { notes } = watched().run(603, (time) => Math.max(0, time - 3) / 600);
  assert.deepEqual(notes, [[5.25, "work: about 10 minutes left"]]);
});

Deno.test("a forecast that proves far off is corrected, either way, in few lines", () => {
  const slower = watched().run(910, (time) => time < 10 ? time / 100 : 0.1 + (time - 10) / 1000).notes;
  assert.equal(slower[0][1], "work: about 97 seconds left");
  assert.match(slower.at(-1)[1], /^work: now about 1[0-5] minutes left$/);
  const faster = watched().run(109, (time) => time < 10 ? time / 1000 : 0.01 + (time - 10) / 100).notes;
  assert.match(faster.at(-1)[1], /^work: now about \d+ seconds left$/);
  assert.ok(slower.length <= 4 && faster.length <= 4);
});

Deno.test("work that does not move says so once, and its clock runs", () => {
  const { notes, drawn } = watched().run(100, () => 0);
  assert.deepEqual(notes, [[30, "work: still at work, with no forecast yet"]]);
  assert.deepEqual(drawn.at(-1), ["work", 0, "100 s"]);
});

Deno.test("earlier stages count towards a long run, and stages that overlap do not fight for the bar", () => {
  const { run } = watched();
  run(20, (time) => time / 20);
  assert.deepEqual(run(20, (time) => time / 20).notes, [[23, "work: about 17 seconds left"]]);
  const { drawn } = watched().run(5, (time) => time / 10, ["file", "frame"]);
  assert.deepEqual(new Set(drawn.map(([label]) => label)), new Set(["file"]));
});
