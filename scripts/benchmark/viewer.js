// Times the viewer from inside its page.

/** @import { Page } from "playwright-core" */
/** @typedef {{ picked: number, copied: number, shown: number, begun: number, meshed: number, shaded: number, measured: number, longTasks: number[] }} Moments */

export const ROUNDS = Number(process.env.ROUNDS ?? 5);

/** Runs in the page, before its own scripts. */
function watch() {
  /** @type {Moments} */
  const moments = { picked: 0, copied: 0, shown: 0, begun: 0, meshed: 0, shaded: 0, measured: 0, longTasks: [] };
  Object.assign(window, { moments });
  addEventListener("change", () => (moments.picked ||= performance.now()), true);
  /** @param {string} selector */
  const seen = (selector) => (document.querySelector(selector) ? performance.now() : 0);
  new MutationObserver(() => {
    moments.shown ||= seen("[role=treeitem]");
    // The axes come with the first picture. The progress bar goes when all triangles are with the GPU, and the
    // pane is busy until their picture is on its canvas.
    moments.begun ||= seen(".viewport-axes");
    moments.meshed ||= seen(".viewport:not(:has(progress))");
    moments.shaded ||= seen(".viewport[aria-busy=false]");
  }).observe(document, { childList: true, subtree: true, attributeFilter: ["aria-busy"] });
  new PerformanceObserver((list) => moments.picked && moments.longTasks.push(...list.getEntries().map((task) => task.duration))).observe({ type: "longtask" });
  window.Worker = class extends Worker {
    /** @param {string | URL} url */
    constructor(url) {
      super(url);
      // The worker has all the bytes when its progress reaches COPY_SHARE of web/worker/src/loading.rs.
      this.addEventListener("message", ({ data }) => (moments.copied ||= data >= 0.3 ? performance.now() : 0));
    }

    /** @param {{ SetMeasures?: unknown }} request */
    postMessage(request) {
      super.postMessage(request);
      if (request.SetMeasures) this.addEventListener("message", () => (moments.measured ||= performance.now()));
    }
  };
}

/** @type {(page: Page) => Promise<Moments>} */
export const momentsOf = (page) => page.evaluate("moments");

/** @param {{ browser: import("playwright-core").Browser }} site */
export async function newViewerPage({ browser }) {
  const page = await browser.newPage({ locale: "en", viewport: { width: 1440, height: 800 } });
  page.setDefaultTimeout(120_000);
  await page.addInitScript(watch);
  return page;
}

/**
 * A fresh page that shows the tree of `file`. A user takes a second at least to pick one.
 * @param {{ browser: import("playwright-core").Browser, url: string }} site
 * @param {string} file
 */
export async function openInViewer(site, file) {
  const page = await newViewerPage(site);
  await page.goto(site.url);
  const input = page.locator("input[type=file]").first();
  await input.waitFor({ state: "attached" });
  await page.waitForTimeout(1000);
  await input.setInputFiles(file);
  await page.waitForFunction("moments.shown", null, { polling: 200 });
  return page;
}
