// The table of formats, for graphs and structures alike.
import { usageError } from "../../kernels/base/error.ts";
import { suggestion } from "../text/nearest.ts";
import { quoted } from "../text/wording.ts";
import type { GraphFormat, StructureFormat } from "./format.ts";
import { adjlist } from "./graphs/adjlist/adjlist.ts";
import { cfg } from "./graphs/cfg.ts";
import { dimacs } from "./graphs/dimacs/dimacs.ts";
import { graph6 } from "./graphs/graph6/graph6.ts";
import { leda } from "./graphs/leda.ts";
import { metis } from "./graphs/metis/metis.ts";
import { orca } from "./graphs/orca.ts";
import { sif } from "./graphs/sif/sif.ts";
import { vcp } from "./graphs/vcp/vcp.ts";
import { dot } from "./graphs/dot/dot.ts";
import { gexf } from "./graphs/gexf/gexf.ts";
import { gml } from "./graphs/gml/gml.ts";
import { graphml } from "./graphs/graphml/graphml.ts";
import { json } from "./graphs/json/json.ts";
import { mat } from "./graphs/mat/mat.ts";
import { matrix } from "./graphs/matrix/matrix.ts";
import { mtx } from "./graphs/mtx/mtx.ts";
import { npy } from "./graphs/numpy/npy.ts";
import { npz } from "./graphs/numpy/npz.ts";
import { lpmade } from "./graphs/pajek/lpmade.ts";
import { pajek } from "./graphs/pajek/pajek.ts";
import { edgelist } from "./graphs/edgelist.ts";
import { multiplex } from "./graphs/multiplex.ts";
import { xlsx } from "./graphs/xlsx/xlsx.ts";
import { octave } from "./graphs/octave.ts";
import { xyz } from "./structures/xyz/xyz.ts";
import { lammpsData, lammpsDump } from "./structures/lammps/lammps.ts";
import { poscar } from "./structures/poscar/poscar.ts";
import { cif } from "./structures/cif/cif.ts";
import { pdb } from "./structures/pdb/pdb.ts";
import { gro } from "./structures/gro/gro.ts";
import { atomeye } from "./structures/atomeye/atomeye.ts";
import { dlpoly } from "./structures/dlpoly/dlpoly.ts";

/** Signatures are tried in this order. */
export const FORMATS: readonly GraphFormat[] = [
  vcp,
  cfg,
  edgelist,
  leda,
  orca,
  multiplex,
  lpmade,
  pajek,
  mtx,
  gexf,
  graphml,
  gml,
  dot,
  json,
  sif,
  dimacs,
  metis,
  adjlist,
  graph6,
  matrix,
  npy,
  npz,
  mat,
  xlsx,
  octave,
];

export const STRUCTURE_FORMATS: readonly StructureFormat[] = [
  xyz,
  lammpsData,
  lammpsDump,
  poscar,
  cif,
  pdb,
  gro,
  atomeye,
  dlpoly,
];

export const FORMAT_NAMES: readonly string[] = FORMATS.map(({ name }) => name);
export const WRITTEN_FORMAT_NAMES: readonly string[] = FORMATS.filter(({ write }) => write).map(({ name }) => name);
export const INPUT_FORMAT_NAMES: readonly string[] = [...FORMAT_NAMES, ...STRUCTURE_FORMATS.map(({ name }) => name)];

export function formatNamed(name: string): GraphFormat {
  const format = FORMATS.find((format) => format.name === name);
  if (format) return format;
  throw usageError(
    `There is no format ${quoted(name)}${suggestion(name, FORMAT_NAMES)} Choose from ${FORMAT_NAMES.join(", ")}`,
  );
}

export function formatWithExtension(extension: string): GraphFormat | undefined {
  return FORMATS.find(({ extensions }) => extensions.includes(extension));
}
