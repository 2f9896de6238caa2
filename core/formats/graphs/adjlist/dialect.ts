// How an adjacency list is punctuated, from its first rows.

/** The command, the time and the graph's name. */
export const NETWORKX_COMMENTS = 3;

export function hasNetworkxComments([command, time, name]: readonly string[]): boolean {
  return name?.[0] === "#" && command[0] === "#" && /^# GMT \w{3} \w{3} +\d+ [\d:]{8} \d{4}\s*$/.test(time);
}

const DEGREE = /.[ \t,;|](\d+)$/;
const ATTRIBUTES = /[ \t,;|]\{.*\}$/;
/** Without attributes, numbered rows could fit by chance, but not those of this many vertices with neighbours. */
const CONVINCING_VERTICES = 5;

/** NetworkX's other form: "name degree", and then a line of "neighbour {attributes}" for each. */
export function isMultiline(rows: readonly string[], isNetworkx: boolean, extension: string): boolean {
  if (extension === ".multiline_adjlist" && DEGREE.test(rows[0]?.trimEnd() ?? "")) return true;
  const first = rows.findIndex((row) => DEGREE.exec(row.trimEnd())?.[1] !== "0");
  if (first < 0) return isNetworkx && rows.length > 0;
  if (!DEGREE.test(rows[first].trimEnd())) return false;
  return ATTRIBUTES.test(rows[first + 1]?.trim() ?? "") || keepsItsDegrees(rows);
}

/** Whether each degree is followed by that many neighbours: evidence enough without a name or comments to go by. */
export function keepsItsDegrees(rows: readonly string[]): boolean {
  let [due, vertices, withNeighbours] = [0, 0, 0];
  if (rows.length < 2) return false;
  let [areWords, areBareNumbers] = [true, false];
  for (const line of rows) {
    const row = line.trim();
    if (due === 0) {
      due = Number(DEGREE.exec(row)?.[1] ?? NaN);
      if (Number.isNaN(due)) return false;
      vertices++;
      if (due > 0) withNeighbours++;
      continue;
    }
    const name = row.replace(ATTRIBUTES, "");
    const isWord = !/[\s,;|]/.test(name);
    if (name === row && !isWord) return false;
    areWords &&= isWord;
    areBareNumbers ||= /^\d+$/.test(row);
    due--;
  }
  // One degree above rows of two words is a count above an edge list.
  return withNeighbours >= (areBareNumbers ? CONVINCING_VERTICES : 1) && (areWords || vertices > 1);
}

export interface Dialect {
  /** Whether rows are "name: neighbours". */
  readonly hasColon: boolean;
  /** Each of these characters ends a name. */
  readonly separators: string;
}

const BLANKS = " \t";

export function dialectOf(sampleRows: readonly string[]): Dialect {
  // What is in quotes or in a remark is no evidence.
  const whole = sampleRows.map((row) => row.replace(/"[^"]*"/g, "q").replace(/\s#\s.*/s, "").trim());
  const hasColon = whole.some((row) => row.includes(":")) &&
    whole.every((row) => /.:(\s|$)|^\d+:[\d,;\s]*$|^[^\s,;:]*$/.test(row));
  const rows = hasColon ? whole.map((row) => row.replace(/^(.*?:(?=\s|$)|\d+:|.*)/s, "").trim()) : whole;
  const lists = rows.filter((row) => /[\s,;]/.test(row));
  const isCommon = (char: string): boolean => 2 * lists.filter((row) => row.includes(char)).length >= lists.length;
  const present = ["\t", ";", ","].filter((char) => lists.some((row) => row.includes(char)));
  // A row with one name has no separator, but it may have a space.
  const first = present.find(isCommon) ?? present.find((char) => joinsKnownNames(rows, char)) ?? BLANKS;
  const second = hasColon ? undefined : [",", ";", " "].find((char) => isSecondSeparator(rows, first, char));
  return { hasColon, separators: first + (second ?? "") };
}

/** Whether every row with this character splits there into names that all start rows, some of them with spaces. */
function joinsKnownNames(rows: readonly string[], char: string): boolean {
  const cells = rows.map((row) => row.split(char).map((cell) => cell.trim()));
  const heads = new Set(cells.map(([head]) => head));
  return cells.every((row) => row.every((cell) => heads.has(cell)));
}

/** As in "a<tab>b,c,d", where one separator follows the name and another lies between its neighbours. */
function isSecondSeparator(rows: readonly string[], first: string, second: string): boolean {
  if (first.includes(second)) return false;
  const atFirst = new RegExp(` *[${first}]+ *`);
  const lists = rows.map((row) => row.split(atFirst)).filter((cells) => cells.length > 1);
  const followsName = lists.every(([head, ...rest]) => head.includes(second) && !rest.join("").includes(second));
  const partsNeighbours = lists.every((cells) => cells.length === 2 && !cells[0].includes(second));
  if (!followsName && !partsNeighbours) return false;
  const atBoth = new RegExp(`[${first}${second}]+`);
  const heads = new Set(rows.map((row) => row.split(atBoth, 1)[0]));
  return lists.some((cells) => {
    const pieces = cells[followsName ? 0 : 1].split(second);
    return pieces.slice(1).some((piece) => heads.has(piece.trim()));
  });
}
