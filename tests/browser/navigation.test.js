// Search, the Source view, the history, links, and the keyboard.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

import { detail, fileWith, pick, row, sample, selected, show, showConformance, site, step, viewerTest } from "./support.js";

const search = (page) => page.getByRole("searchbox", { name: "Search", exact: true });
const tab = (page, name) => page.getByRole("tab", { name, selected: true }).waitFor();
const heading = (page, name) => detail(page).getByRole("heading", { name, level: 2 }).waitFor();

async function open(page, name) {
  await pick(page, sample(name));
  await page.getByRole("treeitem").first().waitFor();
}

viewerTest("search finds names, values, entity types and numbers as they are typed", async (page) => {
  await open(page, "hatch.stp");
  // A Latin M and x, for the file's Cyrillic М and its ×.
  await search(page).pressSequentially("m8x35 БОЛТ");
  await selected(page, /^Болт М8×35/);
  await search(page).fill("1,729");
  await selected(page, /^Масса.*Люк смотровой.*1\.729 kg/);
  await search(page).fill("Next_Assembly");
  await row(page, /^next assembly usage occurrence 12/).waitFor();
  await search(page).fill("#8");
  await row(page, /^By number 1/).waitFor();
  await selected(page, /^Люк смотровой/);
  await search(page).fill("no such thing");
  await page.getByText("Nothing matches.").waitFor();
  await page.keyboard.press("Escape");
  await tab(page, /^Properties/);
});

viewerTest("the keyboard alone finds a part, opens it in its tree, and goes back", async (page) => {
  await open(page, "hatch.stp");
  await page.locator(".app:focus").waitFor();
  await page.keyboard.press("2");
  await tab(page, /^Contexts/);
  await page.keyboard.press("/");
  await page.keyboard.type("пробка");
  await selected(page, /^Пробка/);
  await page.keyboard.press("Enter");
  await tab(page, /^Properties/);
  await page.locator(".tree:focus").waitFor();
  await page.keyboard.press("ArrowUp");
  await selected(page, /^Крышка/);
  await page.keyboard.press("Alt+ArrowLeft");
  await page.getByRole("tree", { name: "Search results" }).getByRole("treeitem", { name: /^Пробка/, selected: true }).waitFor();
  await page.keyboard.press("Alt+ArrowLeft");
  await tab(page, /^Contexts/);
  await page.keyboard.press("?");
  await page.getByText("Open everything below").waitFor();
});

viewerTest("the source names attributes, and leads to a record and to those that refer to it", async (page) => {
  await open(page, "shackle.stp");
  await row(page, /^Bow shackle/).click();
  await show(page, "source");
  const current = page.locator(".source-row[aria-current]");
  assert.equal(await current.textContent(), "#8=PRODUCT_DEFINITION('design',$,#7,#4);");
  const names = await current.locator(".hint").evaluateAll((hints) => hints.map((hint) => hint.dataset.name));
  assert.deepEqual(names, ["id", "description", "formation", "frame_of_reference"]);

  await current.getByRole("link", { name: "#7" }).click();
  await current.filter({ hasText: /^#7=/ }).waitFor();
  await detail(page).locator("section", { hasText: "Referenced by" }).getByRole("link", { name: "#8", exact: true }).click();
  await current.filter({ hasText: /^#8=/ }).waitFor();
  await page.locator(".source-text").press("ArrowUp");
  await current.filter({ hasText: /^#7=/ }).waitFor();
  await page.getByLabel("Attribute names").uncheck();
  await page.locator(".hint").first().waitFor({ state: "detached" });
});

viewerTest("a source of 500,000 records on one line keeps a screenful in the DOM", async (page) => {
  const records = Array.from({ length: 500_000 }, (_, index) => `#${index + 1}=DIRECTION('',(0.,0.,1.));`);
  await pick(page, fileWith("long.stp", step(records.join(""))));
  await show(page, "source");
  await page.locator(".source-text").press("End");
  const last = page.locator(".source-row[aria-current]").filter({ hasText: "#500000=" });
  const [box, pane] = [await last.boundingBox(), await page.locator(".source-text").boundingBox()];
  assert.ok(box.y >= pane.y && box.y + box.height <= pane.y + pane.height + 1, "the last record is in sight");
  assert.ok((await page.locator(".source-row").count()) < 100);
});

viewerTest("after a jump the source fills its pane a few rows at a time", async (page) => {
  await pick(page, fileWith("long.stp", step(Array.from({ length: 5000 }, (_, index) => `#${index + 1}=DIRECTION('',(0.,0.,1.));`).join("\n"))));
  await show(page, "source");
  await page.locator(".source-row").first().waitFor();
  const added = await page.locator(".source-text").evaluate((pane) => new Promise((resolve) => {
    const counts = [];
    new MutationObserver((changes) => {
      counts.push(changes.flatMap((change) => [...change.addedNodes]).filter((node) => node.className === "source-row").length);
      const [box, rows] = [pane.getBoundingClientRect(), pane.querySelector(".source-spacer > div").getBoundingClientRect()];
      if (pane.textContent.includes("#2500=") && rows.top <= box.top && rows.bottom >= box.bottom) resolve(counts);
    }).observe(pane, { childList: true, subtree: true });
    pane.scrollTop = 2490 * 20;
  }));
  assert.equal(Math.max(...added), 16, `rows came in steps of ${added}`);
});

viewerTest("the viewer's buttons and the browser's go back and forward alike", async (page) => {
  await open(page, "shackle.stp");
  const [back, forward] = ["Back", "Forward"].map((name) => page.getByRole("button", { name, exact: true }));
  assert.ok(await back.isDisabled());
  await row(page, /^mass/).click();
  await page.locator(".source").getByRole("link", { name: "#8" }).click();
  await heading(page, "Bow shackle");
  await show(page, "contexts");
  await page.waitForURL(/view=contexts/);

  await page.goBack();
  await tab(page, /^Properties/);
  await back.click();
  await selected(page, /^mass/);
  await forward.click();
  await selected(page, /^Bow shackle/);
  await page.goForward();
  await tab(page, /^Contexts/);
  assert.ok(await forward.isDisabled());
});

viewerTest("a link restores the sample, the view and the selection", async (page) => {
  await page.getByRole("button", { name: /Inspection hatch/ }).click();
  await show(page, "links");
  await row(page, /поз\. 5\/2/).click();
  await page.waitForURL(/#src=samples\/hatch\.stp&view=links&select=\d+$/);
  const other = await page.context().newPage();
  await other.goto(page.url());
  await selected(other, /поз\. 5\/2/);
});

viewerTest("a link into the user's own file asks for it, and then goes there", async (page) => {
  const file = fileWith("скоба №1.stp", readFileSync(sample("shackle.stp"), "latin1"));
  await pick(page, file);
  await row(page, /^density/).click();
  await page.waitForURL(/select=44/);
  await page.reload();
  await page.getByText("This link points into скоба №1.stp.").waitFor();
  await pick(page, file);
  await selected(page, /^density/);
});

viewerTest("a link cannot make the site ask another origin", async (page) => {
  // The same server under another name. Any request to it would fail the test.
  await page.goto(`${site.url}#src=${site.url.replace("127.0.0.1", "localhost")}samples/hatch.stp`);
  await page.getByRole("alert").filter({ hasText: "Cannot open hatch.stp" }).waitFor();
});

viewerTest("Escape in a search goes back to the selection before it", async (page) => {
  await open(page, "hatch.stp");
  await row(page, /^Литера/).click();
  await search(page).fill("Гайка");
  await selected(page, /^Гайка/);
  await page.keyboard.press("Escape");
  await selected(page, /^Литера/);
});

viewerTest("Page Down and Page Up move the selection of the source by a screenful", async (page) => {
  await page.goto(`${site.url}#src=samples/hatch.stp&view=source&select=100`);
  const [source, current] = [page.locator(".source-text"), page.locator(".source-row[aria-current]")];
  await current.filter({ hasText: /^#100=/ }).waitFor();
  await source.press("PageDown");
  await current.filter({ hasText: /^#1[23]\d=/ }).waitFor();
  await source.press("PageUp");
  await current.filter({ hasText: /^#100=/ }).waitFor();
});

viewerTest("Back and Forward go from one of the user's files to another", async (page) => {
  await open(page, "shackle.stp");
  await row(page, /^density/).click();
  await page.waitForURL(/select=44/);
  await pick(page, sample("hatch.stp"));
  await row(page, /^Люк/).waitFor();
  await page.goBack();
  await selected(page, /^density/);
  await page.goForward();
  await row(page, /^Люк/).waitFor();

  await page.getByTitle("Start page").click();
  await page.goBack();
  await row(page, /^Люк/).waitFor();
  await page.goForward();
  await page.locator(".welcome").waitFor();
});

viewerTest("a file with a sample's name is the user's own in the address", async (page) => {
  await page.getByRole("button", { name: /Inspection hatch/ }).click();
  await row(page, /^Люк/).waitFor();
  await pick(page, fileWith("hatch.stp", readFileSync(sample("shackle.stp"), "latin1")));
  await page.waitForURL(/#file=hatch.stp$/);
  await page.reload();
  await page.getByText("This link points into hatch.stp.").waitFor();
});

viewerTest("the link of a number restores its place in another tab", async (page) => {
  await page.goto(`${site.url}#src=samples/shackle.stp&select=30`);
  const address = await page.locator(".source").getByRole("link", { name: "#8" }).evaluate((link) => link.href);
  const other = await page.context().newPage();
  await other.goto(address);
  await selected(other, /^Bow shackle/);
});

viewerTest("an address selects by names, and says what the file does not have", async (page) => {
  await page.goto(`${site.url}#src=samples/hatch.stp&select=${encodeURIComponent("Крышка:mass")}`);
  await selected(page, /^Масса 716 g/);
  await page.goto(`${site.url}#src=samples/hatch.stp&select=99999`);
  await page.getByRole("alert").getByText("the file has no instance #99999").waitFor();
  await heading(page, "About this file");
});

viewerTest("Back finds the same one of two findings on a record", async (page) => {
  await pick(page, fileWith("two.stp", readFileSync(sample("shackle.stp"), "latin1").replace("#8=PRODUCT_DEFINITION('design',$,#7,#4);", "#8=PRODUCT_DEFINITION(1,$,#7,$);")));
  await showConformance(page);
  for (const rule of await page.locator(".row[aria-level='1']").all()) await rule.click().then(() => page.keyboard.press("*"));
  const findings = page.locator(".row:not([aria-expanded])").filter({ hasText: /#8$/ });
  await findings.nth(1).click();
  const message = await page.locator(".row[aria-selected=true]").and(findings.nth(1)).textContent();
  await page.locator(".source").getByRole("link", { name: "#7" }).click();
  await page.waitForURL(/select=7/);
  await page.goBack();
  await page.waitForURL(/select=8/);
  assert.equal(await page.locator(".row[aria-selected=true]").filter({ hasText: /#8$/ }).textContent(), message);
});

viewerTest("the keys go on working after the link that had the focus has gone", async (page) => {
  await open(page, "shackle.stp");
  await row(page, /^Bow shackle/).click();
  await detail(page).getByRole("link", { name: "#30" }).first().press("Enter");
  await heading(page, "mass");
  await page.keyboard.press("3");
  await tab(page, /^Shape links/);
});
