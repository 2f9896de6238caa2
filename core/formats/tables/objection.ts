import { isAttributeHeading } from "./headings.ts";
import type { Row } from "./dialect.ts";
import { type Column, repeatsIn, sharedBy, shareMany } from "./column_evidence.ts";

export type Objection =
  | "include an attribute"
  | "hold fractions"
  | "include one that numbers the rows"
  | "include one of very few values"
  | "share no value";

/** `names` are the later columns that could hold names. */
export function objectionTo(
  a: Column,
  b: Column,
  names: readonly Column[],
  header: Row | undefined,
): Objection | undefined {
  const [rowCount, shared] = [a.cells.length, sharedBy(a, b)];
  if (!shareMany(a, b) && [a, b].some(({ index }) => isAttributeHeading(header?.[index])) && names.length > 0) {
    return "include an attribute";
  }
  if (a.kind === "times" && names.length > 0) return "include an attribute";
  if (
    (a.kind === "fractions" || b.kind === "fractions") &&
    (a.kind !== b.kind || 10 * shared < a.values.size && repeatsIn(a, a) < 0.2)
  ) return "hold fractions";
  if (a.isCounter && !b.isCounter && names.length > 0) {
    // In a weighted tree, each vertex in turn is listed with its parent.
    const isTree = shared + 1 >= b.values.size &&
      !names.some((column) =>
        shareMany(b, column) || (rowCount >= 30 && column.values.size > b.values.size / 2 && column.kind === b.kind)
      );
    if (!isTree) return "include one that numbers the rows";
  }
  for (const [few, other] of [[b, a], [a, b]]) {
    const isRival = (column: Column): boolean => {
      const ratio = Math.min(other.values.size, column.values.size) / few.values.size;
      if (few.kind === "text") {
        const isFew = ratio >= (few.values.size > 12 ? 10 : 2) ||
          (few.values.size === 1 && 2 * column.values.size > rowCount && repeatsIn(a, b) > 0.5);
        return shared === 0 && column.kind === other.kind && isFew && (few === b || repeatsIn(a, b) > 0);
      }
      return ratio >= 4 && repeatsIn(a, b) >= 0.25 && shareMany(other, column);
    };
    if (names.some(isRival)) return "include one of very few values";
  }
  return shared === 0 ? "share no value" : undefined;
}
