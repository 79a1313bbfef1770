// Loads the viewer from the files beside this one, wherever they are served.

import { fetchOk } from "./download.js";
import { compile, prepare, scriptUrl } from "./mount.js";

/** @type {ReturnType<typeof prepare> | undefined} */
let loading;

/** Every caller shares one download. After a failure, the next caller tries again. */
export function load() {
  loading ??= download().catch((error) => {
    loading = undefined;
    throw error;
  });
  return loading;
}

async function download() {
  // Bundlers look for this very form, and copy the files.
  const wasm = new URL("./viewer.wasm.xz", import.meta.url);
  const worker = new URL("./worker.js", import.meta.url);
  const [module, workerUrl] = await Promise.all([fetchOk(wasm).then(compile), ownOrigin(worker)]);
  return prepare(module, workerUrl);
}

/**
 * A worker's script must be of the page's origin, as a blob is.
 * @param {URL} script
 */
async function ownOrigin(script) {
  return script.origin === window.origin ? script.href : scriptUrl(await (await fetchOk(script)).blob());
}
