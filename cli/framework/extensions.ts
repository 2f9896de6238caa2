// An output's name must not promise what it will not hold. Options declare what they write, and one rule judges them.
import { usageError } from "../../kernels/base/error.ts";
import { withFile } from "../io/file_error.ts";
import { statOf } from "../io/paths.ts";
import { deferWarning } from "../io/terminal.ts";

interface Content {
  readonly title: string;
  /** The first is the one to suggest. */
  readonly extensions: readonly string[];
  /** How such a file starts, so that a command may replace what it wrote before. */
  readonly start: RegExp;
}

/** A tab in the first line, or a line that ends in counts; but not markup, JSON, or Pajek's or a picture's opening. */
const ROWS = /^(?![<{%*])(?![^]*\0)(.*\t|[^]*\d \d[\d,]* ?(\n|$))/;

const CONTENTS = {
  tsv: { title: "tab-separated text", extensions: ["tsv", "tab", "txt"], start: ROWS },
  counts: { title: "space-separated text", extensions: ["txt"], start: ROWS },
  html: { title: "an HTML page", extensions: ["html", "htm"], start: /^<!doctype html/i },
  json: { title: "JSON", extensions: ["json", "txt"], start: /^\{/ },
  xyz: { title: "extended XYZ", extensions: ["xyz", "extxyz", "txt"], start: /^\d+\n.*Properties=/ },
} satisfies Record<string, Content>;

/** A "stem" is no file, but the start of several files' names. */
export type ContentName = keyof typeof CONTENTS | "stem";

/** Extensions from which people and programs expect one kind of content. Any other promises nothing. */
const TELLING = new Set([
  ...Object.values(CONTENTS).flatMap(({ extensions }) => extensions),
  ..."csv xls xlsx ods doc docx pptx md tex xml yaml yml jsonl".split(" "),
  ..."pdf png svg ps eps jpg jpeg gif tif tiff webp bmp".split(" "),
  ..."gz bz2 xz zst zip tar tgz 7z".split(" "),
  ..."npy npz mat h5 hdf5 parquet feather arrow pkl pickle joblib pt pth onnx rds rdata sqlite".split(" "),
  ..."graphml gexf gml xgmml cyjs cx sif dot gv net paj gw mtx g6 s6 cfg cif pdb vasp lammpstrj".split(" "),
]);

const START_BYTES = 4096;

/** Warns if `path` is named for other content, and refuses if a file of other content would be lost. */
export function checkExtension(
  option: string,
  path: string,
  name: ContentName,
  remedies: Readonly<Record<string, string>> = {},
): void {
  const extension = /\.(\w+)$/.exec(path)?.[1].toLowerCase() ?? "";
  if (!TELLING.has(extension)) return;
  if (name === "stem") {
    return deferWarning(`${option} ${path} is only the start of the files' names. Leave out .${extension}`);
  }
  const { title, extensions, start }: Content = CONTENTS[name];
  if (extensions.includes(extension)) return;
  const remedy = remedies[extension];
  const advice = `Name it *.${extensions[0]}${remedy ? `, or ${remedy}` : ""}`;
  const old = statOf(path);
  if (old?.isFile && old.size > 0 && !start.test(startOf(path))) {
    throw usageError(`${option} writes ${title}, which would replace ${path}, a file of another kind. ${advice}`);
  }
  deferWarning(`${option} writes ${title}, so ${path} will be no .${extension} file. ${advice}`);
}

function startOf(path: string): string {
  return withFile(path, "read", () => {
    using file = Deno.openSync(path);
    const bytes = new Uint8Array(START_BYTES);
    return new TextDecoder().decode(bytes.subarray(0, file.readSync(bytes) ?? 0));
  });
}
