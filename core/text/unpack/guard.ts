import { GraphloupeError } from "../../../kernels/base/error.ts";
import { FREELY_UNPACKED_BYTES, MAX_UNPACKED_BYTES } from "../limits.ts";
import { grouped } from "../wording.ts";
import { type Chunks, chunksOf } from "./chunks.ts";

class Damage extends GraphloupeError {}

export function damaged(what: string): GraphloupeError {
  return new Damage(`The ${what} data is damaged or cut short`);
}

/**
 * The error to report when content is refused. A flipped bit shows as a bad row long before the checksum does, so this
 * reads the `rest`, and blames the packing if that is damaged.
 */
export async function damageOr(error: unknown, rest: Chunks): Promise<unknown> {
  if (error instanceof Damage || (error instanceof GraphloupeError && error.kind === "system")) return error;
  try {
    while (!(await rest.next()).done);
  } catch (found) {
    if (found instanceof Damage) return found;
  }
  return error;
}

export function checkUnpackedSize(packing: string, unpacked: number, packed: number, ratio: number): void {
  if (unpacked <= Math.min(MAX_UNPACKED_BYTES, Math.max(FREELY_UNPACKED_BYTES, ratio * packed))) return;
  throw new GraphloupeError(
    `The ${packing} data unpacks past the limit of ${grouped(ratio)} times its size, or ${
      MAX_UNPACKED_BYTES / 2 ** 30
    } GiB. If it is sound, unpack it first`,
  );
}

/** Holds an unpacker to the limits, and makes one error of whatever it throws. */
export async function* guarded(packing: string, chunks: Chunks, packedBytes: () => number, ratio: number): Chunks {
  let unpacked = 0;
  try {
    for await (const chunk of chunksOf(chunks)) {
      checkUnpackedSize(packing, unpacked += chunk.length, packedBytes(), ratio);
      yield chunk;
    }
  } catch (error) {
    throw error instanceof GraphloupeError ? error : damaged(packing);
  }
}

/** For what sound data always satisfies. `guarded` turns the failure into the user's error. */
export function check(isSound: boolean): asserts isSound {
  if (!isSound) throw new RangeError("Damaged data");
}
