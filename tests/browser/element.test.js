// <step-lens> on other people's pages.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";

import { serve } from "../../scripts/lib/browser.js";
import { canvas, COVER, near, until } from "./pixels.js";
import { detail, path, row, sample, selected, seriousFaults, step, valueOf, withPage } from "./support.js";

/** Another origin, which has the element's files. */
const cdn = await serve(path("dist/site"), { headers: { "Access-Control-Allow-Origin": "*" } });
after(cdn.close);

/** The manual's policies: for files of the page's own origin, and of another. */
const [OWN, FOREIGN] = [...readFileSync(path("docs/embedding.md"), "utf8").matchAll(/^Content-Security-Policy: (.*)$/gm)].map(([, policy]) => policy);

/** A test of a page with `body`, under the manual's policy. The events of its elements gather in `window.events`. */
function pageTest(name, body, check, { isForeign = false, policy = isForeign ? FOREIGN : OWN, pages, ...options } = {}) {
  test(name, async () => {
    const html = `<!doctype html><html lang="en"><meta charset="utf-8"><title>Docs</title>
      <script type="module" src="${isForeign ? cdn.url : "../"}element.js"></script><main><h1>Docs</h1>${body}</main>`;
    const headers = { "Content-Security-Policy": policy.replaceAll("https://cdn.example.com", new URL(cdn.url).origin) };
    const server = await serve(path("dist/site"), { headers, pages: { ...pages, "/docs/page.html": html } });
    const visit = async (page) => {
      await page.addInitScript(() => {
        window.events = [];
        for (const type of ["load", "select", "error"]) {
          document.addEventListener(type, ({ target, detail }) => target.localName === "step-lens" && window.events.push({ type, ...detail }), true);
        }
      });
      await page.goto(`${server.url}docs/page.html`);
      await check(page, server);
    };
    await withPage([server.url, cdn.url], visit, { mayLog: /favicon|404/, ...options }).finally(server.close);
  });
}

const SHACKLE = 'src="../samples/shackle.stp"';
const set = (page, attributes) => page.locator("step-lens").evaluate((element, all) => void Object.assign(element, all), attributes);
const eventOf = async (page, type, count = 1) =>
  (await page.waitForFunction(([type, count]) => window.events.filter((it) => it.type === type)[count - 1], [type, count])).jsonValue();

pageTest("it shows what its attributes say, follows their changes, and tells the page", `<step-lens ${SHACKLE} select="#30" lang="ru"></step-lens>`, async (page) => {
  await selected(page, /^mass 250 г/);
  assert.deepEqual(await eventOf(page, "load"), { type: "load", name: "shackle.stp" });
  assert.deepEqual(await eventOf(page, "select"), { type: "select", select: "#30", instance: 30, entity: "property_definition", label: "mass", view: "properties" });
  assert.deepEqual(await seriousFaults(page), []);

  await set(page, { lang: "en", select: "44" });
  await selected(page, /^density/);
  await row(page, /^Bow shackle/).click();
  assert.equal((await eventOf(page, "select", 3)).instance, 8);
  await set(page, { src: "../samples/hatch.stp", view: "links", select: null });
  assert.equal(await valueOf(page, /поз\. 5\/2/), "move (0, 45, 11.6) mm, turn 90° about Z");

  await page.getByRole("tab", { name: "Contexts" }).click();
  await page.getByRole("button", { name: "Back" }).click();
  await page.getByRole("tab", { name: "Shape links", selected: true }).waitFor();
  assert.ok(page.url().endsWith("page.html"), "the page's own history is left alone");
});

pageTest("it takes STEP text from a child script, or from a property", `<step-lens><script type="model/step">${step("#1=PRODUCT('','Вал <b>','',());")}</script></step-lens>`, async (page) => {
  await row(page, /^Вал <b>/).waitFor();
  await set(page, { text: step("#1=PRODUCT('','Hub','',());") });
  await row(page, /^Hub/).waitFor();
});

pageTest("a missing or unreadable file is an error event and a message", '<step-lens src="gone.stp"></step-lens>', async (page) => {
  assert.equal((await eventOf(page, "error")).code, "download-failed");
  await page.getByRole("alert").filter({ hasText: "Cannot open gone.stp" }).waitFor();
  await set(page, { text: "solid cube\n" });
  const { message, line } = await eventOf(page, "error", 2);
  assert.deepEqual([/its format is STL/.test(message), line], [true, 1]);
});

const SCHEMAS = {
  "/docs/draft.exp": "SCHEMA draft; USE FROM sizes; ENTITY bolt; across : size; END_ENTITY; END_SCHEMA;",
  "/docs/sizes": "SCHEMA sizes; TYPE size = REAL; WHERE wr1: SELF > 0; END_TYPE; END_SCHEMA;",
};

pageTest(
  "it checks by the schemas that it is given, until they are taken away",
  `<step-lens schema="draft.exp sizes" view="findings" profile="standard"><script type="model/step">${step("#1=BOLT(-8.);")}</script></step-lens>`,
  async (page) => {
    await row(page, /^size.WR1/).click();
    await page.getByText("sizes.exp, line 1").waitFor();
    await set(page, { schema: "draft.exp" });
    assert.equal((await eventOf(page, "error")).code, "express-missing-schema");
    await set(page, { schema: "gone.exp" });
    await page.getByRole("alert").filter({ hasText: "Cannot open gone.exp" }).waitFor();
    await set(page, { schema: null });
    await row(page, /^structure.unknown_entity/).waitFor();
  },
  { pages: SCHEMAS },
);

pageTest("it is themed by attribute and by CSS properties, and the page's styles stay out", `<step-lens ${SHACKLE} theme="dark"></step-lens>`, async (page) => {
  await row(page, /^mass/).waitFor();
  const look = () => page.locator(".app").evaluate((app) => ["background-color", "text-transform"].map((name) => getComputedStyle(app).getPropertyValue(name)));
  assert.deepEqual(await look(), ["rgb(22, 24, 29)", "none"]);
  await page.evaluate(() => (document.body.style.cssText = "--steplens-surface: rgb(1, 2, 3); text-transform: uppercase"));
  assert.deepEqual(await look(), ["rgb(1, 2, 3)", "none"]);
});

pageTest("nothing but the element's own script loads until it nears the screen", `${"<br>".repeat(300)}<step-lens ${SHACKLE}></step-lens>`, async (page, server) => {
  await page.waitForLoadState("networkidle");
  assert.deepEqual(server.requests, ["/docs/page.html", "/element.js"]);
  await page.locator("step-lens").scrollIntoViewIfNeeded();
  await row(page, /^mass/).waitFor();
});

pageTest("ten share one download of the wasm, and each frees its worker when removed", '<step-lens src="../samples/hatch.stp" loading="eager"></step-lens>'.repeat(10), async (page, server) => {
  await eventOf(page, "load", 10);
  assert.equal(server.requests.filter((name) => name.includes(".wasm")).length, 1);
  // Mesh workers stop when they have nothing left to do.
  for (const lens of await page.locator("step-lens").all()) await lens.getByRole("treeitem", { name: /^Size.*mm/ }).first().waitFor();
  while (page.workers().length > 10) await page.waitForTimeout(50);
  const workers = page.workers();
  assert.equal(workers.length, 10);
  const closed = Promise.all(workers.map((worker) => new Promise((resolve) => worker.once("close", resolve))));
  await page.evaluate(() => (window.removed = [...document.querySelectorAll("step-lens")]).forEach((element) => element.remove()));
  await closed;
  await page.evaluate(() => document.body.append(window.removed[0]));
  await row(page, /Фланец/).waitFor();
});

pageTest(
  "it works from another origin",
  `<step-lens src="${cdn.url}samples/shackle.stp"></step-lens>`,
  async (page, server) => {
    assert.equal(await valueOf(page, /^mass/), "250 g");
    assert.deepEqual(server.requests, ["/docs/page.html"]);
  },
  { isForeign: true },
);

pageTest(
  "a policy that forbids wasm gives an error event and a message",
  `<step-lens><script type="model/step">${readFileSync(sample("shackle.stp"))}</script></step-lens>`,
  async (page) => {
    assert.equal((await eventOf(page, "error")).code, "viewer-missing");
    await page.getByText("steplens could not be loaded.").waitFor();
  },
  { policy: "default-src 'self'", mayLog: /Content Security Policy|404/ },
);

pageTest("its table is filtered and exported under the policy", '<step-lens src="../samples/effectivities.stp" view="table"></step-lens>', async (page) => {
  await page.getByLabel("Filter the parts").fill("oil");
  await page.getByText("1 of 8 parts").waitFor();
  await page.locator("summary", { hasText: "Export" }).click();
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name: /English/ }).click()]);
  assert.match(readFileSync(await download.path(), "utf8"), /^[^\n]*,"mass, kg",[^\n]*\r\nOil,P-107,A,,,,\r\n$/);
});

pageTest("a server without the editor's or the checker's files gives an error that names them", `<step-lens ${SHACKLE} editable></step-lens>`, async (page) => {
  await page.route(/(editor|checker)\.(js|wasm\.xz)$/, (route) => route.fulfill({ status: 404 }));
  await page.getByRole("button", { name: "Edit" }).click();
  await page.getByRole("alert").getByText("the editor could not be downloaded").waitFor();
  await set(page, { schema: "shapes.exp" });
  await page.getByRole("alert").getByText("the engine for schemas could not be downloaded").waitFor();
  const codes = await page.evaluate(() => window.events.filter(({ type }) => type === "error").map(({ code }) => code));
  assert.deepEqual(codes, ["editor-missing", "checker-missing"]);
}, { pages: { "/docs/shapes.exp": "SCHEMA shapes; END_SCHEMA;" } });

const HATCH = 'src="../samples/hatch.stp"';

pageTest("select takes names, and what the file lacks is a message and an event", `<step-lens ${HATCH} select="АБВГ.305312.001/поз. 5/2:Момент затяжки"></step-lens>`, async (page) => {
  await selected(page, /^Момент затяжки 18/);
  await set(page, { select: "Крышка:Цена" });
  assert.equal((await eventOf(page, "error")).code, "select-not-found");
  await page.getByRole("alert").getByText("Cannot show “Крышка:Цена”").waitFor();
  assert.equal(await page.getByRole("treeitem", { selected: true }).count(), 0);
  await set(page, { select: "Крышка" });
  await selected(page, /^Крышка/);
  assert.equal(await page.getByRole("alert").count(), 0);
});

pageTest("a bare element has only the model, from the side that it is told, or only one tree", `<step-lens ${HATCH} bare="3d" camera="top"></step-lens>`, async (page) => {
  await until(page, COVER, ({ width, height }) => width > 300 && near(width, height));
  assert.equal(await page.locator(".toolbar, .tabs, .tree, .detail").count(), 0);
  assert.ok((await canvas(page).boundingBox()).height > 470);
  assert.deepEqual(await seriousFaults(page), []);
  await set(page, { camera: "90 0" });
  await until(page, COVER, ({ width, height }) => near(height, width / 11));
  await set(page, { camera: "sideways" });
  assert.equal((await eventOf(page, "error")).code, "unknown-camera");

  await set(page, { camera: null, bare: "tree", view: "links" });
  await row(page, /поз\. 5\/2/).waitFor();
  assert.equal(await page.locator(".toolbar, .tabs, canvas, .detail, [role=alert]").count(), 0);
  assert.deepEqual(await seriousFaults(page), []);
});

pageTest("saved-view opens one of the file's views, or lists them", '<step-lens src="../samples/bushing.stp" saved-view="section"></step-lens>', async (page) => {
  await page.getByRole("button", { name: "Cut across Y", pressed: true }).waitFor();
  await set(page, { savedView: "Side" });
  assert.deepEqual(await eventOf(page, "error"), { type: "error", code: "unknown-saved-view", message: "the file’s saved views are Overview, Front, Top, Section", line: null });
});

pageTest("keys stay in the element, and a new panes attribute overrules a toggle", `<step-lens ${SHACKLE}></step-lens>`, async (page) => {
  await page.evaluate(() => ["keydown", "keypress", "keyup"].forEach((type) => addEventListener(type, ({ key }) => (window.keys = `${window.keys ?? ""}${type}:${key} `))));
  await page.getByRole("searchbox").pressSequentially("n");
  await page.getByRole("tree").press("p");
  await page.keyboard.press("Tab");
  assert.equal(await page.evaluate(() => window.keys), "keydown:Tab keyup:Tab ");

  await page.getByRole("button", { name: "Details", pressed: true }).click();
  await detail(page).waitFor({ state: "detached" });
  await set(page, { panes: "details" });
  await detail(page).waitFor();
});

pageTest("a reader always has a way back to the author's model", '<step-lens view="findings"></step-lens>', async (page) => {
  await page.route("**/joint.stp", () => {}, { times: 1 });
  await set(page, { src: "joint.stp", schema: "fasteners.exp fastener_measures.exp" });
  await page.getByRole("button", { name: "Cancel" }).click();
  await page.getByRole("button", { name: "Open the model again" }).click();
  await row(page, /^joint.WR2/).waitFor();
  assert.equal(await page.getByTitle("Stop using this schema").count(), 0);
}, { pages: Object.fromEntries(["joint.stp", "fasteners.exp", "fastener_measures.exp"].map((name) => [`/docs/${name}`, readFileSync(path(`tests/schemas/${name}`))])) });

pageTest("on a phone a default element shows its findings", '<step-lens src="../samples/faulty-export.stp" view="findings"></step-lens>', async (page) => {
  await page.getByRole("treeitem").first().waitFor();
  const [tree, view] = [await page.getByRole("tree").boundingBox(), await page.locator(".view").boundingBox()];
  assert.ok(view.y + view.height - tree.y > 56, `${view.y + view.height - tree.y} px of the list are in sight`);
}, { viewport: { width: 360, height: 640 } });
