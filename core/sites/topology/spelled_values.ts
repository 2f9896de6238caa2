import type {} from "./topology_worker.ts";
import { mapRanges } from "../../../kernels/threads/map_ranges.ts";
import { Pool } from "../../../kernels/threads/pool.ts";
import { workerModule } from "../../../kernels/threads/worker_module.ts";
import type { BondNetwork } from "../../structures/bond_network.ts";
import { codesOfAtoms, type SiteFrame, type SiteValues } from "../measure.ts";
import type { SpellingJob } from "./jobs.ts";

/** Runs a job over the sites of one cell, and numbers its values in the order of the atoms that first have them. */
export async function spelledValues<Setup>(
  frame: SiteFrame,
  { siteCount, atomOfSite, frame: number }: BondNetwork,
  job: SpellingJob<Setup>,
  setup: Setup,
): Promise<SiteValues> {
  const label = `${job.name}${frame.fileName ? ` of ${frame.fileName}` : ""}${number ? `, frame ${number}` : ""}`;
  const [codes, codeOf] = [new Int32Array(siteCount), new Map<string, number>()];
  const pool = new Pool(workerModule("topology", import.meta.url), frame.settings.threads);
  try {
    let site = 0;
    for await (const values of mapRanges(pool, job, setup, siteCount, label)) {
      for (const value of values) {
        if (!codeOf.has(value)) codeOf.set(value, codeOf.size);
        codes[site++] = codeOf.get(value)!;
      }
    }
  } finally {
    pool.close();
  }
  const values = [...codeOf.keys()];
  return { codes: codesOfAtoms(frame, codes, atomOfSite), spell: (code) => values[code] };
}
