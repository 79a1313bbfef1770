// Puts viewers on a page. However many there are, they share one wasm instance and one style sheet.

import { XzReadableStream } from "xz-decompress";

import styles from "#styles";
import symbols from "#symbols";
import init, { Viewer } from "#wasm/viewer.js";

import { keepFocusIn } from "./focus.js";
import { savePicture } from "./picture.js";

/** @import { Host } from "./host.js" */
/** @typedef {Awaited<ReturnType<typeof prepare>>} Runtime */
/** @typedef {[module: WebAssembly.Module, workerUrl: string]} Program A worker is sent its wasm compiled, and so need not download it. */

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
 * @param {Program} viewer
 * @param {() => Promise<Program>} downloadEditor Downloads the full worker, for editing or comparing.
 * @param {() => Promise<Program>} downloadChecker Downloads the full worker, for a schema.
 */
export async function prepare(viewer, downloadEditor, downloadChecker) {
  await init({ module_or_path: viewer[0] });
  const downloads = { editor: downloadEditor, checker: downloadChecker };
  /** @type {Promise<Program> | undefined} */
  let fullWorker;
  // A constructed sheet needs no `style-src` in a Content-Security-Policy.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(styles);
  // A font that is made from bytes needs no `font-src` either. A shadow root can only use the fonts of its page.
  document.fonts.add(new FontFace("steplens symbols", symbols));
  return {
    savePicture,
    startWorker: () => start(viewer),

    /**
     * Both names are one program, so it is downloaded as `name` only if no earlier download succeeds.
     * @param {keyof typeof downloads} name
     */
    startFullWorker(name) {
      fullWorker = fullWorker?.catch(downloads[name]) ?? downloads[name]();
      return fullWorker.then(start);
    },

    /**
     * @param {Element} container
     * @param {Host} host
     */
    mount(container, host) {
      const root = /** @type {Document | ShadowRoot} */ (container.getRootNode());
      if (!root.adoptedStyleSheets.includes(sheet)) root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
      keepFocusIn(container);
      return new Viewer(container, host);
    },
  };
}

/** @param {BlobPart} source */
export const scriptUrl = (source) => URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
