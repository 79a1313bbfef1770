// What the browser tests share.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";

import axe from "axe-core";

import { startSite } from "../../scripts/lib/browser.js";

export const site = await startSite();
after(site.close);

export const path = (relative) => fileURLToPath(new URL(`../../${relative}`, import.meta.url));
export const sample = (name) => path(`www/samples/${name}`);
export const fileWith = (name, content) => ({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content, "latin1") });
export const step = (data) => `ISO-10303-21;\nDATA;\n${data}\nENDSEC;\nEND-ISO-10303-21;\n`;

/** Runs `body` on a fresh page, which must log no error, show no dialog, and ask for nothing outside `origins`. */
export async function withPage(origins, body, { mayLog = /$^/, ...options } = {}) {
  const context = await site.browser.newContext({ locale: "en", ...options });
  const page = await context.newPage();
  const complaints = [];
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("dialog", (dialog) => complaints.push(`dialog: ${dialog.message()}`) && dialog.dismiss());
  page.on("console", (message) => message.type() === "error" && !mayLog.test(message.text()) && complaints.push(message.text()));
  context.on("request", (request) => {
    const isAllowed = ["blob:", "data:", ...origins].some((start) => request.url().startsWith(start));
    if (request.method() !== "GET" || !isAllowed) complaints.push(request.url());
  });
  try {
    await body(page);
  } finally {
    await context.close();
  }
  assert.deepEqual(complaints, []);
}

/** A test that starts on the site's first page. */
export function viewerTest(name, body, options) {
  test(name, () => withPage([site.url], (page) => page.goto(site.url).then(() => body(page)), options));
}

export async function pick(page, file) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.getByRole("button", { name: /^(Choose a file|Open)$/ }).click()]);
  await chooser.setFiles(file);
}

export const row = (page, name) => page.getByRole("treeitem", { name }).first();
export const selected = (page, name) => page.getByRole("treeitem", { name, selected: true }).waitFor();
export const valueOf = (page, name) => row(page, name).locator(".row-value").textContent();
export const detail = (page) => page.getByRole("complementary");

/** Each view, with something that is there only once it is drawn. */
export const VIEWS = {
  properties: "[role=treeitem]",
  contexts: ".row .icon-context",
  map: ".map-box",
  links: ".row .icon-link",
  table: "[role=gridcell]",
  bill: "[role=gridcell]",
  findings: ".findings-bar",
  source: ".source-row",
};

export async function show(page, view) {
  await page.locator(`#tab-${view}`).click();
  await page.locator(`.view[aria-labelledby=tab-${view}]`).waitFor();
  await page.locator(VIEWS[view] ?? "[role=gridcell]").first().waitFor();
}

/** Shows the findings of the profile `standard`. */
export async function showConformance(page) {
  await show(page, "findings");
  await page.getByRole("button", { name: "Standards" }).click();
  await page.getByRole("button", { name: "Standards", pressed: true }).waitFor();
}

export async function seriousFaults(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run());
  return violations.filter(({ impact }) => ["serious", "critical"].includes(impact)).map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}

/** Walks every view of `tests/fixtures/markup.stp`. Markup that was parsed as HTML would leave an element behind. */
export async function assertMarkupStaysText(page) {
  await row(page, '<img src=x onerror=alert("part")>').click();
  await detail(page).getByRole("heading", { name: '<img src=x onerror=alert("part")>' }).waitFor();
  const injected = () => page.locator("body").locator("img, script, b, i, style, [onload], [onclick], [onerror]").count();
  for (const view of Object.keys(VIEWS)) {
    await show(page, view);
    assert.equal(await injected(), 0, view);
    if (view !== "findings") await page.locator(".view").getByText(/<(script|img|svg)/).first().waitFor();
  }
  await page.getByRole("searchbox", { name: "Search", exact: true }).fill("<svg onload");
  await row(page, /^Other text/).waitFor();
  assert.equal(await injected(), 0);
}
