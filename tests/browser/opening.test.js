// Opening beyond the happy path: folders, settings and schemas in any order, waiting, and a server that fails.

import assert from "node:assert/strict";
import { once } from "node:events";
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";

import sirv from "sirv";

import { fileWith, path, pick, row, sample, selected, show, showConformance, site, step, valueOf, viewerTest, withPage } from "./support.js";

const SCHEMAS = ["fasteners.exp", "fastener_measures.exp"].map((name) => path(`tests/schemas/${name}`));
const JOINT = path("tests/schemas/joint.stp");
const asFile = (file) => fileWith(file.replace(/.*\//, ""), readFileSync(file, "latin1"));
const settings = (text, name = "steplens.toml") => fileWith(name, text);
const alert = (page, text) => page.getByRole("alert").getByText(text).waitFor();

function folderWith(files) {
  const folder = mkdtempSync(join(tmpdir(), "steplens-"));
  after(() => rmSync(folder, { recursive: true }));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

/** An assembly that uses a part in each of `names`. */
const assembly = (names) =>
  step(`#1=PRODUCT_DEFINITION('','',#2,$); #2=PRODUCT_DEFINITION_FORMATION('','',#3); #3=PRODUCT('','Top','',());
    ${names.map((name, index) => `#N0=PRODUCT_DEFINITION('','',$,$);#N1=DOCUMENT_FILE('${name}','',$,$,'',$);#N2=APPLIED_DOCUMENT_REFERENCE(#N1,'',(#N0));#N3=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','',$,#1,#N0,$);`.replaceAll("#N", `#${index + 1}`)).join("")}`);
const part = (name) => step(`#1=PRODUCT_DEFINITION('','',#2,$); #2=PRODUCT_DEFINITION_FORMATION('','',#3); #3=PRODUCT('','${name}','',());`);

async function drop(page, ...files) {
  const session = await page.context().newCDPSession(page);
  for (const type of ["dragEnter", "dragOver", "drop"]) await session.send("Input.dispatchDragEvent", { type, x: 300, y: 300, data: { items: [], files, dragOperationsMask: 1 } });
}

viewerTest("a place in an assembly does not depend on the order in which its files came", async (page) => {
  const files = { "top.stp": assembly(["b.stp", "a.stp"]), "b.stp": part("Beam"), "a.stp": part("Axle") };
  await pick(page, Object.entries(files).map(([name, text]) => fileWith(name, text)));
  await page.getByRole("searchbox", { name: "Search", exact: true }).fill("Beam");
  await selected(page, /^Beam/);
  await page.keyboard.press("Enter");
  await page.waitForURL((url) => /select=1@\d/.test(url.hash) && !url.hash.includes("search"));
  await page.reload();
  await page.getByText("This link points into top.stp.").waitFor();
  await drop(page, folderWith(files));
  await selected(page, /^Beam/);
});

viewerTest("Open takes a folder, which opens without its stray .exp and counts its missing files", async (page) => {
  await pick(page, sample("shackle.stp"));
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.getByRole("button", { name: "Open a folder" }).click()]);
  await chooser.setFiles(folderWith({ "top.stp": assembly(["a.stp", "b.stp", "c.stp"]), "a.stp": part("Axle"), "v4.exp": "CATIA SOLUTIONS V4 RELEASE 2.4 \0\0" }));
  await row(page, /^Axle/).waitFor();
  await alert(page, /The model is opened without .*v4.exp/);
  await page.getByText("2 files are missing.").waitFor();
  await page.getByRole("img", { name: /Its file “c.stp” is missing/ }).waitFor();

  await drop(page, folderWith({}));
  await alert(page, "the folder has no files");
});

const IGNORING = settings('[rules]\nignore = ["joint.WR2"]');

for (const [order, picks] of [["together", [[...SCHEMAS.map(asFile), IGNORING]]], ["settings first", [IGNORING, SCHEMAS]]]) {
  viewerTest(`a schema and settings that ignore one of its rules both apply, ${order}`, async (page) => {
    await pick(page, JOINT);
    await show(page, "findings");
    for (const files of picks) {
      await pick(page, files);
      await page.getByRole("button", { name: /^steplens.toml/ }).waitFor();
    }
    const applies = async () => {
      await page.getByText(/with the entities of fasteners/i).waitFor();
      await page.getByRole("button", { name: "steplens.toml", exact: true }).waitFor();
      assert.deepEqual([await row(page, /^joint.WR2/).count(), await page.getByRole("alert").count()], [0, 0]);
    };
    await applies();
    await page.getByTitle("Stop using this schema").click();
    await page.getByRole("button", { name: "steplens.toml is not in use" }).waitFor();
    await pick(page, SCHEMAS);
    await applies();
  });
}

viewerTest("settings wait on the start page with a notice, and bad ones leave them in use", async (page) => {
  await pick(page, settings('[rules]\nignore = ["structure.unknown_entity"]', "good.toml"));
  await page.getByRole("status").filter({ hasText: /Files will be checked with.*good.toml/ }).waitFor();
  await pick(page, JOINT);
  await showConformance(page);
  await pick(page, settings("ignore = 7", "bad.toml"));
  await alert(page, /bad.toml/);
  await page.getByRole("button", { name: "good.toml" }).waitFor();
  assert.equal(await row(page, /^structure.unknown_entity/).count(), 0);
  await page.getByRole("button", { name: "good.toml" }).click();
  await row(page, /^structure.unknown_entity/).waitFor();
});

viewerTest("a schema that is saved again on the disk still serves the next model", async (page) => {
  const folder = folderWith({});
  const copies = SCHEMAS.map((file) => join(folder, file.replace(/.*\//, "")));
  SCHEMAS.forEach((file, index) => copyFileSync(file, copies[index]));
  await pick(page, copies);
  await page.getByText("Files will be checked against").waitFor();
  writeFileSync(copies[0], `${readFileSync(copies[0])}\n`);
  await pick(page, JOINT);
  await show(page, "findings");
  await row(page, /^joint.WR2/).waitFor();
});

viewerTest("the trees answer between the slices of a check", async (page) => {
  await page.evaluate(() => {
    const { postMessage } = Worker.prototype;
    window.questions = [];
    Worker.prototype.postMessage = function (message) {
      if (message.View) window.questions.push(message.View.bytes.length);
      postMessage.call(this, message);
    };
  });
  const points = Array.from({ length: 900_000 }, (_, index) => `#${index + 10}=CARTESIAN_POINT('',(0.,1.,2.));`);
  await pick(page, fileWith("points.stp", step(`#1=PRODUCT('','Shaft','',());${points.join("\n")}`)));
  await page.locator("#tab-findings .badge, #tab-findings .count").waitFor();
  // A question with no arguments is one byte. The next is sent once the last is answered, so any other goes between.
  assert.ok((await page.evaluate(() => window.questions.filter((bytes) => bytes === 1).length)) > 3);
});

/** Serves the site, or does what `server.fault` says with each request that it takes. */
async function faultyServer() {
  const sendFile = sirv(path("dist/site"), { dev: true });
  const server = createServer((request, response) => void (server.fault?.(request, response) || sendFile(request, response)));
  await once(server.listen(0, "127.0.0.1"), "listening");
  after(() => server.close().closeAllConnections());
  return [server, `http://127.0.0.1:${server.address().port}/`];
}

test("a download that hangs says so, and Cancel has the focus and Escape", async () => {
  const [server, url] = await faultyServer();
  server.fault = (request) => request.url.endsWith("slow.stp");
  await withPage([url], async (page) => {
    await page.goto(`${url}#src=slow.stp`);
    await page.getByRole("progressbar", { name: "Downloading slow.stp…" }).waitFor();
    await page.locator("button:focus", { hasText: "Cancel" }).waitFor();
    await page.keyboard.press("Escape");
    await page.locator(".waiting").waitFor({ state: "detached" });
    await page.locator(".app:focus").waitFor();
  });
});

test("the kept copy serves the site and a page of the manual when the server fails or hangs", async () => {
  const [server, url] = await faultyServer();
  await withPage([url], async (page) => {
    await page.goto(url);
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    await page.goto(`${url}manual/viewer.html`);
    const title = await page.title();
    const session = await page.context().newCDPSession(page);
    for (const fault of [(_, response) => response.writeHead(503).end(), () => true]) {
      server.fault = fault;
      await session.send("Network.clearBrowserCache");
      await page.goto(`${url}#src=samples/shackle.stp`);
      assert.equal(await valueOf(page, /^mass/), "250 g");
      await page.goto(`${url}manual/viewer.html`);
      assert.equal(await page.title(), title);
    }
  }, { mayLog: /503/ });
});

viewerTest("in Russian, relating and comparing have two names", async (page) => {
  await page.goto(`${site.url}#src=samples/mirrored-part.stp&select=27`);
  await page.getByRole("button", { name: /^Соотнести/ }).waitFor();
  assert.equal(await page.getByRole("button", { name: /^Сравнить/ }).count(), 1);
}, { locale: "ru" });
