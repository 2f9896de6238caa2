import { countUpTo } from "../../../kernels/base/arrays.ts";
import type { VertexAttributes } from "../../graph/attributes.ts";

/** By column: how many vertices have a value other than 0. */
const holderCounts = new WeakMap<VertexAttributes, Int32Array>();

/**
 * What two vertices both have, rarest first: a word as "go: GO:1", and a number as "year: 2019" if it is the same.
 * A column of numbers that is mostly 0, such as a word's count, is shared wherever neither has 0, and gives its name.
 */
export function sharedAttributes(attributes: VertexAttributes, s: number, t: number): string[] {
  const { rows: { width, offsets, columns, values }, fields } = attributes;
  if (!holderCounts.has(attributes)) {
    const counts = new Int32Array(width);
    for (const column of columns) counts[column]++;
    holderCounts.set(attributes, counts);
  }
  const holders = holderCounts.get(attributes)!, firsts = fields.map(({ first }) => first);
  const shared: [holders: number, text: string][] = [];
  for (let i = offsets[s], j = offsets[t]; i < offsets[s + 1]; i++) {
    const column = columns[i];
    while (j < offsets[t + 1] && columns[j] < column) j++;
    if (j === offsets[t + 1] || columns[j] !== column || !(values[i] * values[j] > 0)) continue;
    const { name, first, words } = fields[countUpTo(firsts, column) - 1];
    if (words) shared.push([holders[column], `${name}: ${words[column - first]}`]);
    else if (2 * holders[column] < offsets.length) shared.push([holders[column], name]);
    else if (values[i] === values[j]) shared.push([holders[column], `${name}: ${Number(values[i].toPrecision(7))}`]);
  }
  return shared.sort(([a], [b]) => a - b).map(([, text]) => text);
}
