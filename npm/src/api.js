// The functions of the package, over whichever way there is to get the wasm.

import init, * as wasm from "#wasm/steplens.js";

import * as checks from "./arguments.js";
import { worded } from "./errors.js";
import { Builder, Editor, Model } from "./objects.js";

/** @import { Language } from "./errors.js" */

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
    open: (content, options) =>
      guarded("open", options, async (language) => {
        const [given, checked] = [checks.content(content, "content"), checks.openOptions(options, "options")];
        const [bytes, schema] = await Promise.all([bytesOf(given), bytesOfAll(checked?.schema), start()]);
        return new Model(wasm.open(bytes, { ...checked, schema }), language);
      }),
    openAll: (files, options) =>
      guarded("openAll", options, async (language) => {
        const [given, checked] = [checks.files(files, "files"), checks.openOptions(options, "options")];
        const [all, schema] = await Promise.all([bytesOfAll(given), bytesOfAll(checked?.schema), start()]);
        return new Model(wasm.openAll(all, { ...checked, schema }), language);
      }),
    edit: (content, options) =>
      guarded("edit", options, async (language) => {
        const [given, checked] = [checks.content(content, "content"), checks.editOptions(options, "options")];
        const [bytes] = await Promise.all([bytesOf(given), start()]);
        return new Editor(wasm.edit(bytes, checked), language);
      }),
    build: (options) =>
      guarded("build", options, async (language) => {
        const checked = checks.buildOptions(options, "options");
        await start();
        return new Builder(wasm.build(checked), language);
      }),
    rules: (options) =>
      guarded("rules", options, async () => {
        const checked = checks.rulesOptions(options, "options");
        await start();
        return wasm.rules(checked);
      }),
  };
}

/**
 * Runs a function of the package, and words its mistakes in the language of its options.
 * @template T The type that `index.d.ts` gives its result, whose methods `objects.js` defines.
 * @param {string} name
 * @param {{ language?: Language } | undefined} options
 * @param {(language: Language) => Promise<unknown>} run
 * @returns {Promise<T>}
 */
async function guarded(name, options, run) {
  const language = options?.language === "ru" ? "ru" : "en";
  try {
    return /** @type {T} */ (await run(language));
  } catch (error) {
    throw worded(error, name, language);
  }
}

/** @param {Uint8Array | Blob} content */
const bytesOf = async (content) => (content instanceof Blob ? new Uint8Array(await content.arrayBuffer()) : content);

/**
 * @param {Record<string, Uint8Array | Blob>} files
 * @returns {Promise<Record<string, Uint8Array>>}
 */
const bytesOfAll = async (files = {}) => Object.fromEntries(await Promise.all(Object.entries(files).map(async ([path, content]) => [path, await bytesOf(content)])));
