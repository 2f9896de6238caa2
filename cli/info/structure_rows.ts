import { listKinds } from "../../core/structures/bond_rules.ts";
import { describeCandidate } from "../../core/structures/choose_cutoffs.ts";
import { compositionOf, describeCell, describeCoordination } from "../../core/structures/describe.ts";
import { MAX_SURVEYED_SPECIES, speciesOf } from "../../core/structures/pair_distances.ts";
import type { Arguments } from "../framework/arguments.ts";
import type { NetworkInput } from "../io/network_input.ts";
import { StructureFiles } from "../io/structure_files.ts";

/** What `info` says of a structure, by its first frame. */
export async function structureRows(input: NetworkInput, args: Arguments): Promise<string[][]> {
  const files = new StructureFiles(args);
  const { structure, frameCount } = await files.pickFrame(input, 0);
  const { candidates, cutoff, doubt } = files.planner.choiceFor([input.name]);
  const composition = [...compositionOf(structure)].map(([species, count]) => `${species} ${count}`);
  const hasLabels = structure.kinds.some((kind) => kind.name !== speciesOf(kind) || kind.type !== undefined);
  const inFrame = frameCount > 1 || args.flag("frames") ? ` in frame ${structure.frame}` : "";
  const rows = [
    ["format", input.structureFormat!.name],
    ["frames", String(frameCount)],
    ...inFrame
      ? [["shown", `the figures${inFrame}${frameCount > 1 ? ", but pairs from a sample of the frames" : ""}`]]
      : [],
    ["atoms", String(structure.kindOfAtom.length)],
    ["cell", describeCell(structure.cell)],
    ["species", composition.slice(0, MAX_SURVEYED_SPECIES).join(", ")],
    ...hasLabels ? [["labels", listKinds(structure.kinds)]] : [],
    ...candidates.map((candidate) => ["pair", `${describeCandidate(candidate)} (${candidate.role})`]),
    ["suggested", cutoff === undefined ? `no cutoff: ${doubt}` : `--cutoff ${cutoff}`],
  ];
  const usesOwnBonds = !args.flag("cutoff") && !args.flag("bonds") && structure.bonds?.length;
  const isSettled = usesOwnBonds || args.flag("bonds") || args.flag("bridge");
  if (cutoff === undefined && !isSettled && args.all("cutoff").every((text) => text === "auto")) return rows;
  const bonder = files.planner.bonderFor(input.name);
  const { structure: vertices, bonds } = bonder.bond(structure);
  const atCutoff = !usesOwnBonds && !args.flag("bonds") && `at --cutoff ${files.planner.cutoff}`;
  bonder.announce();
  return [
    ...rows,
    [
      "bonds",
      `${bonds.from.length}${inFrame}, ${[atCutoff, bonder.source].filter(Boolean).join(", ")}`,
    ],
    ["coordination", describeCoordination(vertices, bonds) + inFrame],
  ];
}
