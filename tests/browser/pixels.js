// What the tests of the 3D pane share: they judge it by the pixels on the screen.

import assert from "node:assert/strict";

import { pick, sample } from "./support.js";

export const WIDE = { viewport: { width: 1400, height: 640 } };

/** The hues of the sample's parts and of the theme, in degrees. */
export const [COVER, GASKET, PLUG, ACCENT, LIT] = [186, 342, 46, 220, 28];

export const canvas = (page) => page.getByRole("application", { name: /^(3D view|Трёхмерный вид)/ });
export const button = (page, name) => page.locator(".viewport").getByRole("button", { name });
export const status = (page, words) => page.locator(".viewport").getByRole("status").filter({ hasText: words }).waitFor();

export async function open(page, file = sample("hatch.stp")) {
  await pick(page, file);
  await page.locator(".viewport[aria-busy=false]").waitFor();
}

export async function lookFrom(page, view) {
  await page.locator(".viewport summary").first().click();
  await button(page, view).click();
}

/** The pixels of a screenshot that have a strong `hue`, or with none that differ from the background. */
export async function find(page, hue) {
  // The pane's buttons are hidden by a constructed sheet, since a page's policy may forbid a style element.
  const sheet = await canvas(page).evaluateHandle((element) => {
    const [root, own] = [element.getRootNode(), new CSSStyleSheet()];
    own.replaceSync(".viewport > :not(canvas) { visibility: hidden } canvas { outline: none !important }");
    root.adoptedStyleSheets = [...root.adoptedStyleSheets, own];
    return own;
  });
  const shot = await canvas(page).screenshot();
  await sheet.evaluate((own) => own.replaceSync(""));
  return page.evaluate(async ([base64, hue]) => {
    const image = await createImageBitmap(new Blob([Uint8Array.from(atob(base64), (it) => it.charCodeAt(0))]));
    const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
    context.drawImage(image, 0, 0);
    const { data } = context.getImageData(2, 2, image.width - 4, image.height - 4);
    const found = [];
    for (let at = 0; at < data.length; at += 4) {
      const [red, green, blue] = data.subarray(at, at + 3);
      const own = (Math.atan2(Math.sqrt(3) * (green - blue), 2 * red - green - blue) * 180) / Math.PI;
      const isOfHue = Math.max(red, green, blue) - Math.min(red, green, blue) > 60 && Math.abs(((own - hue + 540) % 360) - 180) < 8;
      if (hue === undefined ? Math.abs(green - data[1]) > 60 : isOfHue) found.push([2 + ((at / 4) % (image.width - 4)), 2 + Math.floor(at / 4 / (image.width - 4))]);
    }
    const [left, top] = [0, 1].map((axis) => found.reduce((least, it) => Math.min(least, it[axis]), Infinity));
    const [right, bottom] = [0, 1].map((axis) => found.reduce((most, it) => Math.max(most, it[axis]), 0));
    const [x, y] = found[0] ?? [];
    return { count: found.length, left, top, width: right - left, height: bottom - top, first: { x, y } };
  }, [shot.toString("base64"), hue]);
}

/** Waits until the pixels of a hue pass `test`, and gives them. */
export async function until(page, hue, test) {
  for (const deadline = Date.now() + 20_000; ; ) {
    const found = await find(page, hue);
    if (test(found)) return found;
    assert.ok(Date.now() < deadline, `${test} is not so of ${JSON.stringify(found)}`);
  }
}

export const shown = (page, hue) => until(page, hue, ({ count }) => count > 40);
export const gone = (page, hue) => until(page, hue, ({ count }) => count === 0);
export const near = (got, wanted) => Math.abs(got - wanted) <= 3;
