// How often mmd's reference tells a second sample from the real set: deno run -A bench/mmd_reference.ts
import { LEVEL } from "../core/crunch/significance/p_values.ts";
import { mean, sum } from "../core/statistics/moments.ts";
import { Graph, maximumMeanDiscrepancy, type MmdResult, modelNetwork } from "../mod.ts";

const TRIALS = 200;
const VERTICES = 20;
const EDGES = 40;

function sample(model: string, edges: number, count: number, seed: string): Graph[] {
  const pairs = Array.from(
    { length: edges },
    (_, i) => [i % VERTICES, (i + 1 + Math.floor(i / VERTICES)) % VERTICES] as const,
  );
  const template = Graph.fromEdges(pairs);
  return Array.from({ length: count }, (_, i) => modelNetwork(template, model, { seed, number: i + 1 }));
}

for (const [model, edges] of [["er", EDGES], ["er", EDGES + 4], ["geo", EDGES]] as const) {
  for (const [first, second] of [[20, 20], [40, 5]]) {
    const results: MmdResult[] = [];
    for (let trial = 0; trial < TRIALS; trial++) {
      const [real, other] = [
        sample("er", EDGES, first, `real ${trial}`),
        sample(model, edges, second, `other ${trial}`),
      ];
      results.push(await maximumMeanDiscrepancy(real, other, { reference: true, seed: trial, threads: 1 }));
    }
    const told = mean(results.map(({ reference }) => Number(reference!.p <= LEVEL)));
    const score = sum(results.map(({ mmd2 }) => mmd2.degree!));
    const [halves, expected] = (["halves", "expected"] as const).map((column) =>
      (score / sum(results.map(({ reference }) => reference!.statistics.degree![column]))).toFixed(2)
    );
    console.log(
      `${first} er against ${second} ${model} of ${edges} edges: told apart ${(100 * told).toFixed(1)}%; ` +
        `the degree score is ${halves} of halves and ${expected} of expected`,
    );
  }
}
