// The history of one element. It leaves the browser's history alone.

/** @import { HistoryEntry } from "./host.js" */

export class ElementHistory {
  #entries;
  #index = 0;

  /** @param {HistoryEntry} first */
  constructor(first) {
    this.#entries = [first];
  }

  get current() {
    return this.#entries[this.#index];
  }

  get canGoBack() {
    return this.#index > 0;
  }

  get canGoForward() {
    return this.#index < this.#entries.length - 1;
  }

  /** @param {HistoryEntry} entry */
  push(entry) {
    this.#entries.splice(++this.#index, Infinity, entry);
  }

  /** @param {HistoryEntry} entry */
  replace(entry) {
    this.#entries[this.#index] = entry;
  }

  /** @param {number} steps */
  go(steps) {
    if (this.#index + steps in this.#entries) this.#index += steps;
  }
}
