// Takes the READMEs' screenshots from the built site: `scripts/package && node scripts/screenshots.js`.

import { fileURLToPath } from "node:url";

import { startSite } from "./lib/browser.js";

const { browser, url, close } = await startSite();
for (const locale of ["en", "ru"]) {
  const colorScheme = locale === "en" ? "light" : "dark";
  const page = await browser.newPage({ locale, colorScheme, reducedMotion: "reduce", viewport: { width: 1360, height: 820 } });
  const [model, shaded] = [page.getByRole("application"), page.locator(".viewport[aria-busy=false]")];
  /** @param {string} name */
  const shoot = async (name) => {
    await page.locator(".app").focus();
    await page.mouse.move(0, 0);
    await page.waitForTimeout(1500);
    await page.screenshot({ path: fileURLToPath(new URL(`../docs/images/${name}-${locale}.png`, import.meta.url)) });
  };
  await page.goto(`${url}#src=samples/hatch.stp`);
  await shaded.waitFor();
  await model.press("s");
  await shoot("viewer");

  await page.goto(`${url}#src=samples/bushing.stp&view=inspection`);
  await page.getByRole("gridcell", { name: /^⌖/ }).click();
  await shaded.waitFor();
  await page.locator(".viewport select").selectOption("Overview");
  await shoot("pmi");
}
await close();
