// How much attributes add to link prediction, on splits that follow HeaRT (Li and others, 2023).
import { gunzipSync } from "node:zlib";
import { Random } from "../../kernels/base/random.ts";
import { sharedPath } from "../../tools/shared_folder.ts";
import type { Bench, Contender, Workload } from "../workload.ts";

/** The best mean reciprocal ranks that were found, hard and uniform: second hand, and on the authors' own splits. */
const PUBLISHED: Readonly<Record<string, string>> = { Cora: "18.3 and 42.2", Citeseer: "28.7 and 65.4" };
const SPLITS = ["01", "02", "03"];
/** For each test edge, this many vertices take the place of either end. Uniform non-edges are drawn this many times. */
const [HARD_PER_END, UNIFORM_DRAWS] = [250, 20];
const [NOISE_COLUMNS, NOISE_PER_VERTEX] = [1000, 20];

export const ATTRIBUTE_WORKLOADS: readonly Workload[] = Object.keys(PUBLISHED).map((name) => ({
  name: `predict --attributes, three splits of ${name}`,
  needsShared: true,
  async prepare(bench) {
    const vertices = numbersIn(fileOf(name, "01.train.in.gz"))[0][0];
    const noise = await bench.file(`noise-${name}.tsv`, (path) => Deno.writeTextFile(path, noiseTable(vertices)));
    return [
      await ranking(bench, name, "graphloupe --attributes", ["--attributes", fileOf(name, "attributes.npz")]),
      await ranking(bench, name, "graphloupe", []),
      await ranking(bench, name, "graphloupe, attributes of noise", ["--attributes", noise]),
    ];
  },
}));

function fileOf(name: string, file: string): string {
  return sharedPath(`data/attributed/${name}/${file}`);
}

function numbersIn(path: string): number[][] {
  return gunzipSync(Deno.readFileSync(path)).toString().trim().split("\n").map((line) => line.split(/\s+/).map(Number));
}

export function noiseTable(vertices: number): string {
  const random = new Random("noise");
  const words = (): string =>
    Array.from({ length: NOISE_PER_VERTEX }, () => `w${random.below(NOISE_COLUMNS)}`).join(";");
  return `vertex\twords\n${Array.from({ length: vertices }, (_, v) => `${v}\t${words()}\n`).join("")}`;
}

/** Each test edge followed by its hard non-edges, and then all the uniform ones. */
export function pairsOf(name: string, split: string): string {
  const hard = numbersIn(fileOf(name, `${split}.hard.txt.gz`)).flatMap(([u, v, ...others]) => [
    [u, v],
    ...others.map((w, i) => i < HARD_PER_END ? [u, w] : [w, v]),
  ]);
  return [...hard, ...numbersIn(fileOf(name, `${split}.uniform.txt.gz`))].map((pair) => `${pair.join("\t")}\n`).join(
    "",
  );
}

/** Hard and uniform, in %, from the table of scores for `pairsOf`. A tie counts half. */
export function reciprocalRanks(table: string): [number, number] {
  const scores = table.trim().split("\n").slice(1).map((line) => Number(line.split("\t")[2]));
  const stride = 1 + 2 * HARD_PER_END, edges = scores.length / (stride + UNIFORM_DRAWS);
  const among = (score: number, first: number, count: number): number =>
    100 / scores.slice(first, first + count).reduce((rank, other) => rank + (1 + Math.sign(other - score)) / 2, 1);
  let [hard, uniform] = [0, 0];
  for (let edge = 0; edge < edges; edge++) {
    const score = scores[stride * edge];
    hard += among(score, stride * edge + 1, stride - 1);
    for (let draw = 0; draw < UNIFORM_DRAWS; draw++) uniform += among(score, (stride + draw) * edges, edges);
  }
  return [hard / edges, uniform / edges / UNIFORM_DRAWS];
}

async function ranking(bench: Bench, name: string, label: string, options: readonly string[]): Promise<Contender> {
  const steps = await Promise.all(SPLITS.map(async (split) => {
    const pairs = await bench.file(
      `pairs-${name}-${split}.tsv`,
      (path) => Deno.writeTextFile(path, pairsOf(name, split)),
    );
    return {
      command: [...bench.graphloupe, "predict", fileOf(name, `${split}.train.in.gz`), "--pairs", pairs, ...options],
      stdout: bench.path(`ranks-${name}-${split}-${label.replace(/\W+/g, "-")}.tsv`),
    };
  }));
  async function remark(): Promise<string> {
    const ranks = await Promise.all(steps.map(({ stdout }) => Deno.readTextFile(stdout).then(reciprocalRanks)));
    const [hard, uniform] = [0, 1].map((i) =>
      (ranks.reduce((sum, both) => sum + both[i], 0) / ranks.length).toFixed(1)
    );
    return `mean reciprocal rank ${hard} hard, ${uniform} uniform (best published, quoted: ${PUBLISHED[name]})`;
  }
  return { name: label, steps, once: true, remark };
}
