// Fetches files.

/**
 * @param {string | URL} url
 * @param {AbortSignal} [signal]
 */
export async function fetchOk(url, signal) {
  const response = await fetch(url, { signal });
  if (!response.ok) throw new Error(`${url}: HTTP ${response.status}`);
  return response;
}

/**
 * A file with its path, as `Viewer.open` takes it.
 * @param {string} path
 * @param {BlobPart} content
 */
export const inputFile = (path, content) => ({ path, handle: new File([content], path) });

/**
 * The last part of an address, or `fallback` if it has none.
 * @param {string} url
 */
export function nameOf(url, fallback = "model.stp") {
  const name = /^(blob|data):/.test(url) ? "" : url.replace(/[?#].*/s, "").replace(/.*\//s, "");
  try {
    return decodeURIComponent(name) || fallback;
  } catch {
    return name;
  }
}
