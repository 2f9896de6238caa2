import assert from "node:assert/strict";
import { Random } from "../../../kernels/base/random.ts";
import { findArc } from "../../../kernels/csr/csr.ts";
import {
  chancesByDefinition,
  coreNumbersByDefinition,
  distancesByDefinition,
} from "../../../kernels/predict/verify.ts";
import { profileByDefinition } from "../../../kernels/vcp/verify.ts";
import { assertClose, randomLinks } from "../../../testing/links.ts";
import { maskOf } from "../../graph/csr_graph.ts";
import { isTyped, linksOf, shapeOf, stageOf } from "../design.ts";
import { designFor } from "../train.ts";
import { Describer, featuresOf, orderByAnchor, pairsIn } from "./features.ts";
import { commonestElements } from "./typed_profile.ts";

const KINDS = {
  plain: {},
  bipartite: { bipartite: true },
  directed: { directed: true },
  "multi-relational": { relations: 2 },
  "directed multi-relational": { directed: true, relations: 3 },
  timed: { timed: true },
  "directed timed": { directed: true, timed: true },
};

const sum = (items, term = (item) => item) => items.reduce((total, item) => total + term(item), 0);
const ratio = (a, b) => b === 0 ? 0 : a / b;

function prepare(seed: number, kind) {
  const size = 7 + seed % 5;
  const graph = randomLinks(seed, size, [0.15, 0.3, 0.55][seed % 3] * (kind.directed ? 0.7 : 1), kind);
  const pairs = Array.from({ length: size * size }, (_, i) => [Math.floor(i / size), i % size]).filter(([s, t]) =>
    s !== t
  );
  const bare = designFor(graph, undefined);
  const common = (n) =>
    isTyped(bare) ? commonestElements(stageOf(linksOf(graph), bare), n, Int32Array.from(pairs.flat())) : [];
  return { graph, pairs, stage: stageOf(linksOf(graph), { ...bare, elements: { 3: common(3), 4: common(4) } }) };
}

function pathsByDefinition(lists, anchor, partner) {
  const degree = (v) => lists[v].length;
  const shared = (v, w) => lists[v].filter((x) => lists[w].includes(x));
  const jaccard = (v, w) => ratio(shared(v, w).length, new Set([...lists[v], ...lists[w]]).size);
  const common = shared(anchor, partner);
  const middles = lists[anchor].flatMap((v) => shared(v, partner).map((w) => degree(v) * degree(w)));
  const others = [...lists.keys()].filter((v) => v !== anchor);
  const lengths = [2, 3, 4, 5, 6, 7, 8];
  const chance = (from, to, steps) => chancesByDefinition(lists, from, steps)[to];
  const meeting = (steps) => chance(anchor, partner, steps) + chance(partner, anchor, steps);
  const distances = distancesByDefinition(lists, anchor);
  return {
    common_neighbours: common.length,
    adamic_adar: sum(common, (v) => 1 / Math.log(degree(v))),
    resource_allocation: sum(common, (v) => 1 / degree(v)),
    preferential_attachment: degree(anchor) * degree(partner),
    short_walks: sum(lengths, meeting),
    three_path_allocation: sum(middles, (product) => 1 / product),
    three_paths: sum(middles, (product) => product ** -0.5),
    three_path_cosine: ratio(middles.length, degree(anchor) * degree(partner)),
    jaccard: jaccard(anchor, partner),
    partner_covered: ratio(common.length, degree(partner)),
    partner_near: ratio(lists[partner].filter((v) => distances[v] <= 2).length, degree(partner)),
    closest_likeness: Math.max(0, ...lists[partner].map((v) => jaccard(anchor, v))),
    summed_likeness: sum(lists[partner], (v) => jaccard(anchor, v)),
    common_cohesion: sum(common, (v) => sum([anchor, partner], (end) => (1 + shared(v, end).length) / degree(v)) / 2),
    least_common_degree: common.length > 0 ? Math.min(...common.map(degree)) : 0,
    alike_share: ratio(
      sum(lists[partner].filter((v) => v !== anchor), (v) => jaccard(anchor, v) ** 4),
      sum(others, (v) => jaccard(anchor, v) ** 4),
    ),
    closest_share: Math.max(0, ...lists[partner].map((v) => jaccard(anchor, v))) /
      (Math.max(...others.map((v) => jaccard(anchor, v))) || 1),
    walks_over_degrees: ratio(sum(lengths, (steps) => chance(anchor, partner, steps)), degree(partner)),
    distance: Math.min(1000, distances[partner]),
    ...Object.fromEntries(lengths.map((steps) => [`walk_${steps}`, meeting(steps)])),
  };
}

/** By name. An element of a profile that does not occur is left out. */
function featuresByDefinition(graph, { design, ranks }, s, t) {
  const vertices = [...ranks.keys()];
  const mask = (v, w) => maskOf(graph, v, w);
  const listsBy = (bits) => vertices.map((v) => vertices.filter((w) => (mask(v, w) | mask(w, v)) & bits));
  const lists = listsBy(-1n);
  const [anchor, partner] = ranks[s] > ranks[t] ? [s, t] : [t, s];
  const [source, target] = design.directed ? [s, t] : [anchor, partner];
  const named = pathsByDefinition(lists, anchor, partner);
  const age = (v, w) => {
    const times = [findArc(graph, v, w), findArc(graph, w, v)].filter((arc) => arc >= 0).map((arc) => graph.times[arc]);
    return graph.times.filter((time) => time > Math.max(...times)).length / graph.times.length;
  };
  const weight = (v, w) => Math.exp(-10 * age(v, w));
  for (const [end, v] of Object.entries({ anchor, partner })) {
    const own = lists[v];
    named[`${end}_degree`] = own.length;
    named[`${end}_neighbour_degree`] = ratio(sum(own, (w) => lists[w].length), own.length);
    named[`${end}_clustering`] = ratio(
      sum(own, (w) => own.filter((x) => lists[w].includes(x)).length),
      own.length * (own.length - 1),
    );
    named[`${end}_core`] = coreNumbersByDefinition(lists)[v];
    named[`${end}_component`] = distancesByDefinition(lists, v).filter(Number.isFinite).length / vertices.length;
    if (!design.timed) continue;
    named[`${end}_last_age`] = Math.min(1, ...own.map((w) => age(v, w)));
    named[`${end}_first_age`] = Math.max(0, ...own.map((w) => age(v, w)));
    named[`${end}_activity`] = sum(own, (w) => weight(v, w));
  }
  const commonIn = (lists) => lists[s].filter((v) => lists[t].includes(v));
  if (design.timed) {
    named.recent_allocation = sum(commonIn(lists), (v) => Math.max(weight(s, v), weight(t, v)) / lists[v].length);
  }
  named.reverse_arc = Number(mask(t, s) > 0n);
  named.source_is_anchor = Number(s === anchor);
  for (const [end, v] of Object.entries({ source, target })) {
    named[`${end}_out_degree`] = vertices.filter((w) => mask(v, w)).length;
    named[`${end}_in_degree`] = vertices.filter((w) => mask(w, v)).length;
  }
  for (const bit of design.relations.keys()) {
    const own = listsBy(1n << BigInt(bit));
    named[`relation_${bit + 1}_common`] = commonIn(own).length;
    named[`relation_${bit + 1}_allocation`] = sum(commonIn(own), (v) => 1 / own[v].length);
    named[`relation_${bit + 1}_anchor_degree`] = own[anchor].length;
    named[`relation_${bit + 1}_partner_degree`] = own[partner].length;
  }
  function addProfile(prefix, maskOf, shape, ...pair) {
    const unlinked = (v, w) => pair.includes(v) && pair.includes(w) ? 0n : maskOf(v, w);
    for (const [address, count] of profileByDefinition(vertices.length, unlinked, shape, ...pair)) {
      named[`${prefix}_${shape.n}_${address}`] = Number(count);
    }
  }
  addProfile("vcp", (v, w) => BigInt(lists[v].includes(w)), { n: 4, r: 1, directed: false }, anchor, partner);
  for (const n of isTyped(design) ? [3, 4] : []) addProfile("typed_vcp", mask, shapeOf(design, n), source, target);
  return named;
}

for (const [title, kind] of Object.entries(KINDS)) {
  Deno.test(`every feature of a ${title} graph equals its definition`, () => {
    for (let seed = 0; seed < 6; seed++) {
      const { graph, pairs, stage } = prepare(seed, kind);
      const features = featuresOf(stage.design);
      const { values, columns } = new Describer(stage).describe(Int32Array.from(pairs.flat()));
      assert.equal(new Set(features.map(({ name }) => name)).size, columns);
      pairs.forEach(([s, t], row) => {
        const named = featuresByDefinition(graph, stage, s, t);
        features.forEach(({ name, element }, column) => {
          if (name.startsWith("rank_")) return; // See low_rank_test.ts.
          const expected = named[name] ?? (element ? 0 : NaN);
          assertClose(values[row * columns + column], expected, `${name} of ${s} ${t}, seed ${seed}`);
        });
      });
    }
  });

  Deno.test(`a row of a ${title} graph depends only on its pair`, () => {
    for (let seed = 0; seed < 6; seed++) {
      const { pairs, stage } = prepare(seed, kind);
      const [random, describer] = [new Random(seed), new Describer(stage)];
      const flat = Int32Array.from(pairs.flat());
      const { values, columns } = describer.describe(flat);
      const reused = new Float32Array(values.length).fill(NaN);
      for (const order of [orderByAnchor(flat, stage), random.shuffle(Int32Array.from(pairs.keys()))]) {
        assert.deepEqual([...order.toSorted()], [...pairs.keys()]);
        for (let first = 0, size = 1; first < order.length; first += size++) {
          const some = order.subarray(first, first + size);
          const given = pairsIn(flat, some).map((v, i, all) => kind.directed ? v : all[i ^ 1]);
          describer.describe(given, reused);
          some.forEach((row, i) =>
            assert.deepEqual(
              reused.slice(i * columns, (i + 1) * columns),
              values.slice(row * columns, (row + 1) * columns),
            )
          );
        }
      }
    }
  });
}
