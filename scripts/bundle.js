// Trunk's last step: turns its output, `web/js` and the styles into the files of the site.

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { copyFile, mkdir, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";

import { build } from "esbuild";

import { GLUE, glue } from "./lib/glue.js";

const site = process.env.TRUNK_STAGING_DIR ?? "dist/site";
const isRelease = process.env.TRUNK_PROFILE === "release";

/** @type {import("esbuild").BuildOptions} */
const COMMON = { bundle: true, minify: isRelease, charset: "utf8", target: "es2022", platform: "browser", logLevel: "warning" };

/**
 * Without its custom sections, which wasm-bindgen adds after the compiler has stripped its own.
 * @param {Buffer} wasm
 */
function stripped(wasm) {
  const kept = [wasm.subarray(0, 8)];
  for (let start = 8, end; start < wasm.length; start = end) {
    let [size, digits] = [0, 0];
    do size += (wasm[start + 1 + digits] & 127) << (7 * digits++);
    while (wasm[start + digits] > 127);
    end = start + 1 + digits + size;
    if (wasm[start] !== 0) kept.push(wasm.subarray(start, end));
  }
  return Buffer.concat(kept);
}

await mkdir(GLUE, { recursive: true });
// As xz it is a quarter smaller than a server's gzip would make it, and many servers do not compress wasm at all.
const packing = [isRelease ? "--lzma2=dict=4MiB,lc=3,pb=0,nice=273,mf=bt2,depth=1000" : "-0", "--check=crc32", "--threads=1", "--stdout"];
for (const module of ["viewer", "editor", "checker"]) {
  for (const name of [`${module}.js`, `${module}.d.ts`]) await copyFile(join(site, name), join(GLUE, name));
  const wasm = await readFile(join(site, `${module}_bg.wasm`));
  await writeFile(join(site, `${module}.wasm.xz`), execFileSync("xz", packing, { input: isRelease ? stripped(wasm) : wasm, maxBuffer: Infinity }));
  for (const ending of [".js", ".d.ts", "_bg.wasm", "_bg.wasm.d.ts"]) await rm(join(site, module + ending), { force: true });
}

const styles = await build({ ...COMMON, entryPoints: ["www/styles/index.css"], write: false });

/** @type {import("esbuild").Plugin} */
const styleSheet = {
  name: "styles",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^#styles$/ }, () => ({ path: "index.css", namespace: "styles" }));
    onLoad({ filter: /./, namespace: "styles" }, () => ({ contents: styles.outputFiles[0].text, loader: "text" }));
  },
};

/** @type {(names: string[], options: import("esbuild").BuildOptions) => Promise<unknown>} */
const bundle = (names, options) =>
  build({ ...COMMON, entryPoints: names.map((name) => `web/js/${name}.js`), outdir: site, plugins: [styleSheet, glue], ...options });

await bundle(["element", "site", "runtime", "report"], { format: "esm", external: ["./runtime.js"], define: { HAS_MANUAL: String("STEPLENS_MANUAL" in process.env) } });
await bundle(["workers/worker", "workers/editor", "workers/checker"], { format: "iife" });

const samples = (await readdir(join(site, "samples"))).sort().map((name) => `samples/${name}`);
const files = ["icon.svg", "site.js", "runtime.js", "worker.js", "viewer.wasm.xz", ...samples];
const onDemand = ["editor.js", "editor.wasm.xz", "checker.js", "checker.wasm.xz"];
const hash = createHash("sha256");
for (const name of ["index.html", ...files, ...onDemand]) hash.update(await readFile(join(site, name)));
await bundle(["workers/offline"], { define: { SITE: JSON.stringify({ version: hash.digest("hex").slice(0, 16), files: ["./", ...files], onDemand }) } });
