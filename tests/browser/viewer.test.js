// The built site in a real Chromium, used as a person would use it.

import assert from "node:assert/strict";
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

import { detail, fileWith, path, pick, row, sample, step, valueOf, viewerTest } from "./support.js";

viewerTest("a picked file shows a value in each of the three views", async (page) => {
  await pick(page, sample("hatch.stp"));
  await row(page, /Фланец/).dblclick();
  assert.equal(await valueOf(page, /^Материал/), "Сталь 20 ГОСТ 1050-2013");

  await page.getByRole("tab", { name: "Contexts" }).click();
  assert.equal(await valueOf(page, /Пробка.*3D/), "3D · in · ±0.0001 in");

  await page.getByRole("tab", { name: "Shape links" }).click();
  assert.equal(await valueOf(page, /поз\. 5\/2/), "move (0, 45, 11.6) mm, turn 90° about Z");
  assert.equal(await page.title(), "hatch.stp — steplens");
});

viewerTest("a sample opens with one click, and its numbers lead through the file", async (page) => {
  await page.getByRole("button", { name: /Bow shackle/ }).click();
  await row(page, /^mass/).click();
  await page.locator(".source").getByRole("link", { name: "#8" }).click();
  await page.getByRole("treeitem", { name: /Bow shackle/, selected: true }).waitFor();
  assert.equal(await page.locator(".source pre").textContent(), "#8=PRODUCT_DEFINITION('design',$,#7,#4);");
  await page.getByRole("button", { name: "Back", exact: true }).click();
  await detail(page).getByText("250 g = 0.25 kg").waitFor();
});

viewerTest("a dropped file opens", async (page) => {
  const dataTransfer = await page.evaluateHandle((text) => {
    const data = new DataTransfer();
    data.items.add(new File([text], "скоба.stp"));
    return data;
  }, readFileSync(sample("shackle.stp"), "utf8"));
  await page.dispatchEvent(".welcome", "dragover", { dataTransfer });
  await page.getByText("Drop to open").dispatchEvent("drop", { dataTransfer });
  assert.equal(await valueOf(page, /^density/), "7.98 kg/dm³");
});

viewerTest(
  "the page speaks the browser's language, and remembers another choice",
  async (page) => {
    await page.getByRole("button", { name: /Люк смотровой/ }).click();
    assert.equal(await valueOf(page, /Масса/), "1,729 кг");
    await page.getByRole("button", { name: "EN", exact: true }).click();
    await row(page, /1\.729 kg/).waitFor();
    await page.reload();
    await page.getByRole("button", { name: "steplens" }).click();
    await page.getByRole("heading", { name: "See what a STEP file says" }).waitFor();
    assert.equal(await page.getAttribute("html", "lang"), "en");
  },
  { locale: "ru-RU" },
);

viewerTest("the encoding is shown and can be overridden", async (page) => {
  await pick(page, fileWith("shaft.stp", step("#1=PRODUCT('','\xc2\xe0\xeb','',());")));
  await row(page, /Вал/).waitFor();
  assert.equal(await page.getByLabel("Encoding").locator("option:checked").textContent(), "windows-1251 (detected)");
  await page.getByLabel("Encoding").selectOption("windows-1252");
  await row(page, /Âàë/).waitFor();
  assert.equal(await page.getByLabel("Encoding").inputValue(), "windows-1252");
});

viewerTest("a file that cannot be read is named, and the open one stays", async (page) => {
  await pick(page, sample("shackle.stp"));
  await row(page, /^mass/).waitFor();
  for (const [name, content, cause] of [
    ["empty.stp", "", /Cannot open empty\.stp: line 1: the file is empty/],
    ["mesh.stp", "solid cube\n", /its format is STL/],
  ]) {
    await pick(page, fileWith(name, content));
    await page.getByRole("alert").filter({ hasText: cause }).waitFor();
  }
  await row(page, /^density/).click();
  await detail(page).getByText("= 7980 kg/m³").waitFor();
});

viewerTest("a truncated file shows its line and what was read", async (page) => {
  const text = readFileSync(sample("shackle.stp"), "latin1");
  await pick(page, fileWith("cut.stp", text.slice(0, text.indexOf("#43=") + 20)));
  assert.equal(await valueOf(page, /^mass/), "250 g");
  assert.match(await page.locator(".problems li").textContent(), /^line 48 the file is cut short: it ends inside record #43/);
});

viewerTest("reading can be cancelled, which stops its worker", async (page) => {
  // A worker that never answers holds the page at the progress bar for as long as the test needs.
  await page.context().route("**/worker.js", (route) => route.fulfill({ contentType: "text/javascript", body: "onmessage = () => {};" }));
  const [worker] = await Promise.all([page.waitForEvent("worker"), page.reload()]);
  await pick(page, sample("hatch.stp"));
  await page.getByRole("progressbar", { name: "Reading hatch.stp…" }).waitFor();
  await Promise.all([new Promise((closed) => worker.once("close", closed)), page.getByRole("button", { name: "Cancel" }).click()]);
  assert.equal(await page.getByRole("progressbar").count(), 0);
}, { serviceWorkers: "block" });

viewerTest("a tree of 400,000 rows keeps a screenful in the DOM and reaches its end", async (page) => {
  const products = Array.from({ length: 400_000 }, (_, index) => `#${index + 1}=PRODUCT('P${index + 1}','','',());`);
  await pick(page, fileWith("many.stp", step(products.join("\n"))));
  await row(page, /^P1 /).click();
  await page.keyboard.press("End");
  await page.getByRole("treeitem", { name: /^P400000 /, selected: true }).waitFor();
  const [tree, last] = [await page.getByRole("tree").boundingBox(), await row(page, /^P400000 /).boundingBox()];
  assert.ok(Math.abs(last.y + last.height - (tree.y + tree.height)) < 3, "the last row is at the bottom edge");

  await page.getByRole("tree").evaluate((element) => (element.scrollTop = (element.scrollHeight - element.clientHeight) / 2));
  await row(page, /^P200000 /).waitFor();
  assert.ok((await page.getByRole("treeitem").count()) < 100);
});

const openSample = (page, name) => page.getByRole("button", { name }).click();
const fact = (page, label) => detail(page).locator(".facts > div").filter({ has: page.getByText(label, { exact: true }) }).locator("dd").first();
const shows = (page, label, text) => fact(page, label).filter({ hasText: text }).waitFor();

viewerTest("management data reads in words, in both languages", async (page) => {
  await openSample(page, "Approvals and people");
  await row(page, /^Management data/).dblclick();
  assert.equal(await valueOf(page, /^Approval/), "approved 2024-03-05 by A. Ivanov (Plant 7)");
  await page.getByRole("button", { name: "RU", exact: true }).click();
  assert.equal(await valueOf(page, /^дата создания/), "19.02.2024 14:30 UTC+03:00");
});

viewerTest("the bill of materials follows its filters and takes columns", async (page) => {
  await openSample(page, "Effectivities");
  await page.getByRole("tab", { name: "Bill of materials" }).click();
  await page.getByText("Total mass: 2.52 kg.").waitFor();
  await page.getByLabel("Serial no.").fill("120");
  await page.getByLabel("On date").fill("2025-08-01");
  await page.getByLabel("Leaf parts only").check();
  await page.getByLabel("Add a property…").selectOption("mass");
  await page.getByRole("gridcell", { name: "0.15 kg" }).waitFor();
  assert.deepEqual(await page.getByRole("rowheader").allTextContents(), ["Milled impeller", "Face seal", "Export plate", "Bolt M8", "Oil"]);
  assert.match(await page.locator(".table-notes").textContent(), /1\.42 kg.*Export plate/);
});

viewerTest("an association pairs items and is not drawn as a placement", async (page) => {
  await openSample(page, "Gasket association");
  await page.getByRole("tab", { name: "Shape links" }).click();
  assert.equal(await valueOf(page, /^Gasket/), "association");
  await row(page, /^Gasket/).click();
  await shows(page, "alignment", "locating notch #28 → bolt hole #18");
  assert.deepEqual([await page.locator(".diagram-arrow.dashed").count(), await page.locator(".matrix").count()], [1, 0]);
});

viewerTest("two items of a mirrored pair are related by pointing at them", async (page) => {
  await openSample(page, "Mirrored part");
  for (const side of ["Left", "Right"]) {
    await row(page, new RegExp(`^${side} wing`)).click();
    await page.keyboard.press("*");
    await row(page, new RegExp(`^${side.toLowerCase()} wing`)).dblclick();
    await row(page, new RegExp(`^${side.toLowerCase()} lamp`)).waitFor();
  }
  await row(page, /^left lamp/).click();
  await page.getByRole("button", { name: "Relate…" }).click();
  await row(page, /^right lamp/).click();
  await shows(page, "Distance", /^0 mm/);
  await shows(page, "Transformation", "mirror Y");
});

viewerTest("an item says which level gave its uncertainty", async (page) => {
  await openSample(page, "Levels of uncertainty");
  await row(page, /^as measured/).dblclick();
  await row(page, /^probed corner/).click();
  await shows(page, "Uncertainty", "±0.001 mm, given by the representation");
  await row(page, /^length by interferometer/).click();
  await shows(page, "Uncertainty", "±0.0002 mm, given for the item");
});

viewerTest("a dimension reads as on a drawing, as written or in SI", async (page) => {
  await openSample(page, "Dimensions and tolerances");
  await row(page, /^Shape/).dblclick();
  await row(page, /^Dimensions and tolerances/).dblclick();
  assert.equal(await valueOf(page, /^diameter/), "⌀25 +0.1/−0.05 mm");
  await page.getByLabel("Units").selectOption("SI");
  await row(page, /⌀0\.025 \+0\.0001\/−5e-5 m/).waitFor();
});

viewerTest("a dropped folder gives one tree, and names what is missing", async (page) => {
  const folder = mkdtempSync(join(tmpdir(), "steplens-"));
  const uses = (name, n) => `#${n}0=PRODUCT_DEFINITION('','',$,$);#${n}1=DOCUMENT_FILE('${name}','',$,$,'',$);
    #${n}2=APPLIED_DOCUMENT_REFERENCE(#${n}1,'',(#${n}0));#${n}3=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','',$,#1,#${n}0,$);`;
  mkdirSync(join(folder, "parts"));
  copyFileSync(sample("shackle.stp"), join(folder, "parts", "shackle.stp"));
  writeFileSync(join(folder, "sling.stp"), step(`#1=PRODUCT_DEFINITION('Sling','',$,$);${uses("parts/SHACKLE.stp", 1)}${uses("rope.stp", 2)}`));

  await pick(page, join(folder, "sling.stp"));
  await page.getByText("Parts in other files: 2.").waitFor();
  const browser = await page.context().newCDPSession(page);
  for (const type of ["dragEnter", "dragOver", "drop"]) {
    await browser.send("Input.dispatchDragEvent", { type, x: 300, y: 400, data: { items: [], files: [folder], dragOperationsMask: 1 } });
  }
  assert.equal(await valueOf(page, /^Bow shackle/), "1.4401 · 250 g");
  assert.match(await page.locator(".problems li").textContent(), /sling\.stp line \d+ the referenced file “rope\.stp” is missing/);
  await row(page, /^Bow shackle/).click();
  await fact(page, "mass").getByRole("link").click();
  await page.locator(".source").filter({ hasText: "parts/shackle.stp" }).getByText("'mass'").waitFor();
  rmSync(folder, { recursive: true });
});

viewerTest("a finding is explained, filtered, and leads to its record", async (page) => {
  await pick(page, sample("faulty-export.stp"));
  await row(page, /^Caster/).locator(".badge").waitFor();
  await page.getByRole("tab", { name: /^Findings/ }).click();
  await row(page, /^practice\.density_unit/).click();
  await detail(page).locator(".card").getByText("To fix").waitFor();
  await detail(page).locator(".card h3").getByRole("link").click();
  await page.locator(".source").getByText("MEASURE_REPRESENTATION_ITEM").first().waitFor();

  await page.getByRole("tab", { name: /^Findings/ }).click();
  await page.getByRole("button", { name: /^Warnings/, pressed: true }).click();
  await row(page, /^practice\.density_unit/).waitFor({ state: "detached" });
  await row(page, /^syntax\.damaged_record/).waitFor();
});

viewerTest("a clean file says what was checked, and a team's settings add to it", async (page) => {
  await pick(page, sample("shackle.stp"));
  await page.getByRole("tab", { name: /^Findings/ }).click();
  await page.getByRole("status").filter({ hasText: /^No findings\. The file is not damaged, but it has no faces/ }).waitFor();
  await page.getByRole("button", { name: "Standards" }).click();
  await page.getByRole("status").filter({ hasText: /^No findings\. Rules checked: \d+.*are not checked/ }).waitFor();

  const useSettings = (text) => page.locator(".settings-picker").setInputFiles(fileWith("steplens.toml", text));
  await useSettings("[rules]\nignore = ['nothing']");
  await page.getByRole("alert").filter({ hasText: /steplens\.toml: line 2/ }).waitFor();
  await useSettings("[[require]]\nid = 'paint'\nproperty = 'paint'");
  await row(page, /^team\.paint/).waitFor();
  await page.getByRole("button", { name: "steplens.toml" }).click();
  await page.getByText("No findings.").waitFor();
});

viewerTest("a zip that was cut short says so, and shows its whole entries", async (page) => {
  const whole = readFileSync(path("tests/compatibility/v0_1/inputs/several.zip"));
  await pick(page, fileWith("cut.zip", whole.subarray(0, whole.indexOf("5-shackle.stp") - 20).toString("latin1")));
  await row(page, /^Bearing housing/).waitFor();
  assert.match(await page.locator(".problems").textContent(), /the archive is cut short/);
});

viewerTest("a name that macOS decomposed is found among picked files", async (page) => {
  const part = (name) => `#1=PRODUCT('','${name}','',());#2=PRODUCT_DEFINITION_FORMATION('','',#1);#3=PRODUCT_DEFINITION('','',#2,$);`;
  const stub = "#4=PRODUCT_DEFINITION('','',$,$);#5=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','',$,#3,#4,$);";
  const reference = "#6=DOCUMENT_FILE('\\X2\\0439\\X0\\.stp','',$,$,'',$);#7=APPLIED_DOCUMENT_REFERENCE(#6,'',(#4));";
  await pick(page, [fileWith("top.stp", step(part("Top") + stub + reference)), fileWith("й.stp".normalize("NFD"), step(part("Nut")))]);
  assert.equal(await row(page, /^Nut/).getAttribute("aria-level"), "2");
  assert.equal(await page.locator(".problems li", { hasText: "is missing" }).filter({ hasText: ".stp”" }).count(), 0);
});

viewerTest("a comparison has what differs in meaning, and then the other records", async (page) => {
  const text = readFileSync(path("tests/fixtures/pmi.stp"), "latin1");
  await pick(page, fileWith("a.stp", text));
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.getByRole("button", { name: "Compare" }).click()]);
  await chooser.setFiles(fileWith("b.stp", text.replace("MEASURE(3.2)", "MEASURE(3.5)").replace("'mechanical'", "'electrical'")));
  await page.getByRole("tabpanel").getByText("'electrical'").waitFor();
  assert.match(await page.getByRole("tabpanel").textContent(), /Ⓟ 3\.5 mm.*Other differences between the records \(1\)/s);
});
