import assert from "node:assert/strict";
import { type Graph, readGraph, type ReadOptions, writeGraph } from "../mod.ts";

export const textOf = (graph: Graph, format: string) => new Response(writeGraph(graph, { format })).text();

export const namesOf = (graph: Graph) => Array.from({ length: graph.vertexCount }, (_, v) => graph.nameOf(v));

/** Each edge as "a-b" or arc as "a>b", with ":mask" unless that is 1. */
export function linksOf(graph: Graph) {
  return namesOf(graph).flatMap((name, v) =>
    [...graph.neighbours(v)].filter((w) => graph.directed || v < w).map((w) =>
      `${name}${graph.directed ? ">" : "-"}${graph.nameOf(w)}${graph.mask(v, w) === 1n ? "" : `:${graph.mask(v, w)}`}`
    )
  ).join(" ");
}

/** Reads a small file whole and a byte at a time, which must agree. `notes` is all that was said, warnings too. */
export async function readText(text: string | Uint8Array, options: ReadOptions = {}) {
  const [notes, warnings]: string[][] = [[], []];
  const onWarning = (warning: string) => (notes.push(warning), warnings.push(warning));
  const graph = await readGraph(text, { ...options, onNote: (note) => notes.push(note), onWarning });
  const bytes = typeof text === "string" ? new TextEncoder().encode(text) : text;
  assert.equal(linksOf(await readGraph(Array.from(bytes, (byte) => Uint8Array.of(byte)), options)), linksOf(graph));
  return {
    graph,
    notes: notes.join("\n"),
    warnings: warnings.join("\n"),
    links: linksOf(graph),
    names: namesOf(graph),
  };
}

export async function assertRefused(format: string, mistakes: [text: string, message: RegExp, ReadOptions?][]) {
  for (const [text, message, options] of mistakes) {
    await assert.rejects(readGraph(text, { format, fileName: "g", ...options }), { name: "GraphloupeError", message });
  }
}
