import assert from "node:assert/strict";
import { ProfileRows } from "../../../kernels/vcp/profile_rows.ts";
import { openArena } from "../../../kernels/wasm/arena.ts";
import { kernelTest } from "../../../testing/checked_kernels.ts";
import { DenseWriter } from "./dense_writer.ts";

kernelTest("dense lines spell counts around every power of two", () => {
  const counts = Array.from({ length: 53 }, (_, bits) => [2 ** bits, 2 ** (bits + 1) - 1]).flat();
  const rows = new ProfileRows();
  rows.reset(1);
  const start = rows.open(0, counts.length);
  counts.forEach((count, id) => [rows.ids[start + id], rows.counts[start + id]] = [id, count]);
  const { bytes } = new DenseWriter(openArena(0), counts.length).write(rows);
  assert.equal(new TextDecoder().decode(bytes.slice()), `${counts.join(" ")}\n`);
});
