// What a file format provides, and what it is told.
import type { DroppedRows } from "./tables/dropped_rows.ts";
import type { CsrGraph } from "../graph/csr_graph.ts";
import type { BuiltGraph } from "../graph/graph_builder.ts";
import type { Unpacked } from "../text/unpack/unpack.ts";
import type { Structure } from "../atoms/structure.ts";
import type { Fields } from "./structures/fields.ts";

/** Options of `readGraph`. */
export interface ReadOptions {
  /** A format's name, as in `convert --from`. By default it is found from `fileName` and the content. */
  readonly format?: string;
  /** Its extension suggests the format, and errors name it. */
  readonly fileName?: string;
  /** By default a list of edges is undirected, and a format that lists arcs is directed unless it is symmetric. */
  readonly directed?: boolean;
  /** The number of relations. A wider mask is an error; with 1, an LPmade file's values are weights, and ignored. */
  readonly relations?: number;
  /** Whether the first row of a list of edges is a header. By default it is skipped if it looks like one. */
  readonly header?: boolean;
  /**
   * A table's two columns of ends, each by heading or by number from 1; or both in one text, as for `--columns`.
   * By default they are found from the table.
   */
  readonly columns?: readonly [string | number, string | number] | string;
  /** Keep only the rows of a table that pass all of these, such as `"combined_score>=700"`. */
  readonly where?: string | readonly string[];
  /** The column of a table whose values become relations, by heading or by number from 1. */
  readonly relation?: string | number;
  /** The column of a table that says when each edge appeared, as a number or an ISO date. Link prediction uses it. */
  readonly time?: string | number;
  /** The column of a table that says how sure each edge is, as a number. Link prediction uses it. */
  readonly weight?: string | number;
  /** The two ends of an edge, or the rows and columns of a matrix, are different vertices even where names agree. */
  readonly bipartite?: boolean;
  /** What a table writes for no vertex, such as `"NA"`. */
  readonly missing?: string | readonly string[];
  /** Whether rows that start with `#` or `%` are comments. By default they are, with a warning if they look like data. */
  readonly comments?: boolean;
  /** The text's encoding, such as `"shift_jis"`. By default UTF-8 or UTF-16, and failing those Windows-1252. */
  readonly encoding?: string;
  /** The attribute that names the vertices, in GraphML, GML, GEXF, DOT or JSON. */
  readonly names?: string;
  /** The sheet of a workbook, or the variable of a `.mat` or `.npz` file, that holds the graph. */
  readonly sheet?: string;
  /** Hears what was done, where nothing is in doubt. */
  readonly onNote?: (note: string) => void;
  /** Hears each doubt that could change the graph, with the option that settles it. Defaults to `onNote`. */
  readonly onWarning?: (warning: string) => void;
}

/** Options of `writeGraph`. */
export interface WriteOptions {
  /** A format's name, as in `convert --to`. By default it is found from `fileName`. */
  readonly format?: string;
  /** Its extension suggests the format, and a list of edges' separator. */
  readonly fileName?: string;
  /** Hears what was done, where nothing is lost. */
  readonly onNote?: (note: string) => void;
  /** Hears what the format cannot hold. Defaults to `onNote`. */
  readonly onWarning?: (warning: string) => void;
}

/** The options that only some formats can obey. */
export const SPECIAL_OPTIONS = [
  "columns",
  "where",
  "relation",
  "time",
  "weight",
  "bipartite",
  "missing",
  "names",
  "sheet",
] as const;

/** The start of a file, the same however its bytes arrived. */
export interface FileStart {
  /** Without its folder and `.gz` or the like; for a zip, its file's. */
  readonly baseName: string;
  /** Lower case, with its dot; empty if there is none. */
  readonly extension: string;
  /** The first hundred rows and the comments among them, each cut to 400 bytes. For signatures. */
  readonly sample: readonly string[];
  /** The lines of up to a thousand rows or a megabyte, uncut; and whether that is the whole file. For evidence. */
  longSample(): { readonly lines: readonly string[]; readonly isWhole: boolean };
}

/** How a large file may be read on several threads. */
export interface Sharing {
  /** Defaults to 1. */
  readonly threads?: number;
  /** From 0 to 1, where the file's size is known. */
  readonly fractionRead?: () => number;
}

export interface ReadContext extends ReadOptions, FileStart, Sharing {
  /** Whether a table's further columns are wanted, as the graph's `edgeColumns`. */
  readonly keepsColumns?: boolean;
  /** Takes the rows of an edge table that fail `where`. */
  readonly droppedRows?: DroppedRows;
  /** Hears, perhaps many times, the name of each attribute that the file has and the graph will not, such as "weight". */
  readonly onUnkept?: (name: string) => void;
  /** Takes the graphs after the first, where more than one is wanted. */
  readonly onFurtherGraph?: (built: BuiltGraph) => void;
  /** For the VCP commands, whose own format has no extension to go by. */
  readonly prefersVcp?: boolean;
  /** Whether the format rests on weaker evidence than `format`, a signature or an extension of its own. */
  readonly isGuessed: boolean;
  /** Says what was done, where nothing is in doubt. */
  readonly note: (note: string) => void;
  /** Says a doubt that could change the graph, and the option that settles it. A clean file gets none. */
  readonly warn: (warning: string) => void;
  /** Tells `info` of a choice that was beyond doubt, such as the columns that were taken. */
  readonly fact: (label: string, text: string) => void;
}

/** Errors that a parser throws need no file name: the reader adds it. */
export interface Parser {
  /** Takes whole lines of UTF-8, each ending in a line feed. A binary format gets any chunks. It may change them, and must not keep them. */
  push(block: Uint8Array): void;
  /** Takes all the blocks in place of `push`, for a parser that can share them among threads. */
  pushAll?(blocks: AsyncGenerator<Uint8Array, void>): Promise<void>;
  finish(): BuiltGraph | Promise<BuiltGraph>;
}

/** What a file can say besides which vertices are joined. */
export type Feature = "names" | "colours" | "relations" | "direction" | "isolated vertices" | "edge attributes";

/** The names that a format cannot hold as they are. Letters, digits, `_` and `.` are taken to fit any. */
export interface NameRule {
  /** What is written in place of a name. */
  fit(name: string): string;
  /** Names that are written so that graphloupe gets them back, but other programs may not. */
  readonly escaped?: RegExp;
}

/** What may speak for a format where no signature or extension decides, from the strongest to the weakest. */
export const EVIDENCE = [
  "optionsAndShape",
  "options",
  "fileName",
  "header",
  "shape",
  "bareNumbers",
  "lastResort",
] as const;

/** A format whose rows are those of another, which does the reading and says which options apply. */
export interface Wrapper {
  /** The rows' format, where the wrapper says it. Otherwise that is found as for any file. */
  formatOfRows(sample: readonly string[]): GraphFormat | undefined;
  wrap(parser: Parser, context: ReadContext): Parser;
}

export interface GraphFormat {
  readonly name: string;
  readonly extensions: readonly string[];
  /** Those of `extensions` that are given to all kinds of text, and so decide nothing in reading. */
  readonly looseExtensions?: readonly string[];
  readonly holds: readonly Feature[];
  /** Any other of `SPECIAL_OPTIONS` is refused. */
  readonly obeys?: readonly typeof SPECIAL_OPTIONS[number][];
  /** Whether the first rows can only be this format's. */
  recognises?(sample: readonly string[], extension: string): boolean;
  /** Whether the file has each kind of evidence for this format. A test warns of any doubt that it leaves. */
  readonly evidence?: {
    readonly [kind in typeof EVIDENCE[number]]?: (context: ReadContext) => boolean | Promise<boolean>;
  };
  readonly wrapper?: Wrapper;
  /** Makes it a binary format: whether the first bytes, or the files of a zip, can only be this format's. */
  recognisesBytes?(file: Pick<Unpacked, "head" | "entries">): boolean;
  /** For a binary format that holds a table: that table as CSV, which is then read like any other. */
  asTable?(
    chunks: AsyncIterable<Uint8Array>,
    context: Pick<ReadContext, "sheet" | "note" | "warn">,
  ): AsyncIterableIterator<Uint8Array>;
  /** A promise, if the parser is loaded only when it is needed. */
  createParser?(context: ReadContext): Parser | Promise<Parser>;
  /** How to change the names that it cannot hold. Without one, it holds any name. */
  readonly nameRule?: (extension: string) => NameRule;
  /** Absent if the format is only read. Each chunk holds until the next is asked for. */
  write?(graph: CsrGraph, extension: string, warn: (warning: string) => void): Iterable<Uint8Array>;
}

export interface StructureFormat {
  readonly name: string;
  /** A graph format's name, which means this format where the signature fits. */
  readonly alsoNamed?: string;
  /** Matches a file's name without its folder and `.gz`. */
  readonly fileNames: RegExp;
  /** Whether the first lines can only be this format's. */
  recognises(sample: readonly string[]): boolean;
  /** A promise, if the parser is loaded only when it is needed. */
  createParser(context: StructureContext): StructureParser | Promise<StructureParser>;
}

/** Each method returns a frame if it completes one. Errors need no file name: the reader adds it. */
export interface StructureParser {
  take(line: Fields): Structure | undefined;
  /** `end` is at the file's last line. */
  finish(end: Fields): Structure | undefined;
}

/** What a parser is told. */
export interface StructureContext {
  /** LAMMPS's, from `--atom-style`. */
  readonly atomStyle?: string;
  /** Whether `--cell` replaces the file's cell, which settles any doubt about that. */
  readonly isCellGiven?: boolean;
  readonly fileName?: string;
  /** Whether the frame after those returned so far is left out. A parser may then return `LEFT_OUT` for it. */
  readonly skipsFrame?: () => boolean;
  readonly note: ReadContext["note"];
  readonly warn: ReadContext["warn"];
}
