// The host of a viewer that fills its page: the site, a report, or `steplens view`.

import { AddressBar } from "./address.js";
import { fetchOk, inputFile, nameOf } from "./download.js";
import { setUnsaved } from "./unsaved.js";

/** @import { Host } from "./host.js" */
/** @import { Runtime } from "./mount.js" */

/** @implements {Host} */
export class PageHost {
  #address = new AddressBar();
  #viewer;
  #isEditable;
  /** Preferences hold for this visit even where storage is blocked. */
  #preferences;
  /** Which file is open, as links name it. */
  #open = { src: "", file: "" };
  /** The address of the file that is being downloaded. */
  #downloading = "";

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
    this.#isEditable = isEditable;
    this.#preferences = preferences;
    this.#viewer = runtime.mount(document.body, this);
    this.#updateAppearance();
    this.#address.listen(() => this.followLink());
  }

  /** @param {{ path: string, handle: File }[]} files */
  open(files) {
    this.#viewer.open(files);
  }

  /** Goes where the address bar says. */
  followLink() {
    const { src, file, view, select } = this.#address.read();
    if (src && src !== this.#open.src) void this.#download(src);
    else if (file && file !== this.#open.file) this.#askFor(file);
    else this.#viewer.show(view, select);
    this.#viewer.setHistory(this.#address.canGoBack, this.#address.canGoForward);
  }

  /** @param {string} name */
  openSample(name) {
    this.#address.begin({ src: `samples/${name}`, file: "", view: "", select: "" });
    this.followLink();
  }

  /** @param {string} name */
  loaded(name) {
    const link = this.#address.read();
    const src = [this.#downloading, this.#open.src].find((url) => url && nameOf(url) === name) ?? "";
    this.#open = { src, file: src || this.kind !== "site" ? "" : name };
    this.#downloading = "";
    const isLinked = link.src === src && (link.file === this.#open.file || !link.file);
    this.#address.begin({ ...(isLinked ? link : { view: "", select: "" }), ...this.#open });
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

  failed() {
    this.#downloading = "";
  }

  closed() {
    this.#open = { src: "", file: "" };
    this.#address.begin({ ...this.#open, view: "", select: "" });
    this.#viewer.close();
    document.title = "steplens";
  }

  /** @type {Host["navigated"]} */
  navigated(view, select, isJump) {
    this.#address[isJump ? "push" : "replace"]({ ...this.#open, view, select });
    this.#viewer.setHistory(this.#address.canGoBack, this.#address.canGoForward);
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
    this.#viewer.setAppearance(language, this.preference("theme") ?? "", undefined, this.#isEditable);
  }

  /** @param {string} file */
  #askFor(file) {
    this.#open = { src: "", file: "" };
    this.#viewer.close();
    this.#viewer.askForFile(file);
  }

  /** @param {string} src */
  async #download(src) {
    const name = nameOf(src);
    this.#downloading = src;
    this.#viewer.showDownloading(name);
    try {
      // A link must not make this page contact another server.
      if (new URL(src, location.href).origin !== window.origin) throw new Error("another origin");
      const content = await (await fetchOk(src)).blob();
      if (this.#downloading === src) this.open([inputFile(name, content)]);
    } catch {
      if (this.#downloading === src) this.#viewer.showDownloadFailed(name);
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
