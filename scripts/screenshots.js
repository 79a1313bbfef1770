// Takes the READMEs' screenshots from the built site: `trunk build --release && node scripts/screenshots.js`.

import { fileURLToPath } from "node:url";

import { startSite } from "./lib/browser.js";

const { browser, url, close } = await startSite();
for (const locale of ["en", "ru"]) {
  const page = await browser.newPage({ locale, viewport: { width: 1280, height: 720 }, deviceScaleFactor: 1.5 });
  await page.goto(url);
  await page.locator(".sample").first().click();
  await page.getByRole("treeitem", { name: /Болт/ }).first().dblclick();
  await page.getByRole("treeitem", { name: /поз\. 5\/2/ }).click();
  await page.locator(".matrix").waitFor();
  await page.screenshot({ path: fileURLToPath(new URL(`../docs/images/viewer-${locale}.png`, import.meta.url)) });
}
await close();
