import type { Cursor } from "./cursor.ts";

const ENTITIES = new Map([["amp", "&"], ["lt", "<"], ["gt", ">"], ["quot", '"'], ["apos", "'"]]);

/** `part` is at `start` in the cursor's text. */
export function expandEntities(part: string, cursor: Cursor, start: number): string {
  return part.replace(/&(?:(#?\w+);)?/g, (_, name: string | undefined, offset: number) => {
    const meaning = name && meaningOf(name.toLowerCase());
    if (meaning) return meaning;
    cursor.at = start + offset;
    return cursor.fail('Unknown entity: those of a DTD are not expanded. Write "&" as "&amp;"');
  });
}

function meaningOf(name: string): string | undefined {
  if (!/^#(\d+|x[\da-f]+)$/.test(name)) return ENTITIES.get(name);
  const code = Number(`0${name.slice(1)}`);
  const isAllowed = code === 9 || code === 10 || code === 13 || code >= 0x20 && code < 0xd800 ||
    code >= 0xe000 && code < 0xfffe || code >= 0x10000 && code <= 0x10ffff;
  return isAllowed ? String.fromCodePoint(code) : undefined;
}
