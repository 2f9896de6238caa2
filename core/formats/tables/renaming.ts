// What only all the names of a table show: rows that were no edges, and names that are one vertex.
import type { IntList } from "../../../kernels/base/arrays.ts";
import { GraphloupeError } from "../../../kernels/base/error.ts";
import type { EdgeList } from "../../graph/graph_builder.ts";
import { Names } from "../../graph/names.ts";
import { counted } from "../../text/wording.ts";
import type { ReadContext } from "../format.ts";
import { isBlankValue, isNumber } from "../lexing/cell_values.ts";

type Voice = Pick<ReadContext, "note" | "warn">;

/** With fewer edges than this, numbers that merely come close to the counts are chance. */
const MIN_EDGES_TO_DOUBT = 10;

/** Gives each vertex of `lists` another name, and so joins those that get the same. */
export function renamed(names: Names, lists: readonly IntList[], nameOf: (name: string, v: number) => string): Names {
  const joined = new Names();
  const newNumber = Int32Array.from({ length: names.count }, (_, v) => joined.internText(nameOf(names.at(v), v)));
  for (const { values, length } of lists) for (let i = 0; i < length; i++) values[i] = newNumber[values[i]];
  return joined;
}

/** R writes 100000 as 1e+05, and pandas 11 as 11.0 in a column with a gap. Among numbers, both are the one vertex. */
export function joinNumberSpellings(names: Names, lists: readonly IntList[], { note }: Voice): Names {
  const { bytes } = names.contents();
  let isPlain = true;
  for (let at = 0; at < bytes.length && isPlain; at++) isPlain = bytes[at] >= 48 && bytes[at] <= 57;
  if (isPlain) return names;
  const wholes: (string | number)[] = [];
  for (let v = 0; v < names.count; v++) {
    const name = names.at(v);
    if (!isBlankValue(name) && (!isNumber(name) || name.includes(","))) return names;
    wholes.push(wholeNumberIn(name) ?? v);
  }
  const spellings = Map.groupBy(wholes.keys(), (v) => wholes[v]);
  const twins = spellings.values().find(({ length }) => length > 1);
  if (!twins) return names;
  const example = twins.slice(0, 2).map((v) => names.at(v)).join(" and ");
  note(`Every name is a number, so took spellings such as ${example} as one vertex`);
  return renamed(names, lists, (name, v) => spellings.get(wholes[v])!.length > 1 ? String(wholes[v]) : name);
}

/** Its plain digits, unless it has a fraction or leading zeros. */
function wholeNumberIn(name: string): string | undefined {
  const [, sign, whole, fraction = "", exponent = "0"] =
    /^(-?)(0|[1-9]\d*)(?:\.(\d*))?(?:e\+?(\d{1,2}))?$/i.exec(name) ?? [];
  const shift = Number(exponent);
  if (whole === undefined || /[1-9]/.test(fraction.slice(shift))) return undefined;
  return sign + (whole + fraction.slice(0, shift).padEnd(shift, "0")).replace(/^0+(?=\d)/, "");
}

/**
 * Whether the first edge is really the file's counts, "vertices edges". `hasWeight` is whether it is as wide as the
 * other rows of a weighted list.
 */
export function isCountHeader(edges: EdgeList, names: Names, hasWeight: boolean, line: number, voice: Voice): boolean {
  const [sources, targets] = [edges.sources.view(), edges.targets.view()];
  const ends = [sources[0], targets[0]];
  const texts = ends.map((v) => names.at(v));
  if (edges.length < 2 || !texts.every((text) => /^[1-9]\d*$/.test(text))) return false;
  const [claimedVertices, claimedEdges] = texts.map(Number);
  if (claimedVertices < names.count - 2) return false;
  const recurs = ends.map((v) => sources.includes(v, 1) || targets.includes(v, 1));
  const vertexCount = names.count - new Set(ends.filter((_, i) => !recurs[i])).size;
  const edgeCount = edges.length - 1;
  if (claimedVertices < vertexCount || (hasWeight && recurs[1])) return false;

  const edgesAgree = claimedEdges === edgeCount || 2 * claimedEdges === edgeCount;
  const verticesAgree = claimedVertices === vertexCount;
  const [row, found] = [
    `"${texts.join(" ")}"`,
    `${counted(vertexCount, "vertex", "vertices")} and ${counted(edgeCount, "edge")}`,
  ];
  const remedy = "Pass --header to skip the row, or --no-header if it is an edge";
  // In a tiny file that numbers its vertices from 1, such as "3 2", "2 1", "1 3", both counts can agree by chance.
  const isChance = edgeCount < MIN_EDGES_TO_DOUBT && (recurs[0] || claimedEdges !== edgeCount);
  if (edgesAgree && verticesAgree && !isChance) {
    const skipped = `Skipped ${row} as a header that counts the ${found}`;
    if (recurs[1] || hasWeight) voice.warn(`${skipped}. ${remedy}`);
    else voice.note(skipped);
    return true;
  }
  const isAboveAll = (): boolean =>
    Array.from({ length: names.count }).every((_, v) => ends.includes(v) || !(Number(names.at(v)) >= claimedEdges));
  const isStranger = !recurs[1] && claimedEdges > edgeCount && (verticesAgree || (!recurs[0] && isAboveAll()));
  if (hasWeight || edgeCount < MIN_EDGES_TO_DOUBT || !(edgesAgree || isStranger)) return false;
  const doubt = `${row} looks like a header of counts, but ${found} follow, so the file may be cut short`;
  throw new GraphloupeError(`${doubt}. ${remedy}`, { line });
}

/** Takes out the edges that `isDropped`, and numbers afresh the names that the others use. */
export function withoutEdges(edges: EdgeList, names: Names, isDropped: (edge: number) => boolean): Names {
  const [kept, newNumber] = [new Names(), new Int32Array(names.count).fill(-1)];
  const renumber = (v: number): number => {
    if (newNumber[v] >= 0) return newNumber[v];
    const name = names.bytesOf(v);
    return newNumber[v] = kept.intern(name, 0, name.length);
  };
  const [sources, targets] = [edges.sources.values, edges.targets.values];
  let length = 0;
  for (let edge = 0; edge < edges.length; edge++) {
    if (isDropped(edge)) continue;
    sources[length] = renumber(sources[edge]);
    targets[length++] = renumber(targets[edge]);
  }
  edges.sources.length = edges.targets.length = length;
  return kept;
}
