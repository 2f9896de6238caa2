// Binary files that are not read. Each signature is long enough that no text starts with it: PAR1 is also a gene.
// deno-lint-ignore-file no-control-regex
import { GraphloupeError } from "../../../kernels/base/error.ts";

const UNREAD: readonly (readonly [signature: RegExp, what: string])[] = [
  [/^[^]{257}ustar(\0| {2}\0)/, "a tar archive. Unpack it with tar -xf, and name the graph's file"],
  [
    /^MATLAB 7\.3 MAT-file|^MATLAB [^]{117}(\0\x02IM|\x02\0MI)/,
    "a MATLAB 7.3 file, which is HDF5. In MATLAB, save it again with save -v7",
  ],
  // Five 32-bit numbers in either byte order (type, rows, columns, whether complex, the name's length), then a name.
  [
    /^([\0-\x34]\0{3}[^]{8}[\0\x01]\0{3}[\x02-\x40]\0{3}|\0\0[\x03\x04][^]{9}\0{3}[\0\x01]\0{3}[\x02-\x40])[A-Za-z]\w*\0/,
    "a MATLAB version 4 file. Load it, and save it again with save -v7",
  ],
  [/^Octave-1-[LB]/, "in Octave's own binary format. Load it, and save it again with save -v7"],
  [/^\x89HDF\r\n/, "an HDF5 file. Load it with h5py, and save the matrix with numpy.save or scipy.sparse.save_npz"],
  [
    /^\xd0\xcf\x11\xe0/,
    "an old (.xls) or encrypted Excel workbook. Save the sheet as CSV, or as .xlsx with no password",
  ],
  [/^PAR1\x15/, "a Parquet file. Convert it with pandas.read_parquet(FILE).to_csv(OUT, index=False)"],
  [/^ARROW1\0/, "an Arrow or Feather file. Convert it with pandas.read_feather(FILE).to_csv(OUT, index=False)"],
  [/^\x80[\x02-\x05]/, "a Python pickle. Load it in Python, and save it with networkx.write_graphml or numpy.save"],
  [
    /^(RD[XAB][23]\n[XAB]\n|X\n\0\0\0[\x02\x03])/,
    "an R data file (rds or RData). Load it in R, and save the edges with write.csv",
  ],
  [
    /^SQLite format 3\0/,
    "an SQLite database. Export the edges with sqlite3 -csv; or, from an ASE database, the atoms with ase convert IN.db OUT.extxyz",
  ],
  [/^7z\xbc\xaf\x27\x1c/, "a 7z archive. Unpack it with 7z x"],
  [/^Rar!\x1a\x07/, "a rar archive. Unpack it with unrar x"],
  [/^\x04\x22\x4d\x18/, "compressed with lz4. Unpack it with lz4 -d"],
  [/^\x1f\x9d/, "packed by compress (.Z). Unpack it with gzip -d"],
  [/^%PDF-\d\.\d/, "a PDF document. Copy its table of edges into a CSV file"],
];

const UNREAD_ZIPS: readonly (readonly [entry: RegExp, what: string])[] = [
  [/^META-INF\/manifest\.xml$/, "an OpenDocument file (.ods). Save the sheet as CSV or .xlsx"],
  [/^xl\/workbook\.bin$/, "a binary Excel workbook (.xlsb). Save the sheet as CSV or .xlsx"],
  [/^word\/document\.xml$/, "a Word document. Copy its table of edges into a CSV file"],
  [/\/data\.pkl$/, "a PyTorch pickle. Load it in Python, and save the edges with numpy.save"],
];

export function refuseUnread(head: string): void {
  for (const [signature, what] of UNREAD) if (signature.test(head)) throw new GraphloupeError(`This is ${what}`);
}

export function refuseUnreadZip(names: readonly string[]): void {
  for (const [entry, what] of UNREAD_ZIPS) {
    if (names.some((name) => entry.test(name))) throw new GraphloupeError(`This is ${what}`);
  }
}
