// Which atoms of a run share a colour. docs/structures.md states the rule.
import type { AtomKind } from "../atoms/structure.ts";
import { speciesOf } from "./pair_distances.ts";

/** In reduced units every type has this mass, which only looks like hydrogen's. */
const REDUCED_MASS = 1;

/**
 * The name of each kind's colour: its species, unless every file that has the species parts it into the same labels, and
 * `--cutoff` names them. `files` holds the kinds of each file.
 */
export function colourNamer(
  files: readonly (readonly AtomKind[])[],
  cutoffNames: readonly string[],
): (kind: AtomKind) => string {
  const labelOf = (kind: AtomKind): string =>
    cutoffNames.includes(kind.name) || cutoffNames.includes(kind.type ?? kind.name) ? kind.name : speciesOf(kind);
  const isReduced = ({ mass, name, type }: AtomKind): boolean => mass === REDUCED_MASS && name === type;
  const hasReducedTypes = files.some((kinds) => kinds.filter(isReduced).length > 1);
  const partings = new Map<string, Set<string>[]>();
  for (const kinds of files) {
    for (const [species, some] of Map.groupBy(kinds, speciesOf)) {
      if (!partings.has(species)) partings.set(species, []);
      partings.get(species)!.push(new Set(some.map(labelOf)));
    }
  }
  const parted = new Set(
    partings.entries().filter(([, [first, ...others]]) =>
      first.size > 1 && others.every((labels) => labels.symmetricDifference(first).size === 0)
    ).map(([species]) => species),
  );
  return (kind) =>
    hasReducedTypes && isReduced(kind) ? kind.name : parted.has(speciesOf(kind)) ? labelOf(kind) : speciesOf(kind);
}
