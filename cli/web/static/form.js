// @ts-check
// A tool's form: its lists of files, the ticks that fill in other fields, and sending it.
import { ask, fill, find, linked, make, unfold } from "./dom.js";

/** @typedef {{ name: string, bytes: number, stamp: string, file?: File }} Entry Without `file`, the server has it. */

/** The files of one field. */
class FileSlot {
  /** @param {HTMLElement} box */
  constructor(box) {
    this.box = box;
    this.input = find("[type=file]", HTMLInputElement, box);
    /** @type {Entry[]} */
    this.entries = JSON.parse(box.dataset.kept ?? "[]");
    this.#show();
  }

  /**
   * @param {File[]} files
   * @param {DOMStringMap} limits
   */
  async add(files, limits) {
    if (files.length > 1 && !this.input.multiple) throw new Error("This takes one file. Drop just that one.");
    for (const file of files) {
      if (file.size > Number(limits.maxBytes)) throw new Error(`${file.name}: ${limits.tooLarge}`);
      const entry = await entryOf(file);
      if (!this.input.multiple) this.entries = [];
      // A forgotten job's files went with it.
      if (!find("#forgotten").hidden) this.entries = this.entries.filter(({ file }) => file);
      if (!this.entries.some(({ stamp }) => stamp === entry.stamp)) this.entries.push(entry);
      this.#show();
    }
  }

  /** @param {FormData} data */
  appendTo(data) {
    const field = this.input.name;
    for (const { name, stamp, file } of this.entries) {
      if (file) data.append(field, file);
      data.append(`${file ? "stamp" : "keep"}-${field}`, file ? stamp : name);
    }
  }

  #show() {
    const items = this.entries.map((entry) => {
      const onclick = () => {
        this.entries = this.entries.filter((other) => other !== entry);
        this.#show();
        this.input.focus();
      };
      const remove = make("button", { type: "button", ariaLabel: `Remove ${entry.name}`, onclick }, "Remove");
      return make("li", {}, make("span", {}, entry.name), make("small", {}, sizeText(entry.bytes)), remove);
    });
    find(".chosen", HTMLElement, this.box).replaceChildren(...items);
  }
}

/**
 * Reads the file now, so that it can be sent whatever becomes of it. The stamp has a checksum (FNV-1a), since two
 * structures often have one name and one size.
 * @param {File} file
 * @returns {Promise<Entry>}
 */
async function entryOf(file) {
  const buffer = await file.arrayBuffer().catch(() => {
    throw new Error(`${file.name} cannot be read. If it is a folder, drop the files in it.`);
  });
  const bytes = new Uint8Array(buffer);
  let sum = 0x811c9dc5;
  for (let i = 0; i < bytes.length; i++) sum = Math.imul(sum ^ bytes[i], 0x01000193);
  const { name } = file;
  return { name, bytes: bytes.length, stamp: `${sum} ${bytes.length} ${name}`, file: new File([buffer], name) };
}

/** @param {number} bytes */
function sizeText(bytes) {
  if (bytes < 1 << 10) return `${bytes} B`;
  return bytes < 1 << 20 ? `${Math.round(bytes / 2 ** 10)} KiB` : `${(bytes / 2 ** 20).toFixed(1)} MiB`;
}

/**
 * Ticking it fills in other fields. Unticking it takes back what has not been changed since.
 * @param {HTMLInputElement} tick
 */
function linkTick(tick) {
  for (const [name, value] of Object.entries(JSON.parse(tick.dataset.sets ?? "{}"))) {
    const control = /** @type {HTMLInputElement} */ (find(`#field-${name}`));
    /** On the page of a job that ran the sample, the sample's settings are already there. */
    let before = tick.checked && !tick.dataset.under ? "" : undefined;
    tick.addEventListener("change", () => {
      if (!tick.checked) {
        if (before !== undefined && control.value === value) control.value = before;
        before = undefined;
      } else if (!(Number(control.value) >= Number(tick.dataset.under))) {
        [before, control.value] = [control.value, value];
      }
    });
  }
}

/** @param {unknown} [failure] */
function showError(failure) {
  const message = failure instanceof Error ? failure.message : "";
  fill("#error", message, linked);
  unfold(message);
}

/** @param {HTMLFormElement} form */
export function startForm(form) {
  const [sample, run] = [find("#sample", HTMLInputElement), find("#run", HTMLButtonElement)];
  const slots = Array.from(
    form.querySelectorAll("fieldset.drop"),
    (box) => new FileSlot(/** @type {HTMLElement} */ (box)),
  );
  /** Files join their lists in the order that they came, and Run waits for them. */
  let reading = Promise.resolve();

  /**
   * @param {FileSlot} slot
   * @param {File[]} files
   */
  function take(slot, files) {
    if (files.length === 0) return;
    if (slot === slots[0] && sample.checked) sample.click();
    showError();
    reading = reading.then(() => slot.add(files, form.dataset)).catch(showError);
  }

  async function send() {
    const sent = slots.slice(sample.checked ? 1 : 0);
    const bytes = sent.flatMap(({ entries }) => entries).reduce((sum, { bytes }) => sum + bytes, 0);
    if (bytes > Number(form.dataset.maxBytes)) throw new Error(form.dataset.tooLarge);
    const body = new FormData(form);
    for (const { input } of slots) body.delete(input.name);
    for (const slot of sent) slot.appendTo(body);
    const { address } = /** @type {{ address: string }} */ (await ask(form.action, { method: "POST", body }));
    location.assign(address);
  }

  /** @param {boolean} isSending */
  function showSending(isSending) {
    run.disabled = isSending;
    fill("#sending", isSending ? "Sending…" : "");
    // The job on this page is not the one that was just asked for.
    document.querySelector("#job")?.classList.toggle("past", isSending);
  }

  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    showSending(true);
    await reading;
    showError();
    await send().catch((failure) => {
      showSending(false);
      showError(failure);
      run.focus();
    });
  });
  // A browser cannot point at a bad number that is folded away.
  form.addEventListener("invalid", ({ target }) => {
    if (target instanceof Element) target.closest("details")?.setAttribute("open", "");
  }, true);
  // After Back, a page from the browser's memory would hold the next job's settings.
  addEventListener("pageshow", ({ persisted }) => {
    if (persisted && document.querySelector("#job")) location.reload();
    else if (persisted) showSending(false);
  });
  for (const tick of form.querySelectorAll("input")) linkTick(tick);
  for (const slot of slots) {
    slot.input.addEventListener("change", () => {
      take(slot, [...slot.input.files ?? []]);
      slot.input.value = "";
    });
  }
  for (const type of ["dragover", "dragleave", "drop"]) {
    document.addEventListener(type, (event) => {
      const transfer = /** @type {DragEvent} */ (event).dataTransfer;
      if (!transfer?.types.includes("Files")) return;
      event.preventDefault();
      const aim = slots.find(({ box }) => box.contains(/** @type {Node} */ (event.target))) ?? slots[0];
      for (const slot of slots) slot.box.classList.toggle("ready", slot === aim && type === "dragover");
      if (type === "drop") take(aim, [...transfer.files]);
    });
  }
}
