// A page's form: blank, or as an earlier job had it.
import { type Markup, markup } from "../../core/pictures/markup.ts";
import { type Field, type FileField, initialOf } from "./fields.ts";
import { MAX_UPLOAD_BYTES, TOO_LARGE } from "./inputs.ts";
import type { Job } from "./job.ts";
import { fileFieldsOf, INPUT, type Tool } from "./tool.ts";

/** The browser's own memory of the form is off, since it would put one job's settings beside another's results. */
export function formMarkup(tool: Tool, job: Job | undefined): Markup {
  const valueOf = (field: Field): string => job?.order.values[field.name] ?? initialOf(field);
  const controlOf = (field: Field): Markup =>
    field.kind === "files" ? filesMarkup(field, tool, job) : fieldMarkup(field, valueOf(field));
  const groups = Array.from(Map.groupBy(tool.fields, ({ group }) => group), ([group, fields]) => {
    const isChanged = fields.some((field) => valueOf(field) !== initialOf(field));
    const controls = fields.map(controlOf);
    return group ? markup`<details ${isChanged && "open"}><summary>${group}</summary>${controls}</details>` : controls;
  });
  return markup`<form id="form" method="post" action="/${tool.name}" enctype="multipart/form-data" autocomplete="off"
    aria-label="Settings" data-max-bytes="${MAX_UPLOAD_BYTES}" data-too-large="${TOO_LARGE}">
    ${job && markup`<input type="hidden" name="earlier" value="${job.id}">`}
    ${controlOf(fileFieldsOf(tool)[0])}${groups}
    <div class="actions">
      <p id="error" role="alert"></p>
      <button id="run" type="submit">${job ? "Run again" : "Run"}</button> <span id="sending" role="status"></span>
    </div>
  </form>`;
}

function filesMarkup({ name, label, takes, most }: FileField, { sample }: Tool, job: Job | undefined): Markup {
  const isSample = name === INPUT && job?.order.isSample === true;
  const kept = isSample ? [] : job?.order.inputs.filter(({ field }) => field === name) ?? [];
  const sampleMarkup = markup`<label class="tick"><input id="sample" name="sample" type="checkbox"
    data-sets="${JSON.stringify(sample.values ?? {})}" ${
    isSample && "checked"
  }> Use the sample: ${sample.label}</label>`;
  return markup`<fieldset class="drop" ${name === INPUT && markup`id="drop"`} data-kept="${JSON.stringify(kept)}">
    <legend>${label}</legend>
    <small id="hint-${name}">Drop ${takes}${name === INPUT && `, up to ${MAX_UPLOAD_BYTES >> 20} MiB`}.</small>
    <ul class="chosen" aria-label="${label}: files"></ul>
    <label class="choose"><input id="${name}" name="${name}" type="file" aria-describedby="hint-${name}"
      ${most > 1 && "multiple"}>${
    most > 1 ? "Add files" : "Choose a file"
  }<span class="unseen"> for ${label}</span></label>
    ${name === INPUT && sampleMarkup}
  </fieldset>`;
}

function fieldMarkup(field: Exclude<Field, FileField>, value: string): Markup {
  const { name, label } = field;
  const hint = field.hint && markup`<small id="hint-${name}">${field.hint}</small>`;
  const identity = markup`id="field-${name}" name="${name}" ${hint && markup`aria-describedby="hint-${name}"`}`;
  const labelled = (control: Markup): Markup =>
    markup`<div class="field"><label for="field-${name}">${label}</label>${control}${hint}</div>`;
  switch (field.kind) {
    case "ticks": {
      const ticks = field.choices.map((choice) =>
        markup`<label class="tick"><input type="checkbox" name="${name}" value="${choice.value}" ${
          value.split(",").includes(choice.value) && "checked"
        }> ${choice.label}</label>`
      );
      return markup`<fieldset><legend>${label}</legend>${hint}${ticks}</fieldset>`;
    }
    case "flag": {
      const { raises } = field;
      const sets = raises &&
        markup`data-sets="${JSON.stringify({ [raises.field]: String(raises.to) })}" data-under="${raises.least}"`;
      return markup`<label class="tick"><input type="checkbox" ${identity} ${sets} ${
        value && "checked"
      }> ${label}</label>`;
    }
    case "choice": {
      const options = field.choices.map((choice) =>
        markup`<option value="${choice.value}" ${choice.value === value && "selected"}>${choice.label}</option>`
      );
      return labelled(markup`<select ${identity}>${options}</select>`);
    }
    case "number":
      return labelled(
        markup`<input ${identity} type="number" min="${field.least}" max="${field.most}" value="${value}">`,
      );
    case "text":
      return labelled(markup`<input ${identity} type="text" value="${value}" spellcheck="false" autocapitalize="off">`);
    case "pairs":
      return labelled(
        markup`<textarea ${identity} rows="3" spellcheck="false" autocapitalize="off">${
          value.replace(/\r\n?/g, "\n")
        }</textarea>`,
      );
  }
}
