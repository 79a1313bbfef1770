// <step-lens>. This file is all that a page loads until an element comes near the screen.

import { dispatch, ElementHost, languageOf } from "./embedding.js";

const ELEMENT_STYLES = `
  :host { display: block; height: 480px; overflow: hidden; box-sizing: border-box;
    border: 1px solid var(--steplens-line, light-dark(#dfe3e9, #30353f)); border-radius: 8px }
  :host([hidden]) { display: none }
  :host > div { height: 100% }
  :host > div > p { margin: 0; padding: 24px; text-align: center }`;

const REFLECTED = ["src", "schema", "name", "encoding", "view", "select", "theme", "panes", "loading", "bare", "camera", "savedView", "profile"];

/** @param {string} property */
const attributeOf = (property) => property.replace(/[A-Z]/, (capital) => `-${capital.toLowerCase()}`);

/**
 * A key that is typed in the element is not for the shortcuts of the page. The page still gets Tab, and
 * Escape and key combinations that the viewer has no use for.
 * @param {Event} event
 */
function keepKey(event) {
  const { key, ctrlKey, metaKey, altKey, defaultPrevented } = /** @type {KeyboardEvent} */ (event);
  if (defaultPrevented || !(key === "Tab" || key === "Escape" || ctrlKey || metaKey || altKey)) event.stopPropagation();
}

/** A server that renders the page may import this file too. */
const Base = globalThis.HTMLElement ?? Object;

export class StepLensElement extends Base {
  static observedAttributes = [...REFLECTED.map(attributeOf), "lang", "editable"];

  #container = document.createElement("div");
  #visibility = new IntersectionObserver((entries) => entries.some((it) => it.isIntersecting) && this.#start(), { rootMargin: "300px" });
  #children = new MutationObserver(() => this.#reopen());
  /** @type {ElementHost | undefined} */
  #host;
  /** @type {string | undefined} */
  #text;
  #isReopening = false;

  constructor() {
    super();
    const root = this.attachShadow({ mode: "open" });
    const box = new CSSStyleSheet();
    box.replaceSync(ELEMENT_STYLES);
    root.adoptedStyleSheets = [box];
    root.append(this.#container);
    // The search box has a `select` event of its own, which is not the element's.
    root.addEventListener("select", (event) => event.stopPropagation());
    for (const type of ["keydown", "keypress", "keyup"]) root.addEventListener(type, keepKey);
  }

  /** The STEP text to show, in place of `src` or the children. */
  get text() {
    return this.#text;
  }

  set text(text) {
    this.#text = text ?? undefined;
    this.#reopen();
  }

  get editable() {
    return this.hasAttribute("editable");
  }

  set editable(isEditable) {
    this.toggleAttribute("editable", Boolean(isEditable));
  }

  connectedCallback() {
    // A property that was set before the element was defined hides the accessor.
    for (const name of [...REFLECTED, "text", "editable"].filter((name) => Object.hasOwn(this, name))) {
      const value = Reflect.get(this, name);
      Reflect.deleteProperty(this, name);
      Reflect.set(this, name, value);
    }
    this.#children.observe(this, { childList: true, characterData: true, subtree: true });
    if (this.getAttribute("loading") === "eager") void this.#start();
    else this.#visibility.observe(this);
  }

  disconnectedCallback() {
    this.#visibility.disconnect();
    this.#children.disconnect();
    // A move is a removal and an insertion, and should not read the file again.
    queueMicrotask(() => {
      if (this.isConnected) return;
      this.#host?.destroy();
      this.#host = undefined;
    });
  }

  /**
   * @param {string} name
   * @param {string | null} old
   * @param {string | null} value
   */
  attributeChangedCallback(name, old, value) {
    // A new model starts from these two attributes anyway.
    if (name === "view" || name === "select") void (this.#isReopening || this.#host?.follow(name));
    else if (name === "loading") void (value === "eager" && this.isConnected && this.#start());
    else if (!["src", "schema", "name", "encoding"].includes(name)) this.#host?.updateAppearance(name);
    else if (value !== old) this.#reopen();
  }

  async #start() {
    this.#visibility.disconnect();
    try {
      const runtime = await (await import("./runtime.js")).load();
      if (!this.isConnected || this.#host) return;
      this.#container.replaceChildren();
      this.#host = new ElementHost(runtime, this, this.#container);
      this.#reopen();
    } catch (error) {
      const notice = document.createElement("p");
      notice.textContent = languageOf(this).startsWith("ru") ? "Не удалось загрузить steplens." : "steplens could not be loaded.";
      this.#container.replaceChildren(notice);
      dispatch(this, "error", { message: `${notice.textContent} ${error}`, code: "viewer-missing", line: null });
    }
  }

  /** Several changes in a row read the file once. */
  #reopen() {
    if (this.#isReopening) return;
    this.#isReopening = true;
    queueMicrotask(() => {
      this.#isReopening = false;
      const inline = this.hasAttribute("src") ? "" : (this.querySelector("script") ?? this).textContent?.trim();
      void this.#host?.open(this.#text ?? (inline || undefined));
    });
  }
}

for (const property of REFLECTED) {
  const name = attributeOf(property);
  Object.defineProperty(StepLensElement.prototype, property, {
    /** @this {HTMLElement} */
    get() {
      // An empty `bare` is set, as a bare attribute is.
      return this.getAttribute(name) ?? (name === "bare" ? null : "");
    },
    /** @this {HTMLElement} */
    set(value) {
      if (value === null || value === undefined || value === false) this.removeAttribute(name);
      else this.setAttribute(name, value);
    },
  });
}

if (globalThis.customElements && !customElements.get("step-lens")) customElements.define("step-lens", StepLensElement);
