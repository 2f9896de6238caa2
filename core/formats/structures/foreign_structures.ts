// Structure formats that are not read: a name, the extensions that are its alone, and what its first lines hold.
import { GraphloupeError } from "../../../kernels/base/error.ts";

const DECIMALS = String.raw`(?:[ \t]+-?\d+\.\d{3,}\S*){3}`;

const KINDS: readonly (readonly [name: string, extensions: string, start?: RegExp])[] = [
  ["XSF", "xsf axsf", /^ *(?:PRIMVEC|PRIMCOORD|ANIMSTEPS \d+) *$|^ *ATOMS *\n *\w+ +-?\d+\.\d+ +-?\d+\./m],
  [
    "Gaussian cube",
    "cube",
    new RegExp(String.raw`^.*\n.*\n(?: *-?\d+${DECIMALS}(?: +\d+)? *\n){4} *\d+ +-?\d+\.\d+${DECIMALS}`),
  ],
  ["mol2", "mol2", /^@<TRIPOS>/m],
  ["SDF or MOL", "sdf mol", /^(?:.*\n){3}[ \d]{6,}V[23]000/],
  ["CASTEP cell", "", /^ *%block +(?:lattice|positions)_/im],
  ["Quantum ESPRESSO", "pwi pwo", /^ *(?:&(?:control|system)\s*$|ATOMIC_POSITIONS\b|Program PWSCF)/im],
  ["FHI-aims", "", /^ *(?:lattice_vector|atom|atom_frac)(?:[ \t]+-?\d*\.\d*\S*){3}/m],
  ["CP2K", "", /^ *&(?:FORCE_EVAL|SUBSYS|COORD|GLOBAL)\s*$/im],
  ["SIESTA", "fdf", /^ *%block +(?:AtomicCoordinates|LatticeVectors|ChemicalSpecies)/im],
  [
    "ASE JSON database",
    "",
    /^\{\s*"\d+":\s*\{\s*"(?:cell|calculator|constraints|ctime|numbers|positions|pbc|unique_id)"/,
  ],
  ["pymatgen JSON", "", /"@module": "pymatgen\.core/],
  ["GULP", "gin", /^ *(?:frac|cart)\w*(?: .*)?\n *[A-Z]\w* +(?:core|shel)/im],
  ["DFTB+ gen", "", /^(?:#.*\n)* *\d+ +[CSFH] *\n *[A-Z][a-z]?\b.*\n(?:#.*\n)* *1 +\d+ +-?\d+\.\d/],
  ["Materials Studio", "xsd xtd", /^!BIOSYM |<!DOCTYPE XSD|^<XSD Version/m],
  ["SHELX", "", /^CELL(?: +[\d.]+){7}/m],
  ["Turbomole or DMol", "", /^\$(?:coord|cell vectors)/m],
  ["GROMOS", "g96", /^TITLE\n[^]*^POSITION(?:RED)?$/m],
  ["PSF", "psf", /^PSF\b.*\n\s*\d+ !NTITLE/],
  ["ABINIT", "", /^ *(?:acell|znucl|rprim)(?:\s*\n|\s+\d+[.*])[^]*^ *(?:xred|xcart|xangst|typat)\b/m],
  ["magres", "magres", /^#\$magres/],
  ["Elk", "", /^avec\s*\n[^]*^atoms\s*$/m],
  ["EON", "", /^Coordinates of Component/m],
  ["WIEN2k", "", /LATTICE,NONEQUIV\.ATOMS|^MODE OF CALC=/m],
  ["RMCProfile", "rmc6f", /^\(Version 6f format/],
  ["RMC++ or RMCA .cfg", "", /^\s*\(Version \d format configuration file|^ *\d+ +molecules of all types/im],
  ["JSV", "", /^asymmetric_unit_cell/m],
  ["muSTEM", "", /^\d+ atoms with chemical formula/],
  ["FINDSYM", "", /^\d +vectors in cartesian coordinates/m],
  ["Qbox", "", /^set cell /m],
  ["GPUMD", "", /^\d+ \d+ [\d.]+ [01] [01] \d+\n[01] [01] [01] -?\d+\.\d/],
  ["CRYSTAL", "f34", new RegExp(String.raw`^ *[0-3] +\d +\d\b.*\n(?:${DECIMALS} *\n){3} *\d+ *\n`)],
  ["V_Sim", "", /^(?:===== v_sim|#keyword: *(?:reduced|angstroem|bohr|periodic))/m],
  // Whatever else lists an element twice with three coordinates.
  [
    "a list of atoms",
    "",
    new RegExp(
      String.raw`^ *([A-Z][a-z]?)(?: +\d+(?:\.0)?)?${DECIMALS}.*\n(?:.*\n){0,8}? *\1(?: +\d+(?:\.0)?)?${DECIMALS} *$`,
      "m",
    ),
  ],
];

export const FOREIGN_STRUCTURES: readonly { what: string; extensions: readonly string[]; start?: RegExp }[] = KINDS.map(
  (
    [name, extensions, start],
  ) => ({
    what: described(name),
    extensions: extensions.split(" ").filter(Boolean).map((extension) => `.${extension}`),
    start,
  }),
);

/** By their first bytes, as Latin-1. */
const BINARY_KINDS: readonly (readonly [name: string, marks: readonly string[]])[] = [
  ["DCD", ["T\0\0\0CORD", "\0\0\0TCORD"]],
  ["XTC", ["\0\0\x07\xcb", "\0\0\x07\xe7"]],
  ["TRR", ["\0\0\x07\xc9"]],
  ["GSD", ["\xdf\x65".repeat(4)]],
  ["ASE trajectory", ["- of UlmASE", "AFFormatASE"]],
];

export function refuseBinaryStructure(head: string): void {
  const kind = BINARY_KINDS.find(([, marks]) => marks.some((mark) => head.startsWith(mark)));
  if (kind) throw new GraphloupeError(`This is ${described(kind[0])}`);
}

function described(name: string): string {
  return `an atomic structure (${name}) in a format that graphloupe does not read. Save it as extended XYZ, PDB or .gro`;
}
