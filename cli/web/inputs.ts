// The files of a job: uploads, those kept from an earlier job, or the sample.
import { quoted } from "../../core/text/wording.ts";
import { usageError } from "../../kernels/base/error.ts";
import { safeName } from "../crunch/names.ts";
import { baseName, withoutExtension } from "../io/paths.ts";
import { type FileField, named } from "./fields.ts";
import { fileFieldsOf, INPUT, isResultName, type Tool } from "./tool.ts";

export const MAX_UPLOAD_BYTES = 64 << 20;
export const TOO_LARGE = `An upload may be at most ${
  MAX_UPLOAD_BYTES >> 20
} MiB. Gzip the file, or use the command line`;
const MAX_STAMP_LENGTH = 400;

export interface Input {
  readonly field: string;
  /** In the job's folder. */
  readonly name: string;
  readonly bytes: number;
  /** The page's own mark of the file, by which it knows one that is dropped again. */
  readonly stamp: string;
}

export interface EarlierJob {
  readonly folder: string;
  readonly order: { readonly inputs: readonly Input[] };
}

export interface Arrival extends Input {
  /** Or the path of an earlier job's copy. */
  readonly content: Blob | string;
}

export function usesSample(form: FormData): boolean {
  return form.has("sample") && uploadsOf(form, INPUT).length === 0 && !form.has(`keep-${INPUT}`);
}

/** Each under a name that is harmless, and its own. */
export function arrivalsOf(tool: Tool, form: FormData, earlier: EarlierJob | undefined): Arrival[] {
  const sample = Object.entries(usesSample(form) ? tool.sample.files : {})
    .map(([name, text]) => arrivalOf(INPUT, new File([text], name), ""));
  const arrivals = [...sample, ...fileFieldsOf(tool).flatMap((field) => arrivalsIn(field, form, earlier))];
  if (!arrivals.some(({ field }) => field === INPUT)) throw usageError("Choose a file, or the sample");
  if (arrivals.reduce((sum, { bytes }) => sum + bytes, 0) > MAX_UPLOAD_BYTES) throw usageError(TOO_LARGE);
  const taken = new Set<string>();
  return arrivals.map((arrival) => {
    let { name } = arrival;
    while (isResultName(name) || taken.has(name.toLowerCase())) name = `${taken.size + 1}_${name}`;
    taken.add(name.toLowerCase());
    return { ...arrival, name };
  });
}

export async function store({ name, content }: Arrival, folder: string): Promise<void> {
  if (typeof content !== "string") return await Deno.writeFile(`${folder}/${name}`, content.stream());
  await Deno.copyFile(content, `${folder}/${name}`).catch((error) => {
    throw error instanceof Deno.errors.NotFound ? isGone(name) : error;
  });
}

function arrivalsIn(field: FileField, form: FormData, earlier: EarlierJob | undefined): Arrival[] {
  const kept = [...new Set(form.getAll(`keep-${field.name}`).map(String))].map((name) => {
    const input = earlier?.order.inputs.find((input) => input.name === name);
    if (!input) throw isGone(name);
    return { ...input, field: field.name, content: `${earlier!.folder}/${input.name}` };
  });
  const stamps = form.getAll(`stamp-${field.name}`).map((stamp) => String(stamp).slice(0, MAX_STAMP_LENGTH));
  const all = [...kept, ...uploadsOf(form, field.name).map((file, i) => arrivalOf(field.name, file, stamps[i] ?? ""))];
  if (all.length <= field.most) return all;
  throw usageError(`${named(field)} takes at most ${field.most} of the ${all.length} files`);
}

function uploadsOf(form: FormData, field: string): File[] {
  return form.getAll(field).filter((entry) => entry instanceof File && entry.name !== "") as File[];
}

function arrivalOf(field: string, file: File, stamp: string): Arrival {
  const base = baseName(file.name.replaceAll("\\", "/"));
  const stem = withoutExtension(base);
  // Commas separate the files of swatches.
  const name = (safeName(stem) + base.slice(stem.length).replace(/[^\w.]|\.$/g, "_").slice(0, 24)).replaceAll(",", "_");
  return { field, name, bytes: file.size, stamp, content: file };
}

function isGone(name: string): Error {
  return usageError(`The server no longer has ${quoted(name)}. Remove it from the list, and drop it again`);
}
