// Runs Binaryen's optimiser.

import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";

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
