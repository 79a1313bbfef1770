// Starts a page that the command wrote. Its links lead to the wasm, the worker and the files: gzipped
// data URLs in a report, and the command's own server under `steplens view`.

import { fetchOk, inputFile } from "./download.js";
import { compile, prepare, scriptUrl } from "./mount.js";
import { PageHost, showStartupError } from "./page.js";

/** @param {HTMLLinkElement} link */
async function content({ href }) {
  const response = await fetchOk(href);
  const isPacked = href.startsWith("data:application/gzip");
  return (isPacked ? new Response(response.body?.pipeThrough(new DecompressionStream("gzip"))) : response).blob();
}

/** @param {string} relation */
const links = (relation) => /** @type {HTMLLinkElement[]} */ ([...document.querySelectorAll(`link[rel=steplens-${relation}]`)]);

/**
 * @param {string} name
 * @returns {Promise<import("./mount.js").Program>}
 */
async function program(name) {
  const [wasm, worker] = await Promise.all(links(name).map(content));
  return [await compile(new Response(wasm)), scriptUrl(worker)];
}

// The page links the full worker as `editor` if it offers editing, or else as `checker` if it has a schema.
const isEditable = links("editor").length > 0;
const fullWorker = () => program(isEditable ? "editor" : "checker");

try {
  const runtime = await prepare(await program("viewer"), fullWorker, fullWorker);
  const files = await Promise.all(links("file").map(async (link) => inputFile(link.title, await content(link))));
  new PageHost(runtime, "page", /** @type {Record<string, string>} */ ({ ...document.body.dataset }), isEditable).open(files);
} catch (error) {
  showStartupError(error);
}
