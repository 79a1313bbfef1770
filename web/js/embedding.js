// The host of the viewer in one <step-lens>, from when it nears the screen until it leaves the page.

import { fetchOk, inputFile, nameOf } from "./download.js";
import { ElementHistory } from "./history.js";
import { setUnsaved } from "./unsaved.js";

/** @import { Host } from "./host.js" */
/** @import { Runtime } from "./mount.js" */

/** @implements {Host} */
export class ElementHost {
  /** @readonly */
  kind = "element";
  #element;
  #viewer;
  #history = new ElementHistory({ view: "", select: "", search: "" });
  #download = new AbortController();
  /** The selection that was last reported to the page. */
  #reportedSelection = "";
  /** @type {Record<string, string>} */
  #preferences = {};
  /** All that the open model was read from, but its name. */
  #source = /** @type {(string | null | undefined)[]} */ ([]);
  #isUnsaved = false;

  /**
   * @param {Runtime} runtime
   * @param {HTMLElement} element
   * @param {Element} container
   */
  constructor(runtime, element, container) {
    this.startWorker = runtime.startWorker;
    this.startFullWorker = runtime.startFullWorker;
    this.savePicture = runtime.savePicture;
    this.#element = element;
    this.#viewer = runtime.mount(container, this);
    this.updateAppearance();
  }

  /** @param {string} [changed] The name of the attribute that has changed. */
  updateAppearance(changed) {
    const element = this.#element;
    // The page's new choice of panes overrules the user's.
    if (changed === "panes") delete this.#preferences.panes;
    this.#viewer.setAppearance(languageOf(element), element.hasAttribute("editable"), (name) => element.getAttribute(name));
  }

  get hasModel() {
    return this.#source[0] !== undefined || Boolean(this.#source[1]);
  }

  reopen() {
    void this.open(this.#source[0] ?? undefined);
  }

  cancel() {
    this.#download.abort();
  }

  /** @param {string | undefined} text Inline STEP text, which takes precedence over `src`. */
  async open(text) {
    const src = this.#element.getAttribute("src");
    const name = this.#element.getAttribute("name") || nameOf(text === undefined ? (src ?? "") : "");
    const schemas = this.#element.getAttribute("schema")?.match(/\S+/g) ?? [];
    const source = [text, src, schemas.join(" "), this.#element.getAttribute("encoding")];
    // Reading the same file again would only lose the user's edits.
    if (this.#isUnsaved && source.every((it, index) => it === this.#source[index])) return this.#viewer.rename(name);
    this.#source = source;
    this.#download.abort();
    const { signal } = (this.#download = new AbortController());
    this.#viewer.close();
    /** @type {[name: string, content: string | Promise<Blob | undefined>][]} */
    const wanted = schemas.map((url) => [schemaName(url), download(url, signal)]);
    if (text !== undefined) wanted.unshift([name, text]);
    else if (src) wanted.unshift([name, download(src, signal)]);
    if (wanted.length === 0) return;
    this.#viewer.showDownloading(wanted[0][0]);
    const files = [];
    for (const [path, pending] of wanted) {
      const content = await pending;
      if (signal.aborted) return;
      if (content === undefined) return this.#viewer.showDownloadFailed(path);
      files.push(inputFile(path, content));
    }
    this.#viewer.open(files);
  }

  /** @param {"view" | "select"} attribute The one that changed. The other keeps what the user has chosen. */
  follow(attribute) {
    this.#history.replace({ ...this.#history.current, search: "", [attribute]: this.#element.getAttribute(attribute) ?? "" });
    this.#show();
  }

  destroy() {
    this.#download.abort();
    this.#viewer.destroy();
    this.setUnsaved(false);
  }

  /** @param {boolean} isUnsaved */
  setUnsaved(isUnsaved) {
    this.#isUnsaved = isUnsaved;
    setUnsaved(this, isUnsaved);
  }

  /** @type {Host["offerSave"]} */
  offerSave(name, bytes) {
    return this.#element.dispatchEvent(new CustomEvent("save", { detail: { file: new File([bytes], name) }, cancelable: true }));
  }

  /** @param {string} name */
  loaded(name) {
    const [view, select] = ["view", "select"].map((attribute) => this.#element.getAttribute(attribute) ?? "");
    this.#history = new ElementHistory({ view, select, search: "" });
    this.#reportedSelection = "";
    this.#show();
    dispatch(this.#element, "load", { name });
  }

  /** @type {Host["failed"]} */
  failed(message, code, line) {
    dispatch(this.#element, "error", { message, code, line: line ?? null });
  }

  /** @type {Host["navigated"]} */
  navigated(view, select, search, isJump, entity, label) {
    this.#history[isJump ? "push" : "replace"]({ view, select, search });
    this.#viewer.setHistory(this.#history.canGoBack, this.#history.canGoForward);
    if (select === this.#reportedSelection) return;
    this.#reportedSelection = select;
    const number = /(\d+)(@\d+)?$/.exec(select)?.[1];
    dispatch(this.#element, "select", { select, instance: number ? Number(number) : null, entity, label, view });
  }

  /** @param {number} steps */
  go(steps) {
    this.#history.go(steps);
    this.#show();
  }

  /** @param {string} name */
  preference(name) {
    return name === "encoding" ? this.#element.getAttribute("encoding") || undefined : this.#preferences[name];
  }

  /** @type {Host["setPreference"]} */
  setPreference(name, value) {
    this.#preferences[name] = value;
  }

  // Only the site has a start page, and a history of files.
  closed() {}
  openSample() {}
  opening() {}

  #show() {
    const { view, select, search } = this.#history.current;
    this.#viewer.show(view, select, search);
    this.#viewer.setHistory(this.#history.canGoBack, this.#history.canGoForward);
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
export function dispatch(element, type, detail) {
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
