/** A card of the page: its plots, its warnings, and the requests behind them. */
import { copy } from "./clipboard.js";
import { find, html } from "./dom.js";
import { compute } from "./service.js";
import { SNIPPETS } from "./snippets.js";

export class Panel {
  /** @type {import("./snippets.js").Call[]} */
  #calls = [];
  /** @type {Set<string>} */
  #warnings = new Set();
  #section;
  #onProgress;

  /**
   * Takes over the section with this id. Its old content stays, greyed, until `show`.
   * @param {string} id
   * @param {AbortSignal} signal
   * @param {(fraction: number) => void} onProgress
   */
  constructor(id, signal, onProgress) {
    this.#section = find(`#${id}`, HTMLElement);
    this.#onProgress = onProgress;
    this.signal = signal;
    this.title = find("h2", HTMLElement, this.#section).textContent;
  }

  /**
   * A computation whose request is offered for copying, and whose warnings are shown.
   * @param {string} path
   * @param {object} request
   * @param {AbortSignal} signal
   * @param {(fraction: number) => void} onProgress
   */
  async call(path, request, signal = this.signal, onProgress = this.#onProgress) {
    const answer = await compute(path, request, signal, onProgress);
    this.#calls.push({ path, request });
    for (const { message } of answer.warnings) this.warn(`${path}: ${message}`);
    return answer;
  }

  /** @param {string} message */
  warn(message) {
    this.#warnings.add(message);
  }

  /**
   * Replaces the content with what `fill` adds.
   * @param {(content: HTMLElement) => void} fill
   */
  show(fill) {
    const content = html("div", { className: "content" });
    this.#section.replaceChildren(find("h2", HTMLElement, this.#section), this.#copyButtons(), content);
    this.#section.hidden = false;
    this.#section.classList.remove("stale");
    fill(content);
    content.append(...[...this.#warnings].map((message) => html("p", { className: "warning" }, message)));
  }

  /** @param {string} reason Why there is nothing to draw. */
  explain(reason) {
    this.show((content) => content.append(note(reason)));
  }

  /** Drops the requests and warnings of an earlier answer. */
  forget() {
    this.#calls = [];
    this.#warnings.clear();
  }

  hide() {
    this.#section.hidden = true;
  }

  #copyButtons() {
    const buttons = Object.entries(SNIPPETS).map(([language, write]) => {
      const hasToken = find("#token", HTMLInputElement).value !== "";
      const onclick = () => copy(write(this.#calls, location.origin, hasToken));
      return html("button", { onclick, ariaLabel: `Copy as ${language}: ${this.title}` }, language);
    });
    return html("div", { className: "copy", hidden: this.#calls.length === 0 }, "Copy as", ...buttons);
  }
}

/**
 * @param {string[]} heads
 * @param {string[][]} rows
 */
export function table(heads, rows) {
  const head = html("thead", {}, html("tr", {}, ...heads.map((text) => html("th", {}, text))));
  const body = html(
    "tbody",
    {},
    ...rows.map((row) => html("tr", {}, ...row.map((text) => html("td", {}, text)))),
  );
  return html("div", { className: "scroller" }, html("table", {}, head, body));
}

/** @param {string} text */
export function note(text) {
  return html("p", { className: "note" }, text);
}
