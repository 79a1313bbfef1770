// Keeps the focus in a viewer when the control that has it goes away, so that its keys go on working.

/** @type {WeakSet<Element>} */
const watched = new WeakSet();

/** @param {Element} container */
export function keepFocusIn(container) {
  if (watched.has(container)) return;
  watched.add(container);
  /** @type {HTMLElement[]} What has the focus, and then each of its ancestors that can take it. */
  let heirs = [];
  container.addEventListener("focusin", (event) => {
    const path = /** @type {HTMLElement[]} */ (event.composedPath());
    heirs = path.slice(0, path.indexOf(/** @type {HTMLElement} */ (container))).filter((it, index) => index === 0 || it.hasAttribute("tabindex"));
  });
  // A browser may report a removal as a blur too. It has not removed the control by then.
  container.addEventListener("focusout", () => {
    const left = heirs;
    setTimeout(() => heirs === left && isUsable(left[0]) && !left[0].matches(":focus") && (heirs = []));
  });
  const restore = () => {
    if (heirs.length === 0 || isUsable(heirs[0])) return;
    const [left, root] = [heirs, /** @type {Document | ShadowRoot} */ (container.getRootNode())];
    heirs = [];
    if (document.activeElement === document.body || root.activeElement === left[0]) left.find(isUsable)?.focus({ preventScroll: true });
  };
  new MutationObserver(restore).observe(container, { childList: true, subtree: true, attributeFilter: ["disabled", "hidden"] });
}

/** @param {HTMLElement | undefined} element */
const isUsable = (element) => element !== undefined && element.isConnected && !element.matches(":disabled, [hidden], [hidden] *");
