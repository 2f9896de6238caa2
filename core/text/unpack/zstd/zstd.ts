// Zstandard (RFC 8878): frames of blocks.
import { GraphloupeError } from "../../../../kernels/base/error.ts";
import { MAX_WINDOW_BYTES } from "../../limits.ts";
import type { Chunks } from "../chunks.ts";
import { check } from "../guard.ts";
import { History } from "../decoding/history.ts";
import { type Input, unpackEach } from "../decoding/input.ts";
import { Block, MAX_BLOCK_BYTES } from "./block.ts";
import { Literals } from "./literals.ts";
import { Sequences } from "./sequences.ts";
import { XxHash } from "./xxhash.ts";

const [FRAME_MARK, SKIPPABLE_MARK] = [0xfd2fb528, 0x184d2a5];
const [RAW_BLOCK, RUN_BLOCK, PACKED_BLOCK] = [0, 1, 2];
const [HAS_DICTIONARY, HAS_CHECKSUM, RESERVED, IS_ONE_SEGMENT] = [3, 4, 8, 32];

export function unpackZstd(chunks: Chunks): Chunks {
  const [history, block, literals, sequences] = [new History(), new Block(), new Literals(), new Sequences()];
  return unpackEach(chunks, async function* (input: Input): Chunks {
    const mark = await input.number(4);
    if (mark >>> 4 === SKIPPABLE_MARK) return await input.skip(await input.number(4));
    check(mark === FRAME_MARK);
    const { windowBytes, size, hash } = await readHeader(input);
    const most = Math.min(windowBytes, MAX_BLOCK_BYTES);
    history.restart(windowBytes);
    literals.forget();
    sequences.forget();
    let unpacked = 0;
    for (let isLast = false; !isLast;) {
      const header = await input.number(3);
      const [kind, length] = [header >> 1 & 3, header >> 3];
      isLast = (header & 1) === 1;
      check(kind <= PACKED_BLOCK && length <= (kind === PACKED_BLOCK ? MAX_BLOCK_BYTES : most));
      const content = await input.take(kind === RUN_BLOCK ? 1 : length);
      history.makeRoom(most);
      const start = history.at;
      if (kind === RAW_BLOCK) history.append(content);
      else if (kind === RUN_BLOCK) history.bytes.fill(content[0], start, history.at += length);
      else {
        block.load(content);
        literals.read(block);
        sequences.run(block, literals, history, start + most);
      }
      const chunk = history.bytes.subarray(start, history.at);
      hash?.push(chunk);
      unpacked += chunk.length;
      yield chunk;
    }
    check(unpacked === (size ?? unpacked) && (!hash || await input.number(4) === hash.lowBits()));
  });
}

async function readHeader(input: Input): Promise<{ windowBytes: number; size?: number; hash?: XxHash }> {
  const flags = await input.number(1);
  check((flags & RESERVED) === 0);
  if (flags & HAS_DICTIONARY) throw new GraphloupeError("The zstd data needs a dictionary. Unpack it first");
  const window = flags & IS_ONE_SEGMENT ? undefined : await input.number(1);
  const sizeBytes = [flags & IS_ONE_SEGMENT ? 1 : 0, 2, 4, 8][flags >> 6];
  const size = await input.number(sizeBytes) + (sizeBytes === 2 ? 256 : 0);
  const windowBytes = window === undefined ? size : 2 ** (7 + (window >> 3)) * (8 + (window & 7));
  if (windowBytes > MAX_WINDOW_BYTES) {
    throw new GraphloupeError(
      `The zstd data's window is over the limit of ${MAX_WINDOW_BYTES >> 20} MiB. If it is sound, unpack it first`,
    );
  }
  return {
    windowBytes: windowBytes | 0,
    size: sizeBytes ? size : undefined,
    hash: flags & HAS_CHECKSUM ? new XxHash() : undefined,
  };
}
