// The tools of the 3D pane: views, hiding, the section, the explosion, colours, measuring and the picture.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";

import { ACCENT, button, canvas, COVER, find, GASKET, gone, LIT, lookFrom, near, open, PLUG, shown, status, until, WIDE } from "./pixels.js";
import { detail, row, selected, seriousFaults, show, viewerTest } from "./support.js";

/** The cover's diameter, in millimetres. */
const DIAMETER = 110;

/** Looks from above, and gives where a point of the model is in the pane. */
async function fromAbove(page) {
  await lookFrom(page, "Top");
  const { left, top, width } = await until(page, COVER, ({ width, height }) => near(width, height));
  return (x, y) => ({ x: left + width * (0.5 + x / DIAMETER), y: top + width * (0.5 - y / DIAMETER) });
}

async function flip(page, name, title) {
  await row(page, name).hover();
  await row(page, name).getByTitle(title).click();
}

viewerTest("standard views, the axis widget and perspective", async (page) => {
  await open(page);
  await lookFrom(page, "Front");
  const edgeOn = ({ width, height }) => near(height, (width * 10) / DIAMETER);
  await until(page, COVER, edgeOn);
  await page.locator(".viewport-axes .is-z:not(.is-negative) circle").click();
  const [cover, plug] = [await until(page, COVER, ({ width, height }) => near(width, height)), await shown(page, PLUG)];

  // The plug is nearer to the eye than the cover, and so grows against it.
  await canvas(page).press("p");
  const nearer = await until(page, COVER, ({ width }) => width !== cover.width);
  assert.ok((await find(page, PLUG)).width / nearer.width > 1.01 * (plug.width / cover.width));

  await canvas(page).press("p");
  await page.locator(".viewport summary").first().click();
  assert.deepEqual(await seriousFaults(page), []);
  await page.getByLabel("Y is up").check();
  await button(page, "Top").click();
  await until(page, COVER, edgeOn);
}, WIDE);

viewerTest("parts are hidden, seen through and isolated from the tree, and stay so in the editor", async (page) => {
  await open(page);
  await flip(page, /^Крышка/, /^Hide/);
  const gasket = await shown(page, GASKET);
  await gone(page, COVER);
  await status(page, "1 part is hidden.");
  await page.getByRole("button", { name: "Edit", exact: true }).click();
  await page.getByRole("region", { name: "Editing" }).waitFor();
  await status(page, "1 part is hidden.");
  await page.getByRole("button", { name: "Edit", exact: true }).click();

  await flip(page, /^Крышка/, /^See through/);
  await until(page, undefined, ({ height }) => height > gasket.height);
  await page.locator(".viewport-notes > p:empty").waitFor({ state: "attached" });
  assert.equal((await find(page, COVER)).count < 2000, true);
  await button(page, "Show all parts").click();
  await until(page, COVER, ({ count }) => count > 20_000);

  await flip(page, /^Пробка/, /^Show only/);
  await until(page, PLUG, ({ width }) => width > 250);
  await page.keyboard.press("Shift+H");
  await row(page, /^Болт/).click();
  await selected(page, /^Болт/);
  await page.keyboard.press("h");
  await status(page, "4 parts are hidden.");
}, WIDE);

viewerTest("a section is capped, moves, and a click on a cap selects its part", async (page) => {
  await open(page);
  await lookFrom(page, "Front");
  const { left, top, width, height } = await until(page, COVER, (it) => near(it.height, (it.width * 10) / DIAMETER));
  const outside = await find(page, PLUG);
  await button(page, /^Section/).click();
  // The plug's shank is solid, and as tall as the cover less 0.475 mm.
  const cut = await until(page, PLUG, (it) => it.height > 2 * outside.height);
  assert.ok(Math.abs(cut.count / (width / DIAMETER) ** 2 / (22 * 6.35 + 12.7 * 9.525) - 1) < 0.15, `${cut.count} pixels`);
  assert.deepEqual(await seriousFaults(page), []);
  await canvas(page).click({ position: { x: left + width * (0.5 + 45 / DIAMETER), y: top + height / 2 } });
  await detail(page).getByText("поз. 5/1").first().waitFor();
  await canvas(page).click({ position: { x: 20, y: 150 } });

  await button(page, "Cut across Z").click();
  await button(page, "Keep the other side").click();
  await page.getByRole("slider", { name: "Position of the section" }).fill("25");
  await page.locator(".viewport output", { hasText: "-25.51 mm" }).waitFor();
  await gone(page, COVER);
}, WIDE);

viewerTest("an exploded view shows the gasket, and measures as assembled", async (page) => {
  await open(page);
  await lookFrom(page, "Front");
  const together = await until(page, COVER, (it) => near(it.height, (it.width * 10) / DIAMETER));
  await button(page, /^Exploded/).click();
  const cover = await until(page, COVER, ({ width }) => width < 0.8 * together.width);
  const [gasket, plug] = [await shown(page, GASKET), await shown(page, PLUG)];
  assert.ok(gasket.top > cover.top + 1.5 * cover.height);
  await button(page, /^Measure/).click();
  await canvas(page).click({ position: { x: plug.left + plug.width / 2, y: plug.top + 10 } });
  await canvas(page).click({ position: { x: cover.left + cover.width * 0.35, y: cover.top + cover.height / 2 } });
  const panel = page.getByRole("region", { name: "Measurement" });
  await panel.getByText("measured as assembled").waitFor();
  // The flat of the plug's head is 9.525 mm from the axis, and the cover's rim 55 mm.
  await panel.getByText(/^44 mm|^44\.\d+ mm/).waitFor();
}, WIDE);

viewerTest("two clicks give the distance that Relate gives, across occurrences and units", async (page) => {
  await open(page);
  const at = await fromAbove(page);
  const panel = page.getByRole("region", { name: "Measurement" });
  const says = (label, text) => panel.locator(".facts > div").filter({ hasText: new RegExp(`^${label}${text}`) }).first().waitFor();
  await canvas(page).press("m");
  await canvas(page).click({ position: at(0, 54.7) });
  await says("Diameter", "110 mm");
  await says("Length", "172.787596 mm");
  await canvas(page).click({ position: at(20, 20) });
  await says("Distance", "0 mm");

  // The heads of a bolt and of the inch plug: their corners point at each other, and they differ by 1.05 mm in height.
  for (const point of [at(0, 0), at(45, 0)]) await canvas(page).click({ position: point });
  const distance = `${Number(Math.hypot(45 - (19.05 + 13) / Math.sqrt(3), 1.05).toFixed(6))} mm`;
  await says("Distance", distance);
  await says("Between planes", "1.05 mm");
  await says("Uncertainty", "±0.005 mm");
  await page.locator(".viewport-overlay").getByText(distance).waitFor();
  assert.deepEqual(await seriousFaults(page), []);

  await page.keyboard.press("Escape");
  await panel.waitFor({ state: "detached" });
  await canvas(page).click({ position: at(0, 0) });
  await page.getByRole("button", { name: "Relate…" }).click();
  await canvas(page).click({ position: at(45, 0) });
  await detail(page).getByText(distance).waitFor();
}, WIDE);

viewerTest("parts are coloured by a property with a legend and its gaps, which a picture has too", async (page) => {
  await open(page);
  await button(page, /^Colour by/).click();
  const legend = page.getByRole("region", { name: "Legend" });
  await legend.getByText("Сталь 20 ГОСТ 1050-2013").waitFor();
  assert.equal(await legend.getByRole("listitem").count(), 4);
  const steel = await until(page, 151, ({ count }) => count > 20_000);
  assert.deepEqual(await seriousFaults(page), []);

  const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Save a picture").click()]);
  const [pane, swatch] = [await canvas(page).boundingBox(), await legend.locator("svg").first().boundingBox()];
  const points = [[swatch.x - pane.x + 8, swatch.y - pane.y + 8], [steel.left + steel.width * 0.3, steel.top + steel.height * 0.3], [5, 200]];
  const [first, model, background] = await page.evaluate(async ([bytes, points]) => {
    const image = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
    const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
    context.drawImage(image, 0, 0);
    return points.map(([x, y]) => [...context.getImageData(x, y, 1, 1).data]);
  }, [[...(await readFile(await download.path()))], points]);
  assert.deepEqual([download.suggestedFilename(), first, background], ["hatch.png", [0x2f, 0x7f, 0xd1, 255], [255, 255, 255, 255]]);
  assert.ok(model[1] > model[0] + 60);

  await legend.getByRole("combobox").selectOption("Литера");
  await legend.getByRole("listitem").filter({ hasText: "no value 6" }).waitFor();
  await button(page, /^Colour by/).click();
  await shown(page, COVER);
}, WIDE);

viewerTest("among the links a click selects the link of that copy, and a gasket shows both its shapes", async (page) => {
  await open(page);
  const at = await fromAbove(page);
  await show(page, "links");
  await canvas(page).click({ position: at(-45, 0) });
  await selected(page, /поз\. 5\/3/);
  await page.locator(".viewport").getByText(/^Assembly's frame/).waitFor();
  await until(page, ACCENT, ({ left, width }) => near(left + width / 2, at(-45, 0).x));

  await row(page, /поз\. 2/).click();
  await status(page, /free shape/);
  await lookFrom(page, "Front");
  await button(page, /^Zoom to/).click();
  // It is 78 mm across and 2 mm thick on the shelf, and 79 mm and 1.6 mm in the joint.
  const squeezed = await until(page, ACCENT, ({ width }) => width > 700);
  const free = await shown(page, LIT);
  assert.ok(free.top < squeezed.top - 2 && near(free.width / 78, squeezed.width / 79) && free.width < squeezed.width - 4);
}, WIDE);
