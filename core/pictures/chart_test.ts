import assert from "node:assert/strict";
import { renderChart } from "./chart.ts";
import { PALETTE } from "./palette.ts";

const encoding = { x: { field: "name", type: "nominal" }, y: { field: "size", type: "quantitative" } } as const;

Deno.test("a chart has the shared look, and its labels stay text", async () => {
  const values = [{ name: '<script>"&', size: 1 }, { name: "bell\x07", size: 2 }];
  const { source } = await renderChart({ data: { values }, mark: "point", encoding });
  assert.match(source, /^<svg xmlns=/);
  assert.ok(source.includes(`fill="${PALETTE[0]}"`));
  assert.ok(source.includes("&lt;script&gt;"));
  assert.ok(!source.includes("<script") && !source.includes("\x07"));
});

Deno.test("a chart loads no file", async () => {
  const url = Deno.makeTempFileSync({ suffix: ".json" });
  try {
    Deno.writeTextFileSync(url, JSON.stringify([{ name: "loaded", size: 1 }]));
    const outcome = await renderChart({ data: { url: `file://${url}` }, mark: "point", encoding }).catch(String);
    assert.doesNotMatch(String(outcome), /loaded/);
  } finally {
    Deno.removeSync(url);
  }
});
