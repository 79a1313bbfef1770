// Takes the READMEs' screenshots from the built site: `scripts/package && node scripts/screenshots.js`.

import { fileURLToPath } from "node:url";

import { startSite } from "./lib/browser.js";

const { browser, url, close } = await startSite();
for (const locale of ["en", "ru"]) {
  const colorScheme = locale === "en" ? "light" : "dark";
  const page = await browser.newPage({ locale, colorScheme, reducedMotion: "reduce", viewport: { width: 1440, height: 800 } });
  // The tree and the details are narrowed, to leave the model more room.
  await page.addInitScript(() => Object.assign(localStorage, { "steplens.side-panes": "63", "steplens.stage-width": "58" }));
  await page.goto(`${url}#src=samples/hatch.stp`);
  await page.getByRole("treeitem", { name: /^Люк.*×/ }).click();
  await page.locator(".viewport[aria-busy=false]").waitFor();
  // From a little lower, the flange and the nuts are in sight too.
  for (const key of ["ArrowUp", "+"]) await page.getByRole("application").press(key);
  await page.getByRole("application").blur();
  await page.waitForTimeout(1500);
  await page.screenshot({ path: fileURLToPath(new URL(`../docs/images/viewer-${locale}.png`, import.meta.url)) });
}
await close();
