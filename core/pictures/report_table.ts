import { type Content, type Markup, markup } from "./markup.ts";

/** A column with a cell of more words than this is not squeezed, but scrolls. */
const PROSE_WORDS = 8;

/** The first cell of a row heads it. `textColumns` hold words, and not numbers. */
export function reportTable(
  headings: readonly Content[],
  rows: readonly (readonly Content[])[],
  textColumns: readonly number[] = [],
  caption?: Content,
): Markup {
  const prose = textColumns.filter((column) =>
    rows.some((row) => markup`${row[column]}`.source.split(" ").length > PROSE_WORDS)
  );
  const kind = (column: number): Content =>
    textColumns.includes(column) && markup` class="${prose.includes(column) ? "prose" : "text"}"`;
  const body = rows.map(([head, ...cells]) =>
    markup`<tr><th scope="row">${head}</th>${cells.map((cell, i) => markup`<td${kind(i + 1)}>${cell}</td>`)}</tr>\n`
  );
  return markup`<table>${caption && markup`<caption>${caption}</caption>`}
<thead><tr>${headings.map((heading, i) => markup`<th scope="col"${kind(i)}>${heading}</th>`)}</tr></thead>
<tbody>${body}</tbody></table>\n`;
}

/** A cell with a second line in small print. A least width keeps a phrase from becoming a tower on a phone. */
export function withAside(main: Content, aside: Content, leastRems: number = 0): Markup {
  return markup`${main}<br><span class="note" style="display: inline-block; min-width: ${leastRems}rem; font-weight: 400">${aside}</span>`;
}
