// The fields with which a visitor corrects how a file is read, on every page.
import { choicesOf, type Field, type Values } from "./tool.ts";

export const READING_GROUP = "How to read the file";
/** Any one line. It is passed as `--name=value`, so it cannot be taken for an option. */
const LINE = /^\P{Cc}{1,300}$/u;

export function textField(name: string, label: string, hint: string): Field {
  return { kind: "text", name, label, hint, pattern: LINE };
}

export const STRUCTURE_FIELDS: readonly Field[] = [
  textField("bonds", "Kind of bonds", "hydrogen, for water and ice; or file, for the file's own."),
  textField("angle", "Widest angle of a hydrogen bond", "In degrees: 30 if left empty."),
  textField("bridge", "Bridging species", "Such as O. Its atoms leave, and their neighbours are joined."),
  textField("cell", "Periodic cell", "If the file has none: a,b,c and perhaps three angles; or none."),
  textField("species", "Species", "For labels or types, as in 1=Si,2=O."),
  textField("atom-style", "LAMMPS atom style", "Such as full."),
].map((field) => ({ ...field, group: READING_GROUP }));

export function readingFields(formats: readonly string[]): Field[] {
  const fields: Field[] = [
    {
      kind: "choice",
      name: "from",
      label: "Format",
      initial: "",
      choices: [{ value: "", label: "By content and name" }, ...formats.map((value) => ({ value, label: value }))],
    },
    textField("sheet", "Sheet or variable", "For a workbook, or a .mat or .npz file."),
    textField("columns", "Columns of the two ends", "By heading or by number from 1, as in 1,3."),
    textField("where", "Keep only rows where", "Such as combined_score>=700. Put ; between tests."),
    textField("relation", "Column of relations", "Its values become relations."),
    textField("missing", "Word for no vertex", "Such as NA."),
    {
      kind: "choice",
      name: "header",
      label: "First row",
      initial: "",
      choices: choicesOf({ "": "By its words", header: "A header", "no-header": "Data" }),
    },
    { kind: "flag", name: "bipartite", label: "The two ends are different vertices, even where names agree" },
    { kind: "flag", name: "no-bipartite", label: "A name is the same vertex at either end" },
    { kind: "flag", name: "comments", label: "Rows that start with # or % are comments" },
    { kind: "flag", name: "no-comments", label: "Rows that start with # or % are data" },
    textField("encoding", "Encoding", "Such as latin2 or shift_jis."),
    textField("names", "Attribute that names the vertices", "For GraphML, GML, GEXF, DOT and JSON."),
  ];
  return fields.map((field) => ({ ...field, group: READING_GROUP }));
}

/** The options that those fields stand for. */
export function readingWords(values: Values): string[] {
  const tests = values.where.split(";").map((test) => test.trim()).filter(Boolean);
  return [
    ...[
      "from",
      "sheet",
      "columns",
      "relation",
      "missing",
      "encoding",
      "names",
      "bonds",
      "angle",
      "bridge",
      "cell",
      "species",
      "atom-style",
    ].filter(
      (name) => values[name],
    ).map((name) => `--${name}=${values[name]}`),
    ...tests.map((test) => `--where=${test}`),
    ...["bipartite", "no-bipartite", "comments", "no-comments"].filter((name) => values[name]).map((name) =>
      `--${name}`
    ),
    ...values.header ? [`--${values.header}`] : [],
  ];
}
