// The address bar as the viewer's history. All is in the fragment, which no server sees:
// `#src=samples/hatch.stp&view=links&select=747`, or `#file=bracket.stp&…` for a file of the user's.

/** @import { Stop } from "./host.js" */
/** @typedef {Stop & { src: string, file: string }} Link */

/** Browsers refuse to rewrite the address many times a second, as a held arrow key would. */
const REWRITE_DELAY = 350;

export class AddressBar {
  /** The steps of the history that are within the open file. */
  #first = 0;
  #last = 0;
  /** @type {Link | undefined} */
  #unwritten;
  #isResting = false;

  /** @returns {Link} */
  read() {
    if (this.#unwritten) return this.#unwritten;
    const fields = new URLSearchParams(location.hash.slice(1));
    const field = (/** @type {string} */ name) => fields.get(name) ?? "";
    // A number's own link is a bare `#747`.
    const select = /^#\d+$/.test(location.hash) ? location.hash : field("select");
    return { src: field("src"), file: field("file"), view: field("view"), select };
  }

  /** @param {() => void} listener Hears the browser's own buttons, and links that are pasted in. */
  listen(listener) {
    addEventListener("popstate", () => {
      this.#unwritten = undefined;
      if (history.state === null) history.replaceState(++this.#last, "");
      listener();
    });
  }

  /** @returns {[boolean, boolean]} Whether there is a step back, and a step forward. */
  reach() {
    return [this.#step > this.#first, this.#step < this.#last];
  }

  /** @param {Link} link The first stop in another file. */
  begin(link) {
    this.#first = this.#last = this.#step;
    this.#unwritten = link;
    this.#write();
  }

  /** @param {Link} link */
  push(link) {
    this.#write();
    this.#last = this.#step + 1;
    history.pushState(this.#last, "", addressOf(link));
  }

  /** @param {Link} link */
  replace(link) {
    this.#unwritten = link;
    if (this.#isResting) return;
    this.#write();
    this.#isResting = true;
    setTimeout(() => {
      this.#isResting = false;
      if (this.#unwritten) this.replace(this.#unwritten);
    }, REWRITE_DELAY);
  }

  /** @param {number} steps */
  go(steps) {
    this.#write();
    if (this.reach()[Number(steps > 0)]) history.go(steps);
  }

  /** @returns {number} */
  get #step() {
    return history.state ?? 0;
  }

  #write() {
    if (this.#unwritten) history.replaceState(this.#step, "", addressOf(this.#unwritten));
    this.#unwritten = undefined;
  }
}

/** @param {Link} link */
function addressOf({ src, file, view, select }) {
  const fields = Object.entries({ src, file, view, select: select.replaceAll("#", "") }).filter(([, value]) => value);
  const url = new URL(location.href);
  url.hash = fields.map(([name, value]) => `${name}=${encodeURIComponent(value).replace(/%2F|%40/g, decodeURIComponent)}`).join("&");
  return url;
}
