import { GraphloupeError } from "../../../kernels/base/error.ts";
import type { Structure } from "../../atoms/structure.ts";
import { inFile } from "../../text/in_file.ts";
import type { StructureContext, StructureFormat } from "../format.ts";
import { Fields } from "./fields.ts";

/** Each frame of a file, as soon as it is whole. `blocks` are as `lineBlocks` gives them. */
export async function* readFrames(
  blocks: AsyncIterable<Uint8Array>,
  format: StructureFormat,
  fileName?: string,
  context: StructureContext = { note() {}, warn() {} },
): AsyncGenerator<Structure> {
  // Notes wait, so that a file that is refused gets its error alone; and frames repeat them.
  const notes = new Set<string>();
  const parser = await format.createParser({ ...context, note: (text) => notes.add(text) });
  const line = new Fields();
  let hasAtoms = false;
  function nextInBlock(): Structure | undefined {
    while (line.next()) {
      const frame = parser.take(line);
      if (frame) return frame;
    }
  }
  try {
    for await (const block of blocks) {
      line.load(block);
      for (let frame; (frame = nextInBlock());) {
        hasAtoms ||= frame.kinds.length > 0;
        yield frame;
      }
    }
    if (line.line === 0) throw new GraphloupeError("The file is empty");
    const last = parser.finish(line);
    if (!hasAtoms && !last?.kinds.length) line.fail("The file has no atoms");
    for (const text of notes) context.note(text);
    if (last) yield last;
  } catch (error) {
    throw inFile(error, fileName);
  }
}
