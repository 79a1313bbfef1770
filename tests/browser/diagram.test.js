// The diagram of a link and the map of contexts.

import assert from "node:assert/strict";
import { after, test } from "node:test";

import axe from "axe-core";

import { startSite } from "../../scripts/lib/browser.js";

const site = await startSite();
after(site.close);

function diagramTest(name, address, body, options = {}) {
  test(name, async () => {
    const context = await site.browser.newContext({ locale: "en", viewport: { width: 1280, height: 800 }, ...options });
    const page = await context.newPage();
    const complaints = [];
    page.on("pageerror", (error) => complaints.push(error.message));
    await page.goto(site.url + address);
    await body(page);
    await context.close();
    assert.deepEqual(complaints, []);
  });
}

const node = (page, name) => page.locator(".map").getByRole("treeitem", { name });
const shows = (page, text) => page.locator(".detail-title", { hasText: text }).waitFor();

async function assertAccessible(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate("axe.run()");
  const serious = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
  assert.deepEqual(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`), []);
}

/** One context that holds `count` others, of which the seventh is in metres. */
function fan(count) {
  const shape = (n, name, unit) =>
    `#${n}=SHAPE_REPRESENTATION('${name}',(#4),#${n + 1});
     #${n + 1}=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((#${unit}))REPRESENTATION_CONTEXT('',''));`;
  const parts = Array.from({ length: count }, (_, index) => {
    const n = 100 + index * 10;
    return `${shape(n, `part ${index}`, index === 7 ? 2 : 1)}
      #${n + 2}=(REPRESENTATION_RELATIONSHIP('',$,#${n},#10)REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#5)SHAPE_REPRESENTATION_RELATIONSHIP());`;
  });
  const text = `ISO-10303-21;DATA;
    #1=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.)); #2=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT($,.METRE.));
    #3=CARTESIAN_POINT('',(0.,0.,0.)); #4=AXIS2_PLACEMENT_3D('',#3,$,$); #5=ITEM_DEFINED_TRANSFORMATION('',$,#4,#4);
    ${shape(10, "whole", 1)}${parts.join("\n")}ENDSEC;END-ISO-10303-21;`;
  return { name: "fan.stp", mimeType: "application/octet-stream", buffer: Buffer.from(text) };
}

diagramTest("each box of a link's diagram selects its instance", "#src=samples/gasket-association.stp&view=links&select=35", async (page) => {
  const boxes = page.locator(".diagram").getByRole("link");
  await boxes.first().waitFor();
  const numbers = await boxes.evaluateAll((links) => links.map((link) => link.getAttribute("href").replace(/.*select=/, "#")));
  assert.deepEqual(numbers, ["#22", "#12", "#30", "#31", "#35", "#34", "#25", "#15", "#26", "#16"]);
  await assertAccessible(page);
  for (const number of numbers.filter((number) => number !== "#35")) {
    await page.locator(`.diagram [href$="select=${number.slice(1)}"]`).click();
    await shows(page, number);
    await page.goBack();
    await shows(page, "#35");
  }
});

diagramTest(
  "a link's diagram fits 360 px in Russian",
  "#src=samples/mirrored-part.stp&view=links",
  async (page) => {
    await page.getByRole("treeitem").last().click();
    await page.locator(".diagram").waitFor();
    const overflowing = await page.locator(".diagram, .diagram-block").evaluateAll((all) => all.filter((it) => it.scrollWidth > it.clientWidth).length);
    assert.equal(overflowing, 0);
    assert.match(await page.locator(".diagram").textContent(), /Связь представлений.*отражение/);
  },
  { locale: "ru", viewport: { width: 360, height: 740 } },
);

for (const colorScheme of ["light", "dark"]) {
  diagramTest(
    `the map shows mixed units, and works from the keyboard (${colorScheme})`,
    "#src=samples/hatch.stp&view=map",
    async (page) => {
      assert.match(await page.locator(".map-legend").textContent(), /8 contexts · 1 island.*mm × 7.*in × 1.*across units × 1/);
      assert.equal(await node(page, /placement ×4 Болт/).count(), 1);

      await node(page, /Люк смотровой #/).click();
      await shows(page, "Люк смотровой");
      await page.keyboard.press("ArrowRight");
      await shows(page, /Пробка.*context/);
      assert.equal(await node(page, /across units.*Пробка.* in$/).getAttribute("aria-selected"), "true");
      await assertAccessible(page);

      await page.keyboard.press("ArrowLeft");
      await page.keyboard.press("ArrowLeft");
      await node(page, /Люк смотровой #.* mm \+in$/).waitFor();
      assert.equal(await node(page, /Пробка/).count(), 0);
    },
    { colorScheme },
  );
}

diagramTest("the map follows a selection made elsewhere", "#src=samples/hatch.stp", async (page) => {
  await page.getByRole("treeitem", { name: /Фланец/ }).first().click();
  await shows(page, "Фланец");
  await page.getByRole("tab", { name: "Map" }).click();
  assert.match(await page.locator(".map-node.is-selected").textContent(), /Фланец/);
});

diagramTest("a map of 20,000 contexts is folded, and only a screenful is drawn", "", async (page) => {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.getByRole("button", { name: "Choose a file" }).click()]);
  await chooser.setFiles(fan(20_000));
  await page.getByRole("tab", { name: "Map" }).click({ timeout: 120_000 });
  await node(page, /across units.*part 7 .* m$/).waitFor({ timeout: 120_000 });
  await node(page, /19999 contexts mm/).click();
  await node(page, /part 0 /).waitFor();
  await page.keyboard.press("End");
  await shows(page, "#200091");
  assert.ok(await node(page, /part 19999 /).evaluate((it) => it.getBoundingClientRect().bottom <= innerHeight));
  assert.ok((await page.locator(".map-node").count()) < 100);
});
