import type { TaskFolder } from "./task_folder.ts";

/** What every engine is told. */
export interface EngineRun {
  readonly folder: TaskFolder;
  readonly remoteCommand: string;
  /** More words for `graphloupe task`. */
  readonly taskFlags: readonly string[];
  readonly threads?: number;
}
