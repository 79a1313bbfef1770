// Themes, sizes, access, working offline, and the size of the first download.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";

import { serve } from "../../scripts/lib/browser.js";
import { COVER, until } from "./pixels.js";
import { assertMarkupStaysText, detail, path, pick, row, sample, seriousFaults, show, valueOf, viewerTest, VIEWS, withPage } from "./support.js";

for (const [colorScheme, locale, width] of [["light", "en", 1400], ["dark", "ru", 1400], ["light", "ru", 360], ["dark", "en", 360]]) {
  viewerTest(
    `every view fits ${width} px, and axe finds nothing serious in it (${colorScheme}, ${locale})`,
    async (page) => {
      const inspect = async (name) => {
        assert.deepEqual(await seriousFaults(page), [], name);
        const overflow = await page.locator(".app").evaluate((app) => Math.max(app.scrollWidth, document.documentElement.scrollWidth) - innerWidth);
        assert.equal(overflow, 0, name);
      };
      await page.locator(".welcome").waitFor();
      await inspect("start");
      for (const name of ["faulty-export.stp", "hatch.stp"]) {
        await page.locator("input[type=file]").first().setInputFiles(sample(name));
        await page.getByRole("heading", { name }).waitFor();
        for (const view of Object.keys(VIEWS)) {
          await show(page, view);
          if (["links", "findings"].includes(view)) await page.locator(".tree").press("End");
          await inspect(`${name}, ${view}`);
        }
      }
      await page.locator(".search input").fill("сталь");
      await row(page, /Сталь/).waitFor();
      await page.locator(".help-button").click();
      await inspect("search and help");
    },
    { colorScheme, locale, viewport: { width, height: 740 } },
  );
}

viewerTest("the theme follows the system until one is chosen, which is remembered", async (page) => {
  const background = () => page.locator(".app").evaluate((app) => getComputedStyle(app).backgroundColor);
  const light = await background();
  await page.emulateMedia({ colorScheme: "dark" });
  assert.notEqual(await background(), light);
  await page.getByRole("button", { name: "Theme: as the system" }).click();
  await page.reload();
  await page.getByRole("button", { name: "Theme: light" }).waitFor();
  assert.equal(await background(), light);
});

viewerTest("panes are resized by pointer and by key, can be hidden, and stay so", async (page) => {
  await page.getByRole("button", { name: /Bow shackle/ }).click();
  const width = async () => Math.round((await page.locator(".view").boundingBox()).width);
  const handle = page.getByRole("separator").first();
  await handle.hover();
  await page.mouse.down();
  await page.mouse.move(320, 300, { steps: 3 });
  await page.mouse.up();
  assert.ok(Math.abs((await width()) - 320) < 8);
  await handle.press("ArrowRight");
  const chosen = await width();
  assert.ok(chosen > 350);

  await page.reload();
  await detail(page).waitFor();
  assert.equal(await width(), chosen);
  await page.getByRole("button", { name: "Details", pressed: true }).click();
  await detail(page).waitFor({ state: "detached" });
});

viewerTest("a file whose every string is markup is shown as text", async (page) => {
  await pick(page, path("tests/fixtures/markup.stp"));
  await assertMarkupStaysText(page);
});

test("the first load is at most 1.5 MB gzipped, and after it the site works with its server gone", async () => {
  const server = await serve(path("dist/site"));
  await withPage([server.url], async (page) => {
    await page.goto(server.url);
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    await server.close();

    const files = [...new Set(server.requests)].map((name) => name.replace(/\/$/, "/index.html"));
    const bytes = files.reduce((sum, name) => sum + gzipSync(readFileSync(path(`dist/site${name}`))).length, 0);
    assert.ok(files.includes("/viewer.wasm.xz") && bytes <= 1_500_000, `${bytes} bytes in ${files}`);

    await (await page.context().newCDPSession(page)).send("Network.clearBrowserCache");
    await page.reload();
    await page.getByRole("button", { name: /Bow shackle/ }).click();
    assert.equal(await valueOf(page, /^mass/), "250 g");
    await pick(page, sample("hatch.stp"));
    await row(page, /Фланец/).waitFor();
    await until(page, COVER, ({ count }) => count > 5000);
  });
});
