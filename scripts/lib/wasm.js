// What the site and the npm package do alike to the output of wasm-bindgen.

import { execFileSync } from "node:child_process";
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";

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

const WASM_OPT = createRequire(import.meta.url).resolve("binaryen/bin/wasm-opt");

/** What rustc uses by default, and SIMD. A stripped module no longer lists them itself. */
const FEATURES = ["bulk-memory", "multivalue", "mutable-globals", "nontrapping-float-to-int", "reference-types", "sign-ext", "simd"];

/**
 * @param {string} input
 * @param {string} output
 */
export function shrink(input, output) {
  const flags = ["-Os", "--strip-debug", "--strip-producers", ...FEATURES.map((name) => `--enable-${name}`)];
  execFileSync(process.execPath, [WASM_OPT, ...flags, input, "-o", output], { stdio: "inherit" });
}
