// Editing, saving and comparing.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { serve } from "../../scripts/lib/browser.js";
import { bar, button, choose, holds, input, lines, save, setMass, shows, startEditing } from "./editing-support.js";
import { detail, fileWith, path, pick, row, sample, selected, seriousFaults, show, viewerTest, withPage } from "./support.js";

viewerTest("a value is edited and saved, and the download has it and nothing else new", async (page) => {
  await startEditing(page, sample("shackle.stp"));
  await row(page, /^mass/).dblclick();
  await holds(page, "Value", "250 g");
  await page.keyboard.press("F2");
  await page.keyboard.type("262,5");
  await page.keyboard.press("Enter");
  await shows(page, /^mass/, "262.5 g");
  await selected(page, /^mass/);
  assert.deepEqual(await seriousFaults(page), []);

  const { name, text } = await save(page);
  assert.equal(text, readFileSync(sample("shackle.stp"), "latin1").replace("MASS_MEASURE(250.)", "MASS_MEASURE(262.5)"));
  await pick(page, fileWith(name, text));
  await bar(page).waitFor({ state: "detached" });
  await shows(page, /^mass/, "262.5 g");
});

viewerTest("properties are added, renamed and removed, with undo, redo and a list of changes", async (page) => {
  await startEditing(page, sample("gasket-association.stp"));
  await row(page, /^Gasket/).click();
  await input(page, "New property").fill("<b>mass</b>");
  await input(page, "Its value").fill("12 kgg");
  await button(page, "Add to the part").click();
  await bar(page).getByRole("alert").getByText(/unknown unit “kgg”/).waitFor();
  await input(page, "Its value").fill("12 g");
  await page.keyboard.press("Enter");
  await selected(page, /^<b>mass<\/b> .* 12 g/);

  await input(page, "Property").fill("mass");
  await button(page, "Apply").click();
  await selected(page, /^mass .* 12 g/);
  await button(page, "Remove").click();
  await selected(page, /^Gasket/);
  await page.keyboard.press("Control+z");
  await shows(page, /^mass/, "12 g");
  await page.keyboard.press("Control+y");
  await row(page, /^mass/).waitFor({ state: "detached" });

  await page.getByRole("tab", { name: "Changes 3" }).click();
  assert.deepEqual(await lines(page, 3), ["+<b>mass</b> 12 g (measure)", "~Name of a property <b>mass</b> mass", "−mass 12 g"]);
  assert.deepEqual(await seriousFaults(page), []);
  assert.equal((await save(page)).text, readFileSync(sample("gasket-association.stp"), "latin1"));
});

viewerTest("cells of the table are edited, and gaps filled", async (page) => {
  await startEditing(page, sample("hatch.stp"));
  await show(page, "table");
  const gap = page.locator(".grid .gap").first();
  // Columns come as shapes are measured, so the gaps cannot be counted.
  const partOf = (cell) => cell.locator("xpath=ancestor::*[@role='row']").getByRole("rowheader").innerText();
  const part = await partOf(gap);
  await gap.dblclick();
  await bar(page).getByRole("textbox").first().fill('"filled"');
  await page.keyboard.press("Enter");
  assert.equal(await partOf(page.getByRole("gridcell", { name: "filled" })), part);

  await page.getByRole("rowheader", { name: /Фланец/ }).click();
  await holds(page, "Name", "Фланец");
  await input(page, "Name").fill("Кольцо");
  await page.keyboard.press("Enter");
  await page.getByRole("rowheader", { name: "Кольцо" }).waitFor();
  await show(page, "properties");
  await selected(page, /^Кольцо/);
});

viewerTest("findings follow the edits, and Fix lists what it did", async (page) => {
  const sound = readFileSync(sample("gasket-association.stp"), "latin1");
  await pick(page, fileWith("raw.stp", sound.replace("'Gasket'", "'\xcf\xf0\xee\xea\xeb\xe0\xe4\xea\xe0'")));
  const count = async () => Number(await page.locator("#tab-findings span").innerText());
  const before = await count();
  await startEditing(page);
  await button(page, "Fix").click();
  await page.getByRole("tab", { name: `Findings ${before - 1}` }).waitFor();
  await row(page, /^Прокладка/).waitFor();
  await page.getByRole("tab", { name: "Changes 1" }).click();
  await page.getByRole("rowheader", { name: "syntax.raw_text" }).waitFor();
  await button(page, "Undo").click();
  await page.getByRole("tab", { name: `Findings ${before}` }).waitFor();
});

viewerTest("leaving with unsaved changes asks first", async (page) => {
  const asked = [];
  page.removeAllListeners("dialog").on("dialog", (dialog) => asked.push(dialog.type()) && dialog.dismiss());
  await startEditing(page, sample("shackle.stp"));
  await setMass(page, "1 kg");
  await shows(page, /^mass/, "1 kg");
  await pick(page, sample("hatch.stp"));
  await page.locator(".brand").click();
  await Promise.all([page.waitForEvent("dialog"), page.close({ runBeforeUnload: true })]);
  await shows(page, /^mass/, "1 kg");
  assert.deepEqual(asked, ["confirm", "confirm", "beforeunload"]);

  await save(page);
  await pick(page, sample("hatch.stp"));
  await row(page, /Фланец/).waitFor();
  assert.equal(asked.length, 3);
});

viewerTest("two revisions are shown side by side, and follow the edits", async (page) => {
  const compare = (file) => choose(page, "Compare", file);
  await pick(page, sample("shackle.stp"));
  await compare(fileWith("notes.txt", "no STEP"));
  await page.getByRole("alert").getByText("Cannot open notes.txt").waitFor();
  await compare(fileWith("rev-b.stp", readFileSync(sample("shackle.stp"), "latin1").replace("MASS_MEASURE(250.)", "MASS_MEASURE(300.)")));
  await page.getByRole("tab", { name: "Comparison 1", selected: true }).waitFor();
  assert.deepEqual(await lines(page, 1), ["~mass 250 g 300 g"]);
  assert.deepEqual(await seriousFaults(page), []);
  await page.locator(".changes a").click();
  await detail(page).getByRole("heading", { name: "mass" }).waitFor();
  await button(page, "Swap the sides").click();
  await page.getByRole("row", { name: "rev-b.stp shackle.stp" }).waitFor();

  await startEditing(page);
  await input(page, "Value").fill("0.3 kg");
  await page.keyboard.press("Enter");
  // The same mass in another unit differs in the records alone.
  await page.getByText(/^Other differences between the records/).waitFor();
  assert.equal(await page.getByRole("row", { name: /300 g/ }).count(), 0);
  await button(page, "Undo").click();
  await page.getByRole("row", { name: /300 g 250 g/ }).waitFor();
  await compare(sample("shackle.stp"));
  await page.getByText("Nothing is different.").waitFor();
  await button(page, "Stop comparing").click();
  await page.getByRole("tab", { name: /^Properties/, selected: true }).waitFor();
  assert.equal(await page.getByRole("tab", { name: /^Comparison/ }).count(), 0);
});

test("the editor is downloaded at its first use, and then works with the server gone", async () => {
  const server = await serve(path("dist/site"));
  await withPage([server.url], async (page) => {
    await page.goto(server.url);
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    await pick(page, sample("shackle.stp"));
    await shows(page, /^mass/, "250 g");
    assert.deepEqual(server.requests.filter((name) => name.includes("editor")), []);
    await startEditing(page);
    await server.close();

    await (await page.context().newCDPSession(page)).send("Network.clearBrowserCache");
    await page.reload();
    await startEditing(page, sample("shackle.stp"));
    await setMass(page, "2 lb");
    await shows(page, /^mass/, "2 lb");
  });
});

test("an element is read-only unless it is editable, and its page can take the saved file", async () => {
  const html = '<!doctype html><link rel="icon" href="data:,"><script type="module" src="element.js"></script><step-lens src="samples/shackle.stp"></step-lens>';
  const server = await serve(path("dist/site"), { pages: { "/page.html": html } });
  await withPage([server.url], async (page) => {
    await page.goto(`${server.url}page.html`);
    await shows(page, /^mass/, "250 g");
    assert.equal(await button(page, "Edit").count(), 0);
    await page.locator("step-lens").evaluate((element) => {
      element.editable = true;
      window.saved = new Promise((resolve) => {
        element.addEventListener("save", (event) => {
          event.preventDefault();
          resolve(event.detail.file.text());
        });
      });
    });
    await startEditing(page);
    await setMass(page, "7");
    await shows(page, /^mass/, "7 g");
    await page.keyboard.press("Control+s");
    assert.match(await page.evaluate(() => window.saved), /MASS_MEASURE\(7\.\)/);
  }).finally(server.close);
});
