import { sharedPath } from "../../tools/shared_folder.ts";
import { grownGraph, saveGraph } from "../graphs.ts";
import { digestOfFile, runSteps } from "../measure.ts";
import type { Bench, Contender, Workload } from "../workload.ts";

const generated = (bench: Bench): Promise<string> =>
  bench.file("gpu.vcp", (path) => saveGraph(path, grownGraph({ vertices: 5000, edgesPerVertex: 5 })));

export const GPU_WORKLOADS: readonly Workload[] = [
  {
    name: "GPU, VCP 4 1 0, condmat.vcp",
    needsShared: true,
    prepare: (bench) => vcp(bench, sharedPath("data/networks/condmat.vcp")),
  },
  {
    name: "GPU, orbits, yeast.gw",
    needsShared: true,
    prepare: (bench) => contenders(bench, ["orbits", sharedPath("data/networks/yeast.gw")]),
  },
  { name: "GPU, orbits, generated", prepare: async (bench) => contenders(bench, ["orbits", await generated(bench)]) },
];

async function vcp(bench: Bench, graph: string): Promise<Contender[]> {
  const stdout = bench.path("gpu.pairs");
  await runSteps([{ command: [...bench.graphloupe, "ell_2_pairs", graph], stdout }], ".", false);
  return contenders(bench, ["vcp_generate", "4", "1", "0", graph, "--pairs", stdout]);
}

/** The timed runs overlap their steps. One more run takes them one at a time, to tell them apart. */
async function contenders(bench: Bench, args: readonly string[]): Promise<Contender[]> {
  const [program, ...words] = [...bench.graphloupe, ...args];
  const stdout = bench.path("output");
  const contender = (name: string, ...flags: string[]): Contender => ({
    name,
    steps: [{ command: [program, ...words, ...flags], stdout }],
    digest: () => digestOfFile(stdout),
  });
  const timed = await new Deno.Command(program, {
    args: [...words, "--require-gpu", "--gpu-timings", "--quiet"],
    stdout: "null",
  }).output();
  const remark = (): Promise<string> => Promise.resolve(new TextDecoder().decode(timed.stderr).trim());
  const cpu = contender("graphloupe");
  return timed.success ? [cpu, { ...contender("graphloupe --gpu", "--require-gpu"), remark }] : [{ ...cpu, remark }];
}
