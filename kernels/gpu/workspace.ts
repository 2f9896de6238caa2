// One graph on the device: its buffers, the passes run over it, and results that come back only with proof.
import table from "../../shaders/table.wgsl" with { type: "text" };
import team from "../../shaders/team.wgsl" with { type: "text" };
import { sharedInt32 } from "../base/arrays.ts";
import { type GpuDevice, gpuError } from "./device.ts";
import type { GpuGraph } from "./graph_layout.ts";
import { ITEM_WORDS, type Items, WORKGROUP_SIZE } from "./items.ts";
import { type Lap, loadOf } from "./pace.ts";
import type { Scratch } from "./scratch.ts";

const MAX_WORKGROUPS = 65_535;
/**
 * A lap is this many bytes, or a full dispatch's work. The host gets at most two laps ahead of the device. So memory is
 * bounded, and a long silence means a hang.
 */
const LAP_BYTES = 1 << 25;
const ROUND_BYTES = 1 << 24;

/** In the order of their bindings in shaders/team.wgsl. */
const BUFFERS = [
  "dispatch",
  "items",
  "owners",
  "vertices",
  "targets",
  "arcData",
  "scratch",
  "results",
  "proof",
] as const;
type BufferName = typeof BUFFERS[number];

/** A shader, from a file that has `${name}Step` and perhaps `${name}Finish`. */
export function passOf(source: string, name: string): string {
  const finish = source.includes(`fn ${name}Finish(`) ? `${name}Finish(item, lane);` : "";
  return [
    team,
    table,
    source,
    `fn step(item: Item, element: u32) { ${name}Step(item, element); }`,
    `fn finish(item: Item, lane: u32) { ${finish} }`,
  ].join("\n");
}

export class Workspace {
  /** How many words of scratch space or results a round should aim for. */
  readonly roundWords: number;
  readonly #gpu: GpuDevice;
  readonly #buffers: Map<BufferName, { readonly id: number; readonly bytes: number }> = new Map();
  readonly #constantsAt: number;
  #lanesSent: number = 0;
  #lap: Lap = new Map();
  #lapBytes: number = 0;
  /** When the lap in hand got its first dispatch, and when the device last finished one. */
  #lapBegan: number = 0;
  #lastDone: number = 0;
  #lastLap: Promise<unknown> | undefined;
  #lastBatch: Promise<unknown> = Promise.resolve();

  private constructor(gpu: GpuDevice, constantsAt: number) {
    this.#gpu = gpu;
    this.#constantsAt = constantsAt;
    this.roundWords = Math.min(ROUND_BYTES, gpu.maxBufferBytes) >> 2;
  }

  /** A shader reads word i of `constants` as `constantWord(i)`. */
  static async open(gpu: GpuDevice, graph: GpuGraph, constants: Int32Array = new Int32Array(0)): Promise<Workspace> {
    // WebGPU's default limits leave no binding for them, so they follow `arcData`.
    const workspace = new Workspace(gpu, graph.arcData.length);
    try {
      for (const name of BUFFERS) workspace.#reserve(name, 0);
      workspace.#reserve("arcData", graph.arcData.length + constants.length);
      for (const name of ["vertices", "targets", "arcData"] as const) await workspace.#write(name, graph[name]);
      await workspace.#write("arcData", constants, graph.arcData.length);
      return workspace;
    } catch (error) {
      workspace.close();
      throw error;
    }
  }

  /** Zeroes the scratch space, or only its first `dirtyWords`, and says who owns it. */
  async beginRound({ owners, usedWords }: Scratch, dirtyWords: number = usedWords): Promise<void> {
    this.#reserve("scratch", usedWords);
    this.#clear("scratch", dirtyWords);
    await this.#write("owners", owners.view());
  }

  clearResults(words: number): void {
    this.#clear("results", words);
  }

  /** Puts a batch's own input among the words that `clearResults` made room for. */
  async writeResults(words: Int32Array, offset: number = 0): Promise<void> {
    this.#checkResults(offset + words.length);
    await this.#write("results", words, offset);
  }

  async run(pass: string, items: Items, setting: number): Promise<void> {
    for (const { lanes, words, work } of items.groups) {
      const most = Math.min(MAX_WORKGROUPS * WORKGROUP_SIZE / lanes, Math.floor(this.roundWords / ITEM_WORDS));
      for (let first = 0, end = 0; first < work.length; first = end) {
        const compiled = await this.#gpu.compile(pass), limit = this.#gpu.pace.limitOf(compiled);
        let total = 0;
        for (; end < work.length && end - first < most && total < limit; end++) {
          total += work.values[end];
        }
        await this.#write("items", words.values.subarray(ITEM_WORDS * first, ITEM_WORDS * end));
        if (this.#lap.size === 0) this.#lapBegan = performance.now();
        await this.#dispatch(compiled, end - first, lanes, setting);
        this.#lap.set(compiled, (this.#lap.get(compiled) ?? 0) + total / limit);
        await this.#advance(0);
      }
    }
  }

  /**
   * The results from word `offset`, by default in shared memory; but only if every lane ever sent has proved that it
   * finished. They are as they stood at the call, so the next batch may be sent before they come.
   */
  async read(words: number, into: Int32Array = sharedInt32(words), offset: number = 0): Promise<Int32Array> {
    this.#checkResults(offset + words);
    if (into.length < words) throw new RangeError("The results do not fit in their array");
    const [gpu, lanesSent] = [this.#gpu, this.#lanesSent];
    const [proof, results] = [this.#idOf("proof"), this.#idOf("results")];
    const reading = { proof, results, firstByte: 4 * offset, bytes: 4 * words };
    const arrival = gpu.time("readBack", () => gpu.driver.read(reading, bytesOf(into.subarray(0, words))));
    this.#endLap(arrival);
    const [finished, overflows] = await arrival;
    if (finished !== lanesSent) throw gpuError("The GPU did not finish all its work");
    if (overflows !== 0) throw gpuError("A count is too large for the GPU's arithmetic");
    return into;
  }

  /**
   * For batches that overlap. `send` has the workspace to itself, and then its results are read as by `read`, while
   * the next batch is being sent.
   */
  async batch(send: () => Promise<void>, words: number, into?: Int32Array, offset?: number): Promise<Int32Array> {
    const sent = this.#lastBatch.then(send).then(() => ({ results: this.read(words, into, offset) }));
    this.#lastBatch = (this.#gpu.timed ? sent.then(({ results }) => results) : sent).catch(() => {});
    return (await sent).results;
  }

  close(): void {
    for (const { id } of this.#buffers.values()) this.#gpu.driver.send({ kind: "destroy", buffer: id });
  }

  #dispatch(pass: number, itemCount: number, lanes: number, setting: number): Promise<void> {
    this.#lanesSent = (this.#lanesSent + itemCount * lanes) | 0;
    return this.#gpu.time("compute", () =>
      this.#gpu.driver.send({
        kind: "dispatch",
        pass,
        buffers: BUFFERS.map((name) => this.#idOf(name)),
        uniform: [itemCount, lanes, 0b1111, setting, this.#constantsAt],
        workgroups: Math.ceil(itemCount * lanes / WORKGROUP_SIZE),
      }));
  }

  async #write(name: BufferName, words: Int32Array, offset: number = 0): Promise<void> {
    const buffer = this.#reserve(name, offset + words.length);
    for (let at = 0; at < words.byteLength; at += LAP_BYTES) {
      const piece = bytesOf(words).subarray(at, at + LAP_BYTES);
      await this.#gpu.time("upload", () => this.#gpu.driver.write(buffer, 4 * offset + at, piece));
      await this.#advance(piece.length);
    }
  }

  async #advance(bytes: number): Promise<void> {
    if ((this.#lapBytes += bytes) < LAP_BYTES && loadOf(this.#lap) < 1) return;
    await this.#lastLap;
    this.#endLap(this.#gpu.driver.wait("done"));
  }

  #endLap(done: Promise<unknown>): void {
    const [lap, began] = [this.#lap, this.#lapBegan];
    [this.#lap, this.#lapBytes] = [new Map(), 0];
    (this.#lastLap = done).then(() => {
      const now = performance.now();
      this.#gpu.pace.learn(lap, now - Math.max(began, this.#lastDone));
      this.#lastDone = now;
    }, () => {});
  }

  #clear(name: BufferName, words: number): void {
    const buffer = this.#reserve(name, words);
    if (words > 0) this.#gpu.driver.send({ kind: "clear", buffer, bytes: 4 * words });
  }

  #checkResults(words: number): void {
    if (4 * words > this.#buffers.get("results")!.bytes) throw new RangeError("That is past the end of the results");
  }

  #idOf(name: BufferName): number {
    return this.#buffers.get(name)!.id;
  }

  /** A buffer that is too small is replaced, and its contents are lost. */
  #reserve(name: BufferName, words: number): number {
    const old = this.#buffers.get(name);
    if (old && old.bytes >= 4 * words) return old.id;
    const limit = this.#gpu.maxBufferBytes;
    if (4 * words > limit) {
      throw gpuError(
        `The graph needs a GPU buffer of ${Math.ceil(words / 256)} KiB, past the limit of ${limit >> 10} KiB`,
      );
    }
    const bytes = Math.min(limit, Math.max(64, 4 * words, 2 * (old?.bytes ?? 0)));
    if (old) this.#gpu.driver.send({ kind: "destroy", buffer: old.id });
    const id = this.#gpu.createBuffer(bytes, name === "dispatch");
    this.#buffers.set(name, { id, bytes });
    return id;
  }
}

function bytesOf(words: Int32Array): Uint8Array {
  return new Uint8Array(words.buffer, words.byteOffset, words.byteLength);
}
