/** One process. Its standard streams are files, so that no pipe's reader is timed with it. */
export interface Step {
  readonly command: readonly string[];
  readonly stdin?: string;
  readonly stdout?: string;
}

/** One way to do a job: its steps run in turn, and their times add up. */
export interface Contender {
  readonly name: string;
  readonly steps: readonly Step[];
  /** Equal for contenders that gave the same result. Leave it out where a peer is known to be wrong. */
  digest?(): Promise<string>;
  /** The time that the peer itself reported for its last run, less loading and preparing. */
  ownSeconds?(): number;
  /** Whether that is the time which counts, as for a call inside a running program. */
  readonly timesItself?: boolean;
  /** Whether it is run for its remark, so that one run will do. */
  readonly once?: boolean;
  /** A line to print under its row. */
  remark?(): Promise<string>;
  /** How many times faster than this one graphloupe should be. */
  readonly target?: number;
}

export interface Workload {
  readonly name: string;
  /** Whether it reads the third-party data. */
  readonly needsShared?: boolean;
  /** Writes its inputs, untimed. The first contender is graphloupe, which ratios refer to. */
  prepare(bench: Bench): Promise<readonly (Contender | undefined)[]>;
}

export interface Bench {
  /** The words that start graphloupe. */
  readonly graphloupe: readonly string[];
  /** A path in the scratch folder. */
  path(name: string): string;
  /** A scratch file that `make` writes the first time it is asked for. */
  file(name: string, make: (path: string) => unknown): Promise<string>;
  /** The setting `GRAPHLOUPE_PEER_<NAME>`. */
  peer(name: string): string | undefined;
}
