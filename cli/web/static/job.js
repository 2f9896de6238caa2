// @ts-check
// Shows the page's own job, and the list of all jobs.
import { fill, find, linked, make, unfold } from "./dom.js";

/** @typedef {import("../status.ts").JobStatus} JobStatus */
/** @typedef {import("../status.ts").JobSummary} JobSummary */

const SIZES_IN_GIST = 2;
const STATES = {
  waiting: "Waiting for its turn…",
  running: "Running…",
  done: "Done.",
  failed: "Failed.",
  cancelled: "Cancelled.",
};

/** @param {Pick<JobStatus, "state">} job */
export function isOpen({ state }) {
  return state === "waiting" || state === "running";
}

/**
 * @param {string} id
 * @param {JobStatus} status
 */
export function showJob(id, status) {
  const { state, progress, error, warnings, understood } = status;
  const notes = status.notes.filter((note) => !warnings.includes(note));
  /** @param {readonly string[]} messages */
  const items = (messages) => messages.map((message) => make("li", {}, ...linked(message)));
  find("#state").className = state;
  find("#working").hidden = find("#cancel").hidden = !isOpen(status);
  if (progress) find("#progress", HTMLProgressElement).value = progress.done / Math.max(1, progress.total);
  else find("#progress").removeAttribute("value");
  fill("#state", STATES[state]);
  fill("#stage", progress?.label);
  fill("#failure", error, linked);
  fill("#empty", status.empty, linked);
  fill("#warnings", warnings.map((text) => `Warning: ${text}`), items);
  fill("#understood", understood, items);
  fill("#notes", notes, items);
  const sizes = understood.filter((fact) => fact.includes(": graph: ")).map((fact) => fact.replace(": graph:", ":"));
  fill("#gist", sizes.slice(0, SIZES_IN_GIST).join("; ") + (sizes.length > SIZES_IN_GIST ? "; …" : "") || notes[0]);
  find("#reading").hidden = understood.length + notes.length === 0;
  if (isOpen(status)) return;
  if (error) find("#reading").setAttribute("open", "");
  unfold([error, ...warnings].join());
  if (state === "done") showResults(id, status);
}

/**
 * @param {string} id
 * @param {JobStatus} status
 */
function showResults(id, { downloads }) {
  fill(
    "#files",
    downloads,
    () =>
      downloads.map(({ file, name, about }) =>
        make("li", {}, make("a", { href: `/jobs/${id}/files/${file}`, download: name }, name), make("small", {}, about))
      ),
  );
  fill(
    "#reports",
    downloads,
    () =>
      downloads.filter(({ file }) => file.endsWith(".html")).flatMap(({ file, name }, i, all) => {
        const src = `/jobs/${id}/report${i === 0 ? "" : `/${file}`}`;
        // A frame that has its address before it joins the page adds no step to the history.
        const sandbox = "allow-scripts allow-downloads";
        return [
          make(
            "div",
            { className: "heading" },
            make("h3", {}, all.length > 1 ? `Report ${i + 1} of ${all.length}` : "Report"),
            make("a", { href: src, target: "_blank" }, "Open in a new tab"),
          ),
          make("iframe", { id: i === 0 ? "report" : `report-${i + 1}`, title: name, sandbox, src }),
        ];
      }),
  );
  find("#results").hidden = false;
}

export function showForgotten() {
  find("#job").remove();
  find("#forgotten").hidden = false;
}

/**
 * @param {JobSummary[]} jobs
 * @param {string | undefined} shownId
 * @param {(id: string) => void} cancel
 */
export function showList(jobs, shownId, cancel) {
  const open = jobs.filter(isOpen).length;
  const focused = document.activeElement?.closest("#job-list li")?.id;
  fill("#to-jobs", open > 0 ? `Jobs (${open})` : "Jobs");
  find("#no-jobs").hidden = jobs.length > 0;
  fill("#job-list", jobs, () =>
    jobs.map((job) => {
      const { id, title, page, address, state, submitted } = job;
      const time = new Date(submitted).toLocaleTimeString([], { hour: "numeric", minute: "2-digit" });
      const link = make("a", { href: address, ariaCurrent: id === shownId ? "page" : null }, title);
      const stop = make(
        "button",
        { type: "button", ariaLabel: `Cancel ${title}`, onclick: () => cancel(id) },
        "Cancel",
      );
      return make(
        "li",
        { id: `job-${id}` },
        make("span", {}, link, make("small", {}, `${page}, ${time}`)),
        make("span", { className: state }, STATES[state]),
        ...isOpen(job) ? [stop] : [],
      );
    }));
  if (focused && document.activeElement === document.body) {
    document.getElementById(focused)?.querySelector("a")?.focus();
  }
}
