// Puts viewers on a page. However many there are, they share one wasm instance and one style sheet.

import { XzReadableStream } from "xz-decompress";

import styles from "#styles";
import init, { Viewer } from "#wasm/viewer.js";

/** @import { Host } from "./host.js" */
/** @typedef {Awaited<ReturnType<typeof prepare>>} Runtime */

/**
 * Unpacks and compiles the wasm while it downloads.
 * @param {Response} packed
 */
export function compile(packed) {
  const stream = new XzReadableStream(/** @type {ReadableStream} */ (packed.body));
  return WebAssembly.compileStreaming(new Response(stream, { headers: { "Content-Type": "application/wasm" } }));
}

/**
 * @param {WebAssembly.Module} module Workers get it compiled, and download nothing.
 * @param {string} workerUrl
 */
export async function prepare(module, workerUrl) {
  await init({ module_or_path: module });
  // A constructed sheet needs no `style-src` in a Content-Security-Policy.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(styles);
  return {
    startWorker() {
      const worker = new Worker(workerUrl);
      worker.postMessage(module);
      return worker;
    },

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
