import type { Structure } from "../atoms/structure.ts";
import type { StructureFormat } from "../formats/format.ts";
import type { OpenedFile } from "../formats/open.ts";
import { readFrames } from "../formats/structures/read.ts";
import { aboutFile, inFile } from "../text/in_file.ts";
import { quoted } from "../text/wording.ts";
import { amended, type Amendments } from "./amend.ts";

export interface FrameOptions extends Amendments {
  readonly atomStyle?: string;
  readonly onNote?: (note: string) => void;
  readonly onWarning?: (warning: string) => void;
}

/** Each frame of an opened file, with its cell and elements settled. */
export async function* readAmendedFrames(
  file: OpenedFile,
  format: StructureFormat,
  options: FrameOptions,
): AsyncGenerator<Structure> {
  const { fileName } = file;
  const said = new Set<string>();
  const { atomStyle, onNote, onWarning = onNote } = options;
  const [note, warn] = [onNote, onWarning].map((hear) => (text: string): void => {
    if (said.size < said.add(text).size) hear?.(aboutFile(text, fileName));
  });
  const context = { atomStyle, isCellGiven: options.cell !== undefined, note, warn };
  const labels = new Set<string | undefined>();
  try {
    for await (const frame of readFrames(file.blocks, format, fileName, context)) {
      for (const { name, type } of frame.kinds) labels.add(name).add(type);
      yield amended(frame, options);
    }
  } catch (error) {
    throw inFile(error, fileName);
  }
  const unused = options.species?.keys().filter((label) => !labels.has(label)).toArray() ?? [];
  if (unused.length > 0) warn(`It has no ${unused.map(quoted).join(" or ")} for --species to rename`);
}
