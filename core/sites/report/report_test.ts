import assert from "node:assert/strict";
import { withoutSaveScript } from "../../../testing/reports.ts";
import { withMessages } from "../../pictures/page.ts";
import { sitesReport } from "./report.ts";
import { shareText } from "./words.ts";

function summary(name, frames, table) {
  const rows = table.map(([measure, species, value, count, share, sd = 0]) => ({
    measure,
    species,
    value,
    count,
    share,
    sd: frames > 1 ? sd : undefined,
  }));
  const seriesFrames = Array.from({ length: frames }, (_, i) => 100 + 10 * i);
  const series = rows.map((row) => ({
    ...row,
    counts: seriesFrames.map(() => row.count),
    shares: seriesFrames.map(() => row.share),
  }));
  return { name, frames, rows, seriesFrames, series };
}

async function pageOf(...summaries) {
  const page = withoutSaveScript(await sitesReport(summaries)).replaceAll("\u00a0", " ");
  assert.doesNotMatch(page, /NaN|undefined|Infinity|<script/);
  return page;
}

Deno.test("the answer leads, inputs stand side by side by name, and the method is last", async () => {
  const page = await pageOf(
    summary("runs/fast.dump", 3, [["q", "Si", "3", 20, 0.25, 0.012], ["q", "Si", "4", 60, 0.75, 0.012]]),
    summary("runs/<script>.dump", 1, [["q", "Si", "4", 80, 1]]),
  );
  assert.match(
    page,
    /<\/h1>\s*<p class="answer"><b>In fast.dump, over 3 frames, 75.0 ± 1.2% of Si atoms are Q⁴ and 25.0 ± 1.2% are Q³\./,
  );
  assert.deepEqual(page.match(/(?<=<h2>)[^<]+/g), ["Shares", "Frame by frame", "Method"]);
  assert.match(page, /"col">fast.dump<\/th><th scope="col">&#60;script&#62;.dump/);
  assert.match(page, /Q³<\/th><td>25.0 ± 1.2% .*?<\/td><td>0<\/td>/);
  assert.match(page, /Mean n<\/th><td>3.75<\/td><td>4<\/td>/);
  assert.match(page, /errorbar/);
});

Deno.test("TD10 is 1 plus the first ten shells, averaged over the atoms of every species", async () => {
  const [sodalite, diamond] = ["4 10 20 34 52 74 100 130 164 202 244", "4 12 24 42 64 92 124 162 204 252 304"];
  const page = await pageOf(summary("a", 1, [["sequence", "Al", sodalite, 3, 1], ["sequence", "Si", diamond, 1, 1]]));
  assert.match(page, /In a, TD10 is 838.5;.*TD10<\/th><td>791<.*TD10<\/th><td>981</s);
  assert.doesNotMatch(page, /Frame by frame/);
  assert.doesNotMatch(await pageOf(summary("a", 1, [["sequence", "Si", "4 10 20", 3, 1]])), /TD10 is \d+;/);
});

Deno.test("a share near all or none is not rounded to it", () => {
  assert.deepEqual([0.99996, 0.00004, 1].map((share) => shareText({ share, sd: undefined })), [
    "99.996%",
    "0.004%",
    "100.0%",
  ]);
});

Deno.test("warnings stand above the answer, and notes go with the method", async () => {
  const page = await pageOf(summary("a", 1, [["q", "Si", "4", 80, 1]]));
  const messages = [{ kind: "note", text: "Bonded so" }, { kind: "warning", text: "In doubt" }];
  assert.match(withMessages(page, messages), /In doubt.*In a, .*<h2>Method.*Bonded so/s);
});
