import { GraphloupeError } from "../../../kernels/base/error.ts";
import { quoted } from "../../text/wording.ts";

const MOST_LISTED = 40;

/** The sheet or variable that `--sheet` names. Case matters only where it tells two apart. */
export function pickNamed<T extends { readonly name: string }>(parts: readonly T[], wanted: string, noun: string): T {
  const fold = (name: string): string => name.trim().toLowerCase();
  const alike = parts.filter(({ name }) => fold(name) === fold(wanted));
  const part = alike.length === 1 ? alike[0] : alike.find(({ name }) => name === wanted);
  if (part) return part;
  const names = parts.slice(0, MOST_LISTED).map(({ name }) => quoted(name)).join(", ") || "none";
  const more = parts.length > MOST_LISTED ? ` and ${parts.length - MOST_LISTED} more` : "";
  throw new GraphloupeError(`No ${noun} is named ${quoted(wanted)}. For --sheet, the file has ${names}${more}`);
}
