// Edits outlive what goes wrong around them.

import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";

import { serve, startSite } from "../../scripts/lib/browser.js";
import { bar, button, changes, choose, lines, save, setMass, shows, startEditing } from "./editing-support.js";
import { fileWith, path, pick, row, sample, step, viewerTest, withPage } from "./support.js";

const folder = mkdtempSync(join(tmpdir(), "steplens-"));
after(() => rmSync(folder, { recursive: true }));
const shackle = readFileSync(sample("shackle.stp"), "latin1");

/** Whether the page would ask before it is left. */
const isUnsaved = (page) => page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));

viewerTest("a file that was overwritten on the disk is edited as it was, and compared with what it is", async (page) => {
  const file = join(folder, "part.stp");
  writeFileSync(file, shackle);
  utimesSync(file, 0, 1);
  await pick(page, file);
  await page.locator("#tab-findings span").waitFor();
  writeFileSync(file, shackle.replace("MASS_MEASURE(250.)", "MASS_MEASURE(3000.)"));
  await startEditing(page);
  await shows(page, /^mass/, "250 g");
  await choose(page, "Compare", file);
  assert.deepEqual(await lines(page, 1), ["~mass 250 g 3000 g"]);
});

viewerTest("the other file of a comparison is read in the chosen encoding", async (page) => {
  const file = fileWith("raw.stp", shackle.replace("'Bow shackle'", "'\xd1\xea\xee\xe1\xe0'"));
  await pick(page, file);
  await page.getByRole("combobox", { name: "Encoding" }).selectOption("windows-1252");
  await row(page, /^Ñêîáà/).waitFor();
  await choose(page, "Compare", file);
  await page.getByText("Nothing is different.").waitFor();
});

viewerTest("edits stay unsaved when the download fails", async (page) => {
  await startEditing(page, sample("shackle.stp"));
  await setMass(page, "1 kg");
  await page.evaluate(() => {
    const { createObjectURL } = URL;
    URL.createObjectURL = () => {
      URL.createObjectURL = createObjectURL;
      throw new Error("no room");
    };
  });
  await button(page, "Save").click();
  await bar(page).getByRole("alert").getByText("could not save").waitFor();
  assert.equal(await isUnsaved(page), true);
  await save(page);
  assert.equal(await isUnsaved(page), false);
});

test("edits and their history stay, unsaved, when a comparison runs out of memory", async () => {
  const site = await startSite(["--js-flags=--wasm-max-mem-pages=640"]);
  const products = Array.from({ length: 900_000 }, (_, index) => `#${index + 1}=PRODUCT('','','',());`);
  try {
    const page = await site.browser.newPage({ locale: "en" });
    await page.goto(site.url);
    await startEditing(page, sample("shackle.stp"));
    await setMass(page, "1 kg");
    await choose(page, "Import a table", fileWith("t.csv", "Designation,note\nSH-12,kept"));
    await button(page, "Apply the changes").click();
    await page.getByRole("tab", { name: "Changes 2" }).waitFor();
    const worker = page.waitForEvent("worker");
    await choose(page, "Compare", fileWith("vast.stp", step(products.join(""))));
    await page.getByRole("alert").filter({ hasText: /vast\.stp: the reader stopped/ }).waitFor();
    await worker;
    await page.getByRole("progressbar").waitFor({ state: "detached" });
    assert.deepEqual(await changes(page, 2), ["~mass 250 g 1 kg (measure)", "+note kept (text)"]);
    assert.equal(await isUnsaved(page), true);
    await button(page, "Undo").click();
    await page.getByRole("tab", { name: "Changes 1" }).waitFor();
    assert.match((await save(page)).text, /MASS_MEASURE\(1\.\)/);
  } finally {
    await site.close();
  }
});

test("an element with unsaved edits keeps them when only its name changes", async () => {
  const html = '<!doctype html><link rel="icon" href="data:,"><script type="module" src="element.js"></script><step-lens editable src="samples/shackle.stp"></step-lens>';
  const server = await serve(path("dist/site"), { pages: { "/page.html": html } });
  await withPage([server.url], async (page) => {
    await page.goto(`${server.url}page.html`);
    await startEditing(page);
    await setMass(page, "7");
    await shows(page, /^mass/, "7 g");
    await page.locator("step-lens").evaluate((element) => element.setAttribute("name", "rev-b.stp"));
    const { name, text } = await save(page);
    assert.deepEqual([name, text.includes("MASS_MEASURE(7.)")], ["rev-b.stp", true]);
    assert.equal(server.requests.filter((it) => it.includes("shackle")).length, 1);
  }).finally(server.close);
});
