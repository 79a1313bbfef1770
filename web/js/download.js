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
 * A file by its path, as a viewer takes it.
 * @param {string} path
 * @param {BlobPart} content
 * @returns {[string, File]}
 */
export const given = (path, content) => [path, new File([content], path)];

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
