// One job: the real commands, run as child processes in a folder of its own.
import { FACTS_VARIABLE } from "../io/facts.ts";
import { listFolder, statOf } from "../io/paths.ts";
import { PROGRESS_VARIABLE } from "../io/progress.ts";
import { selfCommand } from "../program/self_command.ts";
import { shellLine } from "../program/shell_words.ts";
import { RESULT, type Step, type Tool, type Values } from "./tool.ts";

const MAX_NOTES = 30;
const MAX_JOB_BYTES = 2 ** 32;

/** What the page is told. */
export interface JobStatus {
  readonly state: "waiting" | "running" | "done" | "failed" | "cancelled";
  readonly command: string;
  readonly progress?: { readonly done: number; readonly total: number; readonly label: string };
  /** What was understood of each input, as `info` says it. */
  readonly understood: readonly string[];
  /** All that was said, the warnings too. */
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
  readonly error?: string;
  readonly files: readonly string[];
}

export class Job {
  readonly id: string = crypto.randomUUID();
  readonly folder: string;
  status: JobStatus;
  readonly #steps: readonly Step[];
  readonly #finish: () => Promise<void> | undefined;
  #child: Deno.ChildProcess | undefined;

  constructor(folder: string, tool: Tool, values: Values, steps: readonly Step[]) {
    this.folder = folder;
    this.#steps = steps;
    this.#finish = (): Promise<void> | undefined => tool.writeReport?.(folder, values, this.status.warnings);
    const lines = steps.map(({ args, capture }) =>
      shellLine(["graphloupe", ...args]) + (capture ? ` | head -n ${capture.lines} > ${capture.file}` : "")
    );
    this.status = { state: "waiting", command: lines.join("\n"), understood: [], notes: [], warnings: [], files: [] };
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
      for (const step of this.#steps) if (!this.isOver) await this.#runStep(step, threads);
      if (!this.isOver) await this.#finish();
      const files = listFolder(this.folder).filter((name) =>
        name.startsWith(RESULT) && statOf(`${this.folder}/${name}`)?.isFile
      );
      this.#update({ state: "done", files });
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

  #add(list: "understood" | "notes" | "warnings", line: string): void {
    this.#update({ [list]: [...new Set([...this.status[list], line])].slice(0, MAX_NOTES) });
  }

  async #runStep({ args, capture }: Step, threads: number | undefined): Promise<void> {
    const [program, ...words] = selfCommand();
    const child = this.#child = new Deno.Command(program, {
      args: [...words, ...args, ...threads ? ["--threads", String(threads)] : []],
      cwd: this.folder,
      env: { [PROGRESS_VARIABLE]: "1", [FACTS_VARIABLE]: "1", NO_COLOR: "1" },
      stdin: "null",
      stdout: capture ? "piped" : "null",
      stderr: "piped",
    }).spawn();
    const [lastLine, { success, signal }] = await Promise.all([
      this.#listen(child.stderr),
      child.status,
      capture && saveLines(child.stdout, `${this.folder}/${capture.file}`, capture.lines),
    ]);
    if (!success) this.stop("failed", signal ? `The job was ended by ${signal}, perhaps for want of memory` : lastLine);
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
        else if (kind) this.#add(kind === "read" ? "understood" : "notes", message);
        else lastLine = line;
        if (kind === "warning") this.#add("warnings", message);
      }
    }
    return lastLine;
  }
}

/** Like `head`: leaving early closes the pipe, which ends the command quietly. */
async function saveLines(chunks: ReadableStream<Uint8Array>, path: string, lines: number): Promise<void> {
  const writer = (await Deno.create(path)).writable.getWriter();
  try {
    for await (const chunk of chunks) {
      let end = 0;
      for (; end < chunk.length && lines > 0; end++) if (chunk[end] === 10) lines--;
      await writer.write(chunk.subarray(0, end));
      if (lines === 0) break;
    }
  } finally {
    await writer.close();
  }
}

function bytesIn(path: string): number {
  const info = statOf(path);
  try {
    return info?.isDirectory
      ? listFolder(path).reduce((sum, name) => sum + bytesIn(`${path}/${name}`), 0)
      : info?.size ?? 0;
  } catch {
    // The job has just renamed it.
    return 0;
  }
}
