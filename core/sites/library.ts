// Sites for library users.
import { usageError } from "../../kernels/base/error.ts";
import { BondPlanner, NO_CELL_WARNING } from "../structures/bond_planner.ts";
import type { FrameBonder } from "../structures/frame_bonder.ts";
import { AtomicStructure, type BondOptions, frameOf } from "../structures/library.ts";
import { listItems } from "../text/lists.ts";
import { measuresNamed, suitedMeasures } from "./choose.ts";
import { checkFormers } from "./formers.ts";
import { measureFrame, once, siteFrame } from "./frame.ts";
import { NO_VALUE } from "./measure.ts";
import type { SiteShare } from "./summary.ts";
import { SiteTally } from "./tally.ts";

/** Options of {@linkcode measureSites}. Those of bonding count only if a measure needs bonds. */
export interface SiteOptions extends BondOptions {
  /** As in `--measure`: `"q,anion"` or `["q", "anion"]`. By default, those that suit the first frame. */
  readonly measure?: string | readonly string[];
  /** The network formers, as in `"Si,B"`. By default, the cations that are bonded to an anion. */
  readonly formers?: string | readonly string[];
  /** The steps of a coordination sequence. Defaults to 10. */
  readonly shells?: number;
  /** The most vertices in a ring of a vertex symbol. */
  readonly maxSize?: number;
  /** Run even a search for rings that looks set to take over an hour. */
  readonly force?: boolean;
  /** The most threads to use. Defaults to the number of cores. */
  readonly threads?: number;
  /** Gets each frame's values, by measure and then by atom; `undefined` for an atom that has none. */
  readonly onFrame?: (values: Record<string, (string | undefined)[]>, frame: AtomicStructure) => void;
}

/**
 * The table that `sites` prints, for one frame or for many, which are taken one at a time.
 * Without a `cutoff`, the first frame chooses it for all.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { AtomicStructure, measureSites } from "graphloupe";
 *
 * // An endless chain of Si and O, with one more O on each Si.
 * const chain = AtomicStructure.of(["Si", "O", "O"], [0, 0, 0, 1.6, 0, 0, 0, 1.6, 0], { cell: [3.2, 9, 9] });
 * const shares = await measureSites(chain, { measure: "q,anion", cutoff: "Si-O=2" });
 * assert.deepEqual(shares.map(({ value, share }) => [value, share]), [["2", 1], ["non-bridging", 0.5], ["bridging", 0.5]]);
 * ```
 */
export async function measureSites(
  frames: AtomicStructure | Iterable<AtomicStructure> | AsyncIterable<AtomicStructure>,
  options: SiteOptions = {},
): Promise<SiteShare[]> {
  const { cutoff, shells, maxSize, force, threads, onFrame, onNote = (): void => {}, onWarning = onNote } = options;
  const [names, formers] = [options.measure, options.formers].map((list) =>
    list === undefined ? undefined : listItems(String(list))
  );
  const listeners = { note: once(onNote), warn: once(onWarning) };
  const context = { fileName: undefined, settings: { formers, shells, maxSize, force, threads }, ...listeners };
  const given = { bonds: cutoff !== undefined || options.bonds !== undefined, bridge: !!options.bridge?.length };
  let measures = names && measuresNamed(names);
  let tally: SiteTally | undefined;
  let bonder: FrameBonder | undefined;
  let chosen = cutoff === undefined ? undefined : String(cutoff);
  const labels = new Set<string>();
  for await (const atoms of frames instanceof AtomicStructure ? [frames] : frames) {
    if (!(atoms instanceof AtomicStructure)) {
      throw usageError("Expected frames from readStructures or AtomicStructure.of");
    }
    const structure = frameOf(atoms);
    // A bonder knows only the species that it was made for.
    for (const { name, type } of structure.kinds) {
      if (labels.size < labels.add(`${name} ${type}`).size) bonder = undefined;
    }
    const frame = siteFrame(structure, () => {
      if (bonder) return bonder;
      const planner = new BondPlanner(chosen, listeners, false, options);
      planner.survey(undefined, structure, 0);
      bonder = planner.bonderFor(undefined);
      if (chosen === undefined || chosen === "auto") chosen = planner.cutoff;
      return bonder;
    }, context);
    if (!tally) checkFormers(formers, structure.kinds);
    if (structure.missingCell) listeners.warn(NO_CELL_WARNING);
    measures ??= suitedMeasures(frame, given);
    const values = await measureFrame(frame, measures);
    (tally ??= new SiteTally(measures)).add(structure, values);
    onFrame?.(
      Object.fromEntries(values.map(({ codes, spell = String }, i) => [
        measures![i].name,
        Array.from(codes, (code) => code === NO_VALUE ? undefined : spell(code)),
      ])),
      atoms,
    );
  }
  return tally?.shares() ?? [];
}
