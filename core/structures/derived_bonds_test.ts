import assert from "node:assert/strict";
import { Random } from "../../kernels/base/random.ts";
import { runCli } from "../../testing/cli.ts";
import { HAS_SHARED, sharedPath } from "../../tools/shared_folder.ts";
import { toCartesian } from "../atoms/cell.ts";
import { findBonds, imageAlong, searchPairs } from "./bonds.ts";
import { bridged, hydrogenBonded } from "./derived_bonds.ts";
import { AtomicStructure } from "./library.ts";

const KINDS = ["O", "H", "N", "C"].map((name) => ({ name, element: name }));
const STEPS = [-2, -1, 0, 1, 2];

/** Atoms inside a triclinic cell, which may be thinner than a bond; and the same with atoms moved to other images. */
function randomCase(seed) {
  const random = new Random("derived", seed);
  const sizes = [0, 1, 2].map(() => [2.6, 4, 8][random.below(3)] * (1 + 0.2 * random.fraction()));
  const periodic = sizes.map((_, axis) => axis > 0 || seed % 4 > 0);
  const tilt = periodic[0] ? 0.3 : 0;
  const vectors = sizes.map((size, i) =>
    sizes.map((_, j) => i === j ? size : tilt * sizes[j] * (random.fraction() - 0.5))
  );
  const kindOfAtom = new Int32Array(2 + random.below(14)).map(() => [0, 0, 1, 1, 1, 2, 3][random.below(7)]);
  const positions = Float64Array.from({ length: 3 * kindOfAtom.length }, () => random.fraction());
  const moved = positions.map((value, at) => value + (periodic[at % 3] ? random.below(5) - 2 : 0));
  for (const coordinates of [positions, moved]) toCartesian(coordinates, vectors);
  const inside = { cell: { vectors, periodic }, positions, kinds: KINDS, kindOfAtom };
  return { inside, outside: { ...inside, positions: moved } };
}

/** Every other atom or image within `reach` of an atom, nearest first. */
function around({ cell, positions, kindOfAtom }, v, reach) {
  const [as, bs, cs] = cell.periodic.map((periodic) => periodic ? STEPS : [0]);
  const images = as.flatMap((a) => bs.flatMap((b) => cs.map((c) => [a, b, c])));
  return Array.from(kindOfAtom).flatMap((kind, atom) =>
    images.map((image) => {
      const way = [0, 1, 2].map((x) =>
        positions[3 * atom + x] - positions[3 * v + x] + image.reduce((sum, n, k) => sum + n * cell.vectors[k][x], 0)
      );
      return { atom, name: KINDS[kind].name, image, way, length: Math.hypot(...way) };
    })
  ).filter(({ length }) => length > 0 && length <= reach).sort((a, b) => a.length - b.length);
}

const bothWays = (v, w, image) => [[v, w, ...image].join(), [w, v, ...image.map((n) => -n)].join()];
const distinct = (arcs) => [...new Set(arcs)].sort();

function arcsOf({ bonds: { from, to, images }, atomOfSite }) {
  const atom = (site) => atomOfSite?.[site] ?? site;
  return [...from].flatMap((v, i) => bothWays(atom(v), atom(to[i]), [0, 1, 2].map((k) => imageAlong(images[i], k))))
    .sort();
}

Deno.test("hydrogen bonds are those of the definition, in triclinic and tiny cells", () => {
  let total = 0;
  for (let seed = 0; seed < 120; seed++) {
    const { inside, outside } = randomCase(seed);
    const angle = [30, 55, 120][seed % 3];
    const expected = distinct(
      Array.from(inside.kindOfAtom).flatMap((kind, h) => {
        const donor = kind === 1 && around(inside, h, 3.5).find(({ name }) => name !== "H");
        if (!donor || donor.name === "C") return [];
        return around(inside, donor.atom, 3.2).filter(({ name, way, length }) =>
          "ON".includes(name) &&
          Math.acos(-way.reduce((sum, x, i) => sum + x * donor.way[i], 0) / length / donor.length) <=
            angle * Math.PI / 180
        ).flatMap(({ atom, image }) => bothWays(donor.atom, atom, image));
      }),
    );
    total += expected.length;
    assert.deepEqual(arcsOf(hydrogenBonded(outside, { length: 3.2, angle })), expected, `seed ${seed}`);
  }
  assert.ok(total > 500);
});

Deno.test("a bridge joins each two of its neighbours once, in triclinic and tiny cells", () => {
  let total = 0;
  for (let seed = 0; seed < 120; seed++) {
    const { inside, outside } = randomCase(seed);
    const expected = distinct(
      Array.from(inside.kindOfAtom).flatMap((kind, v) => {
        const near = around(inside, v, 2.4).filter(({ name }) => name !== "O");
        if (kind !== 0) return near.flatMap(({ atom, image }) => bothWays(v, atom, image));
        return near.flatMap((a, i) =>
          near.slice(0, i).flatMap((b) => bothWays(a.atom, b.atom, b.image.map((n, k) => n - a.image[k])))
        );
      }),
    );
    total += expected.length;
    const bonds = findBonds(outside, { groupOfKind: [0, 0, 0, 0], groupCount: 1, lengths: Float64Array.of(2.4) });
    assert.deepEqual(
      arcsOf(bridged({ structure: outside, bonds }, [false, true, true, true])),
      expected,
      `seed ${seed}`,
    );
  }
  assert.ok(total > 2000);
});

Deno.test("near misses are the watched pairs that are no bonds, whether their atoms are common or rare", () => {
  for (let seed = 0; seed < 80; seed++) {
    const { inside, outside } = randomCase(seed);
    const group = (atom) => Number(inside.kindOfAtom[atom] > 0);
    const [lengths, watched] = [Float64Array.of(0, 1.2, 1.2, 1.5), Float64Array.of(3.3, 2.9, 2.9, 0)];
    const expected = distinct(
      Array.from(inside.kindOfAtom).flatMap((_, v) =>
        around(inside, v, 3.3).filter(({ atom, length }) =>
          length > lengths[2 * group(v) + group(atom)] && length <= watched[2 * group(v) + group(atom)]
        ).flatMap(({ atom, image }) => bothWays(v, atom, image))
      ),
    );
    for (const sizes of [[9, 9], [0, 9], [9, 0], [0, 0]]) {
      const { nearMisses } = searchPairs(outside, { groupOfKind: [0, 1, 1, 1], groupCount: 2, lengths }, {
        watched,
        sizes,
      });
      assert.deepEqual(arcsOf({ bonds: nearMisses }), expected, `seed ${seed}, sizes ${sizes}`);
    }
  }
});

Deno.test("a bridged network stays periodic, and knows its atoms", () => {
  const oxide = AtomicStructure.of(["O", "O", "Re", "O"], [1.9, 0, 0, 0, 1.9, 0, 0, 0, 0, 0, 0, 1.9], {
    cell: [3.8, 3.8, 3.8],
  });
  const bonded = oxide.bond({ bridge: "O" });
  assert.deepEqual([[...bonded.atoms()], [...bonded.coordination]], [[2], [["Re", 6]]]);
  assert.equal(bonded.toGraph({ repeat: [3, 3, 3] }).edgeCount, 81);
  assert.throws(() => oxide.bond({ bridge: "S" }), /--bridge names "?S/);
  assert.throws(() => oxide.bond({ bonds: "hydrogen" }), /needs H atoms/);
  assert.throws(() => oxide.bond({ angle: 20 }), /is for --bonds hydrogen/);
});

Deno.test("liquid water and bridged silica have their known rings", { ignore: !HAS_SHARED }, async () => {
  async function rings(file, options) {
    const { stdout, stderr } = await runCli(["rings", sharedPath(`data/materials/${file}`), ...options.split(" ")]);
    const rows = stdout.trim().split("\n").slice(1).map((row) => row.replace("\t", ":"));
    return rows.filter((row) => !row.endsWith(":0")).join(" ") || stderr;
  }
  assert.equal(
    await rings("water_spce.dump", "--bonds hydrogen --max-size 10"),
    "3:3 4:18 5:56 6:59 7:56 8:56 9:38 10:19",
  );
  assert.match(await rings("water_spce.dump", "--max-size 10"), /pass --bonds hydrogen/);
  assert.equal(await rings("cristobalite.cif", "--bridge O --max-size 6"), "6:8");
});
