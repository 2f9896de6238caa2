import assert from "node:assert/strict";
import { join } from "node:path";
import { CHECKOUT } from "../../tools/shared_folder.ts";
import { assertOneError, scratch } from "../../testing/cli.ts";
import { parseArguments } from "../framework/arguments.ts";
import { BOND_NETWORK_OPTIONS, BondNetworkReader } from "./bond_networks.ts";
import { setQuiet } from "./terminal.ts";

const CUBIC = "cubic\n1\n2 0 0\n0 2 0\n0 0 2\nPo\n1\nDirect\n0 0 0\n";
const WATER = "3\n\nH 0.8 0.6 0\nO 0 0 0\nH -0.8 0.6 0\n";

Deno.test("colours agree between the files of a run, and a small cell is repeated", async () => {
  using folder = scratch({ "w.xyz": WATER + WATER, POSCAR: CUBIC, "g.cfg": "2 5\n3 1\n0\n", "g.txt": "a b\nb c\n" });
  const paths = ["g.cfg", "POSCAR", "g.txt", "w.xyz", "POSCAR"].map(folder.at);
  const command = { operands: [], options: BOND_NETWORK_OPTIONS };
  const reader = new BondNetworkReader(paths, parseArguments("test", command, ["--cutoff", "2.1"]));
  setQuiet(true);
  const found = [];
  for (const path of paths) {
    for await (const { graph, siteCount, frame, species } of reader.read(path, 4)) {
      found.push([graph.offsets.length - 1, siteCount, graph.colours?.[0], graph.preparation, frame, species?.join()]);
    }
  }
  setQuiet(false);
  assert.deepEqual(found, [
    [2, 2, 3, 5, undefined, undefined],
    [125, 1, 2, undefined, 0, "H,O,Po"],
    [3, 3, undefined, undefined, undefined, undefined],
    [3, 3, 0, undefined, 0, "H,O,Po"],
    [3, 3, 0, undefined, 1, "H,O,Po"],
    [125, 1, 2, undefined, 0, "H,O,Po"],
  ]);
});

Deno.test("convert writes one frame of a trajectory, and says which", async () => {
  using folder = scratch();
  const trajectory = WATER + WATER.replace("-0.8", "-5");
  const first = await folder.run("convert - - --to cfg --cutoff O-H=1.1 --preparation 3", trajectory);
  assert.equal(first.stdout, "3 3\n1 1\n0 0 2\n1 1\n");
  assert.match(first.stderr, /Colours: 0 = O, 1 = H\n[^]*frame 0 of 2.*--frame N/);
  const second = await folder.run("convert - - --to cfg --cutoff O-H=1.1 --frame 1", trajectory);
  assert.equal(second.stdout, "3 0\n1 1\n0 0\n1\n");
  assertOneError(await folder.run("convert - o.cfg --cutoff 1 --frame 2", trajectory), 2, /has 2 frames/);
});

Deno.test("convert refuses a cell that would fold, and names a repeat that is enough", async () => {
  using folder = scratch({ POSCAR: CUBIC, "g.txt": "a b\n" });
  assertOneError(await folder.run("convert POSCAR o.cfg --cutoff 2.1 --repeat 4,2,1"), 1, /--repeat 4,3,3$/m);
  assertOneError(await folder.run("convert POSCAR o.cfg --cutoff 2.1 --repeat 0,1,1"), 2, /three whole numbers/);
  assertOneError(await folder.run("convert g.txt o.cfg --repeat 2,2,2"), 2, /g.txt is a graph/);
  assert.deepEqual(folder.list(), ["POSCAR", "g.txt"]);
  await folder.run("convert POSCAR o.in --cutoff 2.1 --repeat 4,3,3");
  assert.match(folder.read("o.in"), /^36 108\n/);
});

Deno.test("a cutoff is in the unit that the file states, unless it only makes sense in Å", async () => {
  using folder = scratch({ "a.dump": Deno.readTextFileSync(join(CHECKOUT, "testdata/cases/bonds/units_nano.dump")) });
  for (const cutoff of ["0.26", "Zn-S=2.6e-1,S-S=0", "2.6"]) {
    assert.match((await folder.run(`rings a.dump --max-size 6 --cutoff ${cutoff}`)).stdout, /^6\t128$/m, cutoff);
  }
});

Deno.test("two atoms in one place are refused, unless one of them takes no bonds", async () => {
  const atoms = (last) => `4\nLattice="9 0 0 0 9 0 0 0 9"\nSi 0 0 0\nO 1.6 0 0\nSi 3.2 0 0\n${last} 1.6 0 0.0001\n`;
  using folder = scratch({ "twice.xyz": atoms("O"), "shell.xyz": atoms("X") });
  assert.match((await folder.run("rings twice.xyz --cutoff Si-O=2")).stderr, /Atoms 1 and 3.*one place/);
  assert.equal((await folder.run("rings shell.xyz --cutoff Si-O=2")).code, 0);
});
