// The first ten seconds: what has the room, and whether it can be read.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

import { canvas, open } from "./pixels.js";
import { detail, path, pick, row, sample, show, site, viewerTest } from "./support.js";

const LAPTOP = { viewport: { width: 1280, height: 800 } };
const PHONE = { viewport: { width: 360, height: 640 }, hasTouch: true, isMobile: true };

const cutValues = (page) => page.locator(".row-value").evaluateAll((all) => all.filter((it) => it.scrollHeight > it.clientHeight + 3 || it.scrollWidth > it.clientWidth).map((it) => it.title));

viewerTest("the model has half of the window, and the first details say what it is", async (page) => {
  await open(page);
  const { width, height } = await canvas(page).boundingBox();
  assert.ok(width * height >= (1280 * 800) / 2);
  await detail(page).getByText(/^The file should import intact/).waitFor();
  const facts = detail(page).locator(".facts").first();
  assert.deepEqual(await facts.locator("dt").allTextContents(), ["Product", "Size", "Volume", "Mass", "Material", "Made of", "Written by", "Import"]);
  const [box, pane] = [await facts.boundingBox(), await detail(page).boundingBox()];
  assert.ok(box.y + box.height <= pane.y + pane.height);
  assert.deepEqual((await page.getByRole("tab").allTextContents()).slice(0, 3), ["Properties 41", "Contexts 9", "Shape links 12"]);

  assert.deepEqual(await cutValues(page), []);
  await show(page, "links");
  await row(page, /turn/).waitFor();
  assert.deepEqual(await cutValues(page), []);
}, LAPTOP);

viewerTest("a part's details begin with its facts, and not with a warning", async (page) => {
  await page.goto(`${site.url}#src=samples/faulty-export.stp&select=62`);
  await detail(page).locator(".callout").waitFor();
  assert.equal(await detail(page).locator(".detail-body > *").first().locator(".facts").count(), 1);
}, LAPTOP);

viewerTest("a phone opens on the model, and the findings and the table keep their rows", async (page) => {
  await open(page);
  assert.ok((await canvas(page).boundingBox()).height > 280);
  await show(page, "table");
  assert.ok((await page.getByRole("grid").boundingBox()).height > 250);
  await show(page, "properties");
  assert.equal(await page.locator(".viewport").getAttribute("aria-busy"), "false");

  await pick(page, sample("faulty-export.stp"));
  await page.getByRole("heading", { name: "faulty-export.stp" }).waitFor();
  await show(page, "findings");
  const [tree, view] = [await page.getByRole("tree").boundingBox(), await page.locator(".view").boundingBox()];
  assert.ok(view.y + view.height - tree.y > 84, `${view.y + view.height - tree.y} px of the list are in sight`);
}, PHONE);

viewerTest("the symbols of tolerances come with the viewer, and Safari gets its prefix", async (page) => {
  await page.locator(".welcome").waitFor();
  const widths = await page.evaluate(async () => {
    const context = new OffscreenCanvas(1, 1).getContext("2d");
    await document.fonts.load((context.font = "100px 'steplens symbols'"));
    return [..."⏤⏥○⌭⌒⌓∥⟂∠⌖◎⌯↗⌰⌀ⓂⓁⓅⓊ"].map((symbol) => Math.round(context.measureText(symbol).width));
  });
  assert.deepEqual([...new Set(widths)], [100]);
  assert.match(await page.locator(".app").evaluate((app) => getComputedStyle(app).fontFamily), /^"steplens symbols"/);
  assert.match(readFileSync(path("dist/site/runtime.js"), "utf8"), /-webkit-user-select: ?none/);
});
