// The user's own EXPRESS schema in the viewer.

import assert from "node:assert/strict";
import { test } from "node:test";

import { serve } from "../../scripts/lib/browser.js";
import { detail, fileWith, path, pick, row, sample, seriousFaults, show, showConformance, step, valueOf, viewerTest, withPage } from "./support.js";

const SCHEMAS = ["fasteners.exp", "fastener_measures.exp"].map((name) => path(`tests/schemas/${name}`));
const JOINT = path("tests/schemas/joint.stp");
const schema = (body) => fileWith("draft.exp", `SCHEMA draft;\n${body}\nEND_SCHEMA;`);

test("the engine is downloaded only for a schema, whose rules are checked and whose entities are named", async () => {
  const server = await serve(path("dist/site"));
  await withPage([server.url], async (page) => {
    await page.goto(server.url);
    await pick(page, JOINT);
    await showConformance(page);
    await row(page, /^structure.unknown_entity/).waitFor();
    assert.deepEqual(server.requests.filter((name) => name.includes("checker")), []);

    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.getByRole("button", { name: "Use an EXPRESS schema…" }).click()]);
    await chooser.setFiles(SCHEMAS);
    await row(page, /^joint.WR2/).click();
    await detail(page).getByText("screw.shank = 20.0; grip(SELF) = 22.0").waitFor();
    await detail(page).getByText("fasteners.exp, line 36").waitFor();
    assert.equal(await detail(page).getByText("screw.shank >= grip(SELF)").count(), 1);
    await detail(page).getByText("plates", { exact: true }).waitFor();
    assert.equal(await row(page, /^structure.unknown_entity/).count(), 0);
    assert.deepEqual(await seriousFaults(page), []);

    await page.getByTitle("Stop using this schema").click();
    await row(page, /^structure.unknown_entity/).waitFor();
  }).finally(server.close);
});

for (const [present, absent] of [["editor", "checker"], ["checker", "editor"]]) {
  test(`the full worker is downloaded once, as ${present}, and serves as the ${absent} too`, async () => {
    const server = await serve(path("dist/site"));
    await withPage([server.url], async (page) => {
      const use = {
        async editor() {
          await page.getByRole("button", { name: "Edit" }).click();
          await page.getByRole("region", { name: "Editing" }).waitFor();
        },
        async checker() {
          await pick(page, SCHEMAS);
          await row(page, /^joint.WR2/).waitFor();
        },
      };
      await page.goto(server.url);
      await pick(page, JOINT);
      await show(page, "findings");
      await use[present]();
      await use[absent]();
      assert.deepEqual(server.requests.filter((name) => /(editor|checker)\.wasm/.test(name)), [`/${present}.wasm.xz`]);
      assert.deepEqual(server.requests.filter((name) => name.includes(absent)), []);
    }).finally(server.close);
  });
}

viewerTest("a schema that comes first waits for the files", async (page) => {
  await pick(page, SCHEMAS);
  await page.getByText("Files will be checked against").waitFor();
  await pick(page, JOINT);
  await show(page, "findings");
  await row(page, /^joint.WR2/).waitFor();

  await pick(page, sample("shackle.stp"));
  assert.equal(await valueOf(page, /^mass/), "250 g");
  await page.getByRole("button", { name: "Edit" }).click();
  await page.getByRole("region", { name: "Editing" }).waitFor();
  await show(page, "findings");
  await row(page, /^express.schema_name/).waitFor();
});

viewerTest("a schema's mistakes are listed with their lines, and the open file stays", async (page) => {
  await pick(page, sample("shackle.stp"));
  await row(page, /^mass/).waitFor();
  await pick(page, schema("ENTITY a; x : ; END_ENTITY;\nTYPE t = SELECT (a,); END_TYPE;"));
  await page.getByRole("alert").getByText(/draft.exp:2: expected a type.*draft.exp:3: expected a name/s).waitFor();
  assert.equal(await valueOf(page, /^mass/), "250 g");

  await pick(page, schema("ENTITY product; id, name, text : STRING; at : SET OF GENERIC_ENTITY;\nWHERE wr1: missing; wr2: id = '<b>x</b>'; END_ENTITY;"));
  await page.locator(".findings-bar").getByText("draft.exp:3: `missing` is not declared").waitFor();
  await row(page, /^product.WR2.*<b>x<\/b>/).waitFor();
  assert.equal(await page.locator(".app b").count(), 0);
});

viewerTest("a long check shows its progress and can be cancelled, and endless calls do not stop the worker", async (page) => {
  await pick(page, fileWith("ring.stp", step("#1=NODE(#1);")));
  await page.getByRole("heading", { name: "ring.stp" }).waitFor();
  const spin = "FUNCTION spin : BOOLEAN; REPEAT; ; END_REPEAT; END_FUNCTION;";
  await pick(page, schema(`ENTITY node; next : node; END_ENTITY; ${spin} RULE slow FOR (node); WHERE ${"spin;".repeat(600)} END_RULE;`));
  await page.waitForFunction(() => document.querySelector("progress")?.value > 11);
  await page.getByRole("button", { name: "Cancel" }).click();
  await show(page, "findings");
  await page.getByRole("button", { name: "Use an EXPRESS schema…" }).waitFor();

  await pick(page, schema("ENTITY node; next : node; DERIVE depth : INTEGER := next.depth + 1; WHERE wr1: depth > 0; END_ENTITY;"));
  await page.getByText("Not checked in full: 1.").waitFor();
});
