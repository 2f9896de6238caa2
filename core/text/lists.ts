// The one rule for lists that users type. Blanks count as commas, since PowerShell hands `a,b` to npm's commands as "a b".

/** Bounds the search for a name inside a longer list. */
const MOST_WORDS_IN_NAME = 16;

/**
 * The items between commas or blanks. A list without any has one empty item, for the caller to refuse.
 * Whatever `isName` knows stays whole, longest first. So does each stretch that it does not know, for an error to quote.
 */
export function listItems(text: string, isName?: (text: string) => boolean): string[] {
  if (isName?.(text)) return [text];
  const items = isName ? text.split(",").flatMap((part) => namesIn(part, isName)) : text.match(/[^\s,]+/g) ?? [];
  return items.length > 0 ? items : [""];
}

function namesIn(part: string, isName: (text: string) => boolean): string[] {
  const words = [...part.matchAll(/\S+/g)];
  if (words.length > 0 && isName(part)) return [part];
  const stretch = (from: number, to: number): string => part.slice(words[from].index, words[to]?.index).trimEnd();
  const names: string[] = [];
  let taken = 0;
  for (let from = 0; from < words.length; from = Math.max(from + 1, taken)) {
    let to = Math.min(words.length, from + MOST_WORDS_IN_NAME);
    while (to > from && !isName(stretch(from, to))) to--;
    if (to === from) continue;
    if (taken < from) names.push(stretch(taken, from));
    names.push(stretch(from, taken = to));
  }
  return taken < words.length ? [...names, stretch(taken, words.length)] : names;
}

/** Every way to read a list as two items, before it is known which names there are. */
export function listPairs(text: string): [string, string][] {
  const cuts = [...text.matchAll(text.includes(",") ? /,/g : /\s+/g)];
  return cuts.map(({ index }): [string, string] => [text.slice(0, index).trim(), text.slice(index + 1).trim()])
    .filter((pair) => pair.every((item) => /^[^,]+$/.test(item)));
}
