// What the site and the npm package do alike to the output of wasm-bindgen.

import { readFile } from "node:fs/promises";

/** `#wasm/…` in package.json leads here. */
export const GLUE = "target/js";

/**
 * Cuts out the glue's default address for its wasm, which would send a user's bundler after a missing file.
 * @type {import("esbuild").Plugin}
 */
export const glue = {
  name: "glue",
  setup({ onLoad }) {
    onLoad({ filter: /target[\\/]js[\\/]\w+\.js$/ }, async ({ path }) => ({
      contents: (await readFile(path, "utf8")).replace(/new URL\([^)]*import\.meta\.url\)/, "undefined"),
    }));
  },
};
