// Puts viewers on a page. However many there are, they share one wasm instance and one style sheet.

import { XzReadableStream } from "xz-decompress";

import styles from "#styles";
import init, { Viewer } from "#wasm/viewer.js";

/** @import { Host } from "./host.js" */
/** @typedef {Awaited<ReturnType<typeof prepare>>} Runtime */
/** @typedef {[module: WebAssembly.Module, workerUrl: string]} Program Workers get the wasm compiled, and download nothing. */

/**
 * Unpacks and compiles the wasm while it downloads.
 * @param {Response} packed
 */
export function compile(packed) {
  const stream = new XzReadableStream(/** @type {ReadableStream} */ (packed.body));
  return WebAssembly.compileStreaming(new Response(stream, { headers: { "Content-Type": "application/wasm" } }));
}

/** @param {Program} program */
function start([module, workerUrl]) {
  const worker = new Worker(workerUrl);
  worker.postMessage(module);
  return worker;
}

/**
 * Every caller shares one download. After a failure, the next caller tries again.
 * @template T
 * @param {() => Promise<T>} download
 */
export function once(download) {
  /** @type {Promise<T> | undefined} */
  let loading;
  return () =>
    (loading ??= download().catch((error) => {
      loading = undefined;
      throw error;
    }));
}

/**
 * @param {Program} viewer
 * @param {() => Promise<Program>} downloadEditor Called when a user first edits or compares.
 * @param {() => Promise<Program>} downloadChecker Called when a user first gives a schema.
 */
export async function prepare(viewer, downloadEditor, downloadChecker) {
  await init({ module_or_path: viewer[0] });
  const modules = { editor: once(downloadEditor), checker: once(downloadChecker) };
  // A constructed sheet needs no `style-src` in a Content-Security-Policy.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(styles);
  return {
    startWorker: () => start(viewer),

    /** @param {keyof typeof modules} name */
    startModule: (name) => modules[name]().then(start),

    /**
     * @param {Element} container
     * @param {Host} host
     */
    mount(container, host) {
      const root = /** @type {Document | ShadowRoot} */ (container.getRootNode());
      if (!root.adoptedStyleSheets.includes(sheet)) root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
      return new Viewer(container, host);
    },
  };
}

/** @param {BlobPart} source */
export const scriptUrl = (source) => URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
