// `turning.js FILE...`: shades and measures each file while the view is being turned. It needs Linux, for the memory.

import { readFileSync } from "node:fs";
import { basename } from "node:path";

import { startSite } from "../lib/browser.js";
import { momentsOf, openInViewer } from "./viewer.js";

/**
 * The peak memory of the largest process of a kind, in megabytes.
 * @param {{ type: string, id: number }[]} processes
 * @param {string} kind
 */
function peakMemory(processes, kind) {
  const kilobytes = processes.filter(({ type }) => type === kind).map(({ id }) => Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, "utf8"))?.[1]));
  return Math.max(...kilobytes) / 1000;
}

/**
 * Turns the view step by step, each time waiting for the picture to follow. Gives the steps that were seen before
 * the last body was.
 * @param {import("playwright-core").Page} page
 */
async function turn(page) {
  const end = ".viewport-axes .is-x:not(.is-negative) circle";
  const [canvas, axis] = [page.getByRole("application"), page.locator(end)];
  for (let steps = 0; ; steps++) {
    const before = await axis.getAttribute("cx");
    await canvas.press("ArrowLeft");
    await page.locator(`${end}:not([cx="${before}"])`).waitFor({ state: "attached" });
    if ((await momentsOf(page)).shaded) return steps;
  }
}

/**
 * @param {string} file
 * @param {boolean} isTurned
 */
async function visit(file, isTurned) {
  const site = await startSite();
  const page = await openInViewer(site, file);
  const steps = isTurned ? await turn(page) : 0;
  await page.waitForFunction("moments.measured", null, { polling: 500 });
  const { processInfo } = await (await site.browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
  const result = { ...(await momentsOf(page)), steps, memory: [peakMemory(processInfo, "renderer"), peakMemory(processInfo, "GPU")] };
  await site.close();
  return result;
}

console.log("tree ms\tfirst parts\tshaded\tmeasured\tpage MB\tGPU MB\tturns while meshing\tlongest task\tfile");
for (const file of process.argv.slice(2)) {
  const [{ picked, shown, begun, shaded, measured, memory }, turned] = [await visit(file, false), await visit(file, true)];
  const figures = [...[shown, begun, shaded, measured].map((moment) => moment - picked), ...memory, turned.steps, Math.max(0, ...turned.longTasks)];
  console.log([...figures.map((it) => it.toFixed(0)), basename(file)].join("\t"));
}
