// The built manual: each page of the tour does what it promises, and no link is broken.

import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { after, test } from "node:test";

import { startSite } from "../../scripts/lib/browser.js";

const site = await startSite();
after(site.close);

const BOOK = new URL("../../dist/site/manual/", import.meta.url);
const DOCS = new URL("../../docs/", import.meta.url);

/** A reader of one page, who must see no error and cause no request to another origin. */
function pageTest(name, path, body) {
  test(name, async () => {
    const context = await site.browser.newContext({ locale: "en", viewport: { width: 1400, height: 1000 } });
    const page = await context.newPage();
    const complaints = [];
    page.on("pageerror", (error) => complaints.push(error.message));
    page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
    context.on("request", (request) => request.url().replace(/^blob:/, "").startsWith(new URL(site.url).origin) || complaints.push(request.url()));
    await page.goto(`${site.url}manual/${path}`);
    await body(reader(page));
    await context.close();
    assert.deepEqual(complaints, []);
  });
}

function reader(page) {
  const lens = page.locator("step-lens").first();
  return {
    page,
    lens,
    /** The live model shows `text`, which the page's own words have in bold. */
    async sees(text, where = ".detail-body") {
      assert.ok((await page.locator("main > ol strong").allTextContents()).some((bold) => bold.replace(/\s+/g, " ") === text), `the page does not promise ${text}`);
      await lens.locator(where, { hasText: text }).first().waitFor();
    },
    async edit(before, after) {
      const editor = page.getByLabel("The whole file");
      const text = await editor.inputValue();
      assert.ok(text.includes(before), before);
      await lens.evaluate((it) => void (window.reloaded = new Promise((resolve) => it.addEventListener("load", resolve))));
      await editor.fill(text.replace(before, after));
      await page.evaluate(() => window.reloaded.then(() => {}));
    },
    async find(name) {
      await lens.locator("input[type=search]").fill(name);
      await lens.getByRole("treeitem", { name: new RegExp(`^${name}`) }).click();
    },
    row: (name) => lens.getByRole("treeitem", { name }),
    open: (name) => lens.getByRole("tab", { name }).click(),
  };
}

pageTest("the tour: a property", "tour/property.html", async ({ sees, edit, page }) => {
  await sees("250 g = 0.25 kg");
  await edit("$,.GRAM.", ".KILO.,.GRAM.");
  await sees("250 kg");
  await edit("#4=PROPERTY_DEFINITION_REPRESENTATION(#1,#5);", "");
  await sees("no value", ".row");
  await page.getByRole("button", { name: "Undo my changes" }).click();
  await sees("250 g = 0.25 kg");
});

pageTest("the tour: a representation", "tour/representation.html", async ({ sees, edit, find, lens }) => {
  await sees("envelope");
  await sees("outline");
  await find("centre");
  await sees("through");
  await sees("outline");
  await find("mark");
  await sees("representation_item.WR1");
  await edit("(#7)", "(#7,#10)");
  await find("mark");
  await sees("(7, 0, 2) mm");
  assert.equal(await lens.getByText("representation_item.WR1").count(), 0);
});

pageTest("the tour: a context", "tour/context.html", async ({ sees, edit, row, open, lens }) => {
  const relate = () => lens.getByRole("button", { name: "Relate…" }).click();
  await sees("±0.01 mm");
  await relate();
  await row(/^B /).click();
  await sees("50 mm");
  await row(/^paper/).dblclick();
  await row(/^sketch/).dblclick();
  await row(/^C /).click();
  await sees("unrelated");
  await open("Map");
  await sees("2 contexts", ".map-legend");
  await edit("(#3),#8", "(#3),#7");
  await relate();
  await row(/^sketch/).dblclick();
  await row(/^C /).click();
  await sees("50 mm");
});

pageTest("the tour: a link", "tour/link.html", async ({ sees, edit, open, lens }) => {
  await sees("move (40, 0, 4.6) mm", ".diagram");
  await open("Map");
  await sees("1 island", ".map-legend");
  await sees("across units", ".map-legend");
  await edit("#15,#25", "#25,#15");
  await sees("the reverse of the standard’s order");
  await sees("move (40, 0, 4.6) mm", ".diagram");
  assert.deepEqual(await lens.locator(".diagram-wire.odd").allTextContents(), ["rep_2", "rep_1"]);
});

pageTest("a live model follows the book's theme, and keeps its own keys", "index.html", async ({ page, lens, row }) => {
  await row(/Фланец/).click();
  await page.keyboard.press("ArrowRight");
  await row(/^Материал/).waitFor();
  assert.ok(page.url().endsWith("index.html"));
  assert.equal(await lens.getAttribute("theme"), "light");
  await page.getByRole("button", { name: "Change theme" }).click();
  await page.getByRole("menuitem", { name: "Coal" }).click();
  assert.equal(await lens.getAttribute("theme"), "dark");
});

test("every page of the docs is in the book, and every link in it leads somewhere", () => {
  const pages = readdirSync(DOCS, { recursive: true }).filter((name) => name.endsWith(".md") && name !== "SUMMARY.md");
  assert.ok(pages.length > 15);
  const faults = [];
  for (const name of pages) {
    const page = new URL(name.replace(/\.md$/, ".html"), BOOK);
    assert.ok(existsSync(page), `${name} is not in SUMMARY.md`);
    for (const [, tag, address] of readFileSync(page, "utf8").matchAll(/<([\w-]+)[^<>]* (?:href|src)="([^"]+)"/g)) {
      const target = new URL(address, page);
      const anchor = decodeURIComponent(target.hash.slice(1));
      const isThere = () => existsSync(target) && (!anchor || readFileSync(target, "utf8").includes(` id="${anchor}"`));
      // Only a link that the reader follows may lead to another origin.
      if (target.protocol === "file:" ? !isThere() : tag !== "a") faults.push(`${name}: ${address}`);
    }
  }
  assert.deepEqual(faults, []);
});
