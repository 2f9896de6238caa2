import assert from "node:assert/strict";
import { readBondNetworks } from "../../testing/bond_networks.ts";
import { CHECKOUT } from "../../tools/shared_folder.ts";
import { AtomicStructure, readStructures } from "./library.ts";

const FCC = [[0, 0, 0], [0, .5, .5], [.5, 0, .5], [.5, .5, 0]];
const shifted = (by) => FCC.map((site) => site.map((x, axis) => x + by[axis]));

/** n × n × n rectangular cells, with the atoms of each species in turn. */
function block(cell, sites, n) {
  const atoms = Object.entries(sites).flatMap(([name, list]) =>
    Array.from({ length: n ** 3 }, (_, i) => [i % n, Math.floor(i / n) % n, Math.floor(i / n / n)])
      .flatMap((corner) => list.map((site) => [name, site.map((x, axis) => (x + corner[axis]) * cell[axis])]))
  );
  return { names: atoms.map(([name]) => name), positions: atoms.flatMap(([, at]) => at), cell: cell.map((x) => n * x) };
}

const blende = (a, cation, anion) => block([a, a, a], { [cation]: FCC, [anion]: shifted([.25, .25, .25]) }, 3);
const built = ({ names, positions, cell }) => AtomicStructure.of(names, positions, { cell });
const lastAs = (crystal, name) => ({ ...crystal, names: crystal.names.with(-1, name) });
const caseFile = async (name) =>
  (await Array.fromAsync(
    readStructures(Deno.readFileSync(`${CHECKOUT}/testdata/cases/bonds/${name}`), { fileName: name }),
  ))[0];

function bond(structure, options = {}) {
  const warnings = [];
  const { bondCount } = structure.bond({ ...options, onNote() {}, onWarning: (text) => warnings.push(text) });
  return { bondCount, said: warnings.join("\n") };
}

/** The warning's first cutoff gives `right` bonds, its second changes none, and both silence it. */
function assertMended(structure, cutoff, pattern, right) {
  const { bondCount, said } = bond(structure, { cutoff });
  assert.match(said, pattern);
  const [mend, keep] = Array.from(said.matchAll(/--cutoff ([^\s;]+)/g), ([, text]) => text);
  assert.deepEqual(bond(structure, { cutoff: mend }), { bondCount: right, said: "" });
  assert.deepEqual(bond(structure, keep ? { cutoff: keep } : { bonds: "file" }), { bondCount, said: "" });
}

Deno.test("rare bonds that are left out get a warning with their count, and cutoffs that settle it", async () => {
  assertMended(await caseFile("bn_stone_wales.xyz"), undefined, /1 B-B, 1 N-N/, 192);
  assertMended(await caseFile("boron_in_silicon.xyz"), undefined, /gives B \(1 atom\) no bond/, 128);
  assertMended(await caseFile("conect_inside_cell.pdb"), undefined, /24 Si-O\), all across the cell's faces/, 96);
  assertMended(built(lastAs(blende(5.65, "Ga", "As"), "Ga")), undefined, /4 Ga-Ga/, 432);
  assertMended(built(lastAs(blende(4.5, "Ga", "N"), "Ga")), "Ga-N=2.3", /4 Ga-Ga/, 432);
  assertMended(built(lastAs(blende(5.9, "Sn", "S"), "Cl")), "Sn-S=3", /4 Sn-Cl/, 432);
  const methanol = AtomicStructure.of(["C", "O", "H", "H"], [0, 0, 0, 1.43, 0, 0, 1.75, .9, 0, -.4, 1, 0]);
  assertMended(methanol, "C-O=1.7,C-H=1.3", /1 O-H/, 3);
});

Deno.test("a defect in a later frame is found, once", async () => {
  const clean = blende(5.65, "Ga", "As"), flawed = lastAs(clean, "Ga");
  const text = [clean, clean, clean, flawed, clean, flawed].map(({ names, positions, cell: [a] }) =>
    `${names.length}\nLattice="${a} 0 0 0 ${a} 0 0 0 ${a}"\n` +
    names.map((name, i) => `${name} ${positions.slice(3 * i, 3 * i + 3).join(" ")}\n`).join("")
  ).join("");
  const notes = [];
  await Array.fromAsync(readBondNetworks(text, { format: "xyz", longestCycle: 3, onNote: (note) => notes.push(note) }));
  assert.deepEqual(notes.flatMap((note) => note.match(/in frame \d+ \(.*?\)/) ?? []), ["in frame 3 (4 Ga-Ga)"]);
});

Deno.test("clean crystals, and cutoffs that skip ions or hydrogen on purpose, get no warning", () => {
  const u = .305;
  const rutile = block([4.594, 4.594, 2.9], {
    Ti: [[0, 0, 0], [.5, .5, .5]],
    O: [[u, u, 0], [-u, -u, 0], [.5 + u, .5 - u, .5], [.5 - u, .5 + u, .5]],
  }, 2);
  const cases = [
    [rutile, undefined, "Ti-O=2.3", 2.3],
    [block([4.17, 4.17, 4.17], { Ni: FCC, O: shifted([.5, 0, 0]) }, 2), undefined, "Ni-O=2.5"],
    [block([2.87, 2.87, 2.87], { Fe: [[0, 0, 0], [.5, .5, .5]] }, 2), undefined, 2.67, "Fe-Fe=2.67"],
    [block([2.88, 2.88, 2.88], { Ni: [[0, 0, 0]], Al: [[.5, .5, .5]] }, 2), undefined, "Ni-Al=2.7"],
    [block([3.9, 3.9, 3.9], { Sr: [[0, 0, 0]], Ti: [[.5, .5, .5]], O: FCC.slice(1) }, 2), undefined, "Ti-O=2.3"],
    [block([2.8, 2.8, 2.8], { O: [[0, 0, 0]], H: [[.35, 0, 0], [0, .35, 0]] }, 2), "O-O=3.0"],
  ];
  for (const [crystal, ...cutoffs] of cases) {
    for (const cutoff of cutoffs) {
      assert.equal(bond(built(crystal), { cutoff }).said, "", `${crystal.names[0]} ${cutoff}`);
    }
  }
});

Deno.test("a file's own bonds that make only molecules get a warning", async () => {
  const atoms = [0, 1, 2, 3].flatMap((i) => [[1, 2.8 * i, 0], [2, 2.8 * i + .96, 0], [2, 2.8 * i - .24, .93]]);
  const bonds = [1, 4, 7, 10].flatMap((o) => [`${o} ${o + 1}`, `${o} ${o + 2}`]);
  const text = "water\n\n12 atoms\n8 bonds\n2 atom types\n1 bond types\n0 11.2 xlo xhi\n0 9 ylo yhi\n0 9 zlo zhi\n\n" +
    "Masses\n\n1 15.999\n2 1.008\n\nAtoms # molecular\n\n" +
    atoms.map(([type, x, y], i) => `${i + 1} 1 ${type} ${x} ${y} 0\n`).join("") + "\nBonds\n\n" +
    bonds.map((ends, i) => `${i + 1} 1 ${ends}\n`).join("");
  const [water] = await Array.fromAsync(readStructures(text, { format: "lammps-data" }));
  assert.match(bond(water).said, /4 separate molecules.*--bonds hydrogen.*--bonds file/);
  assert.deepEqual(bond(water, { bonds: "hydrogen" }), { bondCount: 4, said: "" });
  assert.deepEqual(bond(water, { bonds: "file" }), { bondCount: 8, said: "" });
});
