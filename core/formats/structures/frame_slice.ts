// Which frames of a trajectory are read, as Python's slices count them.
import { usageError } from "../../../kernels/base/error.ts";
import { quoted } from "../../text/wording.ts";

export interface FrameSlice {
  readonly start?: number;
  readonly stop?: number;
  readonly step: number;
}

/** A slice with no negative number. */
export type FrameRange = Required<FrameSlice>;

export const ALL_FRAMES: FrameSlice = { step: 1 };

/** From the text of `--frames`, or one frame's number. */
export function parseFrames(given: string | number): FrameSlice {
  const parts = String(given).split(":").map((part) => part.trim());
  const [start, stop, step = 1] = parts.map((part) => part === "" ? undefined : Number(part));
  const isValid = parts.length <= 3 && parts.every((part) => /^(?:[-+]?\d{1,15})?$/.test(part)) && step !== 0;
  if (isValid && parts.length > 1) return { start, stop, step };
  if (isValid && start !== undefined) return { start, stop: start === -1 ? undefined : start + 1, step };
  throw usageError(
    `--frames takes one number, or A:B:STEP as in 10:20, 100:, ::5 or -10:, with a step other than 0. Not ${
      quoted(String(given))
    }`,
  );
}

/** The frames that a slice takes of `count`, in the file's order. */
export function rangeOf({ start, stop, step }: FrameSlice, count: number): FrameRange {
  const [least, most] = step > 0 ? [0, count] : [-1, count - 1];
  const placed = (index: number): number => Math.max(least, Math.min(most, index < 0 ? index + count : index));
  const from = start === undefined ? step > 0 ? least : most : placed(start);
  const to = stop === undefined ? step > 0 ? most : least : placed(stop);
  if (step > 0) return { start: from, stop: to, step };
  return { start: to + 1 + Math.max(0, from - to - 1) % -step, stop: from + 1, step: -step };
}

export function takes(slice: FrameSlice, frame: number, count: number): boolean {
  const { start, stop, step } = rangeOf(slice, count);
  return frame >= start && frame < stop && (frame - start) % step === 0;
}

/** How many frames must follow one before it is known whether the slice takes it. */
export function lagOf({ start = 0, stop = 0, step }: FrameSlice): number {
  return step < -1 ? Infinity : Math.max(0, -start, -stop);
}

/** The frame from which on the slice takes none, however many there are. */
export function endOf(slice: FrameSlice): number {
  const { start = 0, stop, step } = slice;
  if (lagOf(slice) > 0) return Infinity;
  if (step < 0) return (slice.start ?? Infinity) + 1;
  return stop === undefined || stop <= start ? Infinity : stop - (stop - 1 - start) % step;
}
