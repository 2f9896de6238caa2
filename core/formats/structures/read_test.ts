import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { GraphloupeError } from "../../../kernels/base/error.ts";
import { Random } from "../../../kernels/base/random.ts";
import { readBondNetworks } from "../../../testing/bond_networks.ts";
import { HAS_SHARED, sharedPath } from "../../../tools/shared_folder.ts";
import { writeCsrGraph } from "../write.ts";

const read = (source, options = {}) =>
  Array.fromAsync(readBondNetworks(source, { cutoff: "Si-O=2.6", repeat: [2, 2, 2], ...options }));
const cfgOf = ({ graph }) =>
  Array.from(writeCsrGraph(graph, { format: "cfg" }), (chunk) => new TextDecoder().decode(chunk)).join("");

// Six Si and ten O in a tilted cell whose corner is at (-1, 2, 3).
const CELL = [[6, 0, 0], [-1.5, 5, 0], [1, -2, 7]];
const ORIGIN = [-1, 2, 3];
const random = new Random("formats");
const combine = (weights, from = [0, 0, 0]) =>
  from.map((start, x) => weights.reduce((sum, weight, k) => sum + weight * CELL[k][x], start));
const ATOMS = Array.from({ length: 16 }, (_, i) => {
  const s = [0, 1, 2].map(() => random.fraction());
  const su = s.map((value) => value + random.below(5) - 2);
  const [name, type] = i < 6 ? ["Si", 1] : ["O", 2];
  const text = { s, su, r: combine(s), x: combine(s, ORIGIN), xu: combine(su, ORIGIN) };
  return { id: i + 1, name, type, ...Object.fromEntries(Object.entries(text).map(([key, v]) => [key, v.join(" ")])) };
});
const SHUFFLED = random.shuffle([...ATOMS]);
const rows = (row, atoms = ATOMS) => atoms.map((atom) => `${row(atom)}\n`).join("");
const times = (text, factors) => text.split(" ").map((value, x) => Number(value) * factors[x]).join(" ");

const LATTICE = `Lattice="${CELL.flat().join(" ")}"`;
const XYZ = `16\n${LATTICE}\n${rows((a) => `${a.name} ${a.r}`)}`;
const BOX = "-1 5 xlo xhi\n2 7 ylo yhi\n3 10 zlo zhi\n-1.5 1 -2 xy xz yz";
const MASSES = "Masses\n\n1 28.1 # Si\n2 16 # O in the network\n";
const LABELS = "Atom Type Labels\n\n1 Si\n2 O\n\nMasses\n\nSi 28.1\nO 16\n";
const data = (style, row, sections = MASSES, box = BOX) =>
  `title\n\n16 atoms\n2 atom types # two\n${box}\n\n${sections}\nAtoms ${style}\n\n${rows(row, SHUFFLED)}`;
const DATA = data("# atomic", (a) => `${a.id} ${a.type} ${a.x}`);
const dump = (columns, row, box = "xy xz yz pp pp pp\n-2.5 6 -1.5\n0 7 1\n3 10 -2") =>
  `ITEM: TIMESTEP\n0\nITEM: NUMBER OF ATOMS\n16\nITEM: BOX BOUNDS ${box}\nITEM: ATOMS ${columns}\n` +
  rows(row, SHUFFLED);
const DUMP = dump("id element x y z", (a) => `${a.id} ${a.name} ${a.x}`);
const poscar = (scale, factors, rest, title = "glass") =>
  `${title}\n${scale}\n${CELL.map((vector) => times(vector.join(" "), factors)).join("\n")}\n${rest}`;
const POSCAR = poscar("1.0", [1, 1, 1], `Si O\n6 10\nDirect\n${rows((a) => a.s)}`);
const HALF = [0.5, 0.5, 0.5];

const SPELLINGS = {
  "extended XYZ": `16\nnote="not Lattice=1" Properties=id:I:1:pos:R:3:species:S:1 ${LATTICE} pbc="T T T"\n` +
    rows((a) => `${a.id} ${a.r} ${a.name}`),
  "XYZ with brackets and Fortran exponents": `16\nlattice=${JSON.stringify(CELL)}\n` +
    rows((a) => `${a.name}\t${a.r.split(" ").map((x) => Number(x).toExponential().replace("e", "D")).join("  ")}`),
  "XYZ with a byte-order mark and CRLF": `\ufeff${XYZ.trimEnd().replaceAll("\n", "\r\n")}`,
  "gzipped XYZ": gzipSync(XYZ),
  "XYZ a byte at a time": Array.from(new TextEncoder().encode(XYZ), (byte) => Uint8Array.of(byte)),
  "atomic data": DATA,
  "full data with labels": data("# full", (a) => `${a.id} 9 ${a.name} -0.5 ${a.xu} 0 1 -1 # atom`, LABELS),
  "charge data with no style": data("", (a) => `${a.id} ${a.type} 1.2 ${a.x}`),
  "molecular data with no style": data(
    "",
    (a) => `${a.id} ${a.id === SHUFFLED[0].id ? 3 - a.type : 7} ${a.type} ${a.x}`,
  ),
  "sphere data with sparse ids": data("# sphere", (a) => `${a.id * 1e10} ${a.type} 1 1 ${a.x}`),
  "data with the masses last": `${data("", (a) => `${a.id} ${a.type} ${a.x}`, "")}\n${MASSES}`,
  "general triclinic data": data(
    "",
    (a) => `${a.id} ${a.type} ${a.x}`,
    MASSES,
    "6 0 0 avec\n-1.5 5 0 bvec\n1 -2 7 cvec\n-1 2 3 abc origin",
  ),
  "a dump": DUMP,
  "a scaled dump": `ITEM: UNITS\nmetal\n${dump("element xs ys zs id", (a) => `${a.name} ${a.s} ${a.id}`)}`,
  "an unwrapped dump": dump("id type element xu yu zu", (a) => `${a.id} ${a.type} ${a.name} ${a.xu}`),
  "a scaled, unwrapped dump": dump("id type xsu ysu zsu", (a) => `${a.id} ${a.name} ${a.su}`),
  "a general triclinic dump": dump(
    "id element x y z",
    (a) => `${a.id} ${a.name} ${a.x}`,
    "abc origin pp pp pp\n6 0 0 -1\n-1.5 5 0 2\n1 -2 7 3",
  ),
  "POSCAR": POSCAR,
  "CONTCAR":
    poscar("2", HALF, `Si_sv/1a O/2b\n6 10\nSelective\nCartesian\n${rows((a) => `${times(a.r, HALF)} T T F`)}`) +
    `\n${rows(() => "0 0 0")}`,
  "POSCAR with a volume": poscar("-210", HALF, `Si O\n6 10 ! counts\ndirect\n${rows((a) => a.su)}`),
  "POSCAR with three scales": poscar(
    "1 2 4",
    [1, 0.5, 0.25],
    `Si O\n6 10\nCartesian\n${rows((a) => times(a.r, [1, 0.5, 0.25]))}`,
  ),
  "VASP 4 with species in the title": poscar("1", [1, 1, 1], `6 10\nDirect\n${rows((a) => a.s)}`, "Si O"),
};

for (const [name, source] of Object.entries(SPELLINGS)) {
  Deno.test(`${name} is known by its content and gives the same network`, async () => {
    const [[expected], found] = [await read(XYZ), await read(source)];
    assert.ok(expected.graph.targets.length > 200);
    assert.deepEqual(found.map(cfgOf), [cfgOf(expected)]);
    assert.deepEqual([found[0].siteCount, found[0].species], [16, ["Si", "O"]]);
  });
}

Deno.test("type numbers work in a cutoff, with or without names", async () => {
  const expected = (await read(XYZ)).map(cfgOf);
  const bare = [
    data("", (a) => `${a.id} ${a.type} ${a.x}`, ""),
    dump("id type x y z", (a) => `${a.id} ${a.type} ${a.x}`),
    POSCAR.replace("Si O\n", ""),
  ];
  for (const source of [...bare, DATA, POSCAR, SPELLINGS["an unwrapped dump"]]) {
    assert.deepEqual((await read(source, { cutoff: "1-2=2.6" })).map(cfgOf), expected);
  }
});

Deno.test("every frame of a trajectory is read", async () => {
  const configuration = `Direct configuration= 1\n${rows((a) => a.s)}`;
  const xdatcar = poscar("1", [1, 1, 1], `Si O\n6 10\n${configuration}`);
  const [expected] = (await read(XYZ)).map(cfgOf);
  for (const source of [`${XYZ}\n${XYZ}`, DUMP + DUMP, xdatcar + configuration, xdatcar + xdatcar]) {
    assert.deepEqual((await read(source)).map((one) => [one.frame, cfgOf(one)]), [[0, expected], [1, expected]]);
  }
});

Deno.test("boundaries that are not periodic have no bonds across them", async () => {
  const bondsOf = async (source) => (await read(source, { repeat: [1, 1, 1] })).map(cfgOf);
  const slab = await bondsOf(XYZ.replace(LATTICE, `${LATTICE} pbc="T T F"`));
  const molecule = await bondsOf(XYZ.replace(LATTICE, ""));
  assert.deepEqual(await bondsOf(DUMP.replace("pp pp pp", "pp pp fs")), slab);
  assert.deepEqual(await bondsOf(DUMP.replace("pp pp pp", "ff ss mm")), molecule);
  assert.ok(molecule[0].length < slab[0].length && slab[0].length < (await bondsOf(XYZ))[0].length);
});

Deno.test("colours follow the cutoff and then the alphabet, and no bonds gets one note", async () => {
  const notes = [];
  const frame = "5\n\nZn 0 0 0\nO 9 0 0\n10 0 9 0\nal 0 0 9\n2 9 9 9\n";
  const [first] = await read(`${frame}1\n\nB 0 0 0\n`, {
    cutoff: "Zn-O=2",
    repeat: [1, 1, 1],
    onNote: (note) => notes.push(note),
  });
  assert.deepEqual([...first.graph.colours], [0, 1, 3, 4, 2]);
  assert.equal(notes[1], "Colours: 0 = Zn, 1 = O, 2 = He, 3 = Ne, 4 = Al, 5 = B");
  assert.deepEqual(notes.filter((note) => note.startsWith("No bonds")).length, 1);
});

Deno.test("a bond exactly as long as the cutoff counts, and a pair overrides the general length", async () => {
  const cubic = '1\nLattice="0.3 0 0 0 0.3 0 0 0 0.3"\nPo 0.1 0.7 0.2\n';
  const arcs = async (cutoff) => (await read(cubic, { cutoff, repeat: [3, 3, 3] }))[0].graph.targets.length;
  assert.deepEqual([await arcs("0.3"), await arcs("0.3,Po-Po=0")], [6 * 27, 0]);
});

const withoutLastLine = (text) => text.replace(/.*\n$/, "");
const MISTAKES = [
  ["a.xyz", "", /^a.xyz: The file is empty/],
  ["a.xyz", "0\n\n", /:2: The file has no atoms/],
  ["a.xyz", withoutLastLine(XYZ), /:17: The header says 16 atoms, but they end after 15/],
  ["a.xyz", withoutLastLine(XYZ) + XYZ, /:18: The header says 16 atoms, but they end after 15/],
  ["a.xyz", `${XYZ}O 0 0 0\n`, /:19: .* but there are more/],
  ["a.xyz", "2000000000\n\n", /:1: .* over the limit/],
  ["a.xyz", "40000000\n\nO 0 0 0\n", /:3: .* end after 1$/],
  ["a.xyz", "1\n\nO 0 0\n", /:3: Expected a species and three coordinates/],
  ...["nan", "1.2.3", "-", ".", "1e", "1,5"].map((x) => ["a.xyz", `1\n\nO 0 ${x} 0\n`, /:3: Expected a number/]),
  ["a.xyz", "1\n\nO 0 1e300 0\n", /:3: .* too large/],
  ["a.xyz", '1\nLattice="1 0 0"\nO 0 0 0\n', /:2: Expected nine numbers/],
  ["a.xyz", '1\nLattice="1 0 0 2 0 0 0 0 1"\nO 0 0 0\n', /:2: The periodic cell has no volume/],
  ["a.xyz", '1\npbc="T X"\nO 0 0 0\n', /:2: Expected three of T or F/],
  ["a.xyz", "1\nProperties=species:S:1\nO\n", /:2: Properties has no pos/],
  ["a.xyz", "1\nProperties=species:S:1:pos:R:3:q:R:1\nO 0 0 0\n", /:3: Expected the 5 columns/],
  ["a.data", "a b\nb c 1\n", /:2: Expected a LAMMPS header line.*--from/],
  ["a.data", withoutLastLine(DATA), /:31: .* end after 15/],
  ["a.data", `${DATA}17 1 0 0 0\n`, /:33: .* there are more/],
  ["a.data", `${DATA}\nVelocities\n\n1 0 0 0\n`, /:36: Velocities has 1 row, but the header says 16/],
  ["a.data", DATA.replace("2 7 ylo yhi", ""), /:15: The header has no "ylo yhi"/],
  ["a.data", DATA.replace("2 7 ylo", "7 2 ylo"), /:6: .* upper bound/],
  ["a.data", DATA.replace(/^16 2 /m, "15 2 "), /:15: Two of these atoms have the id 15/],
  ["a.data", DATA.replace(/^16 2 /m, "16 3 "), /Expected one of the header's atom types in column 2, found "3"/],
  ["a.data", DATA.replace(/ \S+\n$/, "\n"), /:32: Expected 5 columns/],
  ["a.data", DATA.slice(0, DATA.indexOf("Atoms")), /no Atoms section/],
  ["a.data", data("", (a) => `${a.id} 1 ${a.type} ${a.x}`), /:15: .* charge or molecular/],
  ["a.dump", withoutLastLine(DUMP) + DUMP, /:25: .* end after 15/],
  ["a.dump", withoutLastLine(DUMP), /:24: .* end after 15/],
  ["a.dump", `${DUMP}17 O 0 0 0\n`, /:26: .* there are more/],
  ["a.dump", `${DUMP}ITEM: TIMESTEP\n5\n`, /:27: The file ends before the atoms/],
  ["a.dump", DUMP.replace("x y z", "vx vy vz"), /:9: The atoms have no positions/],
  ["a.dump", DUMP.replace("0 7 1\n", ""), /:8: .* BOX BOUNDS with three rows/],
  ["a.dump", DUMP.replace(/ \S+\n$/, "\n"), /:25: Expected the 5 columns/],
  ["POSCAR", withoutLastLine(POSCAR), /^POSCAR:23: .* end after 15/],
  ["POSCAR", `${POSCAR}0 0 0\n`, /:25: .* there are more/],
  ["POSCAR", "t\n1\n1 0 0\n", /:3: The file ends before the positions/],
  ["POSCAR", POSCAR.replace("1.0", "0"), /:2: Expected a scale/],
  ["POSCAR", POSCAR.replace("6 10", "16"), /:7: Expected a count for each of the 2 species/],
  ["POSCAR", POSCAR.replace("Direct\n", ""), /:8: Expected Direct or Cartesian/],
  ["a.xyz", XYZ, /--cutoff Si-O=.*species are O, Si/, { cutoff: undefined }],
  ["a.xyz", XYZ, /names "Na", which no input has. The species are O, Si/, { cutoff: "Na-O=2" }],
  ...["Si-O", "Si=2", "-1", "0", "Si-O=x", ""].map((cutoff) => ["a.xyz", XYZ, /--cutoff takes pairs/, { cutoff }]),
  ["a.xyz", XYZ, /two lengths for O-Si/, { cutoff: "Si-O=2,O-Si=3" }],
  ["a.xyz", XYZ, /^a.xyz: An atom has over 1,000 bonds/, { cutoff: "40" }],
  ["a.xyz", XYZ, /times the cell's thickness/, { cutoff: "1e9" }],
  ["a.xyz", XYZ, /over the limit of 50,000,000/, { repeat: [200, 200, 200] }],
  ["a.xyz", XYZ.replace(LATTICE, ""), /not periodic along a/],
];

Deno.test("each mistake gets the project's error, with its place and cause", async () => {
  for (const [fileName, source, pattern, options] of MISTAKES) {
    const error = await read(source, { fileName, ...options }).then(() => "no error", (error) => error);
    assert.ok(error instanceof GraphloupeError, `${pattern}: ${error}`);
    assert.match(error.message, pattern);
  }
});

Deno.test("a file cut anywhere before its last line is refused", async () => {
  for (const [format, text] of Object.entries({ xyz: XYZ, "lammps-data": DATA, "lammps-dump": DUMP, poscar: POSCAR })) {
    for (let end = 0; end < withoutLastLine(text).length; end += 3) {
      await assert.rejects(read(text.slice(0, end), { format }), GraphloupeError, `${format} cut at ${end}`);
    }
  }
});

Deno.test("the real structures have their known bonds", { ignore: !HAS_SHARED }, async () => {
  const load = async (fileName, cutoff) =>
    (await read(Deno.readFileSync(sharedPath(`data/materials/${fileName}`)), { fileName, cutoff, repeat: [1, 1, 1] }))[
      0
    ];
  for (
    const [fileName, cutoff, bonds] of [
      ["SiO2_glass_3000_atoms.xyz", "Si-O=2.0", 4000],
      ["SiO2_glass_300_atoms.xyz", "Si-O=2.0", 400],
      ["silica.data", "Si-O=2.0", 768],
      ["20Na2O-80SiO2.dump", "3-2=2.0", 321],
      ["POSCAR.mp-149_Si", "Si-Si=2.6", 16],
    ]
  ) assert.equal((await load(fileName, cutoff)).graph.targets.length, 2 * bonds, fileName);
  assert.equal(
    cfgOf(await load("SiO2_glass_3000_atoms.xyz", "Si-O=2.0")),
    Deno.readTextFileSync(sharedPath("data/materials/silica_3000.cfg")),
  );
});
