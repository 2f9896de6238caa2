import assert from "node:assert/strict";
import { Random } from "../../kernels/base/random.ts";
import { NO_CELL, toCartesian } from "../atoms/cell.ts";
import type { Structure } from "../atoms/structure.ts";
import { BondRules, parseCutoffs } from "./bond_rules.ts";
import { findBonds, imageAlong } from "./bonds.ts";
import { FrameBonder } from "./frame_bonder.ts";

const KINDS = [{ name: "A" }, { name: "B" }];
const LENGTHS = [[1.1, 1.6], [1.6, 0]];
const RULES = new BondRules(parseCutoffs("A-B=1.6,A-A=1.1"), KINDS);

/** A structure whose atoms lie in its cell, and the same with atoms moved to other images. */
function randomCase(seed: number) {
  const random = new Random("cell", seed);
  const sizes = [0, 1, 2].map(() => [0.9, 1.7, 3.5, 9][random.below(4)] * (1 + 0.2 * random.fraction()));
  const tilt = random.below(3) * 0.3;
  const vectors = sizes.map((size, i) => sizes.map((_, j) => size * (i === j ? 1 : tilt * (random.fraction() - 0.5))));
  const cell = { vectors, periodic: sizes.map(() => random.below(4) > 0) };
  const count = 1 + random.below(Math.min(40, 2 + sizes[0] * sizes[1] * sizes[2]));
  const positions = Float64Array.from({ length: 3 * count }, () => random.fraction());
  const moved = positions.map((value, at) => value + (cell.periodic[at % 3] ? random.below(7) - 3 : 0));
  toCartesian(positions, vectors);
  toCartesian(moved, vectors);
  const inside = { cell, positions, kinds: KINDS, kindOfAtom: new Int32Array(count).map(() => random.below(2)) };
  return { inside, outside: { ...inside, positions: moved } };
}

/** For each atom, every `[neighbour, a, b, c]`, by trying all pairs in all near images. */
function plainNeighbours({ cell, positions, kindOfAtom }: Structure) {
  const [as, bs, cs] = cell.periodic.map((periodic) => periodic ? [-4, -3, -2, -1, 0, 1, 2, 3, 4] : [0]);
  const images = as.flatMap((a) => bs.flatMap((b) => cs.map((c) => [a, b, c])));
  const shifts = images.map((image) =>
    [0, 1, 2].map((x) => image.reduce((sum, n, k) => sum + n * cell.vectors[k][x], 0))
  );
  return Array.from(kindOfAtom, (kind, i) =>
    Array.from(kindOfAtom).flatMap((otherKind, j) =>
      images.filter((_, n) => {
        const along = (x) => positions[3 * j + x] + shifts[n][x] - positions[3 * i + x];
        const distance = Math.hypot(along(0), along(1), along(2));
        return distance > 0 && distance <= LENGTHS[kind][otherKind];
      }).map((image) => [j, ...image])
    ));
}

Deno.test("the search finds the bonds that trying every image does, in tilted, tiny and partly periodic cells", () => {
  let total = 0;
  for (let seed = 0; seed < 300; seed++) {
    const { inside, outside } = randomCase(seed);
    const expected = plainNeighbours(inside).flatMap((row, i) => row.map((bond) => [i, ...bond].join())).sort();
    total += expected.length;
    for (const structure of [inside, outside]) {
      const { from, to, images } = findBonds(structure, RULES.lengthsFor(KINDS));
      const found = Array.from(images).flatMap((packed, n) => {
        const image = [0, 1, 2].map((axis) => imageAlong(packed, axis));
        return [[from[n], to[n], ...image].join(), [to[n], from[n], ...image.map((step) => -step)].join()];
      });
      if (inside.cell.periodic.every(Boolean) || isUpright(inside)) {
        assert.deepEqual(found.sort(), expected, `seed ${seed}`);
      }
      // With an open, tilted axis, which image an atom is wrapped into is a matter of convention.
      const pairs = (bonds) => bonds.map((bond) => bond.split(",", 2).join()).sort();
      assert.deepEqual(pairs(found), pairs(expected), `seed ${seed}`);
    }
  }
  assert.ok(total > 5000);
});

function isUpright({ cell }: Structure) {
  return cell.vectors[0][1] === 0;
}

Deno.test("a repeated cell has the closed walks of the infinite solid", () => {
  const length = 4;
  const closedWalks = (start, next) => {
    let counts = new Map([[start, 1]]);
    return Array.from({ length }, () => {
      const after = new Map();
      for (const [v, count] of counts) for (const w of next(v)) after.set(w, (after.get(w) ?? 0) + count);
      counts = after;
      return counts.get(start) ?? 0;
    });
  };
  for (let seed = 0; seed < 80; seed++) {
    const { inside, outside } = randomCase(seed);
    const neighbours = plainNeighbours(inside);
    const { graph, siteCount } = new FrameBonder(
      { rules: RULES, method: { bridge: [] }, usesOwnBonds: false },
      undefined,
      { note() {}, warn() {} },
      [],
    ).networkOf(
      outside,
      0,
      {
        longestCycle: length,
      },
    );
    assert.equal(siteCount, neighbours.length);
    assert.ok(graph.colours.every((colour, v) => colour === inside.kindOfAtom[v % siteCount]));
    for (const site of [0, siteCount - 1]) {
      assert.deepEqual(
        closedWalks(site, (v) => graph.targets.subarray(graph.offsets[v], graph.offsets[v + 1])),
        closedWalks(`${site},0,0,0`, (key) => {
          const [i, a, b, c] = key.split(",").map(Number);
          return neighbours[i].map(([j, u, v, w]) => [j, a + u, b + v, c + w].join());
        }),
        `seed ${seed}`,
      );
    }
  }
});

Deno.test("empty space costs nothing: a long diagonal chain and a stray atom, with no cell or a vast one", () => {
  const count = 200_000;
  const positions = Float64Array.from({ length: 3 * count }, (_, at) => 0.6 * Math.floor(at / 3));
  positions.fill(-4e8, 0, 3);
  const vast = { vectors: [[1e9, 0, 0], [0, 1e9, 0], [0, 0, 1e9]], periodic: [true, true, true] };
  for (const cell of [NO_CELL, vast]) {
    const structure = { cell, positions, kinds: KINDS, kindOfAtom: new Int32Array(count) };
    assert.equal(findBonds(structure, RULES.lengthsFor(KINDS)).from.length, count - 2);
  }
});
