// Prints docs/images/swatches.svg: the most common barcodes of a two-dimensional glass that is generated here.
import { csrOf, Graph } from "../core/graph/graph.ts";
import { rootRing, svg, text, vertexMark } from "../core/pictures/draw_graph.ts";
import { markup } from "../core/pictures/markup.ts";
import { bondGraphOf, classifyRoots, selectRoots } from "../core/swatches/classify.ts";
import { Distribution } from "../core/swatches/distribution.ts";
import { percent } from "../core/pictures/answer.ts";
import { CLASS_WIDTH, drawClasses } from "../core/swatches/pictures/draw_class.ts";
import { drawSwatch, swatchAround } from "../core/swatches/pictures/swatch.ts";
import { swatchesPool } from "../core/swatches/pool.ts";
import { Ranking } from "../core/swatches/ranking.ts";

const SIDE = 40;
const SETTINGS = { type: 1, radius: 8, selection: 0, unrooted: false, evenRings: false } as const;

/** A honeycomb on a torus with some bonds turned, as in a Stone–Wales defect, and an oxygen on each bond. */
function glass(): Graph {
  const cell = (x: number, y: number): number => 2 * ((x + SIDE) % SIDE + SIDE * ((y + SIDE) % SIDE));
  const around = Array.from({ length: 2 * SIDE * SIDE }, (_, v) => {
    const [x, y] = [(v >> 1) % SIDE, Math.floor(v / 2 / SIDE)];
    return v % 2 ? [v - 1, cell(x + 1, y), cell(x, y + 1)] : [v + 1, cell(x - 1, y) + 1, cell(x, y - 1) + 1];
  });
  const isMoved = new Set<number>();
  let state = 1;
  for (let turn = 0; turn < SIDE * SIDE / 3; turn++) {
    const v = (state = state * 48_271 % 2_147_483_647) % around.length;
    const side = (state >> 16) % 3;
    const w = around[v][side];
    if ([...around[v], ...around[w]].some((near) => isMoved.has(near))) continue;
    const [a, b] = [v, w].map((end) => around[end][(side + 1) % 3]);
    for (const [at, old, fresh] of [[v, a, b], [w, b, a], [a, v, w], [b, w, v]]) {
      around[at][around[at].indexOf(old)] = fresh;
    }
    isMoved.add(v).add(w).add(a).add(b);
  }
  const bonds = around.flatMap((others, v) => others.filter((w) => v < w).map((w) => [v, w]));
  const edges = bonds.flatMap((ends, i) => ends.map((end): [number, number] => [end, around.length + i]));
  return Graph.fromEdges(edges, { colours: [...around.map(() => 0), ...bonds.map(() => 1)] });
}

const graph = bondGraphOf(csrOf(glass()));
const roots = selectRoots(graph, graph.offsets.length - 1, SETTINGS);
const distribution = new Distribution(SETTINGS);
const pool = swatchesPool(1);
const classes = await classifyRoots(graph, roots, SETTINGS, distribution.table, pool);
pool.close();
distribution.samples.push({ preparation: 0, roots, classes });
const ranking = new Ranking(distribution);

const pitch = CLASS_WIDTH + 10;
const cards = drawClasses([0, 1, 2, 3].map((rank) => ranking.vectorsOf(rank)), SETTINGS).map((barcode, rank) =>
  markup`<g transform="translate(${10 + rank * pitch} 30)">${
    text([CLASS_WIDTH / 2, -12], `Class ${rank}: ${percent(ranking.frequencyOf(rank, 0))} of the roots`, 13)
  }${
    drawSwatch(swatchAround(graph, ranking.rootsOf(rank, 0)[0], SETTINGS.radius), CLASS_WIDTH)
  }<g transform="translate(0 ${CLASS_WIDTH + 4})">${barcode}</g></g>`
);
const [width, height] = [4 * pitch + 10, 350];
const legend = ["Root", "Si", "O"].map((name, i) => {
  const [x, y] = [width / 2 - 70 + 62 * i, height - 16];
  return markup`${i === 0 ? rootRing([x, y], 4) : vertexMark([x, y], 5, i - 1)}${
    text([x + 10 + 3.5 * name.length, y], name, 12)
  }`;
});
const title = "The four most common H1 barcodes of a two-dimensional glass, each under an example environment";
console.log(svg(width, height, title, markup`<rect width="100%" height="100%" fill="#fff"/>${cards}${legend}`).source);
