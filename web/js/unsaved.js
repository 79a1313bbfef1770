// Makes the browser ask before it leaves a page with unsaved changes.

/** @type {Set<object>} */
const unsaved = new Set();

/** @param {BeforeUnloadEvent} event */
const ask = (event) => event.preventDefault();

/**
 * The listener is there only while it is needed, as it keeps a page out of the back-forward cache.
 * @param {object} host
 * @param {boolean} isUnsaved
 */
export function setUnsaved(host, isUnsaved) {
  unsaved[isUnsaved ? "add" : "delete"](host);
  if (unsaved.size > 0) addEventListener("beforeunload", ask);
  else removeEventListener("beforeunload", ask);
}
