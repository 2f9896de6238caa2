import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { RankTally } from "../../core/predict/metrics.ts";
import { mean } from "../../core/statistics/moments.ts";
import { Random } from "../../kernels/base/random.ts";
import { CHECKOUT, sharedPath } from "../../tools/shared_folder.ts";
import { grownGraph, saveGraph } from "../graphs.ts";
import { releaseOf } from "../release.ts";
import type { Bench, Contender, Workload } from "../workload.ts";

/** Mean AUC over the ten splits, quoted from Table 1 of Zhang and Chen (2018). */
const SEAL: Readonly<Record<string, number>> = {
  USAir: 96.62,
  NS: 98.85,
  PB: 94.72,
  Yeast: 97.91,
  Celegans: 90.30,
  Power: 87.61,
  Router: 96.38,
  Ecoli: 97.64,
};
const SPLITS = Array.from({ length: 10 }, (_, i) => String(i + 1).padStart(2, "0"));
const CONDMAT = sharedPath("data/networks/CA-CondMat.txt");
const BIOPLEX = sharedPath("data/networks/bioplex_2017.tsv.gz");

type Row = Readonly<Record<string, string>>;

/** What each row of accuracy found, for the mean over the graphs. */
const evaluations = new Map<string, Row[]>();

export const PREDICT_WORKLOADS: readonly Workload[] = [
  ...Object.keys(SEAL).map((name) =>
    onShared(`predict accuracy, ten splits of ${name}`, (bench) => [accuracy(bench, name)])
  ),
  ...Object.keys(SEAL).map((name) =>
    onShared(`predict --pairs, split 01 of ${name}`, (bench) => pairScorers(bench, name))
  ),
  onShared("predict --top 1000, CondMat", (bench) => againstRelease(bench, [CONDMAT, "--top", "1000"], 2)),
  onShared("predict --for, BioPlex", (bench) => againstRelease(bench, [BIOPLEX, "--for", "TP53"], 2)),
  {
    name: "predict --top 1000, star of 5,000 with 500 further edges",
    async prepare(bench) {
      const graph = await bench.file("predict-star.txt", (path) => Deno.writeTextFile(path, starText(5000, 500)));
      return againstRelease(bench, [graph, "--top", "1000"], 5);
    },
  },
  {
    name: "predict --top 1000, grown graph of a million edges",
    async prepare(bench) {
      const graph = await bench.file(
        "predict-grown.in",
        (path) => saveGraph(path, grownGraph({ vertices: 200_000, edgesPerVertex: 5 })),
      );
      return againstRelease(bench, [graph, "--top", "1000"], 2);
    },
  },
  onShared(
    "predict --evaluate, relations of CS-Aarhus",
    (bench) => typedAndPlain(bench, "CS-Aarhus_multiplex.edges", []),
  ),
  onShared(
    "predict --evaluate, directions of Wiki-Vote",
    (bench) => typedAndPlain(bench, "Wiki-Vote.txt", ["--directed", "--repeats", "1"]),
  ),
  onShared("predict pruning, CondMat", pruning),
];

type Contenders = (Contender | undefined)[];

function onShared(name: string, contenders: (bench: Bench) => Contenders | Promise<Contenders>): Workload {
  return { name, needsShared: true, prepare: (bench) => Promise.resolve(contenders(bench)) };
}

function predict(bench: Bench, name: string, args: readonly string[]): Contender {
  const stdout = bench.path(`predict-${name.replace(/\W+/g, "-")}.tsv`);
  return { name, steps: [{ command: [...bench.graphloupe, "predict", ...args], stdout }] };
}

/** The two learn different models, so their outputs are not compared. */
async function againstRelease(bench: Bench, args: readonly string[], target: number): Promise<Contenders> {
  const ours = predict(bench, "graphloupe", args);
  return [ours, await releaseOf(bench, ours, target)];
}

function starText(leaves: number, furtherEdges: number): string {
  const [random, further] = [new Random("star"), new Set<string>()];
  while (further.size < furtherEdges) {
    const [v, w] = [1 + random.below(leaves), 1 + random.below(leaves)];
    if (v < w) further.add(`${v} ${w}\n`);
  }
  return [...Array.from({ length: leaves }, (_, v) => `0 ${v + 1}\n`), ...further].join("");
}

function parseTable(text: string): Row[] {
  const [header, ...lines] = text.trim().split("\n").map((line) => line.split("\t"));
  return lines.map((cells) => Object.fromEntries(header.map((name, i) => [name, cells[i]])));
}

function outputOf({ steps }: Contender): Row[] {
  return steps.flatMap(({ stdout }) => parseTable(Deno.readTextFileSync(stdout!)));
}

function remarked(contender: Contender, remark: (rows: Row[]) => string): Contender {
  return {
    ...contender,
    remark: () =>
      Promise.resolve().then(() => remark(outputOf(contender))).catch((error) => `no figures: ${error.message}`),
  };
}

function summary(rows: readonly Row[], seal?: number): string {
  const of = (method: string, column: string): number =>
    mean(rows.filter((row) => row.method === method).map((row) => Number(row[column])));
  const [ours, theirs] = ["graphloupe", "resource-allocation"].map((method) =>
    of(method, "average_precision").toFixed(3)
  );
  const [atH, l3] = ["graphloupe", "l3"].map((method) => (100 * of(method, "precision_at_hidden")).toFixed(1));
  const quoted = seal === undefined ? "" : ` (SEAL, quoted: ${seal.toFixed(2)})`;
  return `AUC ${
    (100 * of("graphloupe", "auc")).toFixed(2)
  }${quoted}; average precision ${ours} (resource allocation: ${theirs}); precision at h ${atH} (L3: ${l3})`;
}

function splitFiles(name: string, split: string): string[] {
  return ["train.in.gz", "test.tsv.gz"].map((ending) => sharedPath(`data/splits/${name}/${split}.${ending}`));
}

function accuracy(bench: Bench, name: string): Contender {
  const steps = SPLITS.flatMap((split) => {
    const [train, test] = splitFiles(name, split);
    return predict(bench, split, [train, "--evaluate", "--test", test]).steps;
  });
  return remarked({ name: "graphloupe", steps, once: true }, (rows) => {
    evaluations.set(name, rows);
    const own = summary(rows, SEAL[name]);
    if (evaluations.size < Object.keys(SEAL).length) return own;
    return `${own}\n    mean of all the graphs: ${
      summary([...evaluations.values()].flat(), mean(Object.values(SEAL)))
    }`;
  });
}

function pairScorers(bench: Bench, name: string): Contenders {
  const [train, test] = splitFiles(name, "01");
  const labels = parseTable(gunzipSync(Deno.readFileSync(test)).toString()).map(({ label }) => label === "1");
  function auc(rows: Row[]): string {
    const scores = Float64Array.from(rows, ({ score }) => Number(score));
    const tally = new RankTally(scores.filter((_, i) => labels[i]));
    scores.forEach((score, i) => tally.add(score, labels[i]));
    return `AUC ${(100 * tally.auc()).toFixed(2)}`;
  }
  const python = bench.peer("PYTHON");
  const script = [join(CHECKOUT, "bench/predict_peer.py"), train, test, ...bench.graphloupe];
  return [
    remarked(predict(bench, "graphloupe", [train, "--pairs", test]), auc),
    python === undefined ? undefined : remarked({
      name: "vcp_generate into scikit-learn",
      steps: [{ command: [python, ...script], stdout: bench.path("predict-peer.tsv") }],
    }, auc),
  ];
}

function typedAndPlain(bench: Bench, file: string, options: readonly string[]): Contender[] {
  return [[], ["--plain"]].map((plain) => {
    const args = [sharedPath(`data/networks/${file}`), "--evaluate", ...options, ...plain];
    return remarked({ ...predict(bench, ["graphloupe", ...plain].join(" "), args), once: true }, summary);
  });
}

function pruning(bench: Bench): Contender[] {
  const [whole, pruned] = [[], ["--candidates", "200000"]].map((limit) => ({
    ...predict(bench, ["graphloupe", ...limit].join(" "), [CONDMAT, "--top", "1000", ...limit]),
    once: true,
  }));
  const keysOf = (rows: Row[]): Set<string> =>
    new Set(rows.map(({ source, target }) => [source, target].sort().join("\t")));
  return [
    whole,
    remarked(pruned, (rows) => {
      const best = keysOf(outputOf(whole));
      return `${(100 * best.intersection(keysOf(rows)).size / best.size).toFixed(1)}% of the top ${best.size} remain`;
    }),
  ];
}
