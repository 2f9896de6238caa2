// @ts-check
/// <reference lib="dom" />
// What the browser's scripts share. They are served as they are, so their types are in comments. Text is never set as
// HTML.

/**
 * @template {HTMLElement} [T=HTMLElement]
 * @param {string} selector
 * @param {new () => T} [type]
 * @param {ParentNode} [within]
 * @returns {T}
 */
export function find(selector, type, within = document) {
  const element = within.querySelector(selector);
  if (element instanceof (type ?? HTMLElement)) return /** @type {T} */ (element);
  throw new Error(`The page has no ${selector}`);
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<Record<keyof HTMLElementTagNameMap[Tag], unknown>>} properties
 * @param {(string | Node)[]} content
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function make(tag, properties, ...content) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...content);
  return element;
}

/** @type {Map<string, string>} */
const shown = new Map();

/**
 * Leaves an element alone while its data are the same, so that focus and a selection survive, and a screen reader does
 * not repeat it.
 * @template Data
 * @param {string} selector
 * @param {Data} data
 * @param {(data: Data) => (string | Node)[]} [render]
 */
export function fill(selector, data, render = (text) => text ? [String(text)] : []) {
  const key = JSON.stringify([data]);
  if (shown.get(selector) === key) return;
  shown.set(selector, key);
  find(selector).replaceChildren(...render(data));
}

/** The server's answer to a request that it understood. */
export class Refusal extends Error {
  /**
   * @param {string} message
   * @param {number} status
   */
  constructor(message, status) {
    super(message);
    this.status = status;
  }
}

/**
 * @param {string} path
 * @param {RequestInit} [options]
 * @returns {Promise<unknown>}
 */
export async function ask(path, options) {
  let response, text;
  try {
    response = await fetch(path, options);
    text = await response.text();
  } catch {
    throw new Error("The server does not answer. If it has stopped, start graphloupe serve again.");
  }
  const isJson = response.headers.get("content-type")?.startsWith("application/json");
  const body = isJson ? JSON.parse(text) : { error: text.trim() || `The server answered ${response.status}.` };
  if (!response.ok || !isJson) throw new Refusal(body.error, response.status);
  return body;
}

/**
 * @param {string} label
 * @returns {HTMLElement | undefined}
 */
function controlNamed(label) {
  const title = [...document.querySelectorAll("form label, form legend")]
    .find((element) => element.textContent?.trim() === label);
  return (title instanceof HTMLLabelElement ? title.control : title?.parentElement?.querySelector("input")) ??
    undefined;
}

/**
 * A message in which each field that it names leads to that field.
 * @param {string} [message]
 * @returns {(string | Node)[]}
 */
export function linked(message = "") {
  return message.split(/(“[^“”]+”)/).filter(Boolean).map((part) => {
    const control = part.startsWith("“") && controlNamed(part.slice(1, -1));
    if (!control) return part;
    /** @param {Event} event */
    const onclick = (event) => {
      event.preventDefault();
      control.closest("details")?.setAttribute("open", "");
      control.scrollIntoView({ block: "center" });
      control.focus();
    };
    return make("a", { href: "#form", onclick }, part);
  });
}

/**
 * Unfolds the fields that a message names.
 * @param {string} message
 */
export function unfold(message) {
  for (const [, label] of message.matchAll(/“([^“”]+)”/g)) {
    controlNamed(label)?.closest("details")?.setAttribute("open", "");
  }
}
