// Typing in the table of parts, and importing one.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

import { bar, button, cell, changes, choose, input, lines, save, shows, startEditing } from "./editing-support.js";
import { fileWith, pick, row, sample, seriousFaults, show, step, viewerTest } from "./support.js";

const NAMES = Array.from({ length: 60 }, (_, index) => `P${index}`);

/** Parts that all have a mass. Only the first has a finish, and the first two a material and a length. */
function parts() {
  let last = 10;
  const records = ["#1=(MASS_UNIT()NAMED_UNIT(*)SI_UNIT($,.GRAM.));", "#2=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));", "#3=REPRESENTATION_CONTEXT('','');"];
  const add = (record) => records.push(`#${++last}=${record};`) && `#${last}`;
  for (const [index, name] of NAMES.entries()) {
    const part = add(`PRODUCT_DEFINITION('','',${add(`PRODUCT_DEFINITION_FORMATION('','',${add(`PRODUCT('${name}','${name}','',())`)})`)},$)`);
    const values = [["mass", "MASS_MEASURE(10.),#1"], ["material", "'Steel'"], ["length", "LENGTH_MEASURE(5.),#2"], ["finish", "'zinc'"]];
    for (const [property, value] of values.slice(0, [4, 3][index] ?? 1)) {
      const item = add(`${value.includes("#") ? "MEASURE" : "DESCRIPTIVE"}_REPRESENTATION_ITEM('',${value})`);
      add(`PROPERTY_DEFINITION_REPRESENTATION(${add(`PROPERTY_DEFINITION('${property}',$,${part})`)},${add(`REPRESENTATION('',(${item}),#3)`)})`);
    }
  }
  return fileWith("parts.stp", step(records.join("\n")));
}

async function editTable(page) {
  await startEditing(page, parts());
  await show(page, "table");
}

/** Presses keys and types texts with no pause, as a typist does. */
async function keys(page, ...strokes) {
  for (const stroke of strokes) await (/^(F2|Enter|Escape|End|Arrow.*|Control.*)$/.test(stroke) ? page.keyboard.press(stroke) : page.keyboard.type(stroke));
}

const reads = async (page, part, heading, text) => (await cell(page, part, heading)).filter({ hasText: new RegExp(`^${text}$`) }).waitFor();

viewerTest("a column is filled downwards at typing speed, also while only gaps are shown", async (page) => {
  await editTable(page);
  await page.getByRole("checkbox", { name: /gaps/i }).check();
  await page.getByRole("rowheader", { name: "P0", exact: true }).waitFor({ state: "detached" });
  await (await cell(page, "P1", "finish")).click();
  await (await page.context().newCDPSession(page)).send("Emulation.setCPUThrottlingRate", { rate: 4 });
  const filled = NAMES.slice(1, 41);
  for (const name of filled) await keys(page, "F2", `of ${name}`, "Enter", "ArrowDown");
  await keys(page, "End", "F2", "last", "Enter");
  assert.deepEqual(await changes(page, 41), [...filled.map((name) => `+finish of ${name} (text)`), "+finish last (text)"]);
  assert.deepEqual(await page.locator(".changes [scope=rowgroup]").allInnerTexts(), [...filled, "P59"]);
});

viewerTest("the first Edit keeps the cell, the filter, the order and the open rows", async (page) => {
  await pick(page, parts());
  await row(page, /^P0/).locator(".twisty").click();
  await row(page, /^finish/).waitFor({ state: "detached" });
  await show(page, "table");
  await page.getByRole("searchbox", { name: /^Filter/ }).fill("P1");
  await page.getByRole("columnheader", { name: /^length/ }).click();
  await (await cell(page, "P12", "mass")).click();
  await startEditing(page);
  await keys(page, "F2", "900 g", "Enter");
  await reads(page, "P12", "mass", "900 g");
  assert.equal(await page.getByRole("rowheader").count(), 11);
  assert.equal(await page.getByRole("columnheader", { name: /^length/ }).getAttribute("aria-sort"), "ascending");
  await show(page, "properties");
  assert.equal(await row(page, /^P0/).getAttribute("aria-expanded"), "false");
});

viewerTest("a value that is half typed is applied by a click elsewhere, and by saving", async (page) => {
  await editTable(page);
  await (await cell(page, "P0", "mass")).click();
  await keys(page, "F2", "11");
  await (await cell(page, "P1", "length")).click();
  await keys(page, "F2", "99", "Escape", "F2", "7");
  const [download] = await Promise.all([page.waitForEvent("download"), keys(page, "Control+s")]);
  const text = readFileSync(await download.path(), "latin1");
  assert.deepEqual(text.match(/\w+_MEASURE\((?!10\.|5\.)[^)]*\)/g), ["MASS_MEASURE(11.)", "LENGTH_MEASURE(7.)"]);

  await input(page, "New property").fill("note");
  await input(page, "Its value").fill("half");
  assert.match((await save(page)).text, /'note','half'/);
});

viewerTest("a value that is refused is kept and named, and stops the save", async (page) => {
  const [asked, downloads] = [[], []];
  page.on("download", (it) => downloads.push(it)).removeAllListeners("dialog").on("dialog", (dialog) => asked.push(dialog.type()) && dialog.dismiss());
  await editTable(page);
  await (await cell(page, "P0", "mass")).click();
  // On a slow page a refusal comes while the next value is being typed.
  await (await page.context().newCDPSession(page)).send("Emulation.setCPUThrottlingRate", { rate: 4 });
  await keys(page, "F2", "5 mm", "Enter", "ArrowDown", "F2", "-3 g", "Enter", "ArrowDown", "F2", "1,250 g", "Control+s");
  await bar(page).getByRole("alert").nth(2).waitFor();
  const alerts = await bar(page).getByRole("alert").allInnerTexts();
  [/^P0: “5 mm” .*no mass/, /^P1: “-3 g” .*below zero/, /^P2: “1,250 g” .*1250 or 1\.25\?/].forEach((wanted, at) => assert.match(alerts[at], wanted));
  assert.deepEqual(await seriousFaults(page), []);
  await pick(page, sample("hatch.stp"));

  await (await cell(page, "P0", "mass")).dblclick();
  assert.equal(await input(page, "mass").inputValue(), "5 mm");
  await keys(page, "5", "Enter");
  await reads(page, "P0", "mass", "5 g");
  assert.deepEqual([await bar(page).getByRole("alert").count(), asked, downloads], [2, ["confirm"], []]);
});

viewerTest("a value has the type and the unit of its column, as that is shown", async (page) => {
  await editTable(page);
  await (await cell(page, "P2", "length")).click();
  await keys(page, "F2", "0.3", "Enter");
  await (await cell(page, "P0", "material")).click();
  await keys(page, "F2", "316 L", "Enter");
  await page.getByRole("combobox", { name: "Units" }).selectOption({ label: "SI" });
  await reads(page, "P0", "mass", "0.01 kg");
  await (await cell(page, "P0", "mass")).click();
  await keys(page, "F2", "0.012", "Enter");
  assert.deepEqual(await changes(page, 3), ["+length 0.3 mm (measure)", "~material Steel 316 L (text)", "~mass 10 g 0.012 kg (measure)"]);
});

viewerTest("typing after a slow double click replaces the text, and a double click adds one property", async (page) => {
  await editTable(page);
  for (const [index, pause] of [0, 5, 30, 120].entries()) {
    const box = await (await cell(page, `P${index}`, "mass")).boundingBox();
    await page.mouse.move(box.x + 9, box.y + 9);
    for (const clickCount of [1, 2]) {
      await page.mouse.down({ clickCount });
      await page.mouse.up({ clickCount });
      await page.waitForTimeout(pause);
    }
    await keys(page, "7", "Enter");
    await reads(page, `P${index}`, "mass", "7 g");
  }
  await input(page, "New property").fill("note");
  await input(page, "Its value").fill("once");
  await button(page, "Add to the part").dblclick();
  assert.equal((await changes(page, 5))[4], "+note once (text)");
  assert.equal(await bar(page).getByRole("alert").count(), 0);
});

viewerTest("a double click edits the row of its first click, though the rows have moved since", async (page) => {
  await editTable(page);
  const box = await (await cell(page, "P5", "mass")).boundingBox();
  await page.mouse.click(box.x + 9, box.y + 9);
  await bar(page).evaluate((it) => (it.style.paddingBottom = "64px"));
  await page.mouse.down({ clickCount: 2 });
  await page.mouse.up({ clickCount: 2 });
  await keys(page, "7", "Enter");
  await changes(page, 1);
  assert.deepEqual(await page.locator(".changes [scope=rowgroup]").allInnerTexts(), ["P5"]);
});

viewerTest("a table is previewed with its bad rows, and imported as one step", async (page) => {
  await editTable(page);
  await choose(page, "Import a table", fileWith("t.csv", 'Designation,"mass, g",finish\nP0,12,\nP1,0,9,paint\nP2,5 mm,tin\nP3,,<b>6g</b>\n'));
  const preview = page.getByRole("region", { name: "Preview of the import" });
  await preview.getByText("t.csv. Changes: 2. Errors: 2.").waitFor();
  assert.deepEqual((await preview.getByRole("listitem").allInnerTexts()).map((it) => it.slice(0, 17)), ["row 3: the row ha", "row 4: “mass” is ", "empty cells leave"]);
  const wanted = ["~mass 10 g 12 g (measure)", "+finish <b>6g</b> (text)"];
  assert.deepEqual(await lines(page, 2), wanted);
  assert.deepEqual([await seriousFaults(page), await button(page, "Undo").isDisabled()], [[], true]);

  await button(page, "Apply the good rows").click();
  await preview.waitFor({ state: "detached" });
  assert.deepEqual(await changes(page, 2), wanted);
  await button(page, "Undo").click();
  await page.getByRole("tab", { name: "Changes 0" }).waitFor();
});

viewerTest("a workbook that was exported from another revision is dropped, cancelled, opened and applied", async (page) => {
  await pick(page, fileWith("t.csv", "Designation,mass\n"));
  await page.getByRole("alert").getByText(/this is a table/).waitFor();
  await pick(page, fileWith("new.stp", readFileSync(sample("shackle.stp"), "latin1").replace("MASS_MEASURE(250.)", "MASS_MEASURE(300.)")));
  await show(page, "table");
  await page.locator(".table-options").getByText("Export").click();
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name: /XLSX|Excel workbook/ }).click()]);
  const bytes = readFileSync(await download.path());

  await pick(page, sample("shackle.stp"));
  await shows(page, /^mass/, "250 g");
  const dataTransfer = await page.evaluateHandle((bytes) => {
    const data = new DataTransfer();
    data.items.add(new File([new Uint8Array(bytes)], "parts.xlsx"));
    return data;
  }, [...bytes]);
  await page.locator(".drop-zone").dispatchEvent("drop", { dataTransfer });
  assert.deepEqual(await lines(page, 1), ["~mass 250 g 300 g (measure)"]);
  await page.getByRole("region", { name: "Preview of the import" }).getByRole("button", { name: "Cancel" }).click();
  await shows(page, /^mass/, "250 g");

  await pick(page, fileWith("parts.xlsx", bytes));
  await button(page, "Apply the changes").click();
  await page.getByRole("tab", { name: "Changes 1" }).waitFor();
  assert.match((await save(page)).text, /MASS_MEASURE\(300\.\)/);
});

viewerTest("the form offers the catalogue's names and values, and holds edits to it", async (page) => {
  const catalogue = "[[property]]\nname = 'Finish'\none_of = ['zinc', 'paint']\n[[property]]\nname = 'Hardness'\nunit = 'HRC'\nrequired = 'parts'\n";
  await pick(page, [parts(), fileWith("steplens.toml", catalogue)]);
  await startEditing(page);
  await show(page, "table");
  const offered = async (name) => {
    const field = bar(page).getByRole("combobox", { name, exact: true });
    return field.evaluate((it) => [...it.list.options].map((option) => option.value));
  };
  await (await cell(page, "P1", "finish")).click();
  assert.deepEqual([await offered("finish"), await offered("New property")], [["zinc", "paint"], ["Finish", "Hardness"]]);
  await keys(page, "F2", "gold", "Enter");
  await bar(page).getByRole("alert").getByText(/must be one of: zinc, paint/).waitFor();
  await (await cell(page, "P1", "Hardness")).click();
  await keys(page, "F2", "45", "Enter");
  await reads(page, "P1", "Hardness", "45 HRC");
});
