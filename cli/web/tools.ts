// A page is one file and one line.
import type { Tool } from "./tool.ts";
import { crunch } from "./tools/crunch.ts";
import { motifs } from "./tools/motifs.ts";
import { predict } from "./tools/predict.ts";
import { rings } from "./tools/rings.ts";
import { swatches } from "./tools/swatches.ts";
import { vcp } from "./tools/vcp.ts";

export const TOOLS: readonly Tool[] = [predict, motifs, crunch, rings, swatches, vcp];
