// What the words of a header say about its columns.
import { isNumber } from "../lexing/cell_values.ts";
import type { Row } from "./dialect.ts";

const FIRST_ROLE = "source|src|from|start|sender|regulator|bait|subject|tf|citing|ligand|kinase|parent|origin|pre|" +
  "winner|follower|caller|ego";
const SECOND_ROLE =
  "target|dst|dest|destination|to|end|receiver|prey|object|cited|receptor|substrate|child|regulated|" +
  "post|tgt|loser|followee|callee|alter";
const ROLE = `${FIRST_ROLE}|${SECOND_ROLE}|head|tail`;
const THING = "node|vertex|protein|gene|interactor|participant|entity|user|name|id|item|author|symbol";
/** Kinds of vertex, which head a column only above rows in which they do not come again. */
const KIND =
  `${THING}|${ROLE}|drug|compound|chemical|disease|phenotype|pathway|mirna|enzyme|metabolite|reaction|host|` +
  "parasite|virus|plant|pollinator|predator|species|site|movie|film|actor|book|song|artist|product|customer|paper|" +
  "person|friend|student|course|member|group|event|company|country|city|word|document|tag|relation|left|right";
const COLUMN_NAME = new RegExp(`^((${ROLE})(${THING})*|(${THING})+(${ROLE}|[12ab])?|layer(id)?)$`);
const KIND_NAME = new RegExp(`^(${KIND})s?(${THING}|no|number|index|idx)*$`);
const END_NAMES = [[FIRST_ROLE, "1a"], [SECOND_ROLE, "2b"]].map(([role, mark]) =>
  new RegExp(`^((${role})(${THING})*|(${THING})+(${role}|[${mark}]))$`)
);
const MARKS = [
  ...["1 2", "a b", "i j", "u v", "x y", "head tail"].map((pair) => pair.split(" ").map((mark) => [mark])),
  [FIRST_ROLE.split("|"), SECOND_ROLE.split("|")],
];
const SCORE = /score|weight|confidence|probabilit|^(label|p_?val(ue)?|fdr|corr(elation)?|strength|sign)$/i;
const ATTRIBUTE =
  /score|weight|value|(?<!pheno|geno|cell.?)type|time|date|year|organism|species|taxid|length|count$|^(interaction|relation|predicate|layer|rating|sign)$/i;
const ROW_ID = /^(row|edge|link|record|interaction|association|rating|review|order|transaction)(id|no|number)$/;
const [MOST_HEADINGS, LONGEST_HEADING] = [200, 100];

export interface Pairing {
  readonly columns: readonly [number, number];
  /** Whether such headings could as well be over two attributes of an edge. */
  readonly isWeak: boolean;
}

export function isScoreHeading(heading: string = ""): boolean {
  return SCORE.test(heading);
}

export function isAttributeHeading(heading: string = ""): boolean {
  return ATTRIBUTE.test(heading);
}

/** Whether its words alone make a row a header. */
export function isHeaderRow(row: Row, keyColumns: number): boolean {
  const words = row.slice(0, keyColumns).map(wordOf);
  if (words.length === keyColumns && words.every((word) => COLUMN_NAME.test(word))) return true;
  const namesThing = (column: number): boolean =>
    tokensOf(row[column]).some((token) => new RegExp(`^(${THING}|index|head|tail)$`).test(token));
  return namedPairs(row).length > 0 || markedPairs(row).some((pair) => pair.every(namesThing));
}

/** As "drug" and "movieId" are. */
export function isOrdinaryHeading(heading: string): boolean {
  return KIND_NAME.test(wordOf(heading));
}

/** As "userId" and "movieId" do, and "source" and "target" do not. */
export function nameTwoKinds(headings: Row): boolean {
  const isKind = (heading: string): boolean => isOrdinaryHeading(heading) || tokensOf(heading).indexOf("id") > 0;
  const isSameKind = (heading: string): boolean => /^(friend|left|right|id|node|vertex)/.test(wordOf(heading));
  return headings.every(isKind) && !headings.some(isSameKind) && !pairingIn(headings) &&
    wordOf(headings[0]) !== wordOf(headings[1]);
}

/** As "id", "edge_id" and "date" do, and "gene_id" does not. */
export function describesRow(heading: string): boolean {
  if (/^(id|index|idx|row|no|relation)$/.test(wordOf(heading))) return true;
  return (isAttributeHeading(heading) || ROW_ID.test(wordOf(heading))) && !isOrdinaryHeading(heading);
}

/** As in "id user item", and not in "id parent group" or "id group name". */
export function nameRowThenSides([first, ...later]: Row): boolean {
  const sides = later.slice(0, 2);
  return sides.length === 2 && describesRow(first) && nameTwoKinds(sides) &&
    !sides.some((heading) => /^(parent|name|symbol|relation)/.test(wordOf(heading)));
}

/** The first two headings that belong together, if any do. */
export function pairingIn(header: Row): Pairing | undefined {
  const [columns] = [...namedPairs(header), ...markedPairs(header)]
    .filter((pair) => !isAttributeHeading(header[pair[0]]))
    .sort((a, b) => Math.max(...a) - Math.max(...b) || Math.min(...a) - Math.min(...b));
  if (!columns) return undefined;
  const word = wordOf(header[columns[0]]);
  return {
    columns,
    isWeak: ["start", "x", "pre"].includes(word) || !END_NAMES[0].test(word) && !new RegExp(THING).test(word),
  };
}

function namedPairs(header: Row): [number, number][] {
  const [firsts, seconds] = END_NAMES.map((name) =>
    header.flatMap((cell, column) => name.test(wordOf(cell)) ? [column] : [])
  );
  return firsts.length > 0 && seconds.length > 0 ? [[firsts[0], seconds[0]]] : [];
}

/** Headings that differ only in a mark, such as "x_index" and "y_index". */
function markedPairs(header: Row): [number, number][] {
  const tokens = header.slice(0, MOST_HEADINGS).map(tokensOf);
  return MARKS.flatMap((marks) => {
    const [firsts, seconds] = marks.map((side) =>
      tokens.map((words) => words.flatMap((word, i) => side.includes(word) ? [words.with(i, "*").join(" ")] : []))
    );
    return firsts.flatMap((keys, first): [number, number][] => {
      const second = seconds.findIndex((others, column) =>
        column !== first && others.some((key) => keys.includes(key))
      );
      // Plain 1 and 2 are how pandas numbers the second and third columns.
      return second >= 0 && !isNumber(header[first]) ? [[first, second]] : [];
    });
  });
}

function wordOf(heading: string): string {
  return heading.slice(0, LONGEST_HEADING).toLowerCase().replace(/[^a-z0-9]/g, "");
}

function tokensOf(heading: string): string[] {
  return (heading.slice(0, LONGEST_HEADING).match(/[A-Z]{2,}(?![a-z])|[A-Z]?[a-z]+|[A-Z]|\d+/g) ?? []).map((token) =>
    token.toLowerCase()
  );
}
