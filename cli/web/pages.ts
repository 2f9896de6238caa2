import { type Markup, markup } from "../../core/pictures/markup.ts";
import { READING_GROUP } from "./reading.ts";
import type { Field, Tool } from "./tool.ts";
import { TOOLS } from "./tools.ts";

export const MAX_UPLOAD_BYTES = 64 << 20;
export const TOO_LARGE = `An upload may be at most ${
  MAX_UPLOAD_BYTES >> 20
} MiB. Gzip the file, or use the command line`;

function page(title: string, current: Tool | undefined, main: Markup): string {
  const links = TOOLS.map((tool) =>
    markup`<a href="/${tool.name}" ${tool === current && markup`aria-current="page"`}>${tool.title}</a>`
  );
  return markup`<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>${title} · graphloupe</title>
  <link rel="icon" href="data:,">
  <link rel="stylesheet" href="/style.css">
  ${current && markup`<script type="module" src="/page.js"></script>`}
</head>
<body>
  <header><a class="brand" href="/">graphloupe</a><nav aria-label="Tools">${links}</nav></header>
  <main><h1>${title}</h1>${main}</main>
</body>
</html>`.source;
}

export function homePage(): string {
  const cards = TOOLS.map(({ name, title, summary }) =>
    markup`<li><a href="/${name}">${title}</a><p>${summary}</p></li>`
  );
  return page("The local structure of graphs", undefined, markup`<ul class="tools">${cards}</ul>`);
}

export function toolPage(tool: Tool): string {
  return page(
    tool.title,
    tool,
    markup`
  <p>${tool.summary}</p>
  <noscript><p>This page needs JavaScript.</p></noscript>
  <div class="columns">
    <form method="post" enctype="multipart/form-data" data-max-bytes="${MAX_UPLOAD_BYTES}" data-too-large="${TOO_LARGE}">
      <fieldset id="drop">
        <legend>Input</legend>
        <label for="file">Drop or choose ${tool.takes}, up to ${MAX_UPLOAD_BYTES >> 20} MiB.</label>
        <input id="file" name="file" type="file" ${tool.maxFiles > 1 && "multiple"}>
        <label class="tick"><input id="sample" name="sample" type="checkbox"> Use the sample: ${tool.sample.label}</label>
      </fieldset>
      ${[...Map.groupBy(tool.fields, ({ group }) => group)].map(([group, fields]) => groupMarkup(group, fields))}
      <div class="actions">
        <p id="error" role="alert"></p>
        <button id="run" type="submit">Run</button> <button id="cancel" type="button" disabled>Cancel</button>
      </div>
    </form>
    <section id="job" aria-label="Results" tabindex="-1" hidden>
      <p id="state" role="status"></p>
      <progress id="progress" aria-label="Progress"></progress>
      <div id="reading" hidden>
        <h2>What was understood</h2>
        <ul id="understood"></ul>
        <p>If that is not what the file holds, change “${READING_GROUP}” and run again.</p>
      </div>
      <ul id="warnings" aria-label="Warnings"></ul>
      <ul id="notes"></ul>
      <h2>The same on the command line</h2>
      <pre id="command" tabindex="0"></pre>
      <div id="results" hidden>
        <h2>Files</h2>
        <ul id="files"></ul>
        ${tool.filesNote && markup`<p><small>${tool.filesNote}</small></p>`}
        <iframe id="report" title="Report" sandbox="allow-scripts allow-downloads"></iframe>
      </div>
    </section>
  </div>`,
  );
}

function groupMarkup(group: string | undefined, fields: readonly Field[]): Markup {
  const controls = markup`${fields.map(fieldMarkup)}`;
  return group === undefined ? controls : markup`<details><summary>${group}</summary>${controls}</details>`;
}

function fieldMarkup(field: Field): Markup {
  const { name, label, hint } = field;
  const tick = (value: string, text: string, isOn: boolean): Markup =>
    markup`<label class="tick"><input type="checkbox" name="${name}" value="${value}" ${
      isOn && "checked"
    }> ${text}</label>`;
  const identity = markup`id="field-${name}" name="${name}" ${hint && markup`aria-describedby="hint-${name}"`}`;
  const labelled = (control: Markup): Markup =>
    markup`<div class="field"><label for="field-${name}">${label}</label>${control}${
      hint && markup`<small id="hint-${name}">${hint}</small>`
    }</div>`;
  switch (field.kind) {
    case "ticks":
      return markup`<fieldset><legend>${label}</legend>${
        field.choices.map(({ value, label }) => tick(value, label, field.initial.includes(value)))
      }</fieldset>`;
    case "flag":
      return tick("on", label, false);
    case "choice":
      return labelled(
        markup`<select ${identity}>${
          field.choices.map(({ value, label }) =>
            markup`<option value="${value}" ${value === field.initial && "selected"}>${label}</option>`
          )
        }</select>`,
      );
    case "number":
      return labelled(
        markup`<input ${identity} type="number" min="${field.least}" max="${field.most}" value="${field.initial}">`,
      );
    case "text":
      return labelled(markup`<input ${identity} type="text" spellcheck="false">`);
    case "lines":
      return labelled(markup`<textarea ${identity} rows="3" spellcheck="false"></textarea>`);
  }
}
