// The address bar as the viewer's history. Everything is in the fragment, which no server sees:
// `#src=samples/hatch.stp&view=links&select=747`, or `#file=bracket.stp&…` for a file of the user's.

/** @import { HistoryEntry } from "./host.js" */
/** @typedef {HistoryEntry & { src: string, file: string }} Link */

/** Browsers refuse to rewrite the address many times a second, as a held arrow key would. */
const REWRITE_DELAY = 350;

export class AddressBar {
  /** The first and the last entry of the history that this visit has made. */
  #first = this.step;
  #last = this.step;
  /** @type {Link | undefined} The link that waits to be written to the address bar. */
  #pending;
  #isThrottled = false;

  /** @returns {Link} */
  read() {
    if (this.#pending) return this.#pending;
    const fields = new URLSearchParams(location.hash.slice(1));
    const field = (/** @type {string} */ name) => fields.get(name) ?? "";
    // A number's own link is a bare `#747`.
    const select = /^#\d+$/.test(location.hash) ? location.hash : field("select");
    return { src: field("src"), file: field("file"), view: field("view"), select, search: field("search") };
  }

  /** @param {() => void} listener Called for the browser's own buttons, and for links that are pasted in. */
  listen(listener) {
    addEventListener("popstate", () => {
      this.#pending = undefined;
      if (history.state === null) history.replaceState(++this.#last, "");
      listener();
    });
  }

  get canGoBack() {
    return this.step > this.#first;
  }

  get canGoForward() {
    return this.step < this.#last;
  }

  /** @param {Link} link Takes the place of the current entry, at once. */
  set(link) {
    this.#pending = link;
    this.#write();
  }

  /** @param {Link} link */
  push(link) {
    this.#write();
    this.#last = this.step + 1;
    history.pushState(this.#last, "", addressOf(link));
  }

  /** @param {Link} link */
  replace(link) {
    this.#pending = link;
    if (this.#isThrottled) return;
    this.#write();
    this.#isThrottled = true;
    setTimeout(() => {
      this.#isThrottled = false;
      if (this.#pending) this.replace(this.#pending);
    }, REWRITE_DELAY);
  }

  /** @param {number} steps */
  go(steps) {
    this.#write();
    if (steps > 0 ? this.canGoForward : this.canGoBack) history.go(steps);
  }

  /** @returns {number} The index of the current entry. */
  get step() {
    return history.state ?? 0;
  }

  #write() {
    if (this.#pending) history.replaceState(this.step, "", addressOf(this.#pending));
    this.#pending = undefined;
  }
}

/** @param {Link} link */
export function addressOf({ src, file, view, select, search }) {
  const fields = Object.entries({ src, file, view, search, select: /^[#\d/@]*$/.test(select) ? select.replaceAll("#", "") : select }).filter(([, value]) => value);
  const url = new URL(location.href);
  url.hash = fields.map(([name, value]) => `${name}=${encodeURIComponent(value).replace(/%2F|%40/g, decodeURIComponent)}`).join("&");
  return url;
}
