// The files that rings writes. None takes its place until all are whole.
import type { Structure } from "../../core/atoms/structure.ts";
import type { Census } from "../../core/rings/census.ts";
import type { BondNetwork } from "../../core/structures/bond_network.ts";
import { ByteSink, NEWLINE, SPACE, TAB } from "../../core/text/byte_sink.ts";
import { cellText } from "../../core/text/table.ts";
import { usageError } from "../../kernels/base/error.ts";
import type { Arguments } from "../framework/arguments.ts";
import { checkOutputs, Output } from "../io/output.ts";

const OPTIONS = ["list", "atoms", "report"] as const;

type FileOption = typeof OPTIONS[number];

export class RingFiles {
  readonly #outputs: Map<FileOption, Output> = new Map();
  readonly #text: ByteSink = new ByteSink();

  constructor(args: Arguments, inputs: readonly string[]) {
    checkOutputs(OPTIONS.map((option) => args.text(option)), inputs);
    try {
      for (const option of OPTIONS) {
        const path = args.text(option);
        if (path === undefined) continue;
        if (path === "-") throw usageError(`--${option} needs a file's name, since the counts go to standard output`);
        this.#outputs.set(option, new Output(path));
      }
    } catch (error) {
      this.discard();
      throw error;
    }
  }

  has(option: FileOption): boolean {
    return this.#outputs.has(option);
  }

  write(option: FileOption, text: string): void {
    this.#outputs.get(option)?.write(new TextEncoder().encode(text));
  }

  /** A line for each ring: `lead`, its size, and its atoms' indices or its vertices' names. */
  writeRings(lead: readonly string[], { graph: { names }, atomOfSite }: BondNetwork, list: Int32Array): void {
    const [text, output] = [this.#text, this.#outputs.get("list")!];
    const start = new TextEncoder().encode(`${lead.map((cell) => cellText(cell)).join("\t")}\t`);
    for (let at = 0; at < list.length; at += 2 + list[at + 1]) {
      const sites = list.subarray(at + 2, at + 2 + list[at + 1]);
      text.copy(start, 0, start.length);
      text.integer(list[at]);
      if (names) text.text(`\t${cellText(Array.from(sites, (v) => asWord(names.at(v))).join(" "))}`);
      for (let i = 0; !names && i < sites.length; i++) {
        text.byte(i === 0 ? TAB : SPACE);
        text.integer(atomOfSite ? atomOfSite[sites[i]] : sites[i]);
      }
      text.byte(NEWLINE);
      if (text.isFull) output.write(text.take());
    }
    output.write(text.take());
  }

  /** One frame, with a column for each size from `firstSize`. */
  async writeAtoms(structure: Structure, census: Census, firstSize: number): Promise<void> {
    const { extendedXyz } = await import("../../core/formats/structures/xyz/writer.ts");
    const columns = [...census.totals.counts.keys()].slice(firstSize).map((size) => ({
      name: `rings_${size}`,
      values: census.passesOf(size),
    }));
    const total = columns[0].values.map((_, atom) => columns.reduce((sum, { values }) => sum + values[atom], 0));
    for (const chunk of extendedXyz(structure, [{ name: "rings", values: total }, ...columns])) {
      this.#outputs.get("atoms")!.write(chunk);
    }
  }

  finish(print: () => void): Promise<void> {
    return Output.finishTogether([...this.#outputs.values()], print);
  }

  /** Removes those that are not finished. */
  discard(): void {
    for (const output of this.#outputs.values()) output.discard();
  }
}

function asWord(name: string): string {
  return /^[^\s"]+$/.test(name) ? name : JSON.stringify(name);
}
