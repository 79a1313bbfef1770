// Times the viewer from inside its page.

/** @import { Page } from "playwright-core" */
/** @typedef {{ picked: number, copied: number, shown: number, longTasks: number[] }} Moments */

export const ROUNDS = Number(process.env.ROUNDS ?? 5);

/** Runs in the page, before its own scripts. */
function watch() {
  /** @type {Moments} */
  const moments = { picked: 0, copied: 0, shown: 0, longTasks: [] };
  Object.assign(window, { moments });
  addEventListener("change", () => (moments.picked ||= performance.now()), true);
  new MutationObserver(() => (moments.shown ||= document.querySelector("[role=treeitem]") ? performance.now() : 0)).observe(document, { childList: true, subtree: true });
  new PerformanceObserver((list) => moments.picked && moments.longTasks.push(...list.getEntries().map((task) => task.duration))).observe({ type: "longtask" });
  window.Worker = class extends Worker {
    /** @param {string | URL} url */
    constructor(url) {
      super(url);
      // The worker has all the bytes when its progress reaches COPY_SHARE of web/worker/src/loading.rs.
      this.addEventListener("message", ({ data }) => (moments.copied ||= data >= 0.3 ? performance.now() : 0));
    }
  };
}

/** @type {(page: Page) => Promise<Moments>} */
export const momentsOf = (page) => page.evaluate("moments");

/**
 * A fresh page that shows the tree of `file`. A user takes a second at least to pick one.
 * @param {{ browser: import("playwright-core").Browser, url: string }} site
 * @param {string} file
 */
export async function openInViewer({ browser, url }, file) {
  const page = await browser.newPage({ locale: "en", viewport: { width: 1440, height: 800 } });
  page.setDefaultTimeout(120_000);
  await page.addInitScript(watch);
  await page.goto(url);
  const input = page.locator("input[type=file]").first();
  await input.waitFor({ state: "attached" });
  await page.waitForTimeout(1000);
  await input.setInputFiles(file);
  await page.waitForFunction("moments.shown", null, { polling: 200 });
  return page;
}
