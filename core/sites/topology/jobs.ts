// A task is a range of sites, and its result is each one's value as text.
import { IntList } from "../../../kernels/base/arrays.ts";
import { WorkMeter } from "../../../kernels/base/work_meter.ts";
import type { Csr } from "../../../kernels/csr/csr.ts";
import type { RingKind, RingSpace } from "../../../kernels/rings/kind.ts";
import { VertexSymbols } from "../../../kernels/sites/vertex_symbol.ts";
import { Environment } from "../../../kernels/swatches/environment.ts";
import { ShellCounter } from "../../../kernels/swatches/shells.ts";
import type { Job } from "../../../kernels/threads/job.ts";
import type { Range } from "../../../kernels/threads/map_ranges.ts";
import { type Refusal, siteWatcher } from "../../rings/affordable.ts";

export type SpellingJob<Setup> = Job<Setup, Range, string[]>;

function siteBySite(valueOf: (site: number) => string): (range: Range) => string[] {
  return ([first, end]) => Array.from({ length: end - first }, (_, i) => valueOf(first + i));
}

export const sequencesJob: SpellingJob<{ readonly graph: Csr; readonly shells: number }> = {
  name: "coordination sequences",
  start({ graph, shells }) {
    const counter = new ShellCounter(new Environment({ ...graph, isBipartite: false }, shells));
    const sizes = new IntList();
    return siteBySite((site) => {
      sizes.length = 0;
      counter.classify(site, sizes);
      return sizes.view().subarray(1).join(" ");
    });
  },
};

/** The search for symbols, in the form whose work can be estimated. */
const SYMBOL_SEARCH: RingKind = {
  title: "primitive",
  createSearch(space, _memo, _sink, work) {
    const symbols = new VertexSymbols(space, work);
    return { findFrom: (site) => symbols.of(site) };
  },
};

export const symbolsJob: SpellingJob<{ readonly space: RingSpace; readonly refusal: Refusal | undefined }> = {
  name: "vertex symbols",
  start({ space, refusal }) {
    const work = new WorkMeter();
    const symbols = new VertexSymbols(space, work);
    const watch = siteWatcher(SYMBOL_SEARCH, space, refusal, work);
    return siteBySite((site) => {
      watch(site);
      return symbols.of(site);
    });
  },
};
