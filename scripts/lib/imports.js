// The names of a module's imports end in hashes, which do not compress, and each stands in three of the site's files.

const IMPORT = /__wbg_\w+_[0-9a-f]{16}/g;

/**
 * Numbers the imports of a module and of its glue. A name keeps its length, so no offset in the module moves.
 * @param {Buffer} wasm
 * @param {string} glue
 */
export function numberImports(wasm, glue) {
  const names = [...new Set(glue.match(IMPORT))];
  const numbered = new Map(names.map((name, index) => [name, index.toString(36).padStart(name.length, "_")]));
  const rename = (/** @type {string} */ text) => text.replace(IMPORT, (name) => numbered.get(name) ?? name);
  return { wasm: Buffer.from(rename(wasm.toString("latin1")), "latin1"), glue: rename(glue) };
}
