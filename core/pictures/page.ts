import { counted } from "../text/wording.ts";
import { Markup, markup } from "./markup.ts";
import { SAVE_SCRIPT, SCRIPT_POLICY } from "./saving/script.ts";

const POLICY =
  `default-src 'none'; ${SCRIPT_POLICY}; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'`;

const STYLE = new Markup(`
:root { color-scheme: light; print-color-adjust: exact; }
* { box-sizing: border-box; }
body { max-width: 68rem; margin: 0 auto; padding: 1.5rem 1rem 3rem; color: #1b1f24; background: #fff;
  font: 15px/1.5 system-ui, "Helvetica Neue", Arial, sans-serif; }
h1, h2, h3 { line-height: 1.25; break-after: avoid; }
h1, h2, h3, p, li, dt, dd, summary, figcaption { overflow-wrap: anywhere; }
h1 { font-size: 1.7rem; margin: 0 0 .75rem; }
h2 { font-size: 1.25rem; margin: 2.25rem 0 .75rem; padding-bottom: .3rem; border-bottom: 1px solid #d0d5db; }
h3 { font-size: 1rem; margin: 1.5rem 0 .5rem; }
p { max-width: 48rem; margin: .5rem 0; }
a { color: #0072b2; }
code, pre { font: .9em ui-monospace, Menlo, Consolas, monospace; white-space: pre-wrap; overflow-wrap: anywhere; }
dl { display: grid; grid-template-columns: fit-content(45%) 1fr; gap: .15rem 1rem; }
dd { margin: 0; }
dt, figcaption, .note { color: #525a64; }
figcaption, .note { font-size: .87rem; }
.warning { padding: .4rem .7rem; border-left: 4px solid #b45309; background: #fff7e6; }
.answer { font-size: 1.1rem; line-height: 1.4; }
footer { margin-top: 2.25rem; padding-top: .5rem; border-top: 1px solid #d0d5db; }
/* Each edge has a shadow, under a white cover that moves with the content: so it shows only where more lies beyond. */
.scroll { width: fit-content; max-width: 100%; overflow-x: auto; background:
  linear-gradient(#fff, #fff) left / 1.25rem 100% no-repeat local,
  linear-gradient(#fff, #fff) right / 1.25rem 100% no-repeat local,
  linear-gradient(to right, #8a939e, #fff) left / 1.1rem 100% no-repeat,
  linear-gradient(to left, #8a939e, #fff) right / 1.1rem 100% no-repeat; }
.scroll > :is(table, svg) { mix-blend-mode: multiply; }
.scroll > svg { display: block; min-width: var(--least); }
.scroll:has(> table) { margin: .75rem 0; }
.scroll::-webkit-scrollbar { height: 10px; background: #eef0f3; }
.scroll::-webkit-scrollbar-thumb { border-radius: 5px; background: #7b8591; }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
caption { padding-bottom: .3rem; text-align: left; font-weight: 600; }
th, td { padding: .25rem .7rem; border-bottom: 1px solid #e3e6ea; text-align: right; vertical-align: top; }
thead th { border-bottom: 1.5px solid #1b1f24; vertical-align: bottom; }
th:first-child, td:first-child, .text, .prose { text-align: left; }
/* A word is broken only if it is wider than this, so a long name leaves room for the numbers. */
th, td:first-child, td.text { max-width: min(26rem, 42vw); }
.prose { min-width: 19rem; }
th.prose { max-width: none; }
table, table :is(caption, p, code) { overflow-wrap: break-word; }
figure { margin: 1rem 0; }
figure, tr, .card { break-inside: avoid; }
svg { max-width: 100%; height: auto; }
.row { display: flex; flex-wrap: wrap; gap: 0 2.5rem; align-items: flex-start; }
.row > * { max-width: 100%; }
.cards { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(var(--card, 9rem), 100%), 1fr));
  gap: .6rem; margin: .75rem 0; }
.cards.wide { --card: 14.5rem; }
.card { min-width: 0; margin: 0; padding: .6rem; border: 1px solid #d0d5db; border-radius: 6px; text-align: center;
  font-size: .87rem; }
.card > svg { display: block; margin: 0 auto; }
.card p { margin: .15rem 0; }
.legend { display: flex; flex-wrap: wrap; gap: .2rem 1.1rem; max-width: none; font-size: .87rem; }
.legend svg { margin-right: .3rem; vertical-align: middle; }
.save { position: absolute; z-index: 1; display: flex; gap: 2px; white-space: nowrap; }
.save button { padding: .25rem .5rem; border: 1px solid #0072b2; border-radius: 4px; color: #0072b2; background: #fff;
  font: 12px/1.3 system-ui, sans-serif; cursor: pointer; }
svg:has(+ .save) { outline: 1px solid #0072b2; }
@media (max-width: 40rem) {
  body { padding: 1rem .75rem 2rem; }
  h1 { font-size: 1.35rem; }
  .answer { font-size: 1rem; }
  table { font-size: .87rem; }
  th, td { padding: .25rem .45rem; }
}
@media print {
  body { max-width: none; padding: 0; font-size: 10pt; }
  .scroll { overflow: visible; background: none; }
  .scroll > :is(table, svg) { min-width: 0; mix-blend-mode: normal; }
  ::details-content { content-visibility: visible; }
  .save, .hint { display: none; }
  svg:has(+ .save) { outline: none; }
  .cards { --card: 7rem; }
  .cards.wide { --card: 10rem; }
}
`);

/** A chart shrinks to this share of its size, at which its labels are 9 px high. Past that it scrolls. */
const LEAST_CHART_SCALE = 0.75;
/** Any more are folded, so that the answer stays in sight. */
const MAX_OPEN_WARNINGS = 2;

/** Puts each table and chart in a box that scrolls if it must. Users' text is escaped, so it cannot match. */
function withScrollers({ source }: Markup): Markup {
  return new Markup(
    source.replace(
      /<table\b.*?<\/table>/gs,
      '<div class="scroll" tabindex="0" role="group" aria-label="Table">$&</div>',
    )
      .replace(
        /<svg [^>]*class="marks" width="([\d.]+)".*?<\/svg>/gs,
        (chart, width) =>
          `<div class="scroll" style="--least:${Math.ceil(width * LEAST_CHART_SCALE)}px">${chart}</div>`,
      ),
  );
}

/**
 * A whole page that needs no network, headed by its title. The body begins with a paragraph of class `answer`, and then
 * a table. Tables and charts need no wrapper: each fits, or visibly scrolls. Other classes are `cards` (`cards wide`)
 * around each `card`; `row` for things side by side; `text` on a cell that is no number, or `prose` if it holds sentences;
 * `legend`; `note`. Each SVG
 * outside a legend can be saved on its own, so it needs a width, a height and a viewBox, and must not lean on the
 * page's style.
 */
export function reportPage(title: string, body: Markup): string {
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${new Markup(POLICY)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${STYLE}</style>
</head>
<body>
<main>
<h1>${title}</h1>
${withScrollers(body)}
</main>
${SAVE_SCRIPT}
</body>
</html>
`.source;
}

export interface Message {
  readonly kind: "warning" | "note";
  readonly text: string;
}

/** A `reportPage` with the warnings under its title, and the notes at its foot. */
export function withMessages(page: string, messages: readonly Message[]): string {
  const linesOf = (wanted: Message["kind"], label: string): Markup[] =>
    messages.filter(({ kind }) => kind === wanted)
      .map(({ text }) => markup`\n<p class="${wanted}"><b>${label}:</b> ${text}</p>`);
  const [warnings, notes] = [linesOf("warning", "Warning"), linesOf("note", "Note")];
  const folded = warnings.splice(MAX_OPEN_WARNINGS);
  const more = folded.length > 0 &&
    markup`<details class="warning"><summary>${counted(folded.length, "more warning")}</summary>${folded}</details>`;
  return page.replace("</h1>", () => markup`</h1>${warnings}${more}`.source)
    .replace("</main>", () => markup`${notes.length > 0 && markup`<footer>${notes}</footer>\n`}</main>`.source);
}
