import { withoutFaceCopies } from "../atoms/face_copies.ts";
import type { Structure } from "../atoms/structure.ts";
import type { StructureFormat } from "../formats/format.ts";
import type { OpenedFile } from "../formats/open.ts";
import { type FrameSlice, lagOf } from "../formats/structures/frame_slice.ts";
import { readFrames, sliceFromStart } from "../formats/structures/read.ts";
import { aboutFile } from "../text/in_file.ts";
import { counted, quoted } from "../text/wording.ts";
import { amended, type Amendments } from "./amend.ts";

export interface FrameOptions extends Amendments {
  readonly atomStyle?: string;
  readonly frames?: FrameSlice;
  readonly onNote?: (note: string) => void;
  readonly onWarning?: (warning: string) => void;
}

/** Each frame of an opened file, with its cell and elements settled. `reopen` spares holding frames to count from the end. */
export async function* readAmendedFrames(
  file: OpenedFile,
  format: StructureFormat,
  options: FrameOptions,
  reopen?: () => Promise<OpenedFile>,
): AsyncGenerator<Structure> {
  const { fileName } = file;
  const said = new Set<string>();
  const { atomStyle, onNote, onWarning = onNote } = options;
  const [note, warn] = [onNote, onWarning].map((hear) => (text: string): void => {
    if (said.size < said.add(text).size) hear?.(aboutFile(text, fileName));
  });
  const context = { atomStyle, isCellGiven: options.cell !== undefined, note, warn };
  const labels = new Set<string | undefined>();
  let { frames } = options;
  let hasMerged = false;
  try {
    if (frames && frames.step < 0) note("The frames are taken in the file's order, though the step is negative");
    if (frames && reopen && lagOf(frames) > 0) {
      const again = await reopen();
      frames = await sliceFromStart(again.blocks, format, fileName, context, frames).finally(() => again.close());
    }
    for await (const frame of readFrames(file.blocks, format, fileName, context, frames)) {
      for (const { name, type } of frame.kinds) labels.add(name).add(type);
      const merged = withoutFaceCopies(amended(frame, options));
      const copies = frame.kindOfAtom.length - merged.kindOfAtom.length;
      if (copies > 0 && !hasMerged) {
        hasMerged = true;
        warn(
          `Merged ${counted(copies, "atom")}${
            frame.frame ? ` of frame ${frame.frame}` : ""
          } with the same atoms a whole cell away, ` +
            "as viewers export those on a face, and numbered the rest anew. If the cell is wrong, pass --cell",
        );
      }
      yield merged;
    }
  } catch (error) {
    throw await file.blame(error);
  } finally {
    await file.close();
  }
  const unused = options.species?.keys().filter((label) => !labels.has(label)).toArray() ?? [];
  if (unused.length > 0) warn(`It has no ${unused.map(quoted).join(" or ")} for --species to rename`);
}
