// One job: the real commands, run as child processes in a folder of its own.
import { type Message, withMessages } from "../../core/pictures/page.ts";
import { FACTS_VARIABLE } from "../io/facts.ts";
import { listFolder, statOf, withoutExtension } from "../io/paths.ts";
import { PROGRESS_VARIABLE } from "../io/progress.ts";
import { selfCommand } from "../program/self_command.ts";
import type { Values } from "./fields.ts";
import type { Input } from "./inputs.ts";
import { bytesIn, firstRows, saveLines, writeMarked } from "./job_files.ts";
import { MARKED_PAIRS, PAIRS, readsMarkedPairs, scriptOf, stepsOf } from "./plan.ts";
import type { JobStatus } from "./status.ts";
import { type Download, INPUT, isResultName, type Outcome, REPORT, type Step, type Tool } from "./tool.ts";
import { reworded, rewordedReport } from "./wording.ts";

const MAX_NOTES = 30;
const MAX_JOB_BYTES = 2 ** 32;

/** What a form asked for. */
export interface Order {
  readonly tool: Tool;
  readonly values: Values;
  readonly inputs: readonly Input[];
  readonly isSample: boolean;
  readonly notes: readonly string[];
}

export class Job {
  readonly id: string = crypto.randomUUID();
  readonly order: Order;
  readonly folder: string;
  status: JobStatus;
  /** The names of the main inputs. */
  readonly #names: readonly string[];
  readonly #steps: readonly Step[];
  readonly #lineCounts: Map<string, number> = new Map();
  #child: Deno.ChildProcess | undefined;

  /** Throws if the values do not go together. */
  constructor(order: Order, folder: string, number: number) {
    const { tool, values, inputs, notes } = this.order = order;
    this.folder = folder;
    const names = this.#names = inputs.filter(({ field }) => field === INPUT).map(({ name }) => name);
    this.#steps = stepsOf(tool, names, values);
    this.status = {
      state: "waiting",
      title: `Job ${number}: ${names.length > 2 ? `${names[0]} and ${names.length - 1} more` : names.join(" and ")}`,
      address: `/${tool.name}/${this.id}`,
      submitted: new Date().toISOString(),
      command: scriptOf(this.#steps),
      understood: [],
      notes,
      warnings: [],
      files: [],
      downloads: [],
    };
  }

  get isOver(): boolean {
    return this.status.state !== "waiting" && this.status.state !== "running";
  }

  /** Never throws: what goes wrong is in the status. */
  async run(threads: number | undefined): Promise<void> {
    this.#update({ state: "running" });
    const watchdog = setInterval(() => {
      if (bytesIn(this.folder) > MAX_JOB_BYTES) {
        this.stop("failed", `The results passed ${MAX_JOB_BYTES / 2 ** 30} GiB. Run the command yourself`);
      }
    }, 2000);
    try {
      const { pairs } = this.order.values;
      if (pairs) await Deno.writeTextFile(this.#at(PAIRS), `${pairs}\n`);
      for (const step of this.#steps) {
        if (!this.isOver && readsMarkedPairs(step)) await writeMarked(this.#at(PAIRS), this.#at(MARKED_PAIRS));
        if (!this.isOver) await this.#runStep(step, threads);
      }
      if (!this.isOver) await this.#finish();
    } catch (error) {
      this.stop("failed", `Internal error: ${(error as Error).message}`);
    } finally {
      clearInterval(watchdog);
    }
  }

  stop(state: "failed" | "cancelled", error?: string): void {
    this.#update({ state, error });
    try {
      this.#child?.kill("SIGKILL");
    } catch {
      // It had ended already.
    }
  }

  #update(change: Partial<JobStatus>): void {
    if (!this.isOver) this.status = { ...this.status, ...change };
  }

  #at(name: string): string {
    return `${this.folder}/${name}`;
  }

  #downloadName({ ending }: Download): string {
    const [first, ...others] = this.#names.map(withoutExtension);
    const rest = others.length > 1 ? [`and_${others.length}_more`] : others;
    return [first, ...rest, ending].join("_");
  }

  #reworded(message: string): string {
    const [{ tool }, inputs] = [this.order, this.order.inputs.map(({ name }) => name)];
    return reworded(message, { tool, inputs, nameOf: (download) => this.#downloadName(download) });
  }

  #add(list: "understood" | "notes" | "warnings", line: string): void {
    this.#update({ [list]: [...new Set([...this.status[list], this.#reworded(line)])].slice(0, MAX_NOTES) });
  }

  #warn(line: string): void {
    this.#add("notes", line);
    this.#add("warnings", line);
  }

  async #finish(): Promise<void> {
    const { tool, values } = this.order;
    const outcome: Outcome = {
      inputs: this.#names,
      values,
      lineCounts: this.#lineCounts,
      rowsOf: (file) => firstRows(this.#at(file)),
    };
    const isWritten = (name: string): boolean => statOf(this.#at(name))?.isFile === true;
    for (const { file } of tool.downloads.filter(({ file }) => file.endsWith(".html") && isWritten(file))) {
      const page = await Deno.readTextFile(this.#at(file));
      await Deno.writeTextFile(this.#at(file), rewordedReport(page, (text) => this.#reworded(text)));
    }
    if (tool.report) {
      const warnings = this.status.warnings.map((text): Message => ({ kind: "warning", text }));
      await Deno.writeTextFile(this.#at(REPORT), withMessages(await tool.report(outcome), warnings));
    }
    const files = listFolder(this.folder).filter((name) => isResultName(name) && isWritten(name));
    const downloads = tool.downloads.filter(({ file, isOffered }) =>
      files.includes(file) && (isOffered?.(values) ?? true)
    )
      .map((download) => ({ file: download.file, name: this.#downloadName(download), about: download.about }));
    const empty = tool.whyEmpty?.(outcome);
    this.#update({ state: "done", files, downloads, empty: empty && this.#reworded(empty) });
  }

  async #runStep({ args, capture, excuse }: Step, threads: number | undefined): Promise<void> {
    const [program, ...words] = selfCommand();
    this.#update({ progress: undefined });
    const child = this.#child = new Deno.Command(program, {
      args: [...words, ...args, ...threads ? ["--threads", String(threads)] : []],
      cwd: this.folder,
      env: { [PROGRESS_VARIABLE]: "1", [FACTS_VARIABLE]: "1", NO_COLOR: "1" },
      stdin: "null",
      stdout: capture ? "piped" : "null",
      stderr: "piped",
    }).spawn();
    const [lastLine, { success, signal }, saved] = await Promise.all([
      this.#listen(child.stderr),
      child.status,
      capture && saveLines(child.stdout, this.#at(capture.file), capture.limit?.lines ?? Infinity),
    ]);
    if (saved) this.#lineCounts.set(capture!.file, saved.lines);
    if (saved?.isCut) this.#warn(capture!.limit!.warning);
    if (success) return;
    const reason = signal ? `The job was ended by ${signal}, perhaps for want of memory` : lastLine;
    if (!excuse) return this.stop("failed", this.#reworded(reason));
    this.#warn(`${excuse}: ${reason}`);
    if (capture) await Deno.remove(this.#at(capture.file));
  }

  /** Takes in notes and progress, and returns the last other line, which is the error if there was one. */
  async #listen(errors: ReadableStream<Uint8Array<ArrayBuffer>>): Promise<string> {
    let [rest, lastLine] = ["", ""];
    for await (const text of errors.pipeThrough(new TextDecoderStream())) {
      const lines = (rest + text).split("\n");
      rest = lines.pop()!;
      for (const line of lines) {
        const [, done, total, label] = /^progress: (\d+) (\d+) (.*)/.exec(line) ?? [];
        const [, kind, message] = /^(read|note|warning): (.*)/s.exec(line) ?? [];
        if (done) this.#update({ progress: { done: Number(done), total: Number(total), label } });
        else if (kind === "warning") this.#warn(message);
        else if (kind) this.#add(kind === "read" ? "understood" : "notes", message);
        else lastLine = line;
      }
    }
    return lastLine;
  }
}
