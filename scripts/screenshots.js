// Takes the READMEs' screenshots from the built site: `scripts/package && node scripts/screenshots.js`.

import { fileURLToPath } from "node:url";

import { startSite } from "./lib/browser.js";

const { browser, url, close } = await startSite();
for (const locale of ["en", "ru"]) {
  const colorScheme = locale === "en" ? "light" : "dark";
  const page = await browser.newPage({ locale, colorScheme, reducedMotion: "reduce", viewport: { width: 1440, height: 800 } });
  await page.goto(`${url}#src=samples/hatch.stp&view=links`);
  await page.getByRole("treeitem", { name: /поз\. 5\/2/ }).click();
  await page.locator(".diagram").waitFor();
  await page.waitForTimeout(1500);
  await page.screenshot({ path: fileURLToPath(new URL(`../docs/images/viewer-${locale}.png`, import.meta.url)) });
}
await close();
