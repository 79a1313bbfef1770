// `shading.js FOLDER FILE`: the time until FILE is wholly shaded, beside the time that occt-import-js, whose
// files are in FOLDER, takes to mesh it. Every run has a browser of its own, so nothing is cached or compiled.

import { readFile } from "node:fs/promises";

import { serve, startSite } from "../lib/browser.js";
import { momentsOf, newViewerPage, openInViewer, ROUNDS } from "./viewer.js";

/** @typedef {Awaited<ReturnType<typeof startSite>>} Site */

const [folder, file] = process.argv.slice(2);
const pages = { "/": '<script src="occt-import-js.js"></script>', "/model.stp": await readFile(file) };
const peer = await serve(folder, { pages });
const own = await serve("dist/site", { pages: { "/model.stp": pages["/model.stp"] } });

/**
 * @template T
 * @param {(site: Site) => Promise<T>} run
 */
async function inNewBrowser(run) {
  const site = await startSite();
  try {
    // A browser is busy with itself for a while after it starts.
    await new Promise((resume) => setTimeout(resume, 1500));
    return await run(site);
  } finally {
    await site.close();
  }
}

/**
 * The library only gives arrays, so its times leave out the drawing.
 * @param {Site} site
 */
async function occt({ browser }) {
  const page = await browser.newPage();
  await page.goto(peer.url);
  return page.evaluate(async () => {
    const [library, bytes] = await Promise.all([Reflect.get(window, "occtimportjs")(), fetch("model.stp").then((it) => it.arrayBuffer())]);
    const start = performance.now();
    if (!library.ReadStepFile(new Uint8Array(bytes), null).meshes.length) throw new Error("occt-import-js gave no meshes");
    return { fromAddress: performance.now(), fromFile: performance.now() - start };
  });
}

/** @param {import("playwright-core").Page} page */
async function shaded(page) {
  await page.waitForFunction("moments.shaded", null, { polling: 1000 });
  if (await page.locator(".viewport-message, .viewport-gaps").count()) throw new Error("steplens did not shade all of the file");
  return momentsOf(page);
}

/** @param {Site} site */
async function fromAddress(site) {
  const page = await newViewerPage(site);
  await page.goto(`${own.url}#src=model.stp`);
  return (await shaded(page)).shaded;
}

/** @param {Site} site */
async function fromFile(site) {
  const moments = await shaded(await openInViewer(site, file));
  return [moments.shown, moments.meshed, moments.shaded].map((moment) => moment - moments.picked);
}

/** @type {{ ours: number[], theirs: number[] }[]} */
const runs = [];
for (let round = 0; round < ROUNDS; round++) {
  const [address, picked, theirs] = [await inNewBrowser(fromAddress), await inNewBrowser(fromFile), await inNewBrowser(occt)];
  runs.push({ ours: [...picked, address], theirs: [...picked.map(() => theirs.fromFile), theirs.fromAddress] });
}
console.log("steplens ms\tocct-import-js ms\tratio\twhat");
for (const [index, what] of ["the first tree, from the file", "meshed, from the file", "shaded, from the file", "shaded, from the address"].entries()) {
  const [ours, theirs] = [runs.map((run) => run.ours[index]), runs.map((run) => run.theirs[index])].map((all) => Math.min(...all));
  console.log([ours.toFixed(0), theirs.toFixed(0), (theirs / ours).toFixed(1), what].join("\t"));
}
await Promise.all([own.close(), peer.close()]);
