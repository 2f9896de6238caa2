import { viewOf } from "../chunks.ts";

/** Copies go by words, and so write a little past their end. */
const SLACK_BYTES = 32;
const LEAST_SLIDE_BYTES = 1 << 20;

/** What has been unpacked, `bytes[0..at)`, as far back as a match may reach. It grows only as it is filled. */
export class History {
  bytes: Uint8Array = new Uint8Array(0);
  view: DataView = viewOf(this.bytes);
  at: number = 0;
  reach: number = 0;

  restart(reach: number): void {
    this.at = 0;
    this.reach = reach;
  }

  /** Keeps `at` modulo 16, on which LZMA's model depends. */
  makeRoom(count: number): void {
    const room = count + SLACK_BYTES;
    if (this.at + room <= this.bytes.length) return;
    const spare = Math.max(this.reach >> 1, LEAST_SLIDE_BYTES);
    if (this.at >= this.reach + spare) {
      const dropped = (this.at - this.reach) & ~15;
      this.bytes.copyWithin(0, dropped, this.at);
      this.at -= dropped;
      if (this.at + room <= this.bytes.length) return;
    }
    const larger = new Uint8Array(Math.min(4 * this.at, this.reach + spare + room) + room);
    larger.set(this.bytes.subarray(0, this.at));
    this.view = viewOf(this.bytes = larger);
  }

  /** Into room that has been made. */
  append(bytes: Uint8Array): void {
    this.bytes.set(bytes, this.at);
    this.at += bytes.length;
  }
}

/** Writes at `at` the `length` bytes that start `distance` before it, which may overlap them. */
export function copyMatch(view: DataView, at: number, distance: number, length: number): void {
  const end = at + length;
  if (distance < 4) {
    for (; at < end; at++) view.setUint8(at, view.getUint8(at - distance));
    return;
  }
  do {
    view.setInt32(at, view.getInt32(at - distance, true), true);
    view.setInt32(at + 4, view.getInt32(at + 4 - distance, true), true);
  } while ((at += 8) < end);
}
