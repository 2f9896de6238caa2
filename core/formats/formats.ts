import { usageError } from "../../kernels/error.ts";
import { quoted } from "../wording.ts";
import { cfg } from "./cfg.ts";
import { edgelist } from "./edgelist.ts";
import type { GraphFormat } from "./format.ts";
import { graphml } from "./graphml.ts";
import { leda } from "./leda.ts";
import { lpmade } from "./lpmade.ts";
import { mtx } from "./mtx.ts";
import { multiplex } from "./multiplex.ts";
import { orca } from "./orca.ts";
import { pajek } from "./pajek.ts";
import { vcp } from "./vcp.ts";

/** Every graph format. */
export const FORMATS: readonly GraphFormat[] = [vcp, cfg, edgelist, leda, orca, multiplex, lpmade, pajek, mtx, graphml];

export const FORMAT_NAMES: readonly string[] = FORMATS.map(({ name }) => name);

export function formatNamed(name: string): GraphFormat {
  const format = FORMATS.find((format) => format.name === name);
  if (!format) throw usageError(`There is no format ${quoted(name)}. Choose from ${FORMAT_NAMES.join(", ")}`);
  return format;
}

export function formatWithExtension(extension: string): GraphFormat | undefined {
  return FORMATS.find(({ extensions }) => extensions.includes(extension));
}

/** Lower case, with its dot, and looking past `.gz`. */
export function extensionOf(fileName: string = ""): string {
  return /\.[^./\\]*$/.exec(fileName.toLowerCase().replace(/\.gz$/, ""))?.[0] ?? "";
}
