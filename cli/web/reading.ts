// The fields with which a visitor corrects how a file is read, on every page.
import { choicesOf, type Field, flagField, folded, textField } from "./fields.ts";

export const READING_GROUP = "How to read the file";
export const STRUCTURES = "atomic structures (XYZ, CIF, PDB, GROMACS, LAMMPS, VASP, DL_POLY, AtomEye)";

export const CUTOFF: Field = {
  kind: "text",
  name: "cutoff",
  label: "Bond cutoffs",
  pattern: /^\w[\w.=,+ -]{0,400}$/,
  hint: "For atomic structures: Si-O=2.0, or one length for all pairs. Leave it empty to have them chosen.",
};

export const STRUCTURE_FIELDS: readonly Field[] = folded(READING_GROUP, [
  textField("frames", "Frames", "Of a trajectory, from 0: 100: skips the first 100, and ::10 takes every tenth."),
  textField("bonds", "Kind of bonds", "hydrogen, for water and ice; or file, for the file's own."),
  textField("angle", "Widest angle of a hydrogen bond", "In degrees: 30 if left empty."),
  textField("bridge", "Bridging species", "Such as O. Its atoms leave, and their neighbours are joined."),
  textField("cell", "Periodic cell", "If the file has none: a,b,c and perhaps three angles; or none."),
  textField("species", "Species", "For labels or types, as in 1=Si,2=O."),
  textField("atom-style", "LAMMPS atom style", "Such as full."),
]);

export const RELATION: Field = textField("relation", "Column of relations", "Its values become relations.");

/** A page may show some of them elsewhere. */
export function readingFields(formats: readonly string[], ...shownElsewhere: Field[]): Field[] {
  const fields: Field[] = [
    {
      kind: "choice",
      name: "from",
      label: "Format",
      initial: "",
      choices: [{ value: "", label: "By content and name" }, ...formats.map((value) => ({ value, label: value }))],
    },
    textField("encoding", "Encoding", "Such as latin2 or shift_jis. It holds for every file that you drop."),
    textField("sheet", "Sheet or variable", "For a workbook, or a .mat or .npz file."),
    textField("columns", "Columns of the two ends", "By heading or by number from 1, as in 1,3."),
    {
      ...textField("where", "Keep only rows where", "Such as combined_score>=700. Put ; between tests."),
      isList: true,
    },
    RELATION,
    { ...textField("missing", "Words for no vertex", "Such as NA. Put ; between words."), isList: true },
    { ...flagField("no-missing", "Every word is a name, even NA"), option: "missing", gives: "" },
    {
      kind: "choice",
      name: "header",
      label: "First row",
      initial: "",
      areFlags: true,
      choices: choicesOf({ "": "By its words", header: "A header", "no-header": "Data" }),
    },
    flagField("bipartite", "The two ends are different vertices, even where names agree"),
    flagField("no-bipartite", "A name is the same vertex at either end"),
    flagField("comments", "Rows that start with # or % are comments"),
    flagField("no-comments", "Rows that start with # or % are data"),
    textField("names", "Attribute that names the vertices", "For GraphML, GML, GEXF, DOT and JSON."),
  ];
  return folded(READING_GROUP, fields.filter((field) => !shownElsewhere.includes(field)));
}
