import assert from "node:assert/strict";
import type { GpuSession } from "../../../kernels/gpu/session.ts";
import { ProfileRows } from "../../../kernels/vcp/profile_rows.ts";
import { csrOf, Graph } from "../../graph/graph.ts";
import type { Encoding } from "../encode.ts";
import { generateProfiles } from "../generate.ts";
import { profileJob, type ProfileResult, readCounts } from "../jobs.ts";
import { planProfiles } from "../plan.ts";
import { vcpPool } from "../pool.ts";
import { shareProfiles } from "./shared_profiles.ts";

const VERTICES = 90;
const graph = Graph.fromEdges(Array.from({ length: 500 }, (_, i) => [i % VERTICES, (i * i + (i >> 3)) % VERTICES]));
const index = planProfiles(csrOf(graph), { n: 4, r: 1, directed: false }, "dense");
const columns = index.table!.addresses.length;
const pairs = Int32Array.from({ length: 60_000 }, (_, i) => i % 2 ? 45 + (i * 7 >> 3) % 43 : (i >> 5) % 45);

async function joined(results: AsyncIterable<ProfileResult>) {
  const parts = [];
  for await (const { bytes } of results) parts.push(bytes.slice());
  return new Uint8Array(await new Blob(parts).arrayBuffer());
}

/** A device that counts on the CPU, answers late, and fails at its call number `failsAt`. */
function standIn(blocks: Iterable<Int32Array> | AsyncIterable<Int32Array>, encoding: Encoding, how: Device) {
  const gpu = {
    isRequired: how.isRequired,
    isInUse: true,
    retire() {},
    close() {},
    attempt: (work: () => Promise<unknown>) => work().catch(() => void (gpu.isInUse = false)),
  };
  async function rows(some: Int32Array, into: Int32Array) {
    assert.ok(some.length <= 2 * 700);
    if (++how.calls === how.failsAt) throw new Error("Lost");
    await new Promise((resolve) => setTimeout(resolve, how.calls % 3));
    into.set(new Int32Array((await joined(generateProfiles(index, "int64", [some], vcpPool(1)))).buffer));
  }
  const pool = vcpPool(1);
  return shareProfiles(blocks, {
    gpu: gpu as unknown as GpuSession,
    open: () => Promise.resolve({ columns, batchPairs: 700, rows }),
    encoding,
    columns,
    threads: 1,
    map: (tasks) => pool.map(profileJob, { index, encoding, arena: {} }, tasks),
  });
}

interface Device {
  isRequired: boolean;
  calls: number;
  failsAt?: number;
}

const options = { sanitizeOps: false, sanitizeResources: false };

Deno.test("Every encoding is the CPU's, whether the device does all, some, or fails", options, async () => {
  for (const encoding of ["dense", "sparse", "int64", "float64"] as const) {
    const expected = await joined(generateProfiles(index, encoding, [pairs], vcpPool(1)));
    for (const how of [{ isRequired: true }, { isRequired: false }, { isRequired: false, failsAt: 1 }]) {
      const device = { ...how, calls: 0 };
      const blocks = [pairs.subarray(0, 2000), pairs.subarray(0, 0), pairs.subarray(2000)];
      const actual = await joined(standIn(blocks, encoding, device));
      assert.ok(actual.length === expected.length && actual.every((byte, i) => byte === expected[i]), encoding);
      assert.ok(device.calls > 0);
    }
  }
});

Deno.test("A pair is answered before the next one comes", options, async () => {
  for (const isRequired of [true, false]) {
    let answered = Promise.withResolvers<void>();
    const trickle = async function* () {
      for (let at = 0; at < 10; at += 2) {
        yield pairs.subarray(at, at + 2);
        await answered.promise;
        answered = Promise.withResolvers();
      }
    };
    const seen = [];
    for await (const result of standIn(trickle(), "dense", { isRequired, calls: 0 })) {
      seen.push(...result.pairs);
      answered.resolve();
    }
    assert.deepEqual(seen, [...pairs.subarray(0, 10)]);
  }
});

Deno.test("The device's counts are read exactly", () => {
  const counts = [2n ** 31n, 0n, 2n ** 53n - 1n, 2n ** 53n + 1n, 2n ** 63n - 1n, 0n];
  const rows = readCounts(new Int32Array(BigInt64Array.from(counts).buffer), 3, new ProfileRows());
  assert.deepEqual([0, 1, 2, 3].map((entry) => rows.exactCount(entry)), counts.filter(Boolean));
  assert.deepEqual([...rows.ids.subarray(0, rows.entryCount)], [0, 2, 0, 1]);
});
