import { GraphloupeError, usageError } from "../../../kernels/base/error.ts";
import type { Structure } from "../../atoms/structure.ts";
import { inFile } from "../../text/in_file.ts";
import { counted } from "../../text/wording.ts";
import type { StructureContext, StructureFormat } from "../format.ts";
import { MORE_ATOMS } from "./atom_list.ts";
import { Fields } from "./fields.ts";
import { ALL_FRAMES, endOf, type FrameSlice, lagOf, rangeOf, takes } from "./frame_slice.ts";

/** Where the frames stop making sense. */
interface Damage {
  readonly error: GraphloupeError;
  /** Nothing follows it, as when a run was killed. It then counts as a frame, which a slice may leave out. */
  readonly isLast: boolean;
}

const SILENT: StructureContext = { note() {}, warn() {} };

/** Each frame that the slice takes, as soon as that is known. `blocks` are as `lineBlocks` gives them. */
export async function* readFrames(
  blocks: AsyncIterable<Uint8Array>,
  format: StructureFormat,
  fileName?: string,
  context: StructureContext = SILENT,
  slice: FrameSlice = ALL_FRAMES,
): AsyncGenerator<Structure> {
  const [lag, end] = [lagOf(slice), endOf(slice)];
  if (lag === Infinity) {
    throw usageError("A stream cannot be stepped through from its end. Give --frames a step above 0");
  }
  // Notes wait, so that a file that is refused gets its error alone; and frames repeat them.
  const notes = new Set<string>();
  const undecided: Structure[] = [];
  const line = new Fields();
  let [count, taken, hasAtoms] = [0, 0, false];
  let listed: Structure | undefined;
  function* decide(kept: number): Generator<Structure> {
    while (undecided.length > kept) {
      const frame = undecided.shift()!;
      if (frame.bonds) listed = frame;
      if (!takes(slice, frame.frame!, count)) continue;
      hasAtoms ||= frame.kinds.length > 0;
      // A trajectory may list its bonds only in a frame that is left out.
      const inherits = taken++ === 0 && listed?.kindOfAtom.length === frame.kindOfAtom.length;
      yield inherits ? { ...frame, bonds: listed!.bonds } : frame;
    }
  }
  try {
    const skipsFrame = (): boolean => lag === 0 && !takes(slice, count, count + 1);
    const parsing = { ...context, fileName, skipsFrame, note: (text: string): void => void notes.add(text) };
    for await (const next of parsed(blocks, format, parsing, line)) {
      if ("error" in next) {
        const isLeftOut = next.isLast && count > 0 && !takes(slice, count, count + 1);
        if (!isLeftOut) throw withRemedy(next.error, slice, count);
        count++;
        break;
      }
      undecided.push({ ...next, frame: count++ });
      yield* decide(lag);
      if (count >= end) break;
    }
    yield* decide(0);
    if (count > 0 && taken === 0) throw noFrameTaken(count);
    if (!hasAtoms) line.fail(taken < count ? "The frames that --frames takes have no atoms" : "The file has no atoms");
    for (const text of notes) context.note(text);
  } catch (error) {
    throw inFile(error, fileName);
  }
}

/** A slice that counts from the end, as one that does not: this passes over the file once, and holds no frame. */
export async function sliceFromStart(
  blocks: AsyncIterable<Uint8Array>,
  format: StructureFormat,
  fileName: string | undefined,
  { atomStyle }: Pick<StructureContext, "atomStyle">,
  slice: FrameSlice,
): Promise<FrameSlice> {
  let count = 0;
  try {
    const context = { ...SILENT, atomStyle, fileName, skipsFrame: (): boolean => true };
    for await (const next of parsed(blocks, format, context, new Fields())) {
      if ("error" in next && (!next.isLast || count === 0)) throw withRemedy(next.error, ALL_FRAMES, count);
      count++;
    }
    const range = rangeOf(slice, count);
    if (count > 0 && range.start >= range.stop) throw noFrameTaken(count);
    return range;
  } catch (error) {
    throw inFile(error, fileName);
  }
}

async function* parsed(
  blocks: AsyncIterable<Uint8Array>,
  format: StructureFormat,
  context: StructureContext,
  line: Fields,
): AsyncGenerator<Structure | Damage> {
  const parser = await format.createParser(context);
  let error: GraphloupeError | undefined;
  function attempt(step: () => Structure | undefined): Structure | undefined {
    try {
      return step();
    } catch (thrown) {
      if (!(thrown instanceof GraphloupeError) || thrown.kind !== "input") throw thrown;
      error = thrown;
    }
  }
  function nextInBlock(): Structure | undefined {
    while (line.next()) {
      const frame = parser.take(line);
      if (frame) return frame;
    }
  }
  for await (const block of blocks) {
    line.load(block);
    for (let frame; !error && (frame = attempt(nextInBlock));) yield frame;
    while (error && line.next()) if (line.count > 0) return yield { error, isLast: false };
  }
  if (line.line === 0) throw new GraphloupeError("The file is empty");
  const last = error ? undefined : attempt(() => parser.finish(line));
  if (error) yield { error, isLast: !error.reason.endsWith(MORE_ATOMS) };
  else if (last) yield last;
}

/** Names the part of the slice that lies before the damage, which came after `count` frames. */
function withRemedy(error: GraphloupeError, slice: FrameSlice, count: number): GraphloupeError {
  const { start, stop, step } = rangeOf(slice, count + 1);
  // Atoms beyond a frame's number may show only after the frame has been given.
  const whole = error.reason.endsWith(MORE_ATOMS) ? count - 1 : count;
  if (whole <= 0) return error;
  const end = Math.min(stop, whole);
  const remedy = start < end ? `--frames ${start}:${end}${step > 1 ? `:${step}` : ""}` : `--frames 0:${whole}`;
  return new GraphloupeError(`${error.reason}. For the whole frames before this, pass ${remedy}`, { line: error.line });
}

function noFrameTaken(count: number): GraphloupeError {
  return new GraphloupeError(`--frames takes no frame: the file has ${counted(count, "frame")}, numbered from 0`);
}
