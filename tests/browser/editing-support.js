// What the tests of editing share.

import { readFileSync } from "node:fs";

import { pick, row } from "./support.js";

export const bar = (page) => page.getByRole("region", { name: "Editing" });
export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const input = (page, name) => bar(page).getByRole("textbox", { name, exact: true });
export const shows = (page, name, value) => row(page, name).locator(".row-value", { hasText: new RegExp(`^${value}$`) }).waitFor();
export const holds = (page, name, text) => bar(page).locator("label", { hasText: name }).first().evaluate(async (label, text) => {
  while (label.querySelector("input").value !== text) await new Promise(requestAnimationFrame);
}, text);

export async function startEditing(page, file) {
  if (file) await pick(page, file);
  await button(page, "Edit").click();
  await bar(page).waitFor();
}

export async function setMass(page, value) {
  await row(page, /^mass/).click();
  await input(page, "Value").fill(value);
  await page.keyboard.press("Enter");
}

export async function save(page) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Save").click()]);
  return { name: download.suggestedFilename(), text: readFileSync(await download.path(), "latin1") };
}

export async function lines(page, count) {
  const rows = page.locator(".changes tbody tr:has(td)");
  await rows.nth(count - 1).waitFor();
  return (await rows.allInnerTexts()).map((text) => text.replace(/#\d+/, "").replace(/\s+/g, " ").trim());
}

export async function choose(page, name, file) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, name).click()]);
  await chooser.setFiles(file);
}

/** The cell of the table of parts in the row of `part`, under the heading that starts with `heading`. */
export async function cell(page, part, heading) {
  const column = page.getByRole("columnheader", { name: new RegExp(`^${heading} \\d`) });
  const index = await column.evaluate((it) => [...it.parentElement.children].indexOf(it));
  return page.getByRole("row").filter({ has: page.getByRole("rowheader", { name: part, exact: true }) }).locator("> *").nth(index);
}

export async function changes(page, count) {
  await page.getByRole("tab", { name: `Changes ${count}` }).click();
  return lines(page, count);
}
