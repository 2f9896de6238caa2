/** The names of the characters from U+00A0 to U+00FF, which GML and Graphviz take from HTML. */
const LATIN_1 =
  `nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn sup2 sup3 acute
  micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml Aring
  AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml
  times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil
  egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash
  ugrave uacute ucirc uuml yacute thorn yuml`.split(/\s+/);

const CODES = new Map<string, number>([
  ...Object.entries({ quot: 34, amp: 38, apos: 39, lt: 60, gt: 62 }),
  ...LATIN_1.map((name, i) => [name, 0xa0 + i] as const),
]);

/** Decodes `&amp;`, `&#233;` and the like. Any other "&" stays, as in "AT&T". */
export function decodeEntities(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(?:#(\d{1,7}|x[\da-fA-F]{1,6})|(\w{2,6}));/g, (whole, number?: string, name?: string) => {
    const code = number ? Number(`0${number}`) : CODES.get(name!);
    return code === undefined || code > 0x10ffff ? whole : String.fromCodePoint(code);
  });
}
