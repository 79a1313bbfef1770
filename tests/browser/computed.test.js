// Computed sizes, volumes and masses in the viewer, and the field for a density.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

import { detail, fileWith, pick, row, sample, seriousFaults, show, viewerTest } from "./support.js";

/** The hatch as most systems would write it: with solids and materials, and with no masses or densities. */
const bareHatch = () =>
  fileWith("hatch.stp", readFileSync(sample("hatch.stp"), "latin1").replaceAll(".KILO.,.GRAM.", ".KILO.,.SECOND.").replaceAll("$,.GRAM.", "$,.SECOND."));

const notes = (page, text) => page.locator(".table-notes", { hasText: text }).waitFor();

viewerTest("a part shows its size and volume once they are measured", async (page) => {
  await pick(page, bareHatch());
  await row(page, /^Size computed ≈ 110 × 110 × 57.95 mm/).waitFor();
  await row(page, /^Крышка.*≈ 110 × 110 × 10 mm · ≈ 91.22 cm³/).click();
  await detail(page).getByText("no density is known").waitFor();
});

viewerTest("the density field says what a text lacks, and weighs every view", async (page) => {
  await pick(page, bareHatch());
  await show(page, "bill");
  await notes(page, "Give a density");
  const [field, hint] = [page.getByRole("textbox", { name: "Density" }), page.locator("#density-hint")];

  await field.pressSequentially("7,85");
  await hint.getByText("add a unit").waitFor();
  assert.equal(await field.getAttribute("aria-invalid"), "false", "a text that is being typed is not wrong yet");
  await field.pressSequentially(" г/см3");
  await notes(page, /Total mass: ≈ 1.759 kg.*densities that you gave/);
  assert.equal(await hint.textContent(), "");

  await field.fill("7850 g/cm3");
  await field.blur();
  await hint.getByText(/no material is so dense.*7.85 g\/cm³ is still in use/).waitFor();
  await page.locator(".density[aria-invalid=true]").waitFor();
  assert.deepEqual(await seriousFaults(page), []);

  await show(page, "properties");
  await row(page, /^Mass .*assumed.*≈ 1.759 kg/).waitFor();
  await show(page, "bill");
  await field.fill("");
  await notes(page, "No part has a mass");
});

viewerTest("the settings give densities by material, and requirements wait for the figures", async (page) => {
  const toml = `[densities]\n"Сталь*" = "7.85 g/cm3"\n[[require]]\nid = "light"\nfield = "mass"\noptional = true\nmax = "800 g"\n`;
  await pick(page, [bareHatch(), { name: "steplens.toml", mimeType: "text/plain", buffer: Buffer.from(toml) }]);
  await show(page, "bill");
  await notes(page, /Total mass: ≈ 1.692 kg.*no mass \(2\)/);
  await show(page, "findings");
  await row(page, /mass is ≈ 0.8762 kg/).waitFor();
});
