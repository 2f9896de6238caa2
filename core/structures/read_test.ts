import assert from "node:assert/strict";
import { Random } from "../../kernels/base/random.ts";
import { readStructures } from "./library.ts";

async function read(source, fileName, options = {}) {
  const warnings = [];
  const frames = await Array.fromAsync(
    readStructures(source, { fileName, onWarning: (w) => warnings.push(w), ...options }),
  );
  return { frames, first: frames[0], warnings: warnings.join("\n") };
}
const streamOf = (text) => ReadableStream.from([new TextEncoder().encode(text)]);
const near = (found, right) =>
  right.forEach((x, i) => assert.ok(Math.abs(found[i] - x) < 2e-3 * (1 + Math.abs(x)), `${found}`));

const VASP = "t\n1\n10 0 0\n0 10 0\n0 0 10\nC\n2\n";
const dump = (z, columns, rows) =>
  `ITEM: TIMESTEP\n0\nITEM: NUMBER OF ATOMS\n2\nITEM: BOX BOUNDS pp pp pp\n0 10\n0 10\n${z}\nITEM: ATOMS ${columns}\n${rows}\n`;
const pdbAtom = (x) => `HETATM    1  C   MOL A   1       ${x}.000   1.000   2.000  1.00  0.00           C\n`;
/** In frame k, the first atom is at x = k. */
const TRAJECTORIES = {
  "a.xyz": (k) => `2\nLattice="10 0 0 0 10 0 0 0 10"\nC ${k} 1 1\nC 9 2 2\n`,
  "a.dump": (k) => dump("0 10", "id type x y z", `1 1 ${k} 1 1\n2 1 9 2 2`),
  "a.gro": (k) =>
    `t\n2\n    1MOL      C    1   0.${k}00   0.100   0.100\n    1MOL      C    2   0.900   0.200   0.200\n1 1 1\n`,
  "a.pdb": (k) => `MODEL        ${k}\n${pdbAtom(k)}${pdbAtom(9)}ENDMDL\n`,
  "XDATCAR": (k) => `${k ? "" : VASP}\n0.${k} 0.1 0.1\n0.9 0.2 0.2\n`,
  "cartesian.vasp": (k) => `${k ? "" : VASP}Cartesian configuration= ${k}\n${k} 1 1\n9 2 2\n`,
  "variable.vasp": (k) => `${VASP}Direct configuration= ${k}\n0.${k} 0.1 0.1\n0.9 0.2 0.2\n`,
  "HISTORY": (k) =>
    `${k ? "" : "t\n0 1 2\n"}timestep ${k} 2 0 1 0.001\n10 0 0\n0 10 0\n0 0 10\nC 1 12 0\n${k} 1 1\nC 2 12 0\n9 2 2\n`,
};
/** What Python takes of range(6), sorted. */
const SLICES = {
  ":": "012345",
  "1:4": "123",
  "::2": "024",
  "-2:": "45",
  ":-4": "01",
  "-5:4:2": "13",
  "-1": "5",
  "3": "3",
  "4:99": "45",
  "-99:2": "01",
  "4:1:-1": "234",
  "::-2": "135",
};

for (const [name, frameAt] of Object.entries(TRAJECTORIES)) {
  const text = [0, 1, 2, 3, 4, 5].map(frameAt).join("");
  const taken = async (source, frames) =>
    (await read(source, name, { frames })).frames.map((frame) => {
      assert.equal(Math.round(frame.positionOf(0)[0]), frame.frame);
      return frame.frame;
    }).join("");

  Deno.test(`${name} is sliced as Python slices`, async () => {
    for (const [slice, right] of Object.entries(SLICES)) {
      assert.equal(await taken(text, slice), right, slice);
      if (slice !== "::-2") assert.equal(await taken(streamOf(text), slice), right, slice);
    }
    for (const slice of ["6:", "3:3", "-7"]) await assert.rejects(taken(text, slice), /takes no frame: the file has 6/);
  });

  Deno.test(`${name}, cut anywhere in its last frame, keeps its whole frames`, async () => {
    let refusals = 0;
    for (let length = 1; length < frameAt(6).length - 1; length++) {
      const cut = text + frameAt(6).slice(0, length);
      assert.equal(await taken(cut, "0:6"), "012345");
      const error = await taken(cut, undefined).then(() => undefined, (error) => error);
      if (!error) continue;
      refusals++;
      assert.match(error.message, /pass --frames 0:6$/);
      assert.equal(await taken(cut, "-3:-1"), "45", cut);
    }
    assert.ok(refusals > frameAt(6).length / 2);
  });
}

Deno.test("a CONTCAR's velocities are no frame, and a second POSCAR is not passed over", async () => {
  const poscar = `${VASP}Direct\n0 0 0\n0.1 0 0\n`;
  assert.equal((await read(`${poscar}\n0 0 0\n0 0 0\n`, "CONTCAR")).frames.length, 1);
  await assert.rejects(read(poscar + poscar, "POSCAR"), /Another structure/);
  assert.equal((await read(poscar + poscar, "XDATCAR")).frames.length, 2);
});

Deno.test("a two-dimensional run is open along z, and a thick or uneven one is not", async () => {
  const isOpen = async (text, name = "a.dump") => (await read(text, name)).first.cell[2] === undefined;
  assert.ok(await isOpen(dump("-0.1 0.1", "id type xs ys zs", "1 1 0 0 0.5\n2 1 0.1 0 0.5")));
  assert.ok(await isOpen(dump("-0.56 0.56", "id type xu yu", "0 1 0 0\n0 1 1 0")));
  assert.ok(await isOpen('2\nLattice="9 0 0 0 9 0 0 0 1"\nC 0 0 0\nC 1 0 0\n', "a.xyz"));
  assert.ok(!await isOpen(dump("-0.5 0.5", "id type x y z", "1 1 0 0 0\n2 1 1 0 0.2")));
  assert.ok(!await isOpen('1\nLattice="1 0 0 0 1 0 0 0 1"\nC 0 0 0\n', "a.xyz"));
  assert.match((await read(dump("-1.6 1.6", "id type x y z", "1 1 0 0 0\n2 1 3 0 0"), "a.dump")).warnings, /--cell/);
});

Deno.test("LAMMPS's units hold for every frame", async () => {
  for (
    const [style, unit] of Object.entries({
      lj: 1,
      metal: 1,
      si: 1e10,
      cgs: 1e8,
      electron: 0.5292,
      micro: 1e4,
      nano: 10,
    })
  ) {
    const text = `ITEM: UNITS\n${style}\n${[0, 1].map(TRAJECTORIES["a.dump"]).join("")}`;
    const { first } = await read(text, "a.dump", { frames: 1 });
    near([first.positionOf(0)[0], first.cell[0][0]], [unit, 10 * unit]);
  }
});

Deno.test("a CIF's likeliest disorder groups and placed sites are read", async () => {
  const tags = "label fract_x fract_y fract_z occupancy disorder_assembly disorder_group".split(" ");
  const { first, warnings } = await read(
    `data_a\n_cell_length_a 10\n_cell_length_b 10\n_cell_length_c 10\nloop_\n${
      tags.map((tag) => `_atom_site_${tag}\n`).join("")
    }` +
      "H1 ? ? ? 1 . .\nO1 .1 0 0 .3 A 1\nO2 .2 0 0 .7 A 2\nN1 .3 0 0 .6 B 1\nN2 .4 0 0 .4 B 2\n",
    "a.cif",
  );
  near([first.atomCount, first.positionOf(0)[0], first.positionOf(1)[0]], [2, 2, 3]);
  assert.match(warnings, /^a.cif: Left out 1 site with no coordinates[^\n]*$/);
});

Deno.test("copies a whole cell away are merged, and no other atom", async () => {
  const random = new Random("faces");
  for (const corner of [0, -0.5, 0.3]) {
    const sites = Array.from({ length: 64 }, (_, i) => [i & 3, i >> 2 & 3, i >> 4]);
    const rows = Array.from({ length: 125 }, (_, i) => [i % 5, Math.floor(i / 5) % 5, Math.floor(i / 25)])
      .map((site) => site.map((step) => step / 4 + corner + 2e-4 * random.fraction()))
      .map(([a, b, c]) => `C ${8 * a + 3 * b} ${9 * b - c} ${7 * c}\n`).join("");
    const header = '125\nLattice="8 0 0 3 9 0 0 -1 7"';
    const { first, warnings } = await read(`${header}\n${rows}`, "a.xyz");
    assert.equal(first.atomCount, sites.length);
    assert.match(warnings, /Merged 61 atoms/);
    assert.equal((await read(`${header} pbc="T T F"\n${rows}`, "a.xyz")).first.atomCount, 80);
  }
});
