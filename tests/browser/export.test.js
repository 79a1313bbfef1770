// Measuring and exporting through the npm package, with Khronos's validator as the judge of each GLB.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { faultsOf } from "../../scripts/gltf/validator.js";
import { build, open } from "../../target/npm/node.js";
import { steplens } from "./binary.js";

const filesIn = (folder) => readdirSync(folder).filter((name) => /\.stp(\.gz)?$/.test(name)).map((name) => join(folder, name));

/** Two blocks of 10 × 20 × 30 mm in a frame, and the model of that. */
async function twoBlocks(options) {
  const file = await build();
  const [frame, block] = [file.part("FR-1", "Frame"), file.part("BL-1", "Block")];
  file.block(block, [0, 0, 0], [10, 20, 30]);
  for (const x of [0, 100]) file.place(frame, block, { at: [x, 0, 0] });
  return open(new TextEncoder().encode(file.finish()), options);
}

test("the validator passes the GLB of every sample, from the package and from the command", async () => {
  for (const file of ["www/samples", "tests/fixtures", "tests/shapes"].flatMap(filesIn)) {
    const model = await open(readFileSync(file));
    assert.deepEqual(await faultsOf(model.toGlb().bytes), [], file);
    model.free();
  }
  const native = execFileSync(steplens, ["export", "www/samples/hatch.stp", "--format", "glb", "-o", "-"]);
  assert.deepEqual(await faultsOf(new Uint8Array(native)), []);
});

test("and it fails a damaged one", async () => {
  const { bytes } = (await twoBlocks()).toGlb();
  assert.notDeepEqual(await faultsOf(bytes.fill(0xff, -8)), []);
});

test("a model is measured, whole or by part", async () => {
  const model = await twoBlocks();
  const figures = ({ parts }) => parts.map(({ name, volume, size }) => [name, Math.round(volume), size]);
  assert.deepEqual(figures(model.measure()), [["Frame", 12000, [110, 30, 20]], ["Block", 6000, [30, 20, 10]]]);
  assert.deepEqual(figures(model.measure({ part: "BL-1" })), [["Block", 6000, [30, 20, 10]]]);
});

test("an STL has the triangles of each occurrence, or of one part", async () => {
  const model = await twoBlocks();
  const triangles = ({ bytes }) => new DataView(bytes.buffer, bytes.byteOffset).getUint32(80, true);
  assert.deepEqual([model.toStl(), model.toStl({ part: "Block", tolerance: 0.1 })].map(triangles), [24, 12]);
  assert.deepEqual(model.toStl().omissions, []);
});

test("errors and omissions have codes, and are in the model's language", async () => {
  const model = await twoBlocks({ language: "ru" });
  assert.throws(() => model.measure({ part: "Nut" }), { code: "unknown-part", message: "изделия «Nut» нет" });
  for (const tolerance of [0, -1, NaN]) assert.throws(() => model.toGlb({ tolerance }), { code: "tolerance-not-positive" });
  const { omissions } = (await open(readFileSync("www/samples/management.stp"))).toStl();
  assert.deepEqual(omissions.at(-1), { code: "nothing-to-export", instance: null, message: "there is no shape to export" });
});
