// An Excel workbook: a zip of XML files. One sheet is read as a table.
import { GraphloupeError } from "../../../../kernels/base/error.ts";
import { isWorkbook } from "../../../text/unpack/unpack.ts";
import type { GraphFormat } from "../../format.ts";

export const xlsx: GraphFormat = {
  name: "xlsx",
  extensions: [".xlsx"],
  holds: [],
  obeys: ["sheet"],
  recognisesBytes: ({ entries }) => isWorkbook(entries),
  async *asTable(chunks, context) {
    yield* (await import("./workbook.ts")).sheetAsCsv(chunks, context);
  },
  /** A real workbook is read as its table, so only a file that was wrongly called one comes here. */
  createParser() {
    throw new GraphloupeError("This is not an Excel workbook. If it is a table as text, pass --from edgelist");
  },
};
