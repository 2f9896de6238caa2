import { readdirSync } from "node:fs";
import { ENTRY } from "./bundle.ts";
import { runDeno } from "./run.ts";

/** By the names that the release's files have. */
export const TARGETS: Readonly<Record<string, string>> = {
  "linux-x64": "x86_64-unknown-linux-gnu",
  "linux-arm64": "aarch64-unknown-linux-gnu",
  "macos-x64": "x86_64-apple-darwin",
  "macos-arm64": "aarch64-apple-darwin",
  "windows-x64": "x86_64-pc-windows-msvc",
};

/** Compiles a bundled program, for this machine unless `target` is given. Returns Deno's list of what it embedded. */
export function compileNative(bundle: string, output: string, target?: string): Promise<string> {
  const included = readdirSync(bundle).filter((name) => name !== ENTRY).flatMap((name) => ["--include", name]);
  const flags = ["--allow-all", "--no-config", "--no-lock", "--no-check", "--output", output];
  return runDeno(["compile", ...flags, ...target ? ["--target", target] : [], ...included, ENTRY], bundle);
}

/** Whether `compileNative` failed only for want of the runtime that it downloads. */
export function isDownloadFailure(error: unknown): boolean {
  return /download|error sending request|dns error/i.test((error as Error).message);
}
