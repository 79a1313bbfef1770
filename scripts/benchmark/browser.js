// `browser.js STEPLENS FILE...`: the viewer's first tree beside the command's on one core, and the page's long tasks.

import { execFileSync } from "node:child_process";
import { basename } from "node:path";

import { startSite } from "../lib/browser.js";
import { momentsOf, openInViewer, ROUNDS } from "./viewer.js";

const [steplens, ...files] = process.argv.slice(2);

/**
 * The command prints the same lazy tree, and stops when `head` has a screenful.
 * @param {string} file
 */
function native(file) {
  const start = performance.now();
  execFileSync("taskset", ["-c", "0", "sh", "-c", '"$0" inspect --no-measure "$1" | head -n 64', steplens, file], { stdio: "ignore" });
  return performance.now() - start;
}

/** @param {import("playwright-core").Page} page */
async function scroll(page) {
  await page.mouse.move(200, 400);
  for (let turn = 0; turn < 30; turn++) {
    await page.mouse.wheel(0, 900);
    await page.waitForTimeout(30);
  }
}

/** @param {import("playwright-core").Page} page */
async function scrollAndSearch(page) {
  await scroll(page);
  await page.locator("input[type=search]").first().pressSequentially("part", { delay: 120 });
  await page.locator(`[role=tree][aria-label="Search results"]`).waitFor({ state: "attached" });
  await scroll(page);
  await page.locator("#tab-source").click();
  await page.locator(".source-row").first().waitFor();
  await scroll(page);
}

/**
 * The tasks over 50 ms while `file` loads, and is scrolled and searched.
 * @param {Awaited<ReturnType<typeof startSite>>} site
 * @param {string} file
 */
async function longTasks(site, file) {
  const page = await openInViewer(site, file);
  await scrollAndSearch(page);
  const moments = await momentsOf(page);
  await page.close();
  return moments.longTasks.join(" ") || "none";
}

// Software WebGL takes the cores that the page runs on, which a graphics card does not.
const [site, flatSite] = [await startSite(), await startSite(["--disable-3d-apis"])];
console.log("native ms\tfrom bytes\tratio\tfrom the pick\tratio\tlong tasks\twithout WebGL\tfile");
for (const file of files) {
  const runs = [];
  for (let round = 0; round < ROUNDS; round++) {
    const [command, page] = [native(file), await openInViewer(site, file)];
    runs.push({ command, ...(await momentsOf(page)) });
    await page.close();
  }
  const command = Math.min(...runs.map((run) => run.command));
  const waits = [runs.map((run) => run.shown - run.copied), runs.map((run) => run.shown - run.picked)].map((all) => Math.min(...all));
  const tasks = [await longTasks(site, file), await longTasks(flatSite, file)];
  console.log([command.toFixed(0), ...waits.flatMap((wait) => [wait.toFixed(0), (wait / command).toFixed(2)]), ...tasks, basename(file)].join("\t"));
}
await Promise.all([site.close(), flatSite.close()]);
