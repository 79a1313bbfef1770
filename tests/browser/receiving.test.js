// The import check in the viewer, and a part saved as a file of its own.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

import { detail, fileWith, path, pick, row, sample, valueOf, viewerTest } from "./support.js";

const findingsTab = (page) => page.getByRole("tab", { name: /Findings/ });
const profile = (page, name, pressed) => page.getByRole("group", { name: "What to check" }).getByRole("button", { name, pressed });
const count = (page, number) => findingsTab(page).filter({ hasText: new RegExp(` ${number}$`) }).waitFor();

viewerTest("an open solid is counted and told, and the standards are one switch away", async (page) => {
  await pick(page, path("tests/rules/import.open_solid.stp"));
  await detail(page).getByText(/will not import intact \(1 solid/).waitFor();
  await count(page, 1);
  await findingsTab(page).click();
  await row(page, /import\.open_solid/).waitFor();

  await profile(page, "Standards").click();
  await row(page, /representation_item\.WR1/).waitFor();
  await pick(page, sample("faulty-export.stp"));
  await count(page, 7);
  await findingsTab(page).click();
  await profile(page, "Import").click();
  await count(page, 4);
});

viewerTest("the settings choose the profile and the tolerance", async (page) => {
  await pick(page, path("tests/rules/import.validation.stp"));
  await count(page, 1);
  await findingsTab(page).click();
  await row(page, /stated 5 cm³, computed 4.5 cm³, deviation 11%/).waitFor();
  await page.locator(".settings-picker").setInputFiles(fileWith("a.toml", '[validation]\ntolerance = "20%"'));
  await page.getByRole("tabpanel").getByText(/should import intact/).waitFor();
  await page.locator(".settings-picker").setInputFiles(fileWith("b.toml", '[rules]\nprofile = "standard"'));
  await profile(page, "Standards", true).waitFor();
});

viewerTest("the selected part is saved as STEP, and opens with its mass", async (page) => {
  await pick(page, sample("hatch.stp"));
  const [menu, item] = [page.getByText("GLB, STL, STEP"), page.getByRole("button", { name: /^STEP/ })];
  await menu.click();
  assert.ok(await item.isDisabled());
  await menu.click();

  await row(page, /^Крышка/).click();
  await menu.click();
  const [download] = await Promise.all([page.waitForEvent("download"), item.click()]);
  assert.equal(download.suggestedFilename(), "Крышка.stp");
  await pick(page, fileWith("lid.stp", readFileSync(await download.path(), "latin1")));
  await row(page, /^Фланец/).waitFor({ state: "detached" });
  assert.equal(await valueOf(page, /^Масса/), "716 g");
});
