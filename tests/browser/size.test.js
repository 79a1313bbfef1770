// Files that are large in one way or another, and a browser that runs out of memory.

import assert from "node:assert/strict";
import { test } from "node:test";

import { large } from "../../scripts/benchmark/large.js";
import { startSite } from "../../scripts/lib/browser.js";
import { fileWith, pick, row, sample, show, step, valueOf, viewerTest } from "./support.js";

viewerTest("a trillion occurrences open, and the flat bill counts them", async (page) => {
  await pick(page, fileWith("shared.stp", large("sharing", 12)));
  await row(page, /^top/).waitFor();
  await show(page, "bill");
  await page.getByRole("checkbox", { name: "Leaf parts only" }).check();
  await page.getByRole("gridcell", { name: /^1\D?000\D?000\D?000\D?000$/ }).waitFor();
});

test("running out of memory gives a message, and the next file opens", async () => {
  const site = await startSite(["--js-flags=--wasm-max-mem-pages=640"]);
  const products = Array.from({ length: 900_000 }, (_, index) => `#${index + 1}=PRODUCT('','','',());`);
  try {
    const page = await site.browser.newPage({ locale: "en" });
    await page.goto(site.url);
    // The first does not fit in those 40 MiB. The second does, and its tables do not.
    for (const [name, data] of [["text.stp", " ".repeat(45e6)], ["tables.stp", products.join("")]]) {
      await pick(page, fileWith(name, step(data)));
      await page.getByRole("alert").filter({ hasText: new RegExp(`${name}: .*memory`) }).waitFor();
      await pick(page, sample("shackle.stp"));
      assert.equal(await valueOf(page, /^mass/), "250 g");
    }
  } finally {
    await site.close();
  }
});
