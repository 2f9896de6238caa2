// R writes 100000 as 1e+05, and pandas 11 as 11.0 in a column with a gap. Both are still the one vertex.
import type { IntList } from "../../../kernels/base/arrays.ts";
import { Names } from "../../graph/names.ts";
import { counted } from "../../text/wording.ts";
import { isBlankValue, isNumber } from "../lexing/cell_values.ts";

/** Where every name is a number, joins the spellings of each whole number. Returns the names that remain. */
export function joinNumberSpellings(names: Names, lists: readonly IntList[], note: (note: string) => void): Names {
  const { bytes, offsets } = names.contents();
  let isPlain = true;
  for (let at = 0; at < bytes.length && isPlain; at++) isPlain = bytes[at] >= 48 && bytes[at] <= 57;
  if (isPlain) return names;
  const wholes: (string | undefined)[] = [];
  for (let v = 0; v + 1 < offsets.length; v++) {
    const name = names.at(v);
    if (!isBlankValue(name) && (!isNumber(name) || name.includes(","))) return names;
    wholes.push(wholeNumberIn(name));
  }
  const spellings = Map.groupBy(wholes.keys(), (v) => wholes[v] ?? v);
  const twins = spellings.values().find(({ length }) => length > 1);
  if (!twins) return names;
  const joined = new Names();
  const newNumber = Int32Array.from(
    wholes,
    (whole, v) => joined.internText(spellings.get(whole ?? v)!.length > 1 ? whole! : names.at(v)),
  );
  for (const { values, length } of lists) for (let i = 0; i < length; i++) values[i] = newNumber[values[i]];
  const example = twins.slice(0, 2).map((v) => names.at(v)).join(" and ");
  note(
    `Every name is a number, so took spellings such as ${example} as one vertex (${
      counted(names.count - joined.count, "time")
    })`,
  );
  return joined;
}

/** Its plain digits, unless it has a fraction or leading zeros. */
function wholeNumberIn(name: string): string | undefined {
  const [, sign, whole, fraction = "", exponent = "0"] =
    /^(-?)(0|[1-9]\d*)(?:\.(\d*))?(?:e\+?(\d{1,2}))?$/i.exec(name) ?? [];
  const shift = Number(exponent);
  if (whole === undefined || /[1-9]/.test(fraction.slice(shift))) return undefined;
  return sign + (whole + fraction.slice(0, shift).padEnd(shift, "0")).replace(/^0+(?=\d)/, "");
}
