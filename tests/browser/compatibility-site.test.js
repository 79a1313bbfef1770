// The addresses and the preferences that the site of 0.1.0 stored. See tests/compatibility.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";

import { serve } from "../../scripts/lib/browser.js";
import { detail, path, row, withPage } from "./support.js";

const released = (name) => path(`tests/compatibility/v0_1/${name}`);
const stored = (name) => JSON.parse(readFileSync(released(`stored/${name}`), "utf8"));

const models = { "/models/nested.stp": readFileSync(released("inputs/nested.stp")), "/models/hinge%20A.stp": readFileSync(released("stored/built.stp")) };
const server = await serve(path("dist/site"), { pages: models });
after(server.close);

test("each address of 0.1.0 opens its file, its view and its selection", () =>
  withPage([server.url], async (page) => {
    for (const { address, file, name, view, heading, text } of stored("addresses.json")) {
      // A bookmark loads the page afresh, but a bare number is about the file that is open.
      if (address.includes("=")) await page.goto("about:blank");
      await page.goto(server.url + address);
      if (file) {
        const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.getByRole("button", { name: "Choose a file" }).click()]);
        await chooser.setFiles({ name, mimeType: "application/octet-stream", buffer: readFileSync(released(file)) });
      }
      await page.locator(`#tab-${view}[aria-selected=true]`).waitFor();
      await (heading ? detail(page).getByRole("heading", { name: heading, exact: true }) : page.getByRole("tabpanel").getByText(text)).first().waitFor();
    }
  }));

test("the preferences of 0.1.0 hold", () =>
  withPage([server.url], async (page) => {
    await page.addInitScript((preferences) => Object.assign(localStorage, preferences), stored("preferences.json"));
    await page.goto(`${server.url}#src=samples/shackle.stp`);
    assert.equal(await row(page, /^mass 250 г/).evaluate((it) => getComputedStyle(it).colorScheme), "dark");

    // Each arrangement of the panes has its own sizes. This file has no geometry, so only the preference opens 3D.
    const arrangements = [
      ["properties", 1400, ["side-panes", "stage-width"]],
      ["properties", 1000, ["side-pane", "stage-height"]],
      ["table", 1000, ["narrow-side-pane"]],
      ["table", 600, ["lower-pane"]],
    ];
    for (const [view, width, names] of arrangements) {
      await page.locator(`#tab-${view}`).click();
      await page.setViewportSize({ width, height: 800 });
      for (const name of names) {
        await page.locator(`[role=separator][aria-valuenow="${100 - stored("preferences.json")[`steplens.${name}`]}"]`).waitFor();
      }
    }
  }));
