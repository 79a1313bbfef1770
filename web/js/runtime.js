// Loads the viewer from the files beside this one, wherever they are served.

import { fetchOk } from "./download.js";
import { compile, prepare, scriptUrl } from "./mount.js";

// Bundlers look for this very form of address, and copy the files.
const viewer = () => program(new URL("./viewer.wasm.xz", import.meta.url), new URL("./worker.js", import.meta.url));
const editor = () => program(new URL("./editor.wasm.xz", import.meta.url), new URL("./editor.js", import.meta.url));
const checker = () => program(new URL("./checker.wasm.xz", import.meta.url), new URL("./checker.js", import.meta.url));

export const load = once(async () => prepare(await viewer(), editor, checker));

/**
 * @param {URL} wasm
 * @param {URL} worker
 */
function program(wasm, worker) {
  return Promise.all([fetchOk(wasm).then(compile), ownOrigin(worker)]);
}

/**
 * A worker's script must be of the page's origin, as a blob is.
 * @param {URL} script
 */
async function ownOrigin(script) {
  return script.origin === window.origin ? script.href : scriptUrl(await (await fetchOk(script)).blob());
}

/**
 * Every caller shares one download. After a failure, the next caller tries again.
 * @template T
 * @param {() => Promise<T>} download
 */
function once(download) {
  /** @type {Promise<T> | undefined} */
  let loading;
  return () =>
    (loading ??= download().catch((error) => {
      loading = undefined;
      throw error;
    }));
}
