import { orbitRows } from "../../core/graphlets/count.ts";
import { findingsOf, subjectOf } from "../../core/motifs/findings.ts";
import { generateProfiles } from "../../core/vcp/generate.ts";
import { planProfiles } from "../../core/vcp/plan.ts";
import { vcpPool } from "../../core/vcp/pool.ts";
import { GraphloupeError } from "../../kernels/base/error.ts";
import type { GpuSession } from "../../kernels/gpu/session.ts";
import { sampleGraph } from "./samples.ts";

const VERTICES = 400;
/** For the jobs that enumerate. */
const FEW_VERTICES = 14;

const CHECKS: Record<string, (gpu?: GpuSession) => AsyncIterable<Uint8Array>> = {
  "VCP 4 1 0": (gpu) => profiles(1, false, gpu),
  "VCP 4 1 1": (gpu) => profiles(1, true, gpu),
  "VCP 4 2 0": (gpu) => profiles(2, false, gpu),
  "VCP 4 2 1": (gpu) => profiles(2, true, gpu),
  "VCP 3 2 1": (gpu) => profiles(2, true, gpu, 3),
  "VCP 5 1 0": (gpu) => profiles(1, false, gpu, 5),
  "VCP 6 1 0": (gpu) => profiles(1, false, gpu, 6, FEW_VERTICES),
  "VCP 7 1 0": (gpu) => profiles(1, false, gpu, 7, FEW_VERTICES),
  "Motifs of 5, directed": (gpu) => motifs(5, true, gpu),
  "Motifs of 6": (gpu) => motifs(6, false, gpu),
  "Orbits": (gpu) => orbitRows(sampleGraph(VERTICES, 10 * VERTICES), { separator: 32, named: false }, { size: 5, gpu }),
};

/** The name of each job, once the adapter has given the CPU's bytes for it. */
export async function* checkAgainstCpu(gpu: GpuSession): AsyncGenerator<string> {
  for (const [what, count] of Object.entries(CHECKS)) {
    if (await textOf(count(gpu)) !== await textOf(count())) {
      throw new GraphloupeError(`${what} differs between this adapter and the CPU. Do not use --gpu here`, {
        kind: "system",
      });
    }
    yield what;
  }
}

async function* profiles(
  r: number,
  directed: boolean,
  gpu?: GpuSession,
  n: number = 4,
  vertices: number = VERTICES,
): AsyncGenerator<Uint8Array> {
  const index = planProfiles(
    sampleGraph(vertices, Math.min(10, vertices >> 2) * vertices, { relations: r, directed }),
    { n, r, directed },
    "sparse",
    { isGpuRequired: gpu?.isRequired },
  );
  const pairs = Int32Array.from({ length: 2 * vertices }, (_, i) => i * i % vertices);
  for await (const { bytes } of generateProfiles(index, "sparse", [pairs], vcpPool(1), { gpu })) {
    yield bytes;
  }
}

async function* motifs(size: number, directed: boolean, gpu?: GpuSession): AsyncGenerator<Uint8Array> {
  const subject = subjectOf("", sampleGraph(2 * FEW_VERTICES, 4 * FEW_VERTICES, { directed, skew: 2 }));
  const { rows } = await findingsOf(subject, { size, random: 2, seed: 1, threads: 1, gpu });
  yield new TextEncoder().encode(rows.map(({ key, count, randomCounts }) => `${key} ${count} ${randomCounts}`).join());
}

async function textOf(chunks: AsyncIterable<Uint8Array>): Promise<string> {
  let text = "";
  for await (const chunk of chunks) text += new TextDecoder().decode(chunk);
  return text;
}
