import { removeIfPresent } from "../io/paths.ts";
import { readValues } from "./fields.ts";
import { arrivalsOf, store, usesSample } from "./inputs.ts";
import { Job } from "./job.ts";
import type { Tool } from "./tool.ts";

/** Jobs that are being uploaded, waiting or running. */
const MAX_OPEN_JOBS = 8;
export const MAX_KEPT_JOBS = 20;

/** Runs jobs one at a time, since each uses every core. Their files live in a temporary folder until `close`. */
export class JobQueue {
  readonly #root: string = Deno.makeTempDirSync({ prefix: "graphloupe-serve-" });
  readonly #jobs: Map<string, Job> = new Map();
  readonly #owners: WeakMap<Job, string> = new WeakMap();
  readonly #threads: number | undefined;
  #uploading: number = 0;
  #submitted: number = 0;
  #last: Promise<void> = Promise.resolve();

  constructor(threads: number | undefined) {
    this.#threads = threads;
  }

  get isFull(): boolean {
    return this.#uploading + [...this.#jobs.values()].filter((job) => !job.isOver).length >= MAX_OPEN_JOBS;
  }

  find(id: string): Job | undefined {
    return this.#jobs.get(id);
  }

  /** One browser's, the newest first. A job's id is all that guards it from the machine's other users. */
  list(owner: string | undefined): Job[] {
    return [...this.#jobs.values()].filter((job) => owner && this.#owners.get(job) === owner).reverse();
  }

  /** Holds a place while the form arrives. */
  async submit(tool: Tool, arriving: Promise<FormData>, owner: string | undefined): Promise<Job> {
    this.#uploading++;
    let folder: string | undefined;
    try {
      const form = await arriving;
      const notes: string[] = [];
      const settings = readValues(tool.fields, form, (note) => notes.push(note));
      const arrivals = arrivalsOf(tool, form, this.find(String(form.get("earlier"))));
      const inputs = arrivals.map(({ content: _, ...input }) => input);
      const values = { ...settings, ...Object.fromEntries(inputs.map(({ field, name }) => [field, name])) };
      folder = await Deno.makeTempDir({ dir: this.#root });
      const job = new Job({ tool, values, inputs, isSample: usesSample(form), notes }, folder, this.#submitted + 1);
      this.#submitted++;
      for (const arrival of arrivals) await store(arrival, folder);
      this.#jobs.set(job.id, job);
      if (owner) this.#owners.set(job, owner);
      this.#last = this.#last.then(() => job.run(this.#threads)).then(() => this.#forgetOldest());
      return job;
    } catch (error) {
      if (folder) removeIfPresent(folder);
      throw error;
    } finally {
      this.#uploading--;
    }
  }

  async close(): Promise<void> {
    for (const job of this.#jobs.values()) job.stop("cancelled");
    await this.#last;
    removeIfPresent(this.#root);
  }

  async #forgetOldest(): Promise<void> {
    for (const job of [...this.#jobs.values()].filter((job) => job.isOver).slice(0, -MAX_KEPT_JOBS)) {
      this.#jobs.delete(job.id);
      await Deno.remove(job.folder, { recursive: true }).catch(() => {});
    }
  }
}
