import assert from "node:assert/strict";
import { Random } from "../../../kernels/base/random.ts";
import { linksOf } from "../../../testing/reading.ts";
import { readGraph } from "../library.ts";

const upTo = (count) => Array.from({ length: count }, (_, i) => i);

function randomEdges(random, n, m) {
  const pairs = new Map();
  while (pairs.size < m) {
    const [v, w] = [random.below(n), random.below(n)];
    if (v !== w) pairs.set(Math.min(v, w) * n + Math.max(v, w), [v, w]);
  }
  return [...pairs.values()];
}

const SHAPES = {
  path: (n) => upTo(n).map((v) => [v, v + 1]),
  cycle: (n) => upTo(n).map((v) => [v, (v + 1) % n]),
  star: (n) => upTo(n).map((v) => [0, v + 1]),
  matching: (n) => upTo(n).map((v) => [v, n + v]),
  "binary tree": (n) => upTo(n).map((v) => [v + 1, v >> 1]),
  tree: (n, random) => upTo(n).map((v) => [v + 1, random.below(v + 1)]),
  hubs: (n, random) => upTo(n).map((v) => [v + 5, random.below(5)]),
  "many hubs": (n, random) => upTo(n).map((v) => [v + (n >> 3) + 1, random.below((n >> 3) + 1)]),
  "nearest neighbours": (n, random) => upTo(n).map((v) => [v, (v + 1 + random.below(n - 1)) % n]),
  "two sides": (n, random) => upTo(3 * n).map(() => [random.below(n), n + random.below(n)]),
  random: (n, random) => randomEdges(random, n, 2 * n),
};
const WEIGHTS = {
  ones: () => 1,
  ratings: (random) => 1 + random.below(5),
  distances: (random) => 1 + random.below(100),
  "numbers like the vertices": (random, n) => random.below(n),
  fractions: (random) => (1 + random.below(999)) / 1000,
  times: (random) => 1_600_000_000 + random.below(1e6),
  ranks: (_random, _n, row) => row,
};
const ORDERS = {
  sorted: (rows) => rows,
  reversed: (rows) => rows.toReversed(),
  "by weight": (rows) => rows.toSorted((a, b) => a[2] - b[2]),
  shuffled: (rows, random) =>
    rows.map((row) => [random.below(1e9), row]).sort(([a], [b]) => a - b).map(([, row]) => row),
};

async function read(rows, options = {}, separator = " ") {
  const warnings = [];
  const text = rows.map((row) => `${row.join(separator)}\n`).join("");
  const graph = await readGraph(text, { ...options, onWarning: (warning) => warnings.push(warning) });
  return { links: linksOf(graph), warnings: warnings.join("\n") };
}

const linksIn = async (rows, columns) => (await read(rows, { columns, header: false })).links;

for (const [shape, edgesOf] of Object.entries(SHAPES)) {
  Deno.test(`a weighted list (${shape}) is read as columns 1 and 2, with the same doubts in any order`, async () => {
    for (const [kind, weightOf] of Object.entries(WEIGHTS)) {
      for (let seed = 0; seed < Number(Deno.env.get("GRAPHLOUPE_SEEDS") ?? 3); seed++) {
        const random = new Random(`${shape} ${kind} ${seed}`);
        const [n, base, isTurned] = [
          [12, 50, 200][seed % 3] + random.below(20),
          random.below(2),
          random.below(3) === 0,
        ];
        const [prefix, separator] = [random.below(4) === 0 ? "gene" : "", " \t,"[random.below(3)]];
        const rows = edgesOf(n, random).map((ends, row) => [
          ...(isTurned ? ends.toReversed() : ends).map((v) => prefix + (v + base)),
          weightOf(random, n, row),
        ]);
        const doubts = new Set();
        for (const [order, arrange] of Object.entries(ORDERS)) {
          const [list, fileName] = [arrange(rows, random), ["g.txt", "g.csv", "g.edges", undefined][random.below(4)]];
          const { links, warnings } = await read(list, { fileName }, separator);
          assert.equal(links, await linksIn(list, [1, 2]), `${kind} ${seed} ${order} ${fileName}: ${warnings}`);
          // Only adjacency lists depend on the order of their rows, so that doubt does too.
          doubts.add(warnings.replace(/^g\.\w+: /gm, "").replace(/\n?^.*--from vcp$\n?/m, ""));
        }
        assert.equal(doubts.size, 1, `${kind} ${seed}: ${[...doubts].join("\n")}`);
        // A path and its ranks may be each vertex with its two neighbours.
        const isClear = /ones|fractions|times/.test(kind) || (/path|cycle|random/.test(shape) && kind !== "ranks");
        if (isClear) assert.deepEqual([...doubts], [""]);
      }
    }
  });
}

const random = new Random("ends");
const EDGES = randomEdges(random, 60, 200);
const DOUBTFUL = {
  "a time first": [EDGES.map(([v, w], i) => [1000 + 20 * (i >> 2), v, w]), [2, 3]],
  "a fraction first": [EDGES.map(([v, w], i) => [i / 7, v, w]), [2, 3]],
  "a layer first": [EDGES.map(([v, w], i) => [i % 3, v, w, 1]), [2, 3]],
  "a numbered relation between": [EDGES.map(([v, w]) => [v, random.below(9), w]), [1, 3]],
  "ends late in a wide table": [
    EDGES.map(([v, w], i) => [`a${i % 40}`, `b${i % 50}`, ...upTo(30).map((k) => k + i / 1000), `g${v}`, `g${w}`]),
    [33, 34],
  ],
  "two sides with a relation between": [EDGES.map(([v, w], i) => [`d${v}`, i % 2 ? "treats" : "causes", `g${w}`]), [
    1,
    3,
  ]],
};

for (const [form, [rows, columns]] of Object.entries(DOUBTFUL)) {
  Deno.test(`a table with ${form} gets a warning that names its ends, and either answer silences it`, async () => {
    for (const arrange of Object.values(ORDERS)) {
      const list = arrange(rows, random);
      const { links, warnings } = await read(list, { fileName: "g.tsv" }, "\t");
      assert.equal(links, await linksIn(list, [1, 2]));
      assert.match(warnings, new RegExp(`pass --columns ${columns};`));
      for (const options of [{ columns }, { columns: [1, 2] }, { format: "edgelist" }]) {
        assert.equal((await read(list, options, "\t")).warnings, "");
      }
    }
  });
}

Deno.test("a column that only numbers the rows is passed over, with a warning", async () => {
  const roads = upTo(400).flatMap((v) => [[v, v + 1], ...v % 5 ? [] : [[v, v + 7]]]).filter(([, w]) => w <= 400)
    .map((ends) => random.below(2) ? ends : ends.toReversed());
  const messages = upTo(2000).map(() => EDGES[random.below(EDGES.length)]);
  for (const edges of [EDGES, roads, messages, EDGES.slice(0, 45).map((ends) => ends.map((v) => v + 500))]) {
    for (const arrange of Object.values(ORDERS)) {
      const list = arrange(edges.map((ends, row) => [row + 1, ...ends]), random);
      const { links, warnings } = await read(list);
      assert.equal(links, await linksIn(list, [2, 3]), warnings);
      assert.match(warnings, /only numbers the rows.*--columns 2,3/);
    }
  }
});

Deno.test("a large table is judged by rows from all over it", async () => {
  const padding = "0.".padEnd(200, "1");
  const hub = upTo(45_000).map((v) => [1, 1, v + 2, padding]);
  const rest = upTo(45_000).map((v) => [2, v + 2, 2 + (v + 1) % 45_000, padding]);
  const warnings = [];
  const blocks = [...hub, ...rest].map((row) => `${row.join(" ")}\n`).join("").match(/[^]{1,100000}/g);
  await readGraph(blocks.map((text) => new TextEncoder().encode(text)), { onWarning: (text) => warnings.push(text) });
  assert.match(warnings.join(), /--columns 2,3/);
});

const FIRST_COLUMNS = {
  id: (row) => row + 1,
  edge_id: (row) => `e${row}`,
  order_id: (row) => 70_000 + 9 * row,
  date: (row) => `2020-03-${10 + row % 20}`,
  timestamp: (row) => 1_600_000_000 + 60 * (row >> 1),
  year: (row) => 2000 + row % 20,
  relation: (row) => ["treats", "causes", "binds"][row % 3],
  type: (row) => row % 3,
};

for (const [heading, firstOf] of Object.entries(FIRST_COLUMNS)) {
  Deno.test(`two sides after a column of ${heading} are read, or named in a warning`, async () => {
    for (const [left, right] of [["u", "film"], [1, 10_001], [1, "D"], ["G", 9000]]) {
      const rows = EDGES.map(([v, w], row) => [firstOf(row), left + v, right + w]);
      const { warnings } = await read(rows, {}, "\t");
      assert.match(warnings, /pass --columns 2,3;/, `${rows[0]}`);
      assert.equal((await read(rows, { columns: [2, 3] }, "\t")).warnings, "");
      const headed = [[heading, "user", "item"], ...rows];
      const [first, named] = [await read(headed, {}, ","), await read(headed, { columns: "user,item" }, ",")];
      assert.match(first.warnings, /pass --columns user,item;/, `${rows[0]}`);
      assert.equal(named.warnings, "");
      if (!heading.endsWith("_id")) assert.equal(first.links, named.links);
    }
  });
}

Deno.test("a small or sparse id a b is warned of, and read if its lesser ends come first", async () => {
  const numbered = (edges) => edges.map((ends, row) => [row + 1, ...ends]);
  const sparse = randomEdges(new Random("sparse"), 300, 300);
  for (const edges of [[[1, 2], [2, 3], [1, 3]], [[5001, 5003], [5004, 5002], [5005, 5001]], sparse]) {
    assert.match((await read(numbered(edges))).warnings, /pass --columns 2,3;/);
  }
  const ordered = numbered(sparse.map((ends) => ends.toSorted((v, w) => v - w)));
  assert.equal((await read(ordered)).links, await linksIn(ordered, [2, 3]));
  // Each vertex with its parent, and the time at which it came.
  const cascade = upTo(300).map((v) => [v + 1, random.below(v + 1), v + 1 + random.below(4)]);
  assert.equal((await read(cascade)).links, await linksIn(cascade, [1, 2]));
});

Deno.test("a row for each vertex, with a name, a year or a kind, raises no doubt", async () => {
  const tables = [
    [["id", "parent", "name"], ...upTo(60).map((v) => [v + 1, v >> 2, `taxon${v}`])],
    [["gene", "pathway", "evidence"], ...upTo(60).map((v) => [`g${v}`, `p${v % 9}`, `code${v % 7}`])],
    upTo(60).map((v) => [`paper${v}`, `venue${v % 9}`, 1990 + random.below(30)]),
  ];
  for (const rows of tables) assert.doesNotMatch((await read(rows, {}, ",")).warnings, /--columns/);
});

Deno.test("a relation before or between two sides of numbers is warned of", async () => {
  const rows = randomEdges(new Random("sides"), 300, 200).map((
    [v, w],
    row,
  ) => [v, FIRST_COLUMNS.relation(row), 300 + w]);
  assert.match((await read(rows)).warnings, /pass --columns 1,3;/);
  assert.match((await read(rows.map(([v, relation, w]) => [relation, v, w]))).warnings, /pass --columns 2,3;/);
});

Deno.test("a title hides neither BioGRID's header nor a table of relations, and BioGRID's arcs run from A", async () => {
  const linksFrom = async (rows, options = {}) => (await read(rows, options, "\t")).links;
  const edges = [["a", "b"], ["a", "c"], ["b", "c"], ["c", "d"]], directed = { directed: true };
  const expected = await linksFrom(edges, directed);
  const bioGrid = [
    ["#ID", "Entrez A", "Entrez B", "Official Symbol Interactor B", "Official Symbol Interactor A"],
    ...edges.map(([a, b], row) => [900 + row, a.charCodeAt(0), b.charCodeAt(0), b, a]),
  ];
  const triples = edges.map(([a, b]) => [a, "binds", b]);
  for (
    const rows of [
      bioGrid,
      [["My export", "", "", "", ""], ["", "", "", "", ""], ...bioGrid],
      [["Values", "", ""], ...triples],
      [["Values"], ["subject", "predicate", "object"], ...triples],
    ]
  ) assert.equal(await linksFrom(rows, directed), expected, `${rows[0]}`);
});
