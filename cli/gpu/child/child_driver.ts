// The program's side of a device in another process.
import {
  type AdapterFacts,
  type DeviceCommand,
  type GpuDriver,
  gpuError,
  type Proof,
  type Reading,
} from "../../../kernels/gpu/driver.ts";
import { DEVICE_FLAG } from "../../program/invoked_name.ts";
import { selfCommand } from "../../program/self_command.ts";
import { ExchangeFile, ExchangeSpace } from "./exchange_file.ts";
import { encodeMessages, type Greeting, messagesOf, type Question, type Reply, type Request } from "./messages.ts";

/** Seconds without an answer after which the device is taken to have hung. */
const PATIENCE = { hardware: 60, software: 600 };
/** A compiler can take minutes over one shader, with nothing wrong. */
const SECONDS_TO_COMPILE = 1800;
const PATIENCE_VARIABLE = "GRAPHLOUPE_GPU_TIMEOUT";

export class ChildDriver implements GpuDriver {
  adapter!: AdapterFacts;
  readonly processId: number;
  readonly #child: Deno.ChildProcess;
  readonly #pipe: WritableStreamDefaultWriter<Uint8Array>;
  readonly #space: ExchangeSpace = new ExchangeSpace();
  readonly #unanswered: Map<number, PromiseWithResolvers<unknown>> = new Map();
  readonly #clock: ReturnType<typeof setInterval> = setInterval(() => this.#tick(), 1000);
  readonly #onUnload: () => void = () => this.destroy();
  #file: ExchangeFile | undefined;
  #unsent: Request[] = [];
  /** Of the next question. Its answer frees the space of all that was uploaded since the question before. */
  #ticket: number = 0;
  #silentSeconds: number = 0;
  #isCompiling: boolean = false;
  #failure: Error | undefined;

  private constructor() {
    const [program, ...words] = programWords();
    this.#child = new Deno.Command(program, {
      args: [...words, DEVICE_FLAG],
      stdin: "piped",
      stdout: "piped",
      stderr: Deno.env.get("GRAPHLOUPE_TRACE") ? "inherit" : "null",
    }).spawn();
    this.processId = this.#child.pid;
    this.#pipe = this.#child.stdin.getWriter();
    addEventListener("unload", this.#onUnload);
    this.#listen().catch(() => {}).then(() => this.destroy());
  }

  static async open(): Promise<ChildDriver> {
    const driver = new ChildDriver();
    try {
      const { adapter, exchangePath } = await driver.#nextAnswer<Greeting>();
      driver.adapter = adapter;
      try {
        driver.#file = new ExchangeFile(exchangePath);
      } finally {
        Deno.removeSync(exchangePath);
      }
      return driver;
    } catch (error) {
      driver.destroy();
      throw error;
    }
  }

  send(command: DeviceCommand): void {
    if (command.kind !== "compile") return this.#post(command);
    this.#post({ kind: "compile", pass: command.pass, ...this.#upload(new TextEncoder().encode(command.code)) });
  }

  write(buffer: number, firstByte: number, bytes: Uint8Array): void {
    this.#post({ kind: "write", buffer, firstByte, ...this.#upload(bytes) });
  }

  read(reading: Reading, into: Uint8Array): Promise<Proof> {
    const at = this.#space.take(reading.bytes, this.#ticket);
    return this.#ask<Proof>({ kind: "read", reading, at }, () => this.#file!.read(at, into));
  }

  wait(until: "submitted" | "done"): Promise<void> {
    return this.#ask({ kind: "wait", until });
  }

  destroy(): void {
    this.#fail("The GPU was lost");
  }

  #upload(bytes: Uint8Array): { at: number; bytes: number } {
    if (this.#failure) throw this.#failure;
    const at = this.#space.take(bytes.length, this.#ticket);
    this.#file!.write(at, bytes);
    return { at, bytes: bytes.length };
  }

  async #ask<Answer>(question: Question, onAnswer?: () => void): Promise<Answer> {
    if (this.#failure) throw this.#failure;
    const ticket = this.#ticket;
    this.#post({ ...question, ticket });
    const answer = await this.#nextAnswer<Answer>();
    if (this.#failure) throw this.#failure;
    onAnswer?.();
    this.#space.release(ticket);
    return answer;
  }

  #nextAnswer<Answer>(): Promise<Answer> {
    const answer = Promise.withResolvers<unknown>();
    this.#unanswered.set(this.#ticket++, answer);
    return answer.promise as Promise<Answer>;
  }

  /** Work starts on the device as soon as it is posted. What only prepares for work waits, to save a wake-up. */
  #post(request: Request): void {
    if (this.#failure) return;
    this.#unsent.push(request);
    if (["create", "clear", "write", "compile"].includes(request.kind)) return;
    // If the pipe is broken, the listener says why.
    this.#pipe.write(encodeMessages(this.#unsent)).catch(() => {});
    this.#unsent = [];
  }

  async #listen(): Promise<void> {
    for await (const replies of messagesOf<Reply>(this.#child.stdout)) {
      for (const reply of replies) {
        if ("failure" in reply) return this.#fail(reply.failure);
        this.#silentSeconds = 0;
        if ("isCompiling" in reply) {
          this.#isCompiling = reply.isCompiling;
          continue;
        }
        this.#unanswered.get(reply.ticket)?.resolve(reply.answer);
        this.#unanswered.delete(reply.ticket);
      }
    }
  }

  /** Ticks are counted, not the time of day, so that a program that was suspended does not blame the device. */
  #tick(): void {
    const patience = this.#isCompiling ? SECONDS_TO_COMPILE : Number(Deno.env.get(PATIENCE_VARIABLE)) ||
      PATIENCE[this.adapter?.isSoftware ? "software" : "hardware"];
    this.#silentSeconds = this.#unanswered.size > 0 ? this.#silentSeconds + 1 : 0;
    if (this.#silentSeconds > patience) this.#fail(`The GPU gave no answer in ${patience} s`);
  }

  #fail(reason: string): void {
    if (this.#failure) return;
    this.#failure = gpuError(reason);
    for (const { reject } of this.#unanswered.values()) reject(this.#failure);
    clearInterval(this.#clock);
    removeEventListener("unload", this.#onUnload);
    this.#pipe.abort().catch(() => {});
    // Until the greeting has come, the child may have a file to remove, and SIGTERM lets it.
    try {
      this.#child.kill(this.#file || Deno.build.os === "windows" ? "SIGKILL" : "SIGTERM");
    } catch {
      // It has ended already.
    }
    this.#file?.close();
  }
}

/** In a checkout, the main module may be a test or a benchmark. */
function programWords(): string[] {
  if (Deno.build.standalone || !import.meta.url.endsWith(".ts")) return selfCommand();
  return [Deno.execPath(), "run", "-A", import.meta.resolve("../../main.ts")];
}
