import assert from "node:assert/strict";
import { Random } from "../../kernels/base/random.ts";
import { assertOneError, pythonWith, scratch } from "../../testing/cli.ts";

const frame = (...atoms) => `${atoms.length}\nLattice="20 0 0 0 20 0 0 0 20"\n${atoms.join("\n")}\n`;
/** Two silicons with one oxygen each, then with one and none, then no silicon. */
const TRAJECTORY = frame("Si 0 0 0", "O1 1.5 0 0", "Si 8 0 0", "O1 9.5 0 0") +
  frame("Si 0 0 0", "O1 18.5 0 0", "Si 8 0 0", "O1 12 0 0") + frame("O1 0 0 0");
const RUN = "swatches -f t.xyz --cutoff Si-O1=2 -s 0 -o out";
const python = pythonWith("ase");

Deno.test("--per-frame gives each frame's entropy and distance to the first, and the report draws them", async () => {
  using folder = scratch({ "t.xyz": TRAJECTORY });
  const { stdout } = await folder.run(`${RUN} --per-frame -p 2 --report r.html`);
  assert.deepEqual(stdout.trimEnd().split("\n").map((row) => row.replaceAll("\t", " ")), [
    "file frame roots classes entropy distance",
    "t.xyz 0 2 1 0 0",
    "t.xyz 1 2 2 0.693147 0.707107",
    "t.xyz 2 0 0 nan nan",
  ]);
  assert.match(folder.read("r.html"), /Frame by frame.*L2 distance to the first frame/s);
});

Deno.test({
  name: "ASE opens the XYZ of --classes",
  ignore: !python,
  async fn() {
    using folder = scratch({ "t.xyz": TRAJECTORY });
    await folder.run(`${RUN} --classes c.xyz`);
    const script = `import ase.io, json
print(json.dumps([[a.get_chemical_symbols(), a.arrays["class"].tolist(), a.arrays["label"].tolist(),
  a.positions[:, 0].tolist(), a.cell.volume.round(), a.pbc.all().item()] for a in ase.io.read("c.xyz", ":")]))`;
    const { stdout } = await new Deno.Command(python, { args: ["-c", script], cwd: folder.path, stderr: "inherit" })
      .output();
    const [symbols, labels] = [["Si", "O", "Si", "O"], ["Si", "O1", "Si", "O1"]];
    assert.deepEqual(JSON.parse(new TextDecoder().decode(stdout)), [
      [symbols, [0, -1, 0, -1], labels, [0, 1.5, 8, 9.5], 8000, true],
      [symbols, [0, -1, 1, -1], labels, [0, 18.5, 8, 12], 8000, true],
      [["O"], [-1], ["O1"], [0], 8000, true],
    ]);
  },
});

Deno.test("inputs that have no atoms or frames are refused before any work", async () => {
  using folder = scratch({ "t.xyz": TRAJECTORY, "g.cfg": "2 0\n0 1\n0 0\n", "d.dat": "" });
  await Promise.all([
    ["t.xyz,g.cfg --classes c.xyz", /g.cfg has no atoms/],
    ["t.xyz,d.dat --classes c.extxyz", /d.dat has no atoms/],
    ["- --classes c.xyz", /is a stream/, TRAJECTORY],
    ["d.dat --per-frame", /needs the trajectory/],
    ["t.xyz --per-frame --shard 1/2", /whole frames/],
  ].map(async ([rest, pattern, input]) => assertOneError(await folder.run(`swatches -f ${rest}`, input), 2, pattern)));
  assert.deepEqual(folder.list(), ["d.dat", "g.cfg", "t.xyz"]);
});

Deno.test("distances between frames of one gas are called noise, and that to a lattice is not", async () => {
  const random = new Random("gas");
  const sites = Array.from({ length: 512 }, (_, i) => [i & 7, i >> 3 & 7, i >> 6]);
  const gas = () => frame(...sites.map((site) => `Ar ${site.map(() => random.below(2000) / 100).join(" ")}`));
  const lattice = frame(...sites.map((site) => `Ar ${site.map((x) => 2.5 * x).join(" ")}`));
  using folder = scratch({ "gas.xyz": gas() + gas() + gas(), "melt.xyz": lattice + gas() + gas() });
  const { stderr } = await folder.run(
    "swatches -f gas.xyz,melt.xyz --cutoff 3 -t 4 -r 2 --per-frame -o out --report r.html",
  );
  for (const text of [stderr, folder.read("r.html")]) {
    assert.match(text, /warning.*gas.xyz: In 2 of 2 frames unlike the first, .* no more than sampling noise/i);
    assert.match(
      text,
      /melt.xyz: In 2 of 2 frames unlike the first, .* is above the noise floor/,
    );
    assert.match(text, /Equivalence Class 3\S+ is a rank/);
  }
});
