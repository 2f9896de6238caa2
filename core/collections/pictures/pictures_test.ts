import assert from "node:assert/strict";
import { crc32, inflateSync } from "node:zlib";
import { Random } from "../../../kernels/base/random.ts";
import { pythonWith, scratch } from "../../../testing/cli.ts";
import { arrange } from "./arrangement.ts";
import { COLOURS, SHADES } from "./colour_scale.ts";
import { dissimilarities } from "./dissimilarity.ts";
import { averageLinkage } from "./linkage.ts";
import { matrixReport } from "./report.ts";
import { classicalScaling } from "./scaling.ts";

const PYTHON = pythonWith("scipy");
const square = (n, at) => Float64Array.from({ length: n * n }, (_, k) => at(Math.floor(k / n), k % n));
const namesOf = (n) => Array.from({ length: n }, (_, i) => `g${i}`);
const matrixOf = (values, better: "higher" | "lower" = "lower") => ({
  comparison: { name: "c", title: "C", better },
  values: Float64Array.from(values),
});
const assertNear = (a, b) => assert.ok(Math.abs(a - b) < 1e-7, `${a} is not ${b}`);

function symmetric(n, draw) {
  const drawn = square(n, draw);
  return square(n, (i, j) => i === j ? 0 : drawn[Math.min(i, j) * n + Math.max(i, j)]);
}

function euclidean(n, dimensions, random) {
  const points = Array.from({ length: n }, () => Array.from({ length: dimensions }, () => random.fraction()));
  return square(n, (i, j) => Math.hypot(...points[i].map((x, k) => x - points[j][k])));
}

Deno.test("each merge joins two closest clusters, ties included, and no branches cross", () => {
  for (let seed = 0; seed < 200; seed++) {
    const random = new Random(seed), n = 1 + random.below(20);
    const distances = symmetric(n, () => seed % 2 ? random.below(3) / 10 : random.fraction());
    const { merges, order } = averageLinkage(distances, n);
    const members = Array.from({ length: n }, (_, i) => [i]);
    const open = new Set(members.keys());
    for (const { left, right } of merges) members.push([...members[left], ...members[right]]);
    const mean = (a, b) =>
      members[a].flatMap((i) => members[b].map((j) => distances[i * n + j])).reduce((x, y) => x + y) /
      (members[a].length * members[b].length);
    for (const [k, { left, right, height }] of [...merges.entries()].sort((a, b) => a[1].height - b[1].height)) {
      assertNear(height, mean(left, right));
      for (const a of open) for (const b of open) assert.ok(a === b || mean(a, b) > height - 1e-12);
      assert.ok(open.delete(left) && open.delete(right));
      open.add(n + k);
      const rows = members[n + k].map((item) => order.indexOf(item));
      assert.equal(Math.max(...rows) - Math.min(...rows) + 1, rows.length);
    }
    assert.equal(open.size, 1);
  }
});

Deno.test({ name: "heights, coordinates and shares equal SciPy's and NumPy's", ignore: !PYTHON }, () => {
  const random = new Random(1);
  const cases = [3, 4, 9, 40, 200].flatMap((n) => [
    { n, isEuclidean: true, distances: [...euclidean(n, 6, random)] },
    { n, isEuclidean: false, distances: [...symmetric(n, () => random.fraction())] },
    { n, isEuclidean: false, distances: [...euclidean(n, 3, random)].map((d) => d ** 1.5) },
  ]);
  using folder = scratch({ "cases.json": JSON.stringify(cases) });
  const script = `
import json, sys, numpy as np
from scipy.cluster.hierarchy import linkage
from scipy.spatial.distance import pdist, squareform
def solve(n, distances, isEuclidean):
    D, J = np.reshape(distances, (n, n)), np.eye(n) - 1 / n
    w, V = np.linalg.eigh(-J @ D**2 @ J / 2)
    X, d = V[:, [-1, -2]] * np.sqrt(np.where(w > 1e-12, w, 0)[[-1, -2]]), squareform(D)
    share = w[-2:].sum() / w.sum() if isEuclidean else max(0, 1 - abs(d**2 - pdist(X)**2).sum() / (d**2).sum())
    return dict(heights=list(linkage(d, "average")[:, 2]), axes=(X * -np.sign(X[0])).T.tolist(), share=share)
print(json.dumps([solve(**case) for case in json.load(open(sys.argv[1]))]))`;
  const { stdout } = new Deno.Command(PYTHON!, { args: ["-c", script, folder.at("cases.json")] }).outputSync();
  const expected = JSON.parse(new TextDecoder().decode(stdout));
  cases.forEach(({ n, distances }, k) => {
    const heights = averageLinkage(Float64Array.from(distances), n).merges.map(({ height }) => height);
    heights.sort((a, b) => a - b).forEach((height, i) => assertNear(height, expected[k].heights[i]));
    const { xs, ys, share } = classicalScaling(Float64Array.from(distances), n);
    [xs, ys].forEach((axis, a) => axis.forEach((x, i) => assertNear(x, expected[k].axes[a][i])));
    assertNear(share, expected[k].share);
  });
});

Deno.test("scaling copes with equal eigenvalues, a line, and any unit", () => {
  for (const n of [2, 3, 4, 50]) {
    assertNear(classicalScaling(square(n, (i, j) => +(i !== j)), n).share, Math.min(1, 2 / (n - 1)));
    for (const unit of [1e-200, 1, 1e200]) {
      const ring = square(n, (i, j) => unit * Math.sin(Math.PI * Math.abs(i - j) / n));
      assertNear(classicalScaling(ring, n).share, 1);
    }
    const { xs, ys } = classicalScaling(square(n, (i, j) => Math.abs(i - j)), n);
    xs.forEach((x, i) => assertNear(x, i - (n - 1) / 2));
    assert.ok(ys.every((y) => y === 0));
  }
});

Deno.test("dissimilarities are symmetric, finite, and 0 for the closest fit", () => {
  const of = (values, better?) => dissimilarities(matrixOf(values, better), Math.sqrt(values.length));
  assert.deepEqual([...of([1, -0.5, -0.5, 1], "higher").distances], [0, 1.5, 1.5, 0]);
  assert.deepEqual([...of([9, 2, 4, 7], "higher").distances], [0, 6, 6, 0]);
  assert.deepEqual([...of([1, 1 - 1e-16, 1 + 3e-16, 1], "higher").distances], [0, 0, 0, 0]);
  assert.deepEqual([...of([-3, -1, -1, -3]).distances], [0, 2, 2, 0]);
  assert.equal(of([0, 2, 2, 0]).isAsymmetric, false);
  assert.deepEqual(of([0, NaN, 1, Infinity, NaN, NaN, NaN, NaN, 3, NaN, 0, NaN, 1, NaN, 5, 0]), {
    placed: [0, 2, 3],
    distances: Float64Array.of(0, 2, 5, 2, 0, 5, 5, 5, 0),
    closest: 0,
    isAsymmetric: true,
    filledPairs: 1,
    filling: 5,
  });
  const twoPairs = square(4, (i, j) => (i - j) % 2 ? Infinity : 0);
  assert.deepEqual(of(twoPairs).distances, square(4, (i, j) => (i + j) % 2));
});

Deno.test("planted groups become the branches", () => {
  const { branches, rows } = arrange(matrixOf(square(9, (i, j) => i === j ? 0 : (i - j) % 3 ? 5 : 1)), 9);
  assert.deepEqual(branches, [0, 1, 2, 0, 1, 2, 0, 1, 2]);
  assert.deepEqual(rows, [0, 3, 6, 1, 4, 7, 2, 5, 8]);
});

Deno.test("a large heat map is a PNG of the values in the order of the table", async () => {
  const n = 90, random = new Random(2);
  const values = square(n, (i, j) => i === j ? 0 : i === 0 ? SHADES - 1 : random.below(SHADES));
  const page = await matrixReport(namesOf(n), [matrixOf(values)]);
  assert.equal(page, await matrixReport(namesOf(n), [matrixOf(values)]));
  const png = Uint8Array.fromBase64(page.match(/data:image\/png;base64,([^"]+)/)![1]), view = new DataView(png.buffer);
  const chunks = new Map();
  for (let at = 8, end; at < png.length; at = end + 4) {
    end = at + 8 + view.getUint32(at);
    assert.equal(view.getUint32(end), crc32(png.subarray(at + 4, end)));
    chunks.set(String.fromCharCode(...png.subarray(at + 4, at + 8)), png.subarray(at + 8, end));
  }
  assert.deepEqual(chunks.get("PLTE").toHex().match(/.{6}/g).map((hex) => `#${hex}`), COLOURS);
  const rows = [...page.matchAll(/<td class="text">g(\d+)<\/td>/g)].map((match) => Number(match[1]));
  assert.equal(new Set(rows).size, n);
  assert.deepEqual(
    [...inflateSync(chunks.get("IDAT"))],
    rows.flatMap((i) => [0, ...rows.map((j) => values[i * n + j])]),
  );
});

Deno.test("odd matrices give a page that says what is missing, and names stay text", async () => {
  const kinds: [(i, j) => number, RegExp][] = [
    [() => NaN, /no tree and no map/],
    [() => Infinity, /no tree and no map/],
    [() => 0, /would be one point/],
    [(i, j) => i && j ? Math.abs(i - j) : NaN, /leave out 1 graph.*shows 100%/s],
    [(i, j) => i + j === 1 ? Infinity : Math.abs(i - j), /For 1 pair it is undefined or infinite/],
  ];
  for (const n of [3, 20, 50, 120]) {
    for (const [at, words] of kinds) {
      const page = await matrixReport(namesOf(n).map((name) => `<q>"&${name}`), [matrixOf(square(n, at))]);
      assert.match(page, words);
      assert.doesNotMatch(page.replace(/"data:[^"]+"/g, ""), /<q>|NaN|Infinity/);
    }
  }
  assert.match(await matrixReport(["a"], [matrixOf([0])]), /no tree and no map/);
  await assert.rejects(matrixReport(["a", "b"], [matrixOf([0])]), /has 1 value; give 2 by 2/);
});

Deno.test("the page opens with the most and least alike pairs, by name and in the comparison's direction", async () => {
  const answer = async (matrices, names = ["a", "b", "c"]) =>
    (await matrixReport(names, matrices)).match(/"answer">(.*?)<\/p>/)[1];
  const line = [0, 1, 5, 1, 0, 4, 5, 4, 0], [lower, higher] = [matrixOf(line), matrixOf(line, "higher")];
  assert.equal(await answer([lower]), "Under C, the most alike are a and b (1), and the least alike are a and c (5).");
  assert.match(await answer([higher], ["0", "1", "2"]), /most alike are graph 0 and graph 2 \(5\)/);
  assert.match(
    await answer([lower, higher, lower]),
    /^The most alike are most often a and b, under 2 of the 3 .* a and c, under 2/,
  );
  assert.match(await answer([lower, higher, lower, higher]), /^The comparisons disagree on the most alike/);
  assert.match(
    await answer([matrixOf([0, 1, 2, 9, 0, 2, NaN, 2, 0])]),
    /a and c \(2, tied with 1 other.* a and b \(5\)/,
  );
  for (const value of [NaN, 3]) {
    assert.match(await answer([matrixOf(square(3, () => value))]), /^No pair is more alike/);
  }
  assert.match(await answer([matrixOf([0, 2, 2, 0])], ["a", "b"]), /a and b score 2, where lower .* only pair/);
  const aliases = ["netemd", "netemd:73"].map((name) => ({ ...lower, comparison: { ...lower.comparison, name } }));
  assert.equal((await matrixReport(["a", "b", "c"], aliases)).match(/<h2>/g).length, 1);
});
