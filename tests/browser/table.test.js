// The Table and the Bill tabs, and the exports, in a real Chromium.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

import { fileWith, path, sample, seriousFaults, step, viewerTest } from "./support.js";

const PUMP = sample("effectivities.stp");

/** A test on one tab of one file, in either language. */
function tabTest(name, { given, tab, ...options }, body) {
  const open = async (page) => {
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.locator(".button.primary").click()]);
    await chooser.setFiles(given);
    await page.getByRole("tab", { name: tab }).click();
  };
  viewerTest(name, (page) => open(page).then(() => body(page)), options);
}

/** Waits until the elements have these texts, as each change is a trip to the worker. */
async function reads(locator, wanted) {
  for (let tries = 0; tries < 200 && String(await locator.allTextContents()) !== String(wanted); tries++) await locator.page().waitForTimeout(50);
  assert.deepEqual(await locator.allTextContents(), wanted);
}

const names = (page) => page.getByRole("rowheader");
const selected = (page) => page.getByRole("row", { selected: true }).getByRole("rowheader");
const heading = (page, name) => page.getByRole("columnheader", { name });

async function exported(page, item) {
  await page.locator("summary", { hasText: /Export|Экспорт/ }).click();
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name: item }).click()]);
  return { name: download.suggestedFilename(), text: readFileSync(await download.path(), "utf8") };
}

/** An assembly of so many parts, whose last part has the second in it too. */
function longAssembly(count) {
  const part = (n) => `#${n}1=PRODUCT('P${n}','Part ${n}','',());#${n}2=PRODUCT_DEFINITION_FORMATION('','',#${n}1);#${n}3=PRODUCT_DEFINITION('','',#${n}2,$);`;
  const usage = (id, assembly, n) => `#${id}=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',#${assembly}3,#${n}3,$);`;
  const records = Array.from({ length: count }, (_, index) => part(index + 1) + (index ? usage(`${index + 1}4`, 1, index + 1) : usage(5, count, 2)));
  return fileWith("long.stp", step(records.join("\n")));
}

tabTest("the table sorts, filters, shows its gaps, and exports what it shows", { given: PUMP, tab: "Table" }, async (page) => {
  await heading(page, "mass 5/8").click();
  await reads(names(page), ["Bolt M8", "Lip seal", "Face seal", "Milled impeller", "Cast impeller", "Pump", "Export plate", "Oil"]);
  assert.equal(await page.getByRole("gridcell", { name: "no value" }).count(), 3);

  await page.getByLabel("Only with gaps").check();
  await reads(names(page), ["Pump", "Export plate", "Oil"]);
  await page.getByLabel("Only with gaps").uncheck();

  await heading(page, "mass 5/8").click();
  await page.getByLabel("Filter the parts").fill("SEAL");
  await page.getByText("Columns 7/7").click();
  for (const name of [/^Version/, /^Mass \(computed/, /^Source of mass/, /^Notes/]) await page.getByRole("checkbox", { name }).uncheck();
  await page.keyboard.press("Escape");
  await reads(page.getByRole("columnheader"), ["Name 8/8", "Designation 8/8", "mass 5/8"]);
  assert.deepEqual(await exported(page, /English/), {
    name: "effectivities-parts.csv",
    text: '\ufeffName,Designation,"mass, kg"\r\nFace seal,P-104,0.15\r\nLip seal,P-103,0.05\r\n',
  });

  await page.getByRole("tab", { name: "Bill of materials" }).click();
  await page.getByRole("tab", { name: "Table" }).click();
  await reads(names(page), ["Face seal", "Lip seal"]);
  await page.getByText("2 of 8 parts").waitFor();
});

tabTest("a row selects its part and follows the selection, by mouse and by keyboard", { given: PUMP, tab: "Properties" }, async (page) => {
  await page.getByRole("treeitem", { name: /^Face seal/ }).first().click();
  await page.getByRole("tab", { name: "Table" }).click();
  await reads(selected(page), ["Face seal"]);

  await page.getByRole("gridcell", { name: "P-101" }).click();
  await page.getByRole("complementary").getByRole("heading", { name: "Cast impeller" }).waitFor();
  await page.keyboard.press("ArrowDown");
  await reads(selected(page), ["Milled impeller"]);

  for (const key of ["Home", "ArrowUp", "ArrowLeft", "Enter", "ArrowDown"]) await page.keyboard.press(key, { delay: 100 });
  assert.equal(await heading(page, "Name").getAttribute("aria-sort"), "ascending");
  await reads(selected(page), ["Bolt M8"]);
});

tabTest("a long bill draws only the rows in sight, and exports them all", { given: longAssembly(5000), tab: "Bill of materials" }, async (page) => {
  await names(page).first().click();
  await page.keyboard.press("End");
  await reads(selected(page), ["Part 2"]);
  assert.equal(await page.getByRole("row", { selected: true }).getAttribute("aria-rowindex"), "5002", "not the part's first row");
  const [row, grid] = [await selected(page).boundingBox(), await page.getByRole("grid").boundingBox()];
  assert.ok(row.y + row.height <= grid.y + grid.height + 1);
  assert.ok((await names(page).count()) < 100);
  assert.equal((await exported(page, /English/)).text.split("\r\n").length, 5003);
});

tabTest("in Russian the bill and the findings are saved for a Russian Excel", { given: sample("faulty-export.stp"), tab: "Спецификация", locale: "ru" }, async (page) => {
  assert.match((await exported(page, /русского/)).text, /^\ufeffУровень;Наименование;/);
  const workbook = await exported(page, /XLSX/);
  assert.deepEqual([workbook.name, workbook.text.slice(0, 2)], ["faulty-export-bom.xlsx", "PK"]);

  await page.getByRole("tab", { name: "Замечания" }).click();
  assert.match((await exported(page, /русского/)).text, /\r\nfaulty-export\.stp;ошибка;/);
  await page.getByRole("button", { name: "Ошибки" }).click();
  assert.doesNotMatch((await exported(page, /русского/)).text, /;ошибка;/);
});

tabTest("markup and formulas are text in the table and in its export", { given: path("tests/fixtures/markup.stp"), tab: "Table" }, async (page) => {
  await reads(names(page), ['<script>alert("assembly")</script>', '<img src=x onerror=alert("part")>', "=1+1", "@SUM(1,1)"]);
  assert.equal(await page.getByRole("tabpanel").locator("script, img, a, u, i").count(), 0);
  assert.match((await exported(page, /English/)).text, /\r\n'=1\+1,'\+1\+1,'-1\+1,/);
});

for (const colorScheme of ["light", "dark"]) {
  tabTest(`the table has no serious accessibility fault in the ${colorScheme} theme`, { given: PUMP, tab: "Table", colorScheme }, async (page) => {
    await page.getByRole("rowheader", { name: "Oil" }).click();
    await page.getByText("Columns 7/7").click();
    assert.deepEqual(await seriousFaults(page), []);
  });
}
