// Packs a wasm module as xz. That is a quarter smaller than a server's gzip, and many servers do not compress wasm at all.

import { execFileSync } from "node:child_process";

const HEADER_SIZE = 8;
const [CUSTOM_SECTION, DATA_SECTION] = [0, 11];

/**
 * Each section with its id, which is its first byte.
 * @param {Buffer} wasm
 */
function* sections(wasm) {
  for (let start = HEADER_SIZE, end; start < wasm.length; start = end) {
    let [size, digits] = [0, 0];
    do size += (wasm[start + 1 + digits] & 127) << (7 * digits++);
    while (wasm[start + digits] > 127);
    end = start + 1 + digits + size;
    yield wasm.subarray(start, end);
  }
}

/** @type {(parts: Buffer[], effort: string) => Buffer} */
const xz = (parts, effort) =>
  execFileSync("xz", [effort, "--check=crc32", "--threads=1", "--stdout"], { input: Buffer.concat(parts), maxBuffer: Infinity });

/** @param {number} contextBits How much of the byte before predicts a byte. */
const thorough = (contextBits) => `--lzma2=dict=4MiB,lc=${contextBits},pb=0,nice=273,mf=bt2,depth=1000`;

/** @param {Buffer} wasm */
export const packQuickly = (wasm) => xz([wasm], "-0");

/** @param {Buffer} wasm */
export function packTightly(wasm) {
  // wasm-bindgen adds custom sections after the compiler has stripped its own.
  const kept = [...sections(wasm)].filter(([id]) => id !== CUSTOM_SECTION);
  // Code and text have little in common, so they are smaller as two streams. The data comes last in a module.
  const code = kept.filter(([id]) => id !== DATA_SECTION);
  const data = kept.slice(code.length);
  return Buffer.concat([xz([wasm.subarray(0, HEADER_SIZE), ...code], thorough(4)), xz(data, thorough(3))]);
}
