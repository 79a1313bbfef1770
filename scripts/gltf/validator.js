// Khronos's glTF validator.

import { createRequire } from "node:module";

/** @typedef {{ code: string, message: string, pointer?: string, severity: number }} Issue */

/** @type {{ validateBytes(bytes: Uint8Array, options: object): Promise<{ issues: { messages: Issue[] } }> }} */
const validator = createRequire(import.meta.url)("gltf-validator");

const WARNING = 1;

/**
 * The errors and warnings of a GLB, in words.
 * @param {Uint8Array} bytes
 */
export async function faultsOf(bytes) {
  const { issues } = await validator.validateBytes(bytes, { format: "glb", maxIssues: 0 });
  return issues.messages.filter(({ severity }) => severity <= WARNING).map(({ code, pointer, message }) => `${code} at ${pointer}: ${message}`);
}
