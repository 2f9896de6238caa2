import { median, runSteps } from "./measure.ts";
import type { Contender } from "./workload.ts";

/** A run this long needs no warm-up and no repeat. */
const LONG_SECONDS = 5;

export interface Standing {
  readonly contender: Contender;
  readonly seconds: number[];
  readonly ownSeconds: number[];
  peakBytes: number;
  verdict: "reference" | "same" | "DIFFERENT" | "not compared" | `FAILED: ${string}`;
}

/** Checks each contender's output against the first one's, then times them in alternation. */
export async function race(contenders: readonly Contender[], runs: number, cwd: string): Promise<Standing[]> {
  const standings: Standing[] = [];
  let reference: string | undefined;
  for (const contender of contenders) {
    const standing: Standing = { contender, seconds: [], ownSeconds: [], peakBytes: 0, verdict: "not compared" };
    standings.push(standing);
    try {
      const { seconds, peakBytes } = await runSteps(contender.steps, cwd, true);
      standing.peakBytes = peakBytes;
      if (seconds > LONG_SECONDS || contender.once) standing.seconds.push(seconds);
      if (contender.ownSeconds) standing.ownSeconds.push(contender.ownSeconds());
      const digest = await contender.digest?.();
      if (standings.length === 1) [reference, standing.verdict] = [digest, "reference"];
      else if (digest !== undefined) standing.verdict = digest === reference ? "same" : "DIFFERENT";
    } catch (error) {
      standing.verdict = `FAILED: ${(error as Error).message.split("\n")[0]}`;
    }
  }
  const quick = standings.filter(({ seconds, verdict }) => seconds.length === 0 && !verdict.startsWith("FAILED"));
  for (let run = 0; run < runs; run++) {
    for (const { contender, seconds, ownSeconds } of quick) {
      seconds.push((await runSteps(contender.steps, cwd, false)).seconds);
      if (contender.ownSeconds) ownSeconds.push(contender.ownSeconds());
    }
  }
  return standings;
}

export function isSound({ verdict }: Standing): boolean {
  return verdict !== "DIFFERENT" && !verdict.startsWith("FAILED");
}

export const TABLE_HEADER: string = formatRow(["", "median", "runs", "ratio", "peak", "output"]);

/** A ratio is that contender's time over the first one's. */
export function formatStandings(standings: readonly Standing[]): string[] {
  return standings.map(({ contender: { name, target, timesItself }, peakBytes, verdict, ...times }) => {
    const [seconds, ownSeconds] = timesItself ? [times.ownSeconds, []] : [times.seconds, times.ownSeconds];
    const ratio = median(seconds) / median(standings[0].seconds);
    const goal = target === undefined ? "" : `; target ${target}× ${ratio >= target ? "met" : "MISSED"}`;
    return formatRow([
      `  ${name}`,
      seconds.length > 0 ? `${median(seconds).toFixed(3)} s` : "-",
      String(seconds.length),
      Number.isNaN(ratio) ? "-" : `${ratio.toFixed(ratio < 10 ? 2 : 1)}×`,
      peakBytes > 0 ? `${Math.round(peakBytes / 1e6)} MB` : "-",
      verdict + goal + (ownSeconds.length > 0 ? `; ${median(ownSeconds).toFixed(3)} s by its own clock` : ""),
    ]);
  });
}

function formatRow([name, ...cells]: string[]): string {
  return name.padEnd(36) + [11, 6, 9, 10].map((width, i) => cells[i].padStart(width)).join("") + `  ${cells[4]}`;
}
