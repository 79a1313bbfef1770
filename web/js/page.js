// The host of a viewer that fills its page: the site, a report, or `steplens view`.

import { AddressBar, addressOf } from "./address.js";
import { fetchOk, inputFile, nameOf } from "./download.js";
import { setUnsaved } from "./unsaved.js";

/** @import { Host } from "./host.js" */
/** @import { Runtime } from "./mount.js" */

/** @typedef {{ path: string, handle: File }[]} Files */
/** @typedef {{ src: string, file: string, files: Files }} Model A model as links name it, and what it is read from. */

/** @type {Model} */
const NO_MODEL = { src: "", file: "", files: [] };
const NOWHERE = { view: "", select: "", search: "" };

/** @implements {Host} */
export class PageHost {
  #address = new AddressBar();
  #viewer;
  #isEditable;
  /** Preferences hold for this visit even where storage is blocked. */
  #preferences;
  #open = NO_MODEL;
  /** The model that is being read, or was last asked for. */
  #next = NO_MODEL;
  /** @type {Map<number, Model>} The model of each entry of the history, so that Back finds a user's own files again. */
  #models = new Map();
  #download = new AbortController();

  /**
   * @param {Runtime} runtime
   * @param {"site" | "page"} kind
   * @param {Record<string, string>} preferences These take precedence over those that the user stored.
   * @param {boolean} isEditable
   */
  constructor(runtime, kind, preferences, isEditable) {
    this.kind = kind;
    this.startWorker = runtime.startWorker;
    this.startFullWorker = runtime.startFullWorker;
    this.savePicture = runtime.savePicture;
    this.#isEditable = isEditable;
    this.#preferences = preferences;
    this.#viewer = runtime.mount(document.body, this);
    this.#updateAppearance();
    this.#address.listen(() => this.followLink());
    new MutationObserver(() => this.#completeLinks()).observe(document.body, { childList: true, subtree: true, attributeFilter: ["data-place"] });
  }

  /** @param {Files} files */
  open(files) {
    this.#viewer.open(files);
  }

  /** Goes where the address bar says. */
  followLink() {
    const { src, file, view, select, search } = this.#address.read();
    const known = this.#models.get(this.#address.step);
    if (src && src !== this.#open.src) void this.#fetch(src);
    else if (file && known?.file === file && known !== this.#open) this.#read(known);
    else if (file && file !== this.#open.file) this.#askFor(file);
    else if (known === NO_MODEL && this.#open !== NO_MODEL && !location.hash) this.closed();
    else this.#viewer.show(view, select, search);
    this.#viewer.setHistory(this.#address.canGoBack, this.#address.canGoForward);
  }

  /** @param {string} name */
  openSample(name) {
    this.#address.set({ ...NOWHERE, src: `samples/${name}`, file: "" });
    this.followLink();
  }

  /** @type {Host["opening"]} */
  opening(paths, handles) {
    this.cancel();
    if (handles[0] !== this.#next.files[0]?.handle) this.#next = { ...NO_MODEL, files: paths.map((path, index) => ({ path, handle: handles[index] })) };
  }

  cancel() {
    this.#download.abort();
  }

  get hasModel() {
    return this.#next !== NO_MODEL;
  }

  reopen() {
    this.#read(this.#next);
  }

  /** @type {Host["loaded"]} */
  loaded(name, isReadAgain) {
    const [link, before] = [this.#address.read(), this.#open];
    if (!isReadAgain) this.#open = this.#next;
    if (this.kind === "site" && !this.#open.src) this.#open.file = name;
    const { src, file } = this.#open;
    if (link.src === src && (link.file === file || !link.file)) this.#address.set({ ...link, src, file });
    else this.#address[before === NO_MODEL ? "set" : "push"]({ ...NOWHERE, src, file });
    this.#models.set(this.#address.step, this.#open);
    this.followLink();
    document.title = `${name} — steplens`;
    // Keys reach the viewer only from within it.
    if (!document.querySelector(".toolbar :focus")) /** @type {HTMLElement | null} */ (document.querySelector(".app"))?.focus();
  }

  /** @param {boolean} isUnsaved */
  setUnsaved(isUnsaved) {
    setUnsaved(this, isUnsaved);
  }

  offerSave() {
    return true;
  }

  failed() {}

  closed() {
    this.#address[location.hash ? "push" : "set"]({ ...NOWHERE, src: "", file: "" });
    this.#models.set(this.#address.step, (this.#open = NO_MODEL));
    this.#viewer.close();
    document.title = "steplens";
  }

  /** @type {Host["navigated"]} */
  navigated(view, select, search, isJump) {
    this.#address[isJump ? "push" : "replace"]({ ...this.#open, view, select, search });
    this.#models.set(this.#address.step, this.#open);
    this.#viewer.setHistory(this.#address.canGoBack, this.#address.canGoForward);
    this.#completeLinks();
  }

  /** @param {number} steps */
  go(steps) {
    this.#address.go(steps);
  }

  /** @param {string} name */
  preference(name) {
    return this.#preferences[name] ?? stored((storage) => storage.getItem(`steplens.${name}`)) ?? undefined;
  }

  /** @type {Host["setPreference"]} */
  setPreference(name, value) {
    this.#preferences[name] = value;
    stored((storage) => storage.setItem(`steplens.${name}`, value));
    this.#updateAppearance();
  }

  #updateAppearance() {
    const language = (this.preference("language") ?? navigator.language).startsWith("ru") ? "ru" : "en";
    document.documentElement.lang = language;
    this.#viewer.setAppearance(language, this.#isEditable, (name) => (name === "theme" ? this.preference(name) : undefined));
  }

  /** Gives each link to a record the whole address, which is what copying it or a new tab needs. */
  #completeLinks() {
    const start = addressOf({ ...this.#address.read(), search: "", select: "0" }).hash.slice(0, -1);
    for (const link of document.querySelectorAll("a[data-place]")) {
      const address = start + link.getAttribute("data-place")?.slice(1);
      if (link.getAttribute("href") !== address) link.setAttribute("href", address);
    }
  }

  /** @param {string} file */
  #askFor(file) {
    this.#open = NO_MODEL;
    this.#viewer.close();
    this.#viewer.askForFile(file);
  }

  /** @param {Model} model */
  #read(model) {
    this.#next = model;
    this.open(model.files);
  }

  /** @param {string} src */
  async #fetch(src) {
    const name = nameOf(src);
    this.cancel();
    const { signal } = (this.#download = new AbortController());
    this.#viewer.showDownloading(name);
    try {
      // A link must not make this page contact another server.
      if (new URL(src, location.href).origin !== window.origin) throw new Error("another origin");
      this.#read({ src, file: "", files: [inputFile(name, await (await fetchOk(src, signal)).blob())] });
    } catch {
      if (!signal.aborted) this.#viewer.showDownloadFailed(name);
    }
  }
}

/**
 * A browser that blocks storage throws on the mere mention of it.
 * @template T
 * @param {(storage: Storage) => T} use
 */
function stored(use) {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

/** @param {unknown} error Why the viewer itself did not load. */
export function showStartupError(error) {
  const notice = document.createElement("p");
  notice.role = "alert";
  notice.textContent = navigator.language.startsWith("ru")
    ? `steplens не запустился. Проверьте соединение и обновите страницу; нужен браузер 2024 года или новее. (${error})`
    : `steplens did not start. Check the connection and reload the page; it needs a browser of 2024 or later. (${error})`;
  document.body.replaceChildren(notice);
}
