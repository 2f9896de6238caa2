import { sharedBuffer } from "../../kernels/base/arrays.ts";
import type { GpuSession } from "../../kernels/gpu/session.ts";
import type { Pool } from "../../kernels/threads/pool.ts";
import type { ProfileIndex } from "../../kernels/vcp/profile_index.ts";
import { openArena } from "../../kernels/wasm/arena.ts";
import { BATCH_BYTES, BatchSize, MAX_BATCH_PAIRS } from "./batch_size.ts";
import { shapeText } from "./counts.ts";
import type { Encoding } from "./encode.ts";
import { profileJob, type ProfileResult, type ProfileTask } from "./jobs.ts";
import type { PairNames } from "./table.ts";

interface GenerateOptions {
  /** How far through the pairs the latest block ends, where that is known. */
  readonly fractionRead?: () => number;
  readonly gpu?: GpuSession;
  /** Makes text the rows of a table. */
  readonly naming?: PairNames;
}

/**
 * The encoded profiles of a stream of pairs, in order, a batch at a time. A batch holds until the next is asked for.
 * Pairs are never held back to fill a batch, and only a few batches are read ahead of the consumer.
 */
export async function* generateProfiles(
  index: ProfileIndex,
  encoding: Encoding,
  pairBlocks: Iterable<Int32Array> | AsyncIterable<Int32Array>,
  pool: Pool,
  { fractionRead, gpu, naming }: GenerateOptions = {},
): AsyncGenerator<ProfileResult> {
  // Rows that lie in an arena already are turned into text there, without a copy.
  const ownArena = index.kernel === "plain4" && index.sums.arena.memory ? index.sums.arena : undefined;
  const arena = encoding === "dense" && !naming ? ownArena ?? openArena(BATCH_BYTES) : {};
  const map = (tasks: AsyncIterable<ProfileTask>, progress: () => number): AsyncIterable<ProfileResult> =>
    pool.map(profileJob, { index, encoding, naming, arena }, tasks, {
      longTasks: index.kernel === "enumerate",
      progress: fractionRead && progress,
      // The pool sees none of what a device does.
      label: gpu ? undefined : "profiles",
    });
  const open = gpu && (await import("./gpu/profilers.ts")).gpuCounterFor(index);
  if (gpu && open) {
    const { shareProfiles } = await import("./gpu/shared_profiles.ts");
    const columns = index.table?.addresses.length ?? 0;
    return yield* shareProfiles(pairBlocks, { gpu, open, encoding, columns, threads: pool.threads, fractionRead, map });
  }
  gpu?.giveUp(`VCP ${shapeText(index.shape)} has no shader`);

  const spares: ProfileResult[] = [];
  const size = new BatchSize();
  let taken = 0;
  async function* tasks(): AsyncGenerator<ProfileTask> {
    for await (const block of pairBlocks) {
      const [before, after] = [taken, fractionRead?.() ?? 0];
      for (let at = 0; at < block.length;) {
        const length = 2 * size.next((block.length - at) / 2);
        const spare = spares.pop();
        const pairs = new Int32Array(spare?.pairs.buffer ?? sharedBuffer(8 * MAX_BATCH_PAIRS), 0, length);
        pairs.set(block.subarray(at, at += length));
        taken = before + (after - before) * at / block.length;
        yield { pairs, spare: spare?.room };
      }
    }
  }
  for await (const result of map(tasks(), () => taken)) {
    size.follow(result);
    yield result;
    spares.push(result);
  }
}
