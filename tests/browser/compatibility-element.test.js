// Pages that serve only the files that the manual of 0.1.0 names, under its policy. See tests/compatibility.

import assert from "node:assert/strict";
import { cpSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";

import { serve } from "../../scripts/lib/browser.js";
import { detail, path, row, selected, step, valueOf, withPage } from "./support.js";

// These lists and the policy are frozen: a user's server has no other file.
const VIEWER = ["element.js", "runtime.js", "worker.js", "viewer.wasm.xz"];
const EDITOR = ["editor.js", "editor.wasm.xz"];
const CHECKER = ["checker.js", "checker.wasm.xz"];
const POLICY = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; connect-src 'self'; worker-src 'self'";

const RELEASE = path("tests/compatibility/v0_1");

/** A test of a page with `body`, which may ask for only `files` and the release's models. Its events gather in `window.heard`. */
function pageTest(name, files, body, check, options) {
  test(name, async () => {
    const root = mkdtempSync(join(tmpdir(), "steplens-page-"));
    for (const file of files) cpSync(path(`dist/site/${file}`), join(root, "steplens", file));
    for (const folder of ["inputs", "stored"]) cpSync(join(RELEASE, folder), join(root, folder), { recursive: true });
    const html = `<!doctype html><html lang="en"><meta charset="utf-8"><script type="module" src="steplens/element.js"></script>${body}`;
    const server = await serve(root, { headers: { "Content-Security-Policy": POLICY }, pages: { "/page.html": html } });
    const visit = async (page) => {
      await page.addInitScript(() => {
        window.heard = [];
        for (const type of ["load", "select", "save", "error"]) {
          document.addEventListener(type, ({ target, detail }) => target.localName === "step-lens" && window.heard.push({ type, ...detail }), true);
        }
      });
      await page.goto(`${server.url}page.html`);
      await check(page);
    };
    try {
      await withPage([server.url], visit, options);
    } finally {
      await server.close();
      rmSync(root, { recursive: true });
      // A missing file is the cause of whatever else failed, and a worker's requests show only here.
      const served = ["/page.html", ...files.map((file) => `/steplens/${file}`)];
      assert.deepEqual(server.requests.filter((url) => !served.includes(url) && !/^\/(inputs|stored)\//.test(url)), []);
    }
  });
}

const lens = (page) => page.locator("step-lens");
const set = (page, properties) => lens(page).evaluate((element, all) => void Object.assign(element, all), properties);
const button = (page, name) => page.getByRole("button", { name, exact: true });
const showsView = (page, view) => page.locator(`#tab-${view}[aria-selected=true]`).waitFor();

/** Waits for an event with these fields. It may have others too. */
const hears = (page, fields) =>
  page.waitForFunction((fields) => window.heard.some((event) => Object.entries(fields).every(([key, value]) => event[key] === value)), fields);

pageTest(
  "four files show a model in every view, and in 3D",
  VIEWER,
  '<step-lens src="inputs/shackle.stp" name="Скоба.stp" select="#30" lang="ru" theme="dark" panes="none"></step-lens>',
  async (page) => {
    await selected(page, /^mass 250 г/);
    await hears(page, { type: "load", name: "Скоба.stp" });
    await hears(page, { type: "select", select: "#30", instance: 30, entity: "property_definition", label: "mass", view: "properties" });
    assert.equal(await row(page, /^mass/).evaluate((it) => getComputedStyle(it).colorScheme), "dark");
    assert.equal(await detail(page).count(), 0);

    await set(page, { lang: "en", theme: "light", panes: "details", select: "44" });
    await detail(page).getByRole("heading", { name: "density" }).waitFor();

    await set(page, { src: "stored/built.stp", name: null, select: null, panes: "details 3d" });
    await hears(page, { type: "load", name: "built.stp" });
    await page.locator("[aria-busy=false]:has(canvas)").waitFor();
    for (const view of ["contexts", "map", "links", "table", "bill", "findings", "source", "properties"]) {
      await set(page, { view });
      await showsView(page, view);
      await page.getByRole("tabpanel").getByText(/Leaf|Петля|Pin|ISO-10303-21/i).first().waitFor();
    }

    await set(page, { src: "inputs/several.zip", select: "#30@4" });
    await hears(page, { type: "select", select: "#30@4", instance: 30, label: "mass" });
  },
);

pageTest(
  "four files show inline text far down a page, decode it as told, and report errors",
  VIEWER,
  `${"<br>".repeat(300)}<step-lens loading="eager"><script type="model/step">${step("#1=PRODUCT('','Shaft','',());")}</script></step-lens>`,
  async (page) => {
    await hears(page, { type: "load" });
    await lens(page).scrollIntoViewIfNeeded();
    await row(page, /^Shaft/).waitFor();
    await set(page, { src: "inputs/koi8-r.stp", encoding: "windows-1251" });
    await row(page, /^чБМ/).waitFor();
    await set(page, { encoding: "koi8-r" });
    await row(page, /^Вал/).waitFor();

    await set(page, { src: "inputs/gone.stp" });
    await hears(page, { type: "error", code: "download-failed", line: null });
    await set(page, { text: "solid cube\n" });
    await hears(page, { type: "error", code: "other-format", line: 1 });
    assert.equal(await page.evaluate(() => typeof window.heard.at(-1).message), "string");
  },
  { mayLog: /404/ },
);

pageTest("with the editor's two files, a model is edited, saved and compared", [...VIEWER, ...EDITOR], '<step-lens src="inputs/shackle.stp" select="30" editable></step-lens>', async (page) => {
  await button(page, "Edit").click();
  await page.getByRole("textbox", { name: "Value", exact: true }).fill("7");
  await page.keyboard.press("Enter");
  await row(page, /^mass 7 g/).waitFor();
  await set(page, { view: "changes" });
  await showsView(page, "changes");

  await lens(page).evaluate((element) => element.addEventListener("save", (event) => event.preventDefault()));
  await button(page, "Save").click();
  await hears(page, { type: "save" });
  const saved = await page.evaluate(() => window.heard.find(({ type }) => type === "save").file.text());
  assert.equal(saved, readFileSync(join(RELEASE, "inputs/shackle.stp"), "utf8").replace("MASS_MEASURE(250.)", "MASS_MEASURE(7.)"));

  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, "Compare").click()]);
  await chooser.setFiles(join(RELEASE, "stored/edited.stp"));
  await showsView(page, "comparison");
  await set(page, { view: "properties" });
  await showsView(page, "properties");
  await set(page, { view: "comparison" });
  await page.getByRole("tabpanel").getByText("0.3 kg").waitFor();
}, { acceptDownloads: false });

pageTest(
  "with the checker's two files, a model is checked by its schemas",
  [...VIEWER, ...CHECKER],
  '<step-lens src="inputs/joint.stp" schema="inputs/fasteners.exp inputs/fastener_measures.exp" view="findings"></step-lens>',
  async (page) => {
    await row(page, /^joint.WR2/).waitFor();
    await set(page, { schema: "inputs/fasteners.exp" });
    await hears(page, { type: "error", code: "express-missing-schema" });
  },
);

pageTest("each CSS property of the manual reaches the viewer", VIEWER, '<step-lens src="inputs/shackle.stp"></step-lens>', async (page) => {
  assert.equal(await valueOf(page, /^mass/), "250 g");
  const styles = await lens(page).evaluate(({ shadowRoot }) => shadowRoot.adoptedStyleSheets.flatMap((sheet) => [...sheet.cssRules].map((rule) => rule.cssText)).join());
  const names = ["surface", "raised", "hover", "text", "muted", "line", "accent", "on-accent", "selection", "warning", "error", "font", "mono-font"];
  assert.deepEqual(names.filter((name) => !new RegExp(`var\\(--steplens-${name}[,)]`).test(styles)), []);
});
