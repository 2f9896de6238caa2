import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { closeSync, createReadStream, openSync, rmSync } from "node:fs";
import type { Step } from "./workload.ts";

export interface Measurement {
  readonly seconds: number;
  /** 0 where it was not watched, or the platform does not say. */
  readonly peakBytes: number;
}

/** Runs steps in turn. Watching memory takes some time from them, so timed runs of quick jobs leave it off. */
export async function runSteps(steps: readonly Step[], cwd: string, watchMemory: boolean): Promise<Measurement> {
  let [seconds, peakBytes] = [0, 0];
  for (const step of steps) {
    const measured = await runStep(step, cwd, watchMemory);
    seconds += measured.seconds;
    peakBytes = Math.max(peakBytes, measured.peakBytes);
  }
  return { seconds, peakBytes };
}

async function runStep({ command, stdin, stdout }: Step, cwd: string, watchMemory: boolean): Promise<Measurement> {
  if (stdout) rmSync(stdout, { force: true });
  const files = [stdin ? openSync(stdin, "r") : "ignore", stdout ? openSync(stdout, "w") : "ignore"] as const;
  const began = performance.now();
  const child = spawn(command[0], command.slice(1), { cwd, stdio: [...files, "pipe"] });
  let [errors, peakBytes] = ["", 0];
  child.stderr!.on("data", (chunk) => errors = (errors + chunk).slice(-500));
  const timer = watchMemory ? setInterval(() => peakBytes = Math.max(peakBytes, peakOf(child.pid)), 2) : undefined;
  try {
    const status = await new Promise((resolve, reject) => {
      child.on("error", reject).on("close", (code, signal) => resolve(signal ?? code));
    });
    if (status !== 0) throw new Error(`${command[0]} ended with ${status}. ${errors.trim()}`);
    return { seconds: (performance.now() - began) / 1000, peakBytes };
  } finally {
    clearInterval(timer);
    for (const file of files) if (file !== "ignore") closeSync(file);
  }
}

function peakOf(pid: number | undefined): number {
  try {
    return 1024 * Number(/VmHWM:\s*(\d+)/.exec(Deno.readTextFileSync(`/proc/${pid}/status`))?.[1] ?? 0);
  } catch {
    return 0;
  }
}

export async function digestOfFile(path: string): Promise<string> {
  const hash = createHash("sha256");
  for await (const chunk of createReadStream(path, { highWaterMark: 1 << 20 })) hash.update(chunk);
  return hash.digest("hex");
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
