// Ids in JSON have types: 1 and "1" can be two nodes. An id's key is its text, after a quote if it is a string.
import type { ReadContext } from "../../format.ts";
import type { NodeLinkGraph } from "../../node_link/node_link_graph.ts";
import type { JsonValue } from "./reader.ts";

const [STRING, PLACE] = ['"', "@"];

/** A plain value as text, and a list as Python prints the tuple that it came from. */
export function textOfJson(value: JsonValue | undefined): string | undefined {
  if (value === undefined || typeof value === "string") return value;
  if (value instanceof Map) return undefined;
  if (!Array.isArray(value)) {
    const { literal } = value;
    return literal === "null" ? undefined : literal.includes(".") ? literal.replace(/\.0+$/, "") : literal;
  }
  const parts = value.map((part) =>
    typeof part === "string" ? `'${part.replace(/['\\]/g, "\\$&")}'` : textOfJson(part) ?? "None"
  );
  return `(${parts.join(", ")}${parts.length === 1 ? "," : ""})`;
}

export function keyOfId(value: JsonValue | undefined): string | undefined {
  return typeof value === "string" ? STRING + value : textOfJson(value);
}

/** Stands for the node at this place in the list, whatever its id. */
export function keyOfPlace(place: number): string {
  return PLACE + place;
}

export function spellKey(key: string): string {
  return key[0] === STRING || key[0] === PLACE ? key.slice(1) : key;
}

/**
 * The vertex of each end, or -1. Ends are ids if they all can be. Failing that they may be ids of the other type, places
 * in the list of nodes, as in D3 and NetworkX 1, or the names of nodes that have no id.
 */
export function findJsonEnds(
  graph: NodeLinkGraph,
  names: ReadonlyMap<string, number>,
  context: ReadContext | undefined,
): Int32Array {
  const { ids, ends } = graph;
  const placeOf = (text: string): number => /^\d+$/.test(text) && Number(text) < ids.count ? Number(text) : -1;
  const byId = graph.findEnds().map((vertex, end) => {
    if (vertex >= 0) return vertex;
    const key = ends.at(end);
    return key[0] === PLACE ? placeOf(spellKey(key)) : names.get(key) ?? -1;
  });
  if (!byId.includes(-1)) return byId;
  const byText = byId.map((vertex, end) => {
    if (vertex >= 0) return vertex;
    const key = ends.at(end);
    return ids.findText(key[0] === STRING ? spellKey(key) : STRING + key);
  });
  const byPlace = byId.map((_, end) => placeOf(ends.at(end)));
  if (byPlace.includes(-1)) return byText;
  if (byText.includes(-1)) {
    if (byText.some((vertex) => vertex >= 0)) {
      context?.note("Took the ends of edges as places in the list of nodes, since some are no id");
    }
    return byPlace;
  }
  if (byText.some((vertex, end) => vertex !== byPlace[end])) {
    context?.warn("Took the ends of edges as ids, though they are numbers and could be places in the list of nodes");
  }
  return byText;
}
