import assert from "node:assert/strict";
import { assertSurvives } from "../../../testing/fuzz.ts";
import { detectStructureFormat } from "../detect.ts";
import { refuseForeign } from "../foreign.ts";
import { openFile } from "../open.ts";
import { readFrames } from "./read.ts";

const CASES = new URL("../../../testdata/cases/", import.meta.url);
const sample = (name) => Deno.readTextFileSync(new URL(`structures/${name}`, CASES));

async function read(source, { format, atomStyle } = {}) {
  const [file, notes] = [await openFile(source, {}), []];
  const context = { atomStyle, note: (note) => notes.push(note), warn: (warning) => notes.push(warning) };
  const frames = await Array.fromAsync(readFrames(file.blocks, detectStructureFormat(file, format), "f", context));
  return { ...frames[0], frames, notes: notes.join("\n") };
}
const each = ({ kinds, kindOfAtom }, key) => Array.from(kindOfAtom, (kind) => kinds[kind][key]).join(" ");
const rounded = (numbers) => Array.from(numbers, (number) => Number(number.toFixed(3)) + 0);

const CIF = sample("quartz_symmetry.cif");
const pdbAtom = (serial, name, residue, location = " ") =>
  `ATOM  ${String(serial).padStart(5)} ${name}${location}${residue} A   1    ${
    `${serial}.000`.padStart(8)
  }-100.000-100.000\n`;
const PAIR = pdbAtom(1, " CA ", "ALA") + pdbAtom(2, "CA  ", " CA");
const PDB =
  `CRYST1    9.000    9.000    9.000  90.00  90.00  90.00 P 1\n${PAIR}CONECT    1    2\nCONECT    2    1\nEND\n`;
const GRO = `t\n4\n${
  [["ALA", "CA"], ["NA", "NA"], ["SOL", "OW"], ["SOL", "MW"]].map(([residue, name]) =>
    `    1${residue.padEnd(5)}${name.padStart(5)}    1   0.10000-100.20000   0.30000\n`
  ).join("")
}1 2 3 0 0 0.1 0 0.2 0.3\n`;
const ATOMEYE = `Number of particles = 2\nA = 2 Angstrom\n${
  [1, 2, 3].flatMap((i) => [1, 2, 3].map((j) => `H0(${i},${j}) = ${i === j ? 4 : 0} A\n`)).join("")
}28.1 Si 0 0 0 0 0 0\n16 O 0.25 0 0 0 0 0\n`;
const STEP =
  "timestep 1 3 1 3 0.001\n9 0 0\n0 9 0\n0 0 9\nO 1 16 0\n1.0 0 0\n7 7 7\nO_s 2 0 0\n1.1 0 0\n7 7 7\nOs 3 190 0\n4.0 0 0\n7 7 7\n";
const HISTORY = `title\n1 3 3\n${STEP}${STEP}`;
const IPI = "1\n# CELL(H): 4 1 0 0 4 0 0 0 4 positions{nanometer} cell{angstrom}\nO 0.1 0 0\n";
const VEC = "1\n\nO 0 0 0\nVEC1 3 0 0\nVEC2 0 3 0\n";

Deno.test("a CIF's images that coincide are one atom, and each block is a frame", async () => {
  const quartz = await read(`data_authors\n_publ_section_title\n;\ndata_no\n;\n_audit_x 'it's so'\n${CIF}\n${CIF}`);
  assert.deepEqual([quartz.frames.length, each(quartz, "name"), quartz.notes], [2, "Si Si Si O O O O O O", ""]);
  assert.equal(quartz.kinds[0].type, "Si1");
});

Deno.test("a CIF with partial occupancy or no operations says so", async () => {
  const partial = CIF.replace("_z\n", "_z\n_atom_site_occupancy\n").replace("0.66667", "0.66667 1").replace(
    "58(2)",
    "58 .5",
  );
  assert.match((await read(partial)).notes, /Partial occupancy at 1 site, from "O1"/);
  await assert.rejects(read(CIF.replace(/loop_[^]*?loop_/, "loop_")), /f:8: .*operations are not listed/);
  await assert.rejects(read(CIF.replace("y,x,-z", "y,y,-z")), /f:14: Expected a symmetry operation/);
});

Deno.test("a PDB file gives elements, frames and bonds, and tells what it leaves out", async () => {
  const pdb = await read(PDB + PDB);
  assert.deepEqual([each(pdb, "element"), [...pdb.bonds], pdb.frames.length, pdb.notes], ["C Ca", [0, 1], 2, ""]);
  const early = `${pdbAtom(1, "SI  ", "UNL").trimEnd().padEnd(75)}Si  \n`;
  assert.equal(each(await read(early + early.replace("1.000", "2.000")), "element"), "Si Si");
  assert.match((await read(PDB.replace("P 1", "P 21 21 21"))).notes, /not applied/);
  assert.equal((await read(PDB.replaceAll("9.000", "1.000"))).missingCell, "unstated");
  const more = await read(
    `${PAIR}${pdbAtom(3, "HG11", "VAL", "A")}${pdbAtom(4, "HG11", "VAL", "B")}CONECT    1    2\n`,
  );
  assert.deepEqual([each(more, "name"), more.bonds], ["C Ca H", undefined]);
  assert.match(more.notes, /alternate[^]*only 2 of 3/);
});

Deno.test("a .gro file is turned into Å, without its massless sites", async () => {
  const gro = await read(`${GRO}${GRO}#\n# the end\n`);
  assert.deepEqual([each(gro, "element"), rounded(gro.positions).slice(0, 3)], ["C Na O", [1, -1002, 3]]);
  assert.deepEqual([gro.frames.length, gro.cell.vectors], [2, [[10, 0, 0], [1, 20, 0], [2, 3, 30]]]);
  assert.match(gro.notes, /"MW"/);
});

Deno.test("AtomEye's standard form is scaled, and a HISTORY loses its shells", async () => {
  assert.deepEqual([...(await read(ATOMEYE, { format: "cfg" })).positions], [0, 0, 0, 2, 0, 0]);
  const unwrapped = await read(ATOMEYE.replace("A = 2", "A = 10").repeat(2), { format: "cfg" });
  const cell = (await read(ATOMEYE.replace("A = 2", "A = 1"), { format: "cfg" })).cell.vectors.flat().join();
  assert.match(unwrapped.notes, new RegExp(`^[^\\n]*unwrapped[^\\n]*--cell ${cell}$`));
  assert.equal((await read(ATOMEYE, { format: "cfg" })).notes, "");
  const history = await read(HISTORY);
  assert.deepEqual(history.frames.map((frame) => each(frame, "name")), ["O Os", "O Os"]);
  assert.deepEqual([...history.positions], [1, 0, 0, 4, 0, 0]);
});

Deno.test("an XYZ file's cell is found in each of its spellings, or known to be missing", async () => {
  const ipi = await read(IPI);
  assert.deepEqual([ipi.cell.vectors[1], ipi.positions[0]], [[1, 4, 0], 1]);
  assert.deepEqual((await read(sample("sova_cub.xyz"))).cell.vectors[2], [0, 0, 8.965]);
  for (const text of [VEC, VEC.replace("1", "3")]) {
    const slab = await read(text);
    assert.deepEqual([slab.cell.periodic, each(slab, "name"), slab.missingCell], [[true, true, false], "O", undefined]);
  }
  for (const [comment, missing] of [["", "unstated"], ['pbc="T T F"', "periodic"], ['pbc="F F F"', undefined]]) {
    assert.equal((await read(`1\n${comment}\nO 0 0 0\n`)).missingCell, missing);
  }
});

Deno.test("a LAMMPS style is never guessed where it matters, and bonds follow the ids", async () => {
  const sphere = sample("sphere_no_heading.data");
  await assert.rejects(read(sphere), /--atom-style sphere/);
  await assert.rejects(read(sphere.replace("Atoms", "Atoms # sphere/new")), /"sphere\/new".*--atom-style/);
  assert.deepEqual((await read(sphere, { atomStyle: "sphere" })).kinds.map(({ mass }) => mass), [28.0855, 15.999]);
  const box = [..."xyz"].map((x) => `0 9 ${x}lo ${x}hi\n`).join("");
  const data = `t\n3 atoms\n1 bonds\n${box}Atoms\n70 1 0 0 0\n5 1 1 0 0\n9 1 2 0 0\nBonds\n1 1 70 5\n`;
  assert.deepEqual([...(await read(data)).bonds], [2, 0]);
  await assert.rejects(read(data.replace("70 5\n", "70 6\n")), /f:12: .*no atom's id/);
});

Deno.test("no graph file is taken for a structure", async () => {
  for (const { name } of [...Deno.readDirSync(new URL("graphs/", CASES))].filter(({ isFile }) => isFile)) {
    const file = await openFile(Deno.readFileSync(new URL(`graphs/${name}`, CASES)), {}).catch(() => undefined);
    if (!file) continue;
    assert.equal(detectStructureFormat(file), undefined, name);
    try {
      refuseForeign(file);
    } catch (error) {
      assert.doesNotMatch(error.message, /atomic structure/, name);
    }
    await file.close();
  }
});

for (
  const [format, text] of [["cif", CIF], ["pdb", PDB], ["gro", GRO], ["atomeye", ATOMEYE], ["dlpoly", HISTORY], [
    "xyz",
    IPI + VEC,
  ]]
) {
  Deno.test(`damaged ${format} files give whole frames or an error`, () =>
    assertSurvives(format, new TextEncoder().encode(text), async (bytes) => {
      for (const { positions, kindOfAtom, bonds = [] } of (await read(bytes, { format })).frames) {
        assert.ok(positions.length === 3 * kindOfAtom.length && positions.every(Number.isFinite));
        assert.ok(bonds.every((atom) => atom >= 0 && atom < kindOfAtom.length));
      }
    }));
}
