// @ts-check
// The browser's entry. A page shows one job for as long as it lives, so no answer can be for another.
import { ask, fill, Refusal } from "./dom.js";
import { startForm } from "./form.js";
import { isOpen, showForgotten, showJob, showList } from "./job.js";

const [JOB_POLL_MS, LIST_POLL_MS, LONGEST_WAIT_MS, TIMEOUT_MS] = [250, 2000, 4000, 15_000];
/** The answers to a GET and to a DELETE. */
const NO_SUCH_JOB = [404, 405];

const shownId = document.getElementById("job")?.dataset.id;
/**
 * What is in the way of each request that is being repeated.
 * @type {Map<string, string>}
 */
const troubles = new Map();

/**
 * @param {string} path
 * @param {string} [method]
 * @returns {Promise<unknown>} Nothing, if the server has no such job.
 */
async function askUntilAnswered(path, method = "GET") {
  for (let wait = JOB_POLL_MS;; wait = Math.min(2 * wait, LONGEST_WAIT_MS)) {
    try {
      const answer = await ask(path, { method, signal: AbortSignal.timeout(TIMEOUT_MS) }).catch((failure) => {
        if (!(failure instanceof Refusal && NO_SUCH_JOB.includes(failure.status))) throw failure;
      });
      troubles.delete(path);
      return answer;
    } catch (failure) {
      // One failure is not worth a word.
      if (wait > JOB_POLL_MS) troubles.set(path, `${/** @type {Error} */ (failure).message} Trying again…`);
    } finally {
      fill("#offline", [...troubles.values()][0]);
    }
    await pause(wait);
  }
}

/** @param {number} milliseconds */
function pause(milliseconds) {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/** @param {string} id */
async function followJob(id) {
  while (true) {
    const status = /** @type {import("./job.js").JobStatus | undefined} */ (await askUntilAnswered(`/jobs/${id}`));
    if (!document.getElementById("job")) return;
    if (!status) return showForgotten();
    showJob(id, status);
    if (!isOpen(status)) return await refreshList();
    await pause(JOB_POLL_MS);
  }
}

let newestList = 0;

async function refreshList() {
  const turn = ++newestList;
  const jobs = /** @type {import("./job.js").JobSummary[] | undefined} */ (await askUntilAnswered("/jobs"));
  if (!jobs || turn !== newestList) return;
  showList(jobs, shownId, cancel);
  // A job that another browser made is not listed, though it is there.
  if (!document.getElementById("job") || jobs.some(({ id }) => id === shownId)) return;
  if (!await askUntilAnswered(`/jobs/${shownId}`) && document.getElementById("job")) showForgotten();
}

/** @param {string} id */
async function cancel(id) {
  await askUntilAnswered(`/jobs/${id}`, "DELETE");
  await refreshList();
}

async function followList() {
  while (true) {
    await refreshList();
    await pause(LIST_POLL_MS);
  }
}

const form = document.querySelector("form");
// A job's address was once /TOOL#ID.
if (form && /^#[\da-f-]{36}$/.test(location.hash)) location.replace(`${form.action}/${location.hash.slice(1)}`);
if (form) startForm(form);
if (shownId) {
  document.getElementById("cancel")?.addEventListener("click", () => cancel(shownId));
  followJob(shownId);
}
followList();
