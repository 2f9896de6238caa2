// Each column of a narrow file of attributes alone, so that the learner can tell the telling ones from the rest.
import { countUpTo } from "../../../kernels/base/arrays.ts";
import type { Likeness } from "../attributes/likeness.ts";
import { type Family, type Feature, figure } from "./family.ts";

/** Below any value, so that one split sets it apart. */
const MISSING = -(2 ** 127);

function feature(name: string, what: (names: Parameters<Feature["words"]>[1]) => string): Feature {
  return { name, words: (value, names) => `${what(names)} is ${value === MISSING ? "unknown" : figure(value)}` };
}

export const ownFields: Family = {
  features: ({ attributes = [] }) =>
    attributes.flatMap(({ name, isNumber }) =>
      isNumber
        ? [
          feature(`gap:${name}`, () => `their difference in ${name}`),
          ...(["source", "target"] as const).map((end) =>
            feature(`${end}:${name}`, (names) => `${name} of ${names[end]}`)
          ),
        ]
        : [
          feature(`overlap:${name}`, () => `their overlap in ${name}`),
          feature(`rarity:${name}`, () => `the weight of what they share in ${name}`),
        ]
    ),
  start({ links, design }) {
    const likeness = links.likeness!;
    const fields = design.attributes!.map(({ name }) => likeness.fields.find((field) => field.name === name)!);
    const holders = new Int32Array(likeness.rows.width);
    for (const column of likeness.rows.columns) holders[column]++;
    const { offsets, columns } = likeness.rows;
    const startOf = (v: number, column: number): number =>
      offsets[v] + countUpTo(columns.subarray(offsets[v], offsets[v + 1]), column - 1);

    return ({ pairs }, values, first, width) => {
      for (let pair = 0; pair < pairs.length; pair += 2) {
        const s = pairs[pair], t = pairs[pair + 1];
        let at = first + (pair >> 1) * width;
        for (const field of fields) {
          let i = startOf(s, field.first), j = startOf(t, field.first);
          if (field.isNumber) {
            const a = numberAt(likeness, s, i, field.first), b = numberAt(likeness, t, j, field.first);
            values[at++] = a === MISSING || b === MISSING ? MISSING : Math.min(-MISSING, Math.abs(a - b));
            values[at++] = a;
            values[at++] = b;
            continue;
          }
          const sEnd = startOf(s, field.end), tEnd = startOf(t, field.end), sizes = (sEnd - i) * (tEnd - j);
          let shared = 0, rarity = 0;
          for (; i < sEnd; i++) {
            while (j < tEnd && columns[j] < columns[i]) j++;
            if (j === tEnd || columns[j] !== columns[i]) continue;
            shared++;
            rarity += 1 / holders[columns[i]];
          }
          values[at++] = sizes > 0 ? shared / Math.sqrt(sizes) : MISSING;
          values[at++] = rarity;
        }
      }
    };
  },
};

/** `i` is where the column is in the vertex's row, if it is there. */
function numberAt(
  { rows: { offsets, columns, values }, hasRow }: Likeness,
  v: number,
  i: number,
  column: number,
): number {
  const value = i < offsets[v + 1] && columns[i] === column ? values[i] : 0;
  return hasRow[v] && !Number.isNaN(value) ? value : MISSING;
}
