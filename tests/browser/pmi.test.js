// PMI on the model, its saved views, and the inspection list.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";

import { ACCENT, canvas, find, LIT, near, open, shown, status, until } from "./pixels.js";
import { detail, fileWith, sample, seriousFaults, show, viewerTest } from "./support.js";

const LAPTOP = { viewport: { width: 1280, height: 800 } };
const BUSHING = sample("bushing.stp");
const views = (page) => page.getByRole("combobox", { name: "Callouts and saved views" });
const line = (page, text) => page.getByRole("row").filter({ hasText: text });

viewerTest("each saved view has its camera, its callouts and its section", async (page) => {
  await open(page, BUSHING);
  assert.deepEqual(await views(page).getByRole("option").allTextContents(), ["All callouts", "No callouts", "Overview", "Front", "Top", "Section"]);
  await page.locator(".viewport-callout").getByText("⌀80 ±0.3 mm").waitFor();
  assert.deepEqual(await seriousFaults(page), []);

  // The callouts span 138.9 by 73.7 mm from the front, and 137.8 by 83.7 mm from above with the flange.
  const spans = (ratio) => until(page, undefined, ({ width, height }) => Math.abs(width / height / ratio - 1) < 0.025);
  await views(page).selectOption("Front");
  await spans(138.9 / 73.7);
  assert.equal(await page.locator(".viewport-callout").count(), 0);
  await views(page).selectOption("Top");
  await spans(137.8 / 83.7);
  await views(page).selectOption("Section");
  await page.getByRole("button", { name: "Cut across Y", pressed: true }).waitFor();
  await views(page).selectOption("No callouts");
  await spans(80 / 36);
  assert.equal(await page.getByRole("slider").count(), 0);
}, LAPTOP);

viewerTest("one selection joins the row, the callout and the faces, and turns the view to read it", async (page) => {
  await open(page, BUSHING);
  await page.locator(".viewport-axes .is-x:not(.is-negative) circle").click();
  await show(page, "inspection");
  await line(page, "⌖").click();
  await shown(page, LIT);
  // The frame is 29.7 by 5 mm, and was edge on.
  const frame = await until(page, ACCENT, ({ width, height }) => height > 20 && width > 2 * height);
  await detail(page).getByRole("heading", { name: "position" }).waitFor();

  await line(page, "⌀80").click();
  await page.locator(".viewport-callout.is-lit rect").waitFor();
  await line(page, "⌖").click();
  const again = await until(page, ACCENT, ({ width }) => near(width, frame.width));
  await page.getByTitle("About this file").click();
  await until(page, ACCENT, ({ count }) => count === 0);
  // The dimension's leader ends at the frame's other corner.
  await canvas(page).click({ position: { x: again.left + again.width, y: again.top + again.height - 3 } });
  await line(page, "⌖").and(page.locator("[aria-selected=true]")).waitFor();
  await until(page, ACCENT, ({ left }) => near(left, again.left));

  await canvas(page).press("f");
  await page.locator(".viewport-callout rect").click();
  await line(page, "⌀80").and(page.locator("[aria-selected=true]")).waitFor();
  assert.ok((await find(page, LIT)).count > 100);
}, LAPTOP);

viewerTest("the inspection list is numbered, has its limits and an empty column, and is exported", async (page) => {
  await open(page, BUSHING);
  await show(page, "inspection");
  const cells = (text) => line(page, text).locator("> *").allTextContents();
  assert.deepEqual((await cells("Requirement")).slice(0, 10), ["No.", "Requirement", "Characteristic", "Count", "Nominal", "Lower", "Upper", "Unit", "Measured", "Datums"]);
  assert.deepEqual((await cells("⌀7")).slice(0, 10), ["5", "4X ⌀7 ±0.1 mm", "diameter", "4", "7", "6.9", "7.1", "mm", "", ""]);
  assert.deepEqual((await cells("⌖")).slice(0, 10), ["6", "⌖ ⌀0.2 mm | A | B", "position", "4", "", "0", "0.2", "mm", "", "A | B"]);
  assert.deepEqual(await seriousFaults(page), []);

  await page.locator(".view").getByText("Export").click();
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name: /commas/ }).click()]);
  assert.equal(download.suggestedFilename(), "bushing-inspection.csv");
  assert.match(await readFile(await download.path(), "utf8"), /^5,Flanged bushing,4X ⌀7 ±0.1 mm,diameter,4,7,6.9,7.1,mm,,/m);
}, LAPTOP);

viewerTest("an annotation that cannot be drawn is named, and labels that find no room are counted", async (page) => {
  const text = await readFile(BUSHING, "latin1");
  const [, aspect, shape] = /#(\d+)=SHAPE_ASPECT\('rim',\$,#(\d+)/.exec(text);
  const sizes = Array.from({ length: 80 }, (_, index) => `#${9000 + 2 * index}=ROUNDNESS_TOLERANCE('',$,#${9001 + 2 * index},#${aspect}); #${9001 + 2 * index}=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(${index + 1}.),$);`);
  const more = `#8000=SHAPE_ASPECT('',$,#${shape},.T.); #8001=DIMENSIONAL_SIZE(#8000,'width'); ${sizes.join("")}`;
  await open(page, fileWith("crowded.stp", text.replace(/ENDSEC;\s*END-/, (end) => more + end)));
  await status(page, /labels have no room/);
  await page.getByText("1 annotation is not drawn.").click();
  await page.locator(".viewport").getByRole("link", { name: "#8001" }).waitFor();
  const boxes = await page.locator(".viewport-callout rect").evaluateAll((all) => all.map((it) => it.getBoundingClientRect().toJSON()));
  const meet = (a, b) => a !== b && a.left < b.right - 1 && b.left < a.right - 1 && a.top < b.bottom - 1 && b.top < a.bottom - 1;
  assert.ok(boxes.length > 10 && !boxes.some((a) => boxes.some((b) => meet(a, b))));
}, LAPTOP);
