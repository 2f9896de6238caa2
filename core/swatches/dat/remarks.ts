// The third line of a .dat file, which the original Swatches skips. Format 1 has at most the first word of this:
//
//   # unrooted # format=2 # species=Si,O,Na # cutoffs=Si-O=2,O-Na=2.9
//
// Format 3 adds "# method=…", and is written only for bonds that the cutoffs alone do not describe.
import { GraphloupeError } from "../../../kernels/base/error.ts";
import type { Bonding } from "../../structures/bond_network.ts";
import { quoted } from "../../text/wording.ts";
import { inOrder } from "../species.ts";

export interface Remarks {
  readonly unrooted: boolean;
  readonly evenRings: boolean;
  readonly bonding?: Bonding;
}

const [UNROOTED, EVEN_RINGS, FORMAT_2, FORMAT_3, SPECIES, CUTOFFS, METHOD] = [
  "unrooted",
  "even-rings",
  "format=2",
  "format=3",
  "species=",
  "cutoffs=",
  "method=",
];

export function remarksLine({ unrooted, evenRings, bonding }: Remarks): string {
  const words = [...unrooted ? [UNROOTED] : [], ...evenRings ? [EVEN_RINGS] : []];
  if (bonding) {
    const { colours, cutoffs, method } = bonding;
    const pairs = cutoffs === "file"
      ? cutoffs
      : cutoffs.map(([a, b, length]) => `${escaped(a)}-${escaped(b)}=${length}`);
    words.push(method ? FORMAT_3 : FORMAT_2, SPECIES + colours.map(escaped), CUTOFFS + pairs);
    if (method) words.push(METHOD + escaped(method));
  }
  return words.map((word) => `# ${word}`).join(" ");
}

export function parseRemarks(line: string): Remarks {
  const words = line.split(/[#\s]+/).filter(Boolean);
  const format = [FORMAT_3, FORMAT_2].find((word) => words.includes(word));
  const starts = format === FORMAT_3 ? [SPECIES, CUTOFFS, METHOD] : format ? [SPECIES, CUTOFFS] : [];
  const [species, cutoffs, method] = starts.map((start) => words.find((word) => word.startsWith(start)));
  const unknown = words.find((word) => ![UNROOTED, EVEN_RINGS, format, species, cutoffs, method].includes(word));
  if (unknown) fail(`It was written with ${quoted(unknown)}, which needs a newer graphloupe`);
  const flags = { unrooted: words.includes(UNROOTED), evenRings: words.includes(EVEN_RINGS) };
  if (!format) return flags;
  if (!species || !cutoffs) fail("Expected species= and cutoffs=. The file is damaged");
  const bonding = parseBonding(species.slice(SPECIES.length), cutoffs.slice(CUTOFFS.length));
  if (format === FORMAT_2) return { ...flags, bonding };
  if (!method || method === METHOD) fail("Expected method=. The file is damaged");
  return { ...flags, bonding: { ...bonding, method: unescaped(method.slice(METHOD.length)) } };
}

function parseBonding(species: string, cutoffs: string): Bonding {
  const colours = species.split(",").map(unescaped);
  const names = new Set(colours);
  if (names.size < colours.length) fail("A species is listed twice. The file is damaged");
  if (cutoffs === "file") return { colours, cutoffs };
  const seen = new Set<string>();
  const pairs = cutoffs.split(",").filter(Boolean).map((item) => {
    const [, first = "", second = "", digits] = /^([^-=]*)-([^-=]*)=([\d.e+-]+)$/.exec(item) ?? [];
    const [a, b, length] = [unescaped(first), unescaped(second), Number(digits)];
    const key = JSON.stringify([a, b].sort());
    if (!names.has(a) || !names.has(b) || !(length > 0 && length < Infinity) || seen.has(key)) {
      fail(`Expected one cutoff for a pair of its species, found ${quoted(item)}. The file is damaged`);
    }
    seen.add(key);
    return [a, b, length] as const;
  });
  return inOrder({ colours, cutoffs: pairs });
}

/** As in a URL, and "-" too, since it joins a pair. */
function escaped(name: string): string {
  return encodeURIComponent(name.toWellFormed()).replaceAll("-", "%2D");
}

function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    fail(`${quoted(text)} is not a species. The file is damaged`);
  }
}

function fail(reason: string): never {
  throw new GraphloupeError(reason, { line: 3 });
}
