// The functions of the package, over whichever way there is to get the wasm.

import init, * as wasm from "#wasm/steplens.js";

/**
 * @param {() => Promise<Response | BufferSource>} readWasm Called at the first use, and again after a failure.
 * @returns {Pick<typeof import("../index.js"), "open" | "openAll" | "edit" | "build" | "rules">}
 */
export function api(readWasm) {
  /** @type {Promise<unknown> | undefined} */
  let starting;
  const start = () =>
    (starting ??= init({ module_or_path: readWasm() }).catch((error) => {
      starting = undefined;
      throw error;
    }));

  return {
    async open(content, options) {
      const [bytes] = await Promise.all([bytesOf(content), start()]);
      return wasm.open(bytes, options);
    },
    async openAll(files, options) {
      await start();
      const entries = Object.entries(files).map(async ([path, content]) => [path, await bytesOf(content)]);
      return wasm.openAll(Object.fromEntries(await Promise.all(entries)), options);
    },
    async edit(content, options) {
      const [bytes] = await Promise.all([bytesOf(content), start()]);
      return wasm.edit(bytes, options);
    },
    async build(options) {
      await start();
      return wasm.build(options);
    },
    async rules(options) {
      await start();
      return wasm.rules(options);
    },
  };
}

/** @param {import("../index.js").Content} content */
async function bytesOf(content) {
  if (ArrayBuffer.isView(content)) return new Uint8Array(content.buffer, content.byteOffset, content.byteLength);
  if (content instanceof ArrayBuffer) return new Uint8Array(content);
  if (content instanceof Blob) return new Uint8Array(await content.arrayBuffer());
  throw new TypeError(`steplens needs a file's bytes (a Uint8Array, an ArrayBuffer or a Blob), and was given: ${typeof content}`);
}
