// Packs `dist/steplens-VERSION.tgz` from the built site, the API's wasm, `npm/` and the JSON Schemas.

import { execFileSync } from "node:child_process";
import { copyFile, mkdir, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { basename, join } from "node:path";

import { build } from "esbuild";
import { compile } from "json-schema-to-typescript";

import { GLUE, glue } from "./lib/glue.js";

const PACKAGE = "target/npm";

const COPIED_FILES = [
  ...["element.js", "runtime.js", "worker.js", "viewer.wasm.xz", "editor.js", "editor.wasm.xz", "checker.js", "checker.wasm.xz"].map((name) => `dist/site/${name}`),
  ...["index.d.ts", "element.d.ts", "README.md"].map((name) => `npm/${name}`),
  ...["javascript", "embedding", "editing", "catalogue", "comparing", "building", "measuring", "exporting", "passing-on"].map((name) => `docs/${name}.md`),
  ...["LICENSE-MIT", "LICENSE-APACHE"],
];

/** @param {string} path */
const readJson = async (path) => JSON.parse(await readFile(path, "utf8"));

/** The reports share types, so they are compiled as one schema. */
async function reportTypes() {
  const $defs = {};
  for (const name of await readdir("docs/schemas")) {
    const { $defs: inner, ...report } = await readJson(join("docs/schemas", name));
    Object.assign($defs, inner, { [report.title]: report });
  }
  // A reference with a description beside it would get a numbered copy of its type.
  const wrapped = JSON.parse(JSON.stringify($defs), (_, node) => (node?.$ref && node.description ? { description: node.description, allOf: [{ $ref: node.$ref }] } : node));
  const anyOf = Object.keys($defs).map((name) => ({ $ref: `#/$defs/${name}` }));
  const types = await compile({ anyOf, $defs: wrapped }, "Root", { additionalProperties: false, bannerComment: "", maxItems: -1 });
  return types.replace(/^export type Root =[^;]*;\n/, "");
}

await rm(PACKAGE, { recursive: true, force: true });
await mkdir(PACKAGE, { recursive: true });
for (const path of COPIED_FILES) await copyFile(path, join(PACKAGE, basename(path)));
await copyFile(join(GLUE, "steplens_bg.wasm"), join(PACKAGE, "steplens.wasm"));
await build({ entryPoints: ["npm/src/index.js", "npm/src/node.js"], outdir: PACKAGE, bundle: true, format: "esm", external: ["node:*"], plugins: [glue] });

const types = await reportTypes();
await Promise.all([PACKAGE, GLUE].map((folder) => writeFile(join(folder, "reports.d.ts"), types)));

const [, version] = /^version = "(.*)"$/m.exec(await readFile("Cargo.toml", "utf8")) ?? [];
const { name, ...manifest } = await readJson("npm/manifest.json");
await writeFile(join(PACKAGE, "package.json"), `${JSON.stringify({ name, version, ...manifest }, null, 2)}\n`);
execFileSync("npm", ["pack", "--silent", "--pack-destination", "dist", `./${PACKAGE}`], { stdio: "inherit" });
