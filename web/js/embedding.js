// The host of the viewer in one <step-lens>, from when it comes into sight until it leaves the page.

import { fetchOk, given, nameOf } from "./download.js";
import { Trail } from "./trail.js";
import { setUnsaved } from "./unsaved.js";

/** @import { Host } from "./host.js" */
/** @import { Runtime } from "./mount.js" */

/** @implements {Host} */
export class Embedding {
  /** @readonly */
  kind = "element";
  #element;
  #viewer;
  #trail = new Trail({ view: "", select: "" });
  #download = new AbortController();
  /** The selection that the page last heard of. */
  #announced = "";
  /** @type {Record<string, string>} */
  #preferences = {};

  /**
   * @param {Runtime} runtime
   * @param {HTMLElement} element
   * @param {Element} container
   */
  constructor(runtime, element, container) {
    this.startWorker = runtime.startWorker;
    this.startModule = runtime.startModule;
    this.#element = element;
    this.#viewer = runtime.mount(container, this);
    this.dress();
  }

  dress() {
    const element = this.#element;
    this.#viewer.dress(languageOf(element), element.getAttribute("theme") ?? "", element.getAttribute("panes"), element.hasAttribute("editable"));
  }

  /** @param {string | undefined} text It goes before `src`. */
  async open(text) {
    this.#download.abort();
    const { signal } = (this.#download = new AbortController());
    const src = this.#element.getAttribute("src");
    const name = this.#element.getAttribute("name") || nameOf(text === undefined ? (src ?? "") : "");
    const schemas = this.#element.getAttribute("schema")?.match(/\S+/g) ?? [];
    this.#viewer.close();
    /** @type {[name: string, content: string | Promise<Blob | undefined>][]} */
    const wanted = schemas.map((url) => [schemaName(url), download(url, signal)]);
    if (text !== undefined) wanted.unshift([name, text]);
    else if (src) wanted.unshift([name, download(src, signal)]);
    if (wanted.length === 0) return;
    this.#viewer.expect(wanted[0][0]);
    const files = [];
    for (const [path, pending] of wanted) {
      const content = await pending;
      if (signal.aborted) return;
      if (content === undefined) return this.#viewer.miss(path);
      files.push(given(path, content));
    }
    this.#viewer.open(files);
  }

  /** @param {"view" | "select"} attribute The other stays as the user has it. */
  follow(attribute) {
    this.#trail.replace({ ...this.#trail.here, [attribute]: this.#element.getAttribute(attribute) ?? "" });
    this.#show();
  }

  destroy() {
    this.#download.abort();
    this.#viewer.destroy();
    this.setUnsaved(false);
  }

  /** @param {boolean} isUnsaved */
  setUnsaved(isUnsaved) {
    setUnsaved(this, isUnsaved);
  }

  /** @type {Host["saving"]} */
  saving(name, bytes) {
    return this.#element.dispatchEvent(new CustomEvent("save", { detail: { file: new File([bytes], name) }, cancelable: true }));
  }

  /** @param {string} name */
  loaded(name) {
    const [view, select] = ["view", "select"].map((attribute) => this.#element.getAttribute(attribute) ?? "");
    this.#trail = new Trail({ view, select });
    this.#announced = "";
    this.#show();
    fire(this.#element, "load", { name });
  }

  /** @type {Host["failed"]} */
  failed(message, code, line) {
    fire(this.#element, "error", { message, code, line: line ?? null });
  }

  /** @type {Host["moved"]} */
  moved(view, select, isJump, entity, label) {
    this.#trail[isJump ? "push" : "replace"]({ view, select });
    this.#viewer.setHistory(...this.#trail.reach());
    if (select === this.#announced) return;
    this.#announced = select;
    const number = /(\d+)(@\d+)?$/.exec(select)?.[1];
    fire(this.#element, "select", { select, instance: number ? Number(number) : null, entity, label, view });
  }

  /** @param {number} steps */
  go(steps) {
    this.#trail.go(steps);
    this.#show();
  }

  /** @param {string} preference */
  recall(preference) {
    return preference === "encoding" ? this.#element.getAttribute("encoding") || undefined : this.#preferences[preference];
  }

  /** @type {Host["remember"]} */
  remember(preference, value) {
    this.#preferences[preference] = value;
  }

  // Only the site has a start page.
  closed() {}
  openSample() {}

  #show() {
    const { view, select } = this.#trail.here;
    this.#viewer.show(view, select);
    this.#viewer.setHistory(...this.#trail.reach());
  }
}

/**
 * @param {string} url
 * @param {AbortSignal} signal
 */
const download = (url, signal) => fetchOk(url, signal).then((response) => response.blob()).catch(() => undefined);

/**
 * The viewer knows a schema by its extension.
 * @param {string} url
 */
const schemaName = (url) => nameOf(url, "schema").replace(/(\.exp)?$/i, ".exp");

/**
 * Listeners run after the viewer's turn, so they may do anything, even remove the element.
 * The events do not bubble, or an `error` would reach the handlers of the window.
 * @param {HTMLElement} element
 * @param {string} type
 * @param {object} detail
 */
export function fire(element, type, detail) {
  queueMicrotask(() => element.dispatchEvent(new CustomEvent(type, { detail })));
}

/**
 * The nearest `lang`, through shadow roots.
 * @param {Element} element
 * @returns {string}
 */
export function languageOf(element) {
  const root = element.getRootNode();
  return element.closest("[lang]")?.getAttribute("lang") ?? (root instanceof ShadowRoot ? languageOf(root.host) : navigator.language);
}
