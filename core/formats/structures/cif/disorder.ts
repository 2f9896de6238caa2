// Of each disorder assembly of a CIF, one group is present.
import type { StructureContext } from "../../format.ts";
import { type Block, numberAt, textAt } from "./block.ts";

/** For a site's row: whether its group is the likeliest of several, is one of the others, or has no rival. */
export function disorderOf(
  block: Block,
  { note, warn }: StructureContext,
): (row: number) => "chosen" | "absent" | "alone" {
  const [assemblies, groups, occupancies] = ["disorder_assembly", "disorder_group", "occupancy"].map((name) =>
    block.get(`_atom_site_${name}`)
  );
  const groupAt = (row: number): string | undefined => textAt(groups, row)?.replace(/^0$/, "") || undefined;
  const tallies = new Map<string | undefined, Map<string, [sum: number, sites: number]>>();
  groups?.values.forEach((_, row) => {
    const [assembly, group] = [textAt(assemblies, row), groupAt(row)];
    if (group === undefined) return;
    const tally = tallies.get(assembly) ?? new Map();
    const [sum, sites] = tally.get(group) ?? [0, 0];
    const occupancy = textAt(occupancies, row) === undefined ? 1 : numberAt(occupancies!, row);
    tallies.set(assembly, tally.set(group, [sum + occupancy, sites + 1]));
  });
  const chosen = new Map<string | undefined, string>();
  for (const [assembly, tally] of tallies) {
    if (tally.size < 2) continue;
    const means = Array.from(tally, ([group, [sum, sites]]) => ({ group, mean: sum / sites }));
    chosen.set(assembly, means.reduce((best, next) => next.mean > best.mean + 1e-9 ? next : best).group);
    note("Of each disorder assembly, only the group with the highest occupancy is read");
    if (assembly !== undefined || tally.size === 2) continue;
    warn(
      `${tally.size} disorder groups name no assembly, and only one of them is read. ` +
        "If they are in different places, give each place an _atom_site_disorder_assembly",
    );
  }
  return (row) => {
    const [group, present] = [groupAt(row), chosen.get(textAt(assemblies, row))];
    if (group === undefined || present === undefined) return "alone";
    // A negative group still has rivals: its own images under the symmetry.
    return group !== present ? "absent" : group.startsWith("-") ? "alone" : "chosen";
  };
}
