import assert from "node:assert/strict";
import { Random } from "../../kernels/base/random.ts";
import { AtomicStructure, measureSites } from "../../mod.ts";
import { mean, standardDeviation } from "../statistics/moments.ts";

const [SIDE, CUTOFF] = [7, 2.1];

/** From the definitions, over every pair of atoms. */
function plainValues(species: string[], positions: number[]) {
  const apart = (a: number, b: number) =>
    Math.hypot(
      ...[0, 1, 2].map((i) => positions[3 * a + i] - positions[3 * b + i]).map((x) => x - SIDE * Math.round(x / SIDE)),
    );
  const around = (a: number) =>
    [...species.keys()].filter((b) => (species[a] === "O") !== (species[b] === "O") && apart(a, b) <= CUTOFF);
  const names = ["free", "non-bridging", "bridging"];
  return {
    q: species.map((name, a) => name === "O" ? undefined : `${around(a).filter((b) => around(b).length >= 2).length}`),
    anion: species.map((name, a) => name === "O" ? names[around(a).length] ?? "tricluster" : undefined),
  };
}

Deno.test("q and anion, and their spread over frames, are those of the definitions", async () => {
  const random = new Random("sites");
  const species = Array.from({ length: 45 }, (_, atom) => ["Si", "O", "O", "B", "O"][atom % 5]);
  const all = Array.from({ length: 12 }, () => Array.from({ length: 135 }, () => random.below(7000) / 1000));
  const expected = all.map((positions) => plainValues(species, positions));
  const found = [];
  const shares = await measureSites(all.map((positions) => AtomicStructure.of(species, positions, { cell: [SIDE] })), {
    measure: ["q", "anion"],
    cutoff: `Si-O=${CUTOFF},B-O=${CUTOFF}`,
    onFrame: (values) => found.push(values),
  });
  assert.deepEqual(found, expected);
  assert.ok(shares.length > 10);
  for (const row of shares) {
    const ofFrames = expected.map((values) => {
      const own = values[row.measure].filter((_, atom) => species[atom] === row.species);
      return own.filter((value) => value === row.value).length / own.length;
    });
    assert.ok(Math.abs(row.share - mean(ofFrames)) + Math.abs(row.sd - standardDeviation(ofFrames)) < 1e-12);
  }
});

Deno.test("tellurium is a former among oxygens, and types need only --formers", async () => {
  for (const [former, anion, formers] of [["Te", "O"], ["1", "2", "1"]]) {
    const chain = AtomicStructure.of([former, anion], [0, 0, 0, 1.9, 0, 0], { cell: [3.8, 9, 9] });
    const [{ species, value, sd }] = await measureSites(chain, { measure: "q", cutoff: 2, formers });
    assert.deepEqual([species, value, sd], [former, "2", undefined]);
  }
});
