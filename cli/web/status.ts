/** What the page, or a program, is told of a job. Messages name the page's fields. */
export interface JobStatus {
  readonly state: "waiting" | "running" | "done" | "failed" | "cancelled";
  readonly title: string;
  /** Of its page. */
  readonly address: string;
  readonly submitted: string;
  readonly command: string;
  readonly progress?: { readonly done: number; readonly total: number; readonly label: string };
  /** What was understood of each input, as `info` says it. */
  readonly understood: readonly string[];
  /** All that was said, the warnings too. */
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
  readonly error?: string;
  /** Why the result holds nothing. */
  readonly empty?: string;
  /** What can be fetched from /jobs/ID/files/. */
  readonly files: readonly string[];
  /** Those of the files that are offered, each with the name that it is saved under. */
  readonly downloads: readonly { readonly file: string; readonly name: string; readonly about: string }[];
}

/** An entry of /jobs. `page` is the title of its tool. */
export type JobSummary = Pick<JobStatus, "state" | "title" | "address" | "submitted"> & {
  readonly id: string;
  readonly page: string;
};
