// The site and the element in the system's Firefox, which Playwright cannot drive.

import assert from "node:assert/strict";
import { after, test } from "node:test";

import { launch } from "puppeteer-core";

import { onPath, serve } from "../../scripts/lib/browser.js";
import { assertExercised, exercise, PAGE } from "./other-browsers.js";

const element = '<script type="module" src="element.js"></script><step-lens src="samples/hatch.stp" view="links" lang="ru"></step-lens>';
const server = await serve("dist/site", { pages: { "/page.html": `<!doctype html><meta charset="utf-8">${element}`, "/pmi.html": PAGE } });
const browser = await launch({ browser: "firefox", executablePath: process.env.FIREFOX ?? onPath(["firefox", "firefox-esr"]) });
after(() => Promise.all([browser.close(), server.close()]));

async function visit(address) {
  const page = await browser.newPage();
  await page.setViewport({ width: 1280, height: 720 });
  await page.goto(server.url + address);
  return page;
}

/** Waits for an element with `text` in it, within `<step-lens>` if the page has one. */
const shown = (page, selector, text) =>
  page.waitForFunction(
    (selector, text) => [...(document.querySelector("step-lens")?.shadowRoot ?? document).querySelectorAll(selector)].find((it) => it.textContent.includes(text)),
    {},
    selector,
    text,
  );

test("the site opens a link, searches, and shows the source", async () => {
  const page = await visit("#src=samples/shackle.stp&select=30");
  await shown(page, "[role=treeitem][aria-selected=true]", "250 g");
  await page.type(".search input", "DENSITY");
  await shown(page, "[role=treeitem][aria-selected=true]", "7.98 kg/dm³");
  await page.click("#tab-source");
  await shown(page, ".source-row[aria-current]", "#44=");
});

test("the element shows shape links, and tells the page of a click", async () => {
  const page = await visit("page.html");
  const bolt = await shown(page, "[role=treeitem]", "поз. 5/2");
  await page.$eval("step-lens", (lens) => lens.addEventListener("select", ({ detail }) => (window.chosen = detail)));
  await bolt.click();
  const chosen = await (await page.waitForFunction(() => window.chosen)).jsonValue();
  assert.deepEqual([chosen.entity, chosen.view], ["context_dependent_shape_representation", "links"]);
  await shown(page, ".matrix", "11,6");
});

test("the element selects by names, keeps its keys, and shows PMI and a saved view", async (context) => {
  const page = await visit("pmi.html");
  assertExercised(await page.evaluate(exercise), context);
});
