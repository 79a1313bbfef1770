// `occt.js FOLDER FILE`: the viewer's first tree beside that of occt-import-js, whose files are in FOLDER.

import { readFile } from "node:fs/promises";

import { serve, startSite } from "../lib/browser.js";
import { momentsOf, openInViewer, ROUNDS } from "./viewer.js";

const [folder, file] = process.argv.slice(2);
const site = await startSite();
const peer = await serve(folder, { pages: { "/": '<script src="occt-import-js.js"></script>' } });

/** Neither side's time includes loading its wasm. */
async function occt() {
  const page = await site.browser.newPage();
  await page.goto(peer.url);
  const milliseconds = await page.evaluate(async (base64) => {
    const [library, bytes] = [await Reflect.get(window, "occtimportjs")(), Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))];
    await new Promise((resume) => setTimeout(resume, 1000));
    const start = performance.now();
    if (!library.ReadStepFile(bytes, null).root.children.length) throw new Error("occt-import-js gave no tree");
    return performance.now() - start;
  }, await readFile(file, "base64"));
  await page.close();
  return milliseconds;
}

async function steplens() {
  const page = await openInViewer(site, file);
  const { picked, shown } = await momentsOf(page);
  await page.close();
  return shown - picked;
}

let [ours, theirs] = [Infinity, Infinity];
for (let round = 0; round < ROUNDS; round++) [ours, theirs] = [Math.min(ours, await steplens()), Math.min(theirs, await occt())];
console.log(`steplens ms\tocct-import-js ms\tratio\n${ours.toFixed(0)}\t${theirs.toFixed(0)}\t${(theirs / ours).toFixed(1)}`);
await Promise.all([site.close(), peer.close()]);
