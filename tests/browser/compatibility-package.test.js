// The TypeScript program of a release, against the tarball as it now is. See tests/compatibility.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";

// The helpers of support.js would start a browser.
const path = (relative) => fileURLToPath(new URL(`../../${relative}`, import.meta.url));

const root = mkdtempSync(join(tmpdir(), "steplens-compatibility-"));
after(() => rmSync(root, { recursive: true }));

function run(command, ...args) {
  const { status, stdout, stderr } = spawnSync(command, args, { cwd: root, encoding: "utf8" });
  assert.equal(status, 0, stdout + stderr);
}

cpSync(path("tests/compatibility/v0_1"), root, { recursive: true });
writeFileSync(join(root, "package.json"), '{ "private": true, "type": "module" }');
run("npm", "install", "--offline", "--no-audit", "--no-fund", path(`dist/${readdirSync(path("dist")).findLast((name) => name.endsWith(".tgz"))}`));

test("the program of 0.1.0 passes tsc --strict, and runs", () => {
  run(process.execPath, path("node_modules/typescript/bin/tsc"), "--project", "typescript", "--typeRoots", path("node_modules/@types"));
  run(process.execPath, "typescript/program.js");
});

test("the package has the files that pages of 0.1.0 serve", () => {
  const served = ["index.js", "steplens.wasm", "element.js", "runtime.js", "worker.js", "viewer.wasm.xz", "editor.js", "editor.wasm.xz", "checker.js", "checker.wasm.xz"];
  const packed = readdirSync(join(root, "node_modules/steplens"));
  assert.deepEqual(served.filter((name) => !packed.includes(name)), []);
});
