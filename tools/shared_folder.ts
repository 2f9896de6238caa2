import { existsSync } from "node:fs";
import { resolve } from "node:path";

export const CHECKOUT: string = resolve(import.meta.dirname!, "..");

const folder = resolve(CHECKOUT, Deno.env.get("GRAPHLOUPE_SHARED") ?? "../shared");

/** Whether the third-party data, which the repository may not hold, is at hand. */
export const HAS_SHARED: boolean = existsSync(resolve(folder, "data"));

export function sharedPath(path: string): string {
  return resolve(folder, path);
}
