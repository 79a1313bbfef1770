// check.js STEPLENS FILE...: exports each file to GLB, and fails on whatever the validator objects to.

import { spawnSync } from "node:child_process";

import { faultsOf } from "./validator.js";

const SHOWN_FAULTS = 5;

const [steplens, ...files] = process.argv.slice(2);
let failed = 0;
for (const file of files) {
  const { status, stdout, stderr } = spawnSync(steplens, ["export", file, "--format", "glb", "-o", "-"], { maxBuffer: Infinity });
  // A file without a shape has the status 1, and still gives a GLB.
  const faults = status === 0 || status === 1 ? await faultsOf(new Uint8Array(stdout)) : [`the export failed: ${stderr}`];
  for (const fault of faults.slice(0, SHOWN_FAULTS)) console.log(`${file}: ${fault}`);
  if (faults.length) failed += 1;
}
console.log(`gltf-check: ${files.length - failed} of ${files.length} exports have no error and no warning`);
process.exitCode = failed || !files.length ? 1 : 0;
