// @ts-check
/// <reference lib="dom" />
// The browser's side of a tool's page. It is served as it is, so its types are in comments. Text is never set as HTML.

/** @typedef {import("../job.ts").JobStatus} JobStatus */

const POLL_MS = 250;
const STATES = {
  waiting: "Waiting for its turn…",
  running: "Running…",
  done: "Done.",
  failed: "Failed.",
  cancelled: "Cancelled.",
};

/**
 * @template {HTMLElement} T
 * @param {string} selector
 * @param {new () => T} type
 * @returns {T}
 */
function find(selector, type) {
  const element = document.querySelector(selector);
  if (element instanceof type) return element;
  throw new Error(`The page has no ${selector}`);
}

const form = find("form", HTMLFormElement);
const [file, sample] = [find("#file", HTMLInputElement), find("#sample", HTMLInputElement)];
const [run, cancel] = [find("#run", HTMLButtonElement), find("#cancel", HTMLButtonElement)];
const [panel, results, error] = [find("#job", HTMLElement), find("#results", HTMLElement), find("#error", HTMLElement)];
const progress = find("#progress", HTMLProgressElement);

/**
 * @param {string} path
 * @param {RequestInit} [options]
 * @returns {Promise<JobStatus & { id: string }>}
 */
async function ask(path, options) {
  const response = await fetch(path, options).catch(() => Promise.reject(new Error("The server does not answer")));
  const text = await response.text();
  const body = text.startsWith("{") ? JSON.parse(text) : { error: text };
  if (!response.ok) throw new Error(body.error);
  return body;
}

/**
 * @param {string} tag
 * @param {string | Node} content
 * @returns {HTMLElement}
 */
function make(tag, content) {
  const element = document.createElement(tag);
  element.append(content);
  return element;
}

/**
 * Leaves equal text alone, so that a screen reader does not repeat it and a selection survives.
 * @param {string} selector
 * @param {string} text
 */
function setText(selector, text) {
  const element = find(selector, HTMLElement);
  if (element.textContent !== text) element.textContent = text;
}

/**
 * @param {string} id
 * @param {JobStatus} status
 */
function show(id, status) {
  const isOpen = status.state === "waiting" || status.state === "running";
  panel.hidden = false;
  progress.hidden = cancel.disabled = !isOpen;
  if (status.progress) progress.value = status.progress.done / Math.max(1, status.progress.total);
  else progress.removeAttribute("value");
  setText("#state", STATES[status.state]);
  setText("#command", status.command);
  setText("#error", status.error ?? "");
  find("#warnings", HTMLElement).replaceChildren(...status.warnings.map((text) => make("li", `Warning: ${text}`)));
  const notes = status.notes.filter((note) => !status.warnings.includes(note));
  find("#notes", HTMLElement).replaceChildren(...notes.map((note) => make("li", note)));
  find("#understood", HTMLElement).replaceChildren(...status.understood.map((fact) => make("li", fact)));
  find("#reading", HTMLElement).hidden = status.understood.length === 0;
  // An error that names an option is mended in the field of that name.
  for (const [, name] of status.error?.matchAll(/--([\w-]+)/g) ?? []) {
    form.querySelector(`[name="${name}"]`)?.closest("details")?.setAttribute("open", "");
  }
  results.hidden = status.state !== "done";
  if (results.hidden) return;
  const links = status.files.map((name) =>
    Object.assign(make("a", name), { href: `/jobs/${id}/files/${name}`, download: name })
  );
  find("#files", HTMLElement).replaceChildren(...links.map((link) => make("li", link)));
  find("#report", HTMLIFrameElement).src = `/jobs/${id}/report`;
  panel.focus({ preventScroll: true });
  panel.scrollIntoView();
}

/**
 * The job's id is in the address, so that reloading the page comes back to it.
 * @param {() => Promise<string>} start
 */
async function follow(start) {
  run.disabled = panel.hidden = true;
  error.textContent = "";
  try {
    const id = await start();
    history.replaceState(null, "", `#${id}`);
    do {
      show(id, await ask(`/jobs/${id}`));
      if (!cancel.disabled) await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    } while (!cancel.disabled);
  } catch (failure) {
    error.textContent = /** @type {Error} */ (failure).message;
  } finally {
    run.disabled = false;
    cancel.disabled = true;
  }
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  follow(async () => {
    const bytes = [...file.files ?? []].reduce((sum, { size }) => sum + size, 0);
    if (bytes > Number(form.dataset.maxBytes)) throw new Error(form.dataset.tooLarge);
    return (await ask(location.pathname, { method: "POST", body: new FormData(form) })).id;
  });
});
cancel.addEventListener("click", () => ask(`/jobs/${location.hash.slice(1)}`, { method: "DELETE" }).catch(() => {}));
file.addEventListener("change", () => sample.checked = false);
sample.addEventListener("change", () => file.value = "");

for (const type of ["dragover", "dragleave", "drop"]) {
  document.addEventListener(type, (event) => {
    event.preventDefault();
    find("#drop", HTMLElement).classList.toggle("ready", type === "dragover");
    const dropped = type === "drop" && event instanceof DragEvent ? event.dataTransfer?.files : undefined;
    if (!dropped?.length) return;
    file.files = dropped;
    sample.checked = false;
  });
}

if (/^#[\w-]+$/.test(location.hash)) follow(() => Promise.resolve(location.hash.slice(1)));
