// Each job has a page of its own, with the form as it was sent. So Back, Forward and a reload need no script.
import { type Markup, markup } from "../../core/pictures/markup.ts";
import { formMarkup } from "./form.ts";
import type { Job } from "./job.ts";
import { MAX_KEPT_JOBS } from "./queue.ts";
import { READING_GROUP } from "./reading.ts";
import type { Tool } from "./tool.ts";
import { TOOLS } from "./tools.ts";

const JOB_LIST = markup`<section id="jobs" aria-labelledby="jobs-title">
  <h2 id="jobs-title">Jobs</h2>
  <p><small>The server keeps the last ${MAX_KEPT_JOBS}, until it stops. A job goes on when you leave its page.</small></p>
  <p id="no-jobs" hidden>There are none yet.</p>
  <ul id="job-list"></ul>
</section>`;

function page(title: string, current: Tool | undefined, main: Markup, job?: Job): string {
  const links = TOOLS.map((tool) =>
    markup`<a href="/${tool.name}" ${tool === current && markup`aria-current="page"`}>${tool.title}</a>`
  );
  return markup`<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>${job && `${job.status.title} · `}${title} · graphloupe</title>
  <link rel="icon" href="data:,">
  <link rel="stylesheet" href="/style.css">
  <script type="module" src="/page.js"></script>
</head>
<body>
  <header>
    <a class="brand" href="/">graphloupe</a><nav aria-label="Tools">${links}</nav><a id="to-jobs" href="#jobs">Jobs</a>
  </header>
  <p id="offline" role="status"></p>
  <main><h1>${title}</h1><noscript><p>This page needs JavaScript.</p></noscript>${main}</main>
</body>
</html>`.source;
}

export function homePage(): string {
  const cards = TOOLS.map(({ name, title, summary }) =>
    markup`<li><a href="/${name}">${title}</a><p>${summary}</p></li>`
  );
  return page("The local structure of graphs", undefined, markup`<ul class="tools">${cards}</ul>${JOB_LIST}`);
}

export function toolPage(tool: Tool, shown?: Job | "forgotten"): string {
  const job = shown === "forgotten" ? undefined : shown;
  const main = markup`
  <p class="summary">${tool.summary}</p>
  <p id="forgotten" role="alert" ${shown !== "forgotten" && "hidden"}>The server no longer has this job. It keeps the
  last ${MAX_KEPT_JOBS}, and none once it has stopped. Drop the files again to run it anew.</p>
  <div class="columns">${job && jobMarkup(job)}${formMarkup(tool, job)}${JOB_LIST}</div>`;
  return page(tool.title, tool, main, job);
}

/** The script fills it in. It comes before the form, so that a narrow screen shows it first. */
function jobMarkup({ id, status }: Job): Markup {
  return markup`<section id="job" aria-labelledby="job-title" data-id="${id}">
    <div class="heading">
      <h2 id="job-title">${status.title}</h2>
      <p id="state" role="status"></p>
      <button id="cancel" type="button" hidden>Cancel</button>
      <a id="to-form" href="#form">Change and run again</a>
    </div>
    <div id="working" hidden><progress id="progress" aria-labelledby="stage"></progress><small id="stage"></small></div>
    <p id="failure" role="alert"></p>
    <p id="empty" role="status"></p>
    <ul id="warnings" aria-label="Warnings"></ul>
    <details id="reading" hidden>
      <summary>What was understood<small id="gist"></small></summary>
      <ul id="understood"></ul>
      <ul id="notes"></ul>
      <p>If that is not what the file holds, change “${READING_GROUP}” and run again.</p>
    </details>
    <div id="results" hidden>
      <h3>Downloads</h3>
      <ul id="files"></ul>
      <div id="reports"></div>
    </div>
    <h3>The same on the command line</h3>
    <pre id="command" tabindex="0">${status.command}</pre>
  </section>`;
}
