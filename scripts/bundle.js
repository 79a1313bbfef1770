// Trunk's last step: turns its output, `web/js` and the styles into the files of the site.

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { copyFile, mkdir, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";

import { build } from "esbuild";

import { GLUE, glue } from "./lib/glue.js";
import { numberImports } from "./lib/imports.js";
import { symbolFont } from "./lib/symbols.js";

const site = process.env.TRUNK_STAGING_DIR ?? "dist/site";
const isRelease = process.env.TRUNK_PROFILE === "release";

/** @type {import("esbuild").BuildOptions} */
const COMMON = { bundle: true, minify: isRelease, charset: "utf8", target: "es2022", platform: "browser", logLevel: "warning" };

/**
 * xz is a quarter smaller than a server's gzip, and many servers do not compress wasm at all.
 * @param {Buffer} wasm
 */
const xz = (wasm) => execFileSync("xz", [isRelease ? "--lzma2=preset=6,pb=0,lc=4,mf=bt2,nice=128,depth=1000" : "-0", "--check=crc32", "--threads=1", "--stdout"], { input: wasm, maxBuffer: Infinity });

await mkdir(GLUE, { recursive: true });
for (const module of ["viewer", "full_worker"]) {
  const { wasm, glue: script } = numberImports(await readFile(join(site, `${module}_bg.wasm`)), await readFile(join(site, `${module}.js`), "utf8"));
  await writeFile(join(GLUE, `${module}.js`), script);
  await copyFile(join(site, `${module}.d.ts`), join(GLUE, `${module}.d.ts`));
  await writeFile(join(site, `${module}.wasm.xz`), xz(wasm));
  for (const ending of [".js", ".d.ts", "_bg.wasm", "_bg.wasm.d.ts"]) await rm(join(site, module + ending), { force: true });
}

// The target makes the bundler add the prefixes that Safari needs.
const styles = await build({ ...COMMON, target: ["safari17.5", "chrome123", "firefox120"], entryPoints: ["www/styles/index.css"], write: false });

/** @type {import("esbuild").Plugin} */
const styleSheet = {
  name: "styles",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^#styles$/ }, () => ({ path: "index.css", namespace: "styles" }));
    onLoad({ filter: /./, namespace: "styles" }, () => ({ contents: styles.outputFiles[0].text, loader: "text" }));
    onResolve({ filter: /^#symbols$/ }, () => ({ path: "symbols.otf", namespace: "symbols" }));
    onLoad({ filter: /./, namespace: "symbols" }, () => ({ contents: symbolFont(), loader: "binary" }));
  },
};

/** @type {(names: string[], options: import("esbuild").BuildOptions) => Promise<unknown>} */
const bundle = (names, options) =>
  build({ ...COMMON, entryPoints: names.map((name) => `web/js/${name}.js`), outdir: site, plugins: [styleSheet, glue], ...options });

await bundle(["element", "site", "runtime", "report"], { format: "esm", external: ["./runtime.js"], define: { HAS_MANUAL: String("STEPLENS_MANUAL" in process.env) } });
await bundle(["workers/worker", "workers/full_worker"], { format: "iife" });

// The full worker goes by two names. A page that embeds the viewer serves `editor` for its `editable`
// attribute and `checker` for `schema`, and may have only one of them.
for (const ending of [".js", ".wasm.xz"]) {
  const built = join(site, `full_worker${ending}`);
  for (const name of ["editor", "checker"]) await copyFile(built, join(site, name + ending));
  await rm(built);
}

// The first load has room for one sample. The others are kept once they have been opened.
const FIRST_SAMPLE = "samples/shackle.stp";
const samples = (await readdir(join(site, "samples"))).sort().map((name) => `samples/${name}`);
const files = ["icon.svg", "site.js", "runtime.js", "worker.js", "viewer.wasm.xz", FIRST_SAMPLE];
const onDemand = [...samples.filter((name) => name !== FIRST_SAMPLE), "element.js", "editor.js", "editor.wasm.xz", "checker.js", "checker.wasm.xz"];
const hash = createHash("sha256");
for (const name of ["index.html", ...files, ...onDemand]) hash.update(await readFile(join(site, name)));
await bundle(["workers/offline"], { define: { SITE: JSON.stringify({ version: hash.digest("hex").slice(0, 16), files: ["./", ...files], onDemand }) } });
