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
h1, h2, h3, p, dd, caption, figcaption { overflow-wrap: anywhere; }
h1 { font-size: 1.7rem; margin: 0 0 .75rem; }
h2 { font-size: 1.25rem; margin: 2.25rem 0 .75rem; padding-bottom: .3rem; border-bottom: 1px solid #d0d5db; }
h3 { font-size: 1rem; margin: 1.5rem 0 .5rem; }
p { max-width: 48rem; margin: .5rem 0; }
a { color: #0072b2; }
code, pre { font: .9em ui-monospace, Menlo, Consolas, monospace; white-space: pre-wrap; overflow-wrap: anywhere; }
dl { display: grid; grid-template-columns: max-content 1fr; gap: .15rem 1rem; }
dd { margin: 0; }
dt, figcaption, .note { color: #525a64; }
figcaption, .note { font-size: .87rem; }
.warning { padding: .4rem .7rem; border-left: 4px solid #b45309; background: #fff7e6; }
.scroll { max-width: 100%; overflow-x: auto; }
table { margin: .75rem 0; border-collapse: collapse; font-variant-numeric: tabular-nums; }
caption { padding-bottom: .3rem; text-align: left; font-weight: 600; }
th, td { padding: .25rem .7rem; border-bottom: 1px solid #e3e6ea; text-align: right; vertical-align: top; }
thead th { border-bottom: 1.5px solid #1b1f24; vertical-align: bottom; }
th:first-child, td:first-child, .text { text-align: left; }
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
  table { display: block; overflow-x: auto; }
  th, td { padding: .25rem .45rem; }
}
@media print {
  body { max-width: none; padding: 0; font-size: 10pt; }
  .scroll { overflow: visible; }
  .save, .hint { display: none; }
  svg:has(+ .save) { outline: none; }
  .cards { --card: 7rem; }
  .cards.wide { --card: 10rem; }
}
`);

/**
 * A whole page that needs no network, headed by its title. The body may use these classes: `cards`
 * (`cards wide`) around each `card`; `row` for things side by side; `scroll` around a wide table; `text` on a cell that
 * is no number; `legend`; `note`. Each SVG outside a legend can be saved on its own, so it needs a width, a height and
 * a viewBox, and must not lean on the page's style.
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
${body}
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

/** Where a page that leads with its answer wants the run's notes. */
export const NOTES_PLACE: Markup = new Markup("<!-- notes -->");

/** A `reportPage` with these under its title, or with the notes at its `NOTES_PLACE`. */
export function withMessages(page: string, messages: readonly Message[]): string {
  const linesOf = (some: readonly Message[]): string =>
    some.map(({ kind, text }) =>
      markup`\n<p class="${kind}"><b>${kind === "note" ? "Note" : "Warning"}:</b> ${text}</p>`
    )
      .join("");
  const later = page.includes(NOTES_PLACE.source) ? messages.filter(({ kind }) => kind === "note") : [];
  return page.replace(NOTES_PLACE.source, () => linesOf(later))
    .replace("</h1>", (end) => end + linesOf(messages.filter((message) => !later.includes(message))));
}
