// The history of one element. It leaves the page's own alone.

/** @import { Stop } from "./host.js" */

export class Trail {
  #stops;
  #at = 0;

  /** @param {Stop} first */
  constructor(first) {
    this.#stops = [first];
  }

  get here() {
    return this.#stops[this.#at];
  }

  /** @returns {[boolean, boolean]} Whether there is a step back, and a step forward. */
  reach() {
    return [this.#at > 0, this.#at < this.#stops.length - 1];
  }

  /** @param {Stop} stop */
  push(stop) {
    this.#stops.splice(++this.#at, Infinity, stop);
  }

  /** @param {Stop} stop */
  replace(stop) {
    this.#stops[this.#at] = stop;
  }

  /** @param {number} steps */
  go(steps) {
    if (this.#at + steps in this.#stops) this.#at += steps;
  }
}
