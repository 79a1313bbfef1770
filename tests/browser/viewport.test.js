// The 3D pane, judged by the pixels on the screen.

import assert from "node:assert/strict";

import { ACCENT, button, canvas, COVER, find, GASKET, gone, LIT, near, open, PLUG, shown, status, until, WIDE } from "./pixels.js";
import { fileWith, pick, row, sample, selected, seriousFaults, show, step, viewerTest } from "./support.js";

/** A grey square in the XZ plane, and before it a red one, both tessellated. */
const SQUARES = step(`#1=COORDINATES_LIST('',8,((0.,0.,0.),(9.,0.,0.),(0.,0.,9.),(9.,0.,9.),(3.,-1.,3.),(6.,-1.,3.),(3.,-1.,6.),(6.,-1.,6.)));
  #2=COMPLEX_TRIANGULATED_FACE('',#1,4,(),$,(5,6,7,8),((1,2,3,4)),()); #3=TRIANGULATED_FACE('',#1,8,((0.,-1.,0.)),$,(),((1,2,3),(2,4,3)));
  #4=TESSELLATED_SHELL('',(#2,#3),$); #5=TESSELLATED_SHAPE_REPRESENTATION('',(#4),#6); #6=GEOMETRIC_REPRESENTATION_CONTEXT('','',3);
  #7=STYLED_ITEM('',(#8),#2); #8=PRESENTATION_STYLE_ASSIGNMENT((#9)); #9=SURFACE_STYLE_USAGE(.BOTH.,#10);
  #10=SURFACE_SIDE_STYLE('',(#11)); #11=SURFACE_STYLE_RENDERING(.NORMAL_SHADING.,#12); #12=DRAUGHTING_PRE_DEFINED_COLOUR('red');`);

viewerTest("the assembly is drawn in the file's colours, and selection goes both ways", async (page) => {
  await open(page);
  const [cover, plug] = [await shown(page, COVER), await shown(page, PLUG)];
  assert.ok(plug.top > cover.top && plug.top < cover.top + cover.height / 2);
  // The cover hides the gasket.
  await gone(page, GASKET);
  assert.deepEqual(await seriousFaults(page), []);

  await canvas(page).click({ position: { x: cover.left - 4, y: cover.top + cover.height / 2 } });
  await selected(page, /^Крышка/);
  await shown(page, LIT);
  await row(page, /^Крышка/).click();
  await until(page, ACCENT, ({ width }) => near(width, cover.width));

  await row(page, /^Прокладка/).click();
  const gasket = await until(page, ACCENT, ({ width }) => Math.abs(width / cover.width - 79 / 110) < 0.03);
  await gone(page, COVER);

  await button(page, /^Show only/).click();
  const alone = await until(page, GASKET, ({ width }) => width > 1.3 * gasket.width);
  assert.ok(near((await find(page)).height, alone.height));
  await button(page, /^Show only/).click();
  await canvas(page).click({ position: { x: 20, y: 120 } });
  await until(page, COVER, ({ width }) => near(width, cover.width));
}, WIDE);

viewerTest("the mouse and the keys turn, move, zoom and fit", async (page) => {
  await open(page);
  const start = await shown(page, COVER);
  const { x, y } = await canvas(page).boundingBox();
  const drag = async (button, across, down) => {
    await page.mouse.move(x + 100, y + 200);
    await page.mouse.down({ button });
    await page.mouse.move(x + 100 + across, y + 200 + down);
    await page.mouse.up({ button });
  };
  await drag("right", 20, 30);
  await until(page, COVER, ({ left, top }) => near(left, start.left + 20) && near(top, start.top + 30));
  await page.mouse.wheel(0, 200);
  await until(page, COVER, ({ width }) => width < 0.75 * start.width);
  await page.keyboard.press("f");
  await until(page, COVER, ({ left, width }) => near(left, start.left) && near(width, start.width));
  await page.keyboard.press("-");
  await until(page, COVER, ({ width }) => near(width, 0.8 * start.width));
  // From above, the cover is a circle.
  await drag("left", 0, 200);
  await until(page, COVER, ({ width, height }) => near(width, height));
  await page.keyboard.press("ArrowUp");
  await page.keyboard.press("ArrowUp");
  await page.keyboard.press("ArrowUp");
  await until(page, COVER, ({ width, height }) => height < width - 8);
}, WIDE);

viewerTest("fingers pinch and tap, on a sharp screen", async (page) => {
  await open(page);
  const start = await shown(page, COVER);
  assert.ok(await canvas(page).evaluate((it) => it.width === 2 * it.clientWidth));
  const { x, y } = await canvas(page).boundingBox();
  const session = await page.context().newCDPSession(page);
  const touch = (type, ...across) => session.send("Input.dispatchTouchEvent", { type, touchPoints: across.map((it, id) => ({ id, x: x + it, y: y + 250 })) });
  await touch("touchStart", 100, 300);
  await touch("touchMove", 150, 250);
  await touch("touchEnd");
  const small = await until(page, COVER, ({ width }) => Math.abs(width / start.width - 0.5) < 0.05);
  await canvas(page).tap({ position: { x: small.first.x / 2, y: small.first.y / 2 + 1 } });
  await page.getByRole("treeitem", { selected: true }).waitFor();
}, { ...WIDE, hasTouch: true, deviceScaleFactor: 2 });

async function selectLink(page) {
  await open(page);
  await show(page, "links");
  await row(page, /поз\. 5\/1/).click();
  await page.locator(".viewport").getByText(/^Component's frame #\d+$/).waitFor();
  await page.locator(".viewport").getByText(/^Assembly's frame #\d+$/).waitFor();
  return [await shown(page, LIT), await shown(page, ACCENT)];
}

viewerTest("a link shows its two frames, and carries its component from one to the other", async (page) => {
  const [ghost, placed] = await selectLink(page);
  assert.ok(placed.left > ghost.left + 50);
  assert.deepEqual(await seriousFaults(page), []);
  const slider = page.locator(".viewport").getByRole("slider");
  await slider.fill("0");
  await until(page, ACCENT, ({ left, top }) => near(left, ghost.left) && near(top, ghost.top));
  await slider.fill("50");
  await until(page, ACCENT, ({ left }) => near(left, (ghost.left + placed.left) / 2));
  await button(page, /^Move the component/).click();
  await until(page, ACCENT, ({ left }) => near(left, placed.left));
}, WIDE);

viewerTest("with reduced motion a link jumps between its ends", async (page) => {
  const [ghost] = await selectLink(page);
  await button(page, /^Move the component/).click();
  await page.waitForTimeout(2000);
  await until(page, ACCENT, ({ left }) => near(left, ghost.left));
}, { ...WIDE, reducedMotion: "reduce" });

viewerTest("a shape aspect lights up its faces", async (page) => {
  await open(page);
  const cover = await shown(page, COVER);
  await page.getByRole("searchbox", { name: "Search", exact: true }).fill("Уплотнительная");
  await row(page, /Уплотнительная/).click();
  // The flange's top face is as wide as the cover, and has no thickness.
  await until(page, LIT, ({ width, height }) => Math.abs(width - cover.width) < 6 && height < cover.height - 10);
}, WIDE);

viewerTest("triangles are shaded, lines follow the theme, and a lost context comes back", async (page) => {
  await page.addInitScript(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, options) {
      const context = getContext.call(this, kind, options);
      return kind === "webgl2" ? (window.gl = context) : context;
    };
  });
  await page.reload();
  await open(page, fileWith("squares.stp", SQUARES));
  const red = await until(page, 0, ({ count }) => count > 3000);
  assert.ok(Math.abs((await find(page)).count / red.count - 9) < 0.7);

  await page.evaluate(() => (window.loser = window.gl.getExtension("WEBGL_lose_context")).loseContext());
  await status(page, /paused/);
  await gone(page, 0);
  await page.evaluate(() => window.loser.restoreContext());
  await until(page, 0, ({ count }) => count === red.count);

  await pick(page, sample("hatch.stp"));
  await row(page, /^Крышка/).waitFor();
  await shown(page, COVER);
  const light = await find(page);
  await page.emulateMedia({ colorScheme: "dark" });
  await until(page, undefined, ({ count, height }) => count > 0.9 * light.count && near(height, light.height));

  assert.equal(await page.evaluate(() => window.gl.isContextLost()), false);
  await page.getByRole("button", { name: "3D" }).click();
  await page.waitForFunction(() => window.gl.isContextLost());
}, WIDE);

viewerTest("without geometry or without WebGL the pane says so, and the rest works", async (page) => {
  await pick(page, sample("management.stp"));
  await page.getByRole("button", { name: "3D" }).click();
  await status(page, /no edges or meshes/);

  await page.evaluate(() => (HTMLCanvasElement.prototype.getContext = () => null));
  await pick(page, sample("hatch.stp"));
  await status(page, /needs WebGL 2/);
  await row(page, /^Крышка/).click();
  await selected(page, /^Крышка/);
  assert.deepEqual(await seriousFaults(page), []);
}, WIDE);
