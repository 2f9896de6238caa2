// An input that may be a graph file or a structure, opened far enough to tell which.
import { detectStructureFormat } from "../../core/formats/detect.ts";
import type { StructureFormat } from "../../core/formats/format.ts";
import { INPUT_FORMAT_NAMES } from "../../core/formats/formats.ts";
import { type OpenedFile, openFile } from "../../core/formats/open.ts";
import { type CsrReadOptions, readOpenedGraph } from "../../core/formats/read.ts";
import type { CsrGraph } from "../../core/graph/csr_graph.ts";
import { threadCount } from "../../kernels/threads/thread_count.ts";
import type { Arguments } from "../framework/arguments.ts";
import { readOptionsFrom, withFacts } from "./graph_file.ts";
import { openInput } from "./input.ts";

export interface NetworkInput {
  readonly name: string;
  /** Absent for a graph file. */
  readonly structureFormat: StructureFormat | undefined;
  readonly file: OpenedFile;
  /** False for standard input and pipes. */
  readonly canReopen: boolean;
  readonly fractionRead?: () => number;
}

export async function openNetworkInput(path: string, args: Arguments): Promise<NetworkInput> {
  const format = args.choice("from", INPUT_FORMAT_NAMES);
  const { name, chunks, fractionRead } = openInput(path);
  const file = await openFile(chunks, { fileName: name, encoding: args.text("encoding"), sheet: args.text("sheet") });
  const structureFormat = detectStructureFormat(file, format);
  return { name, structureFormat, file, fractionRead, canReopen: path !== "-" && fractionRead !== undefined };
}

export function readGraphInput(input: NetworkInput, args: Arguments, options: CsrReadOptions = {}): Promise<CsrGraph> {
  const { name: fileName, fractionRead } = input;
  const given = { ...readOptionsFrom(args), fileName, fractionRead, threads: threadCount(args.threads) };
  return withFacts(
    fileName,
    (onFact) => readOpenedGraph(input.file, { ...given, onFact, ...options }),
  );
}
