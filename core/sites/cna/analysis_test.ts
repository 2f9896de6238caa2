import assert from "node:assert/strict";
import { Random } from "../../../kernels/base/random.ts";
import { atomsIn, warmCrystal } from "../../../testing/crystals.ts";
import { NO_CELL, toCartesian } from "../../atoms/cell.ts";
import { analyseCommonNeighbours, crystalliteSizes, STRUCTURE_NAMES } from "./analysis.ts";
import { forEachNearest } from "./nearest.ts";
import { plainAnalysis, plainNearest } from "./verify.ts";

const periodic = [true, true, true];

function analysed(structure) {
  const found = analyseCommonNeighbours(structure);
  return { types: Array.from(found.types, (type) => STRUCTURE_NAMES[type]), sizes: [...crystalliteSizes(found)] };
}

function assertNearest(structure, every: number, what: string) {
  let visits = 0;
  forEachNearest(structure, "", (atom, { count, atoms, vectors }) => {
    if (visits++ % every !== 0) return;
    const expected = plainNearest(structure, atom);
    assert.deepEqual([...atoms.subarray(0, count)], expected.map((one) => one.atom), what);
    for (const [i, { distance }] of expected.entries()) {
      assert.ok(Math.abs(Math.hypot(...vectors.subarray(3 * i, 3 * i + 3)) - distance) < 1e-8, what);
    }
  });
  assert.equal(visits, structure.kindOfAtom.length);
}

Deno.test("the nearest are those of trying every image, in tilted, thin, open and lumpy cells", () => {
  for (let seed = 0; seed < 150; seed++) {
    const random = new Random("nearest", seed);
    const sizes = [0, 1, 2].map(() => [1, 3, 10, 30][random.below(4)] * (1 + random.fraction())),
      tilt = random.below(3);
    const vectors = sizes.map((size, i) => sizes.map((_, j) => size * (j < i ? tilt * random.fraction() : +(i === j))));
    const cell = { vectors, periodic: sizes.map(() => random.below(4) > 0) };
    const count = 1 + random.below([3, 20, 200][seed % 3]), lump = random.below(count);
    const positions = Float64Array.from(
      { length: 3 * count },
      (_, at) => random.fraction() * (at < 3 * lump ? 0.1 : 1) + (cell.periodic[at % 3] ? random.below(5) - 2 : 0),
    );
    toCartesian(positions, vectors);
    assertNearest(atomsIn(cell, positions), 7, `seed ${seed}`);
  }
});

Deno.test("a dense lump in a gas, with an atom far away, has the right nearest", () => {
  const random = new Random("lump");
  const coordinates = Array.from({ length: 3 * 4000 }, (_, at) => random.fraction() * (at < 3 * 1500 ? 1 : 200));
  assertNearest(atomsIn(NO_CELL, [...coordinates, 1e6, 0, 0]), 200, "lump");
});

Deno.test("of atoms at one distance, the earlier are listed", () => {
  const grid = Array.from({ length: 3 * 216 }, (_, at) => Math.floor(at / 3 / 6 ** (at % 3)) % 6);
  assertNearest(atomsIn(NO_CELL, grid), 1, "grid");
});

Deno.test("types and crystallites are the verifier's, in warm crystals with holes and surfaces", () => {
  const types = new Set(), sizes = new Set();
  for (let seed = 0; seed < 24; seed++) {
    const random = new Random("warm", seed), lattice = ["fcc", "hcp", "bcc"][seed % 3];
    const { cell, positions } = warmCrystal(lattice, lattice === "bcc" ? 4 : 3, 0.08 + 0.1 * random.fraction(), seed);
    const open = { ...cell, periodic: periodic.map(() => random.below(4) > 0) };
    const structure = atomsIn(open, positions.subarray(3 * random.below(6)));
    const expected = plainAnalysis(structure);
    assert.deepEqual(analysed(structure), expected, `seed ${seed}`);
    expected.types.forEach((type) => types.add(type));
    expected.sizes.forEach((size) => sizes.add(size));
  }
  assert.ok(types.size >= 4 && sizes.size > 15);
});

Deno.test("primitive cells, however they lean, give the infinite solid's type", () => {
  const typesOf = (vectors, coordinates = [0.3, -7, 2]) => analysed(atomsIn({ vectors, periodic }, coordinates)).types;
  assert.deepEqual(typesOf([[0, 2, 2], [2, 0, 2], [2, 2, 0]]), ["fcc"]);
  assert.deepEqual(typesOf([[0, 2, 2], [2, 600, 602], [202, 2, 200]]), ["fcc"]);
  assert.deepEqual(typesOf([[-1, 1, 1], [1, -1, 1], [1, 1, -1]]), ["bcc"]);
  assert.deepEqual(typesOf([[2, 0, 0], [0, 2, 0], [0, 0, 2]]), ["other"]);
  const hexagonal = [[1, 0, 0], [-0.5, Math.sqrt(0.75), 0], [0, 0, 1.633]];
  assert.deepEqual(typesOf(hexagonal, [0, 0, 0, 0, Math.sqrt(1 / 3), 1.633 / 2]), ["hcp", "hcp"]);
});

Deno.test("an icosahedron's centre is ico and in no crystallite; its surface, and too few atoms, are other", () => {
  const golden = (1 + Math.sqrt(5)) / 2;
  const shell = [1, -1].flatMap((a) => [golden, -golden].flatMap((b) => [0, a, b, a, b, 0, b, 0, a]));
  assert.deepEqual(analysed(atomsIn(NO_CELL, [0, 0, 0, ...shell])), {
    types: ["ico", ...Array(12).fill("other")],
    sizes: Array(13).fill(0),
  });
  assert.deepEqual(analysed(atomsIn(NO_CELL, [0, 0, 0, ...shell.slice(3)])).types, Array(12).fill("other"));
  assert.deepEqual(analysed(atomsIn(NO_CELL, [])).types, []);
});

Deno.test("two atoms in one place are refused", () => {
  assert.throws(() => analysed(atomsIn(NO_CELL, [1, 1, 1, 0, 0, 0, 1, 1, 1])), /Atoms 0 and 2, .* in one place/);
});
