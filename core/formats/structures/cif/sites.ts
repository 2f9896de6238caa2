// The atoms of a CIF data block.
import { GraphloupeError } from "../../../../kernels/base/error.ts";
import { checkedCell, dualOf, toCartesian, vectorsOf } from "../../../atoms/cell.ts";
import { elementWithSymbol } from "../../../atoms/elements.ts";
import type { AtomKind, Cell, Structure, Vector } from "../../../atoms/structure.ts";
import { counted, grouped, quoted } from "../../../text/wording.ts";
import type { StructureContext } from "../../format.ts";
import { ALTERNATES_NOTE, UNAPPLIED_COPIES_WARNING, unappliedSymmetryWarning } from "../biomolecules.ts";
import { KindPool, SiteList } from "../site_list.ts";
import { type Block, type Column, numberAt, textAt } from "./block.ts";
import { withStatedAxes } from "../stated_axes.ts";
import { disorderOf } from "./disorder.ts";
import { composed, FilledCell, IDENTITY, type Operation, parseOperation } from "./symmetry.ts";

const CELL_TAGS = ["length_a", "length_b", "length_c", "angle_alpha", "angle_beta", "angle_gamma"];
const OPERATION_TAGS = ["_space_group_symop_operation_xyz", "_symmetry_equiv_pos_as_xyz"];
const GROUP_TAGS = [
  "_space_group_name_h-m_alt",
  "_symmetry_space_group_name_h-m",
  "_space_group_name_hall",
  "_symmetry_space_group_name_hall",
  "_space_group_it_number",
  "_symmetry_int_tables_number",
  "_space_group_magn_name_bns",
  "_space_group_magn_number_bns",
  "_space_group_ssg_name",
  "_space_group_magn_ssg_name",
];
/** With more sites than this, labels only number the atoms, and each would be a kind of its own. */
const MOST_LABELS = 500;
const MOST_IMAGES = 10_000_000;
const WHOLE_OCCUPANCY = 0.99;

interface Site {
  readonly kind: AtomKind;
  readonly label: string;
  readonly position: number[];
  readonly occupancy: number;
}

/** Nothing for a block with no sites, such as one that only names the authors. */
export function structureOfBlock(block: Block, context: StructureContext): Structure | undefined {
  const [fractional, cartesian] = ["fract", "cartn"].map((system) =>
    [..."xyz"].flatMap((axis) => block.get(`_atom_site_${system}_${axis}`) ?? [])
  );
  const isFractional = fractional.length > 0 &&
    (cartesian.length === 0 || fractional[0].values.some((_, row) => textAt(fractional[0], row) !== undefined));
  const axes = isFractional ? fractional : cartesian;
  if (!axes[0]?.values.length) return;
  const line = axes[0].lines[0];
  if (axes.length < 3 || axes.some(({ values }) => values.length !== axes[0].values.length)) {
    throw new GraphloupeError("The sites do not all have x, y and z", { line });
  }
  const usual = cellOf(block, isFractional, line);
  const matrix = isFractional ? undefined : matrixOf(block);
  const cell = matrix ? withStatedAxes(usual, matrix, context) : usual;
  if (block.get("_struct_ncs_oper_code")?.values.includes("generate")) context.warn(UNAPPLIED_COPIES_WARNING);
  if (Number(textAt(block.get("_cell_modulation_dimension"))) > 0) {
    context.warn("The structure is modulated, but only its average positions are read");
  }
  const sites = sitesOf(block, axes, context);
  if (sites.length === 0) return;
  if (!cell) {
    const atoms = new SiteList();
    for (const { kind, position: [x, y, z] } of sites) atoms.add(kind, x, y, z);
    return atoms.toStructure(undefined);
  }
  if (!isFractional) {
    const dual = dualOf(cell.vectors);
    for (const { position } of sites) {
      const [x, y, z] = position;
      dual.forEach((row, axis) => position[axis] = row[0] * x + row[1] * y + row[2] * z);
    }
  }
  return filled(cell, sites, operationsOf(block, context), context);
}

function cellOf(block: Block, isNeeded: boolean, line: number): Cell | undefined {
  const numbers = CELL_TAGS.map((tag, i) => {
    const column = block.get(`_cell_${tag}`);
    return textAt(column) !== undefined ? numberAt(column!) : i < 3 ? NaN : 90;
  });
  const lengths = numbers.slice(0, 3);
  if (!isNeeded && (lengths.every(Number.isNaN) || lengths.every((length) => length === 1))) return;
  const missing = lengths.findIndex(Number.isNaN);
  if (missing >= 0) throw new GraphloupeError(`These sites' block has no _cell_${CELL_TAGS[missing]}`, { line });
  return checkedCell(vectorsOf(numbers), [true, true, true], block.get("_cell_length_a")!.lines[0]);
}

/** From Cartesian to fractional coordinates, under mmCIF's tags or the core's. */
function matrixOf(block: Block): Vector[] | undefined {
  const entry = (i: number, j: number): number => {
    const column = block.get(`_atom_sites_fract_transf_matrix[${i}][${j}]`) ??
      block.get(`_atom_sites_fract_tran_matrix_${i}${j}`);
    return textAt(column) === undefined ? NaN : numberAt(column!);
  };
  const rows = [1, 2, 3].map((i): Vector => [entry(i, 1), entry(i, 2), entry(i, 3)]);
  return rows.flat().some(Number.isNaN) ? undefined : rows;
}

function sitesOf(block: Block, axes: readonly Column[], context: StructureContext): Site[] {
  const { note, warn } = context;
  const disorderAt = disorderOf(block, context);
  const unplaced: string[] = [];
  const column = (name: string): Column | undefined => block.get(`_atom_site_${name}`);
  const [symbols, occupancies, flags, models, locations] = [
    "type_symbol",
    "occupancy",
    "calc_flag",
    "pdbx_pdb_model_num",
    "label_alt_id",
  ].map(column);
  const labels = column("label") ?? column("label_atom_id");
  const keepsLabels = new Set(labels?.values).size <= MOST_LABELS;
  const residueColumns = ["label_asym_id", "label_seq_id", "auth_seq_id"].map(column);
  const locationOfResidue = new Map<string, string>();
  const pool = new KindPool();
  const sites: Site[] = [];
  axes[0].lines.forEach((line, row) => {
    if (textAt(models, row) !== textAt(models)) return note("Only the first model of the block is read");
    const location = textAt(locations, row);
    if (location !== undefined) {
      const residue = residueColumns.map((column) => textAt(column, row)).join(" ");
      if (!locationOfResidue.has(residue)) locationOfResidue.set(residue, location);
      if (locationOfResidue.get(residue) !== location) return note(ALTERNATES_NOTE);
    }
    const occupancy = textAt(occupancies, row) === undefined ? 1 : numberAt(occupancies!, row);
    if (occupancy === 0 || textAt(flags, row) === "dum") {
      return note("Left out dummy sites and those with no occupancy");
    }
    const disorder = disorderAt(row);
    if (disorder === "absent") return;
    const [label, symbol] = [
      textAt(labels, row),
      textAt(symbols, row)?.replace(/(?<=[a-z])(?:[\d.]*[-+]|[-+]\d+)$/i, ""),
    ];
    const word = symbol ?? label;
    if (word === undefined) throw new GraphloupeError("The site has neither a label nor a type symbol", { line });
    if (axes.some((axis) => textAt(axis, row) === undefined)) return void unplaced.push(label ?? word);
    const element = symbol === undefined ? undefined : elementWithSymbol(symbol)?.symbol;
    const name = element ?? symbol ?? (keepsLabels ? word : word.replace(/(?<=.)[\d_].*/, ""));
    const kind = pool.of({ name, type: symbol !== undefined && keepsLabels ? label : undefined, element });
    sites.push({
      kind,
      label: label ?? word,
      occupancy: disorder === "chosen" ? 1 : occupancy,
      position: axes.map((axis) => numberAt(axis, row)),
    });
  });
  if (unplaced.length > 0) {
    warn(`Left out ${counted(unplaced.length, "site")} with no coordinates, from ${quoted(unplaced[0])} on`);
  }
  return sites;
}

/** Under the first of the tags that the block has. A magnetic one ends with its time reversal, which moves no atom. */
function listedOperations(block: Block, tags: readonly string[]): Operation[] | undefined {
  const column = tags.map((tag) => block.get(tag)).find((column) => textAt(column) !== undefined);
  return column?.values.map((text, row) => {
    const operation = parseOperation(text.replace(/^((?:[^,]*,){2}[^,]*),\s*[-+]?1\s*$/, "$1"));
    if (operation) return operation;
    const reason = `Expected a symmetry operation such as -y,x-y,z+1/3, found ${quoted(text)}`;
    throw new GraphloupeError(reason, { line: column.lines[row] });
  });
}

function operationsOf(block: Block, { isCellGiven, warn }: StructureContext): Operation[] {
  const magnetic = listedOperations(block, ["_space_group_symop_magn_operation_xyz"]);
  if (magnetic) {
    const centrings = listedOperations(block, ["_space_group_symop_magn_centering_xyz"]) ?? [IDENTITY];
    if (magnetic.length * centrings.length > MOST_IMAGES) throw new GraphloupeError("There are too many operations");
    return centrings.flatMap((centring) => magnetic.map((operation) => composed(centring, operation)));
  }
  const operations = listedOperations(block, OPERATION_TAGS);
  if (!operations && block.keys().some((tag) => /^_space_group_symop_(?:magn_)?ssg_/.test(tag))) {
    throw new GraphloupeError(
      "This is a modulated structure, with superspace operations. Save a supercell of it in P 1",
    );
  }
  if (operations && operations.length > 1) return operations;
  const group = GROUP_TAGS.map((tag) => block.get(tag)).find((column) => textAt(column) !== undefined);
  const name = textAt(group);
  if (name !== undefined && !/^P?1(?:\(1\))?$/i.test(name.replace(/\s/g, ""))) {
    if (operations || block.has("_atom_site_group_pdb")) {
      if (!isCellGiven) warn(unappliedSymmetryWarning(name));
    } else {
      throw new GraphloupeError(
        `The space group is ${quoted(name)}, but its symmetry operations are not listed. ` +
          "Save the file with them, or expanded to P 1, as with: ase convert IN.cif OUT.cif",
        { line: group!.lines[0] },
      );
    }
  }
  return operations ?? [IDENTITY];
}

function filled(cell: Cell, sites: Site[], operations: readonly Operation[], { warn }: StructureContext): Structure {
  if (sites.length * operations.length > MOST_IMAGES) {
    throw new GraphloupeError(`The sites have over the limit of ${grouped(MOST_IMAGES)} images under the operations`);
  }
  const partial = sites.filter(({ occupancy }) => occupancy < WHOLE_OCCUPANCY);
  if (partial.length > 0) {
    warn(
      `Partial occupancy at ${counted(partial.length, "site")}, from ${
        quoted(partial[0].label)
      } on: each is read as a ` +
        "whole atom, and of those in one place the likeliest. Their bonds and rings may be those of no real arrangement",
    );
    sites.sort((a, b) => Math.min(1, b.occupancy) - Math.min(1, a.occupancy));
  }
  const contents = new FilledCell(cell.vectors);
  let hasClash = false;
  for (const { kind, position, occupancy } of sites) {
    for (const operation of operations) {
      const there = contents.add(kind, position, operation);
      hasClash ||= there !== undefined && there.name !== kind.name && occupancy >= WHOLE_OCCUPANCY;
    }
  }
  if (hasClash) warn("Sites of different species are in one place. Only the first of them is read");
  const structure = contents.atoms.toStructure(cell);
  toCartesian(structure.positions, cell.vectors);
  return structure;
}
