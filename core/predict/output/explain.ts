// What speaks for a pair, as facts that can be looked up in the user's own files.
import { findArc } from "../../../kernels/csr/csr.ts";
import { type CsrGraph, nameOf, toSimple } from "../../graph/csr_graph.ts";
import { counted, grouped } from "../../text/wording.ts";
import { sharedAttributes } from "../attributes/shared.ts";

const [SHOWN_NAMES, SHOWN_PATHS] = [6, 3];
/** A search for paths gives up after this many arcs. */
const MOST_ARCS = 1_000_000;

export interface Reason {
  readonly text: string;
  /** Those that the text names, each from the source to the target. */
  readonly paths: readonly (readonly number[])[];
}

export class Explainer {
  readonly #graph: CsrGraph;
  readonly #plain: CsrGraph;

  constructor(graph: CsrGraph) {
    this.#graph = graph;
    this.#plain = toSimple(graph);
  }

  textsFor(source: number, target: number): string[] {
    return this.reasonsFor(source, target).map(({ text }) => text);
  }

  reasonsFor(source: number, target: number): Reason[] {
    const graph = this.#graph;
    const [ofSource, ofTarget] = [source, target].map((v) => new Set(this.#rowOf(v)));
    // A neighbour with few others says more than a hub does.
    const common = [...ofSource.intersection(ofTarget)].sort((v, w) => this.#degreeOf(v) - this.#degreeOf(w) || v - w);
    const [nearSource, nearTarget] = [
      ofSource.difference(ofTarget).difference(new Set([target])),
      ofTarget.difference(ofSource).difference(new Set([source])),
    ];
    const reasons = [
      ...ofSource.has(target) ? [{ text: `already known: ${this.#spelled([source, target])}`, paths: [] }] : [],
      ...this.#commonNeighbours(source, target, common),
      ...this.#threeSteps(source, target, nearSource, nearTarget, common.length > 0),
    ];
    if (reasons.length === 0) reasons.push(this.#shortestPath(source, target));
    const shared = graph.attributes ? sharedAttributes(graph.attributes, source, target) : [];
    if (shared.length > 0) {
      const names = listed(shared.slice(0, SHOWN_NAMES), shared.length);
      reasons.push({ text: `${counted(shared.length, "shared attribute")}: ${names}`, paths: [] });
    }
    return reasons;
  }

  #commonNeighbours(source: number, target: number, common: readonly number[]): Reason[] {
    if (common.length === 0) return [];
    const { directed } = this.#graph;
    const paths = common.slice(0, directed ? SHOWN_PATHS : SHOWN_NAMES).map((v) => [source, v, target]);
    const names = paths.map((path) => directed ? this.#spelled(path) : nameOf(this.#graph, path[1]));
    return [{ text: `${counted(common.length, "common neighbour")}: ${listed(names, common.length)}`, paths }];
  }

  /** Those through no common neighbour. The ones through the vertices of least degree are named. */
  #threeSteps(source: number, target: number, firsts: Set<number>, seconds: Set<number>, hasCommon: boolean): Reason[] {
    const best: { load: number; path: number[] }[] = [];
    let [count, arcs] = [0, 0];
    for (const v of [...firsts].sort((v, w) => this.#degreeOf(v) - this.#degreeOf(w))) {
      if (arcs > MOST_ARCS) break;
      arcs += this.#degreeOf(v);
      firsts.delete(v);
      for (const w of this.#rowOf(v)) {
        if (!seconds.has(w)) continue;
        count++;
        const load = this.#degreeOf(v) * this.#degreeOf(w);
        if (load >= (best[SHOWN_PATHS - 1]?.load ?? Infinity)) continue;
        best.push({ load, path: [source, v, w, target] });
        best.sort((a, b) => a.load - b.load).splice(SHOWN_PATHS);
      }
    }
    if (count === 0) return [];
    const paths = best.map(({ path }) => path);
    const what = `${firsts.size > 0 ? "at least " : ""}${counted(count, "path")} of three steps`;
    const names = listed(paths.map((path) => this.#spelled(path)), count);
    return [{ text: `${what}${hasCommon ? " through other vertices" : ""}: ${names}`, paths }];
  }

  #shortestPath(source: number, target: number): Reason {
    const before = new Map([[source, source]]);
    let arcs = 0;
    for (const v of before.keys()) {
      if (before.has(target) || (arcs += this.#degreeOf(v)) > MOST_ARCS) break;
      for (const w of this.#rowOf(v)) if (!before.has(w)) before.set(w, v);
    }
    if (!before.has(target)) {
      const degrees = [source, target].map((v) =>
        `${nameOf(this.#graph, v)} has ${counted(this.#degreeOf(v), "neighbour")}`
      );
      return { text: `no ${arcs > MOST_ARCS ? "short " : ""}path joins them: ${degrees.join(", ")}`, paths: [] };
    }
    const path = [target];
    while (path.at(-1) !== source) path.push(before.get(path.at(-1)!)!);
    return { text: `${grouped(path.length - 1)} steps apart: ${this.#spelled(path.reverse())}`, paths: [path] };
  }

  #spelled(path: readonly number[]): string {
    const graph = this.#graph;
    const step = (v: number, w: number): string =>
      !graph.directed ? "–" : findArc(graph, v, w) < 0 ? "←" : findArc(graph, w, v) < 0 ? "→" : "↔";
    return path.map((v, i) => (i > 0 ? ` ${step(path[i - 1], v)} ` : "") + nameOf(graph, v)).join("");
  }

  #rowOf(v: number): Int32Array {
    return this.#plain.targets.subarray(this.#plain.offsets[v], this.#plain.offsets[v + 1]);
  }

  #degreeOf(v: number): number {
    return this.#plain.offsets[v + 1] - this.#plain.offsets[v];
  }
}

function listed(shown: readonly string[], count: number): string {
  return shown.join(", ") + (count > shown.length ? ", …" : "");
}
