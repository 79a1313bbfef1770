// `steplens view` and `steplens report`, built with the site in them.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";

import { steplens } from "./binary.js";
import { COVER, until } from "./pixels.js";
import { assertMarkupStaysText, path, row, sample, selected, show, step, valueOf, withPage } from "./support.js";

const folder = mkdtempSync(join(tmpdir(), "steplens-"));
after(() => rmSync(folder, { recursive: true }));
const run = (...args) => execFileSync(steplens, args, { cwd: folder, stdio: "pipe", env: { ...process.env, LC_ALL: "C" } });

/** Opens a report from the disk. It may ask for nothing but itself. */
function withReport(args, check) {
  run("report", ...args, "-o", "report.html");
  const url = pathToFileURL(join(folder, "report.html")).href;
  return withPage([url], (page) => page.goto(url).then(() => check(page)));
}

test("a report is one page with every view, and its links work", () =>
  withReport([sample("hatch.stp"), "--lang", "ru"], async (page) => {
    assert.equal(await valueOf(page, /Масса/), "1,729 кг");
    assert.equal(await page.getByRole("button", { name: "Править" }).count(), 0);
    await until(page, COVER, ({ count }) => count > 5000);
    await show(page, "links");
    await row(page, /поз\. 5\/2/).click();
    await page.waitForURL(/view=links&select=/);
    await page.reload();
    await selected(page, /поз\. 5\/2/);
  }));

test("markup in a file, and in its name, stays text in a report", () => {
  const name = process.platform === "win32" ? "&amp;'.stp" : "\"><img src=x onerror=alert(1)>&amp;.stp";
  copyFileSync(path("tests/fixtures/markup.stp"), join(folder, name));
  return withReport([name], async (page) => {
    await assertMarkupStaysText(page);
    assert.equal(await page.title(), `${name} — steplens`);
  });
});

test("a report keeps the followed files, the encoding and the settings", () => {
  copyFileSync(sample("shackle.stp"), join(folder, "shackle.stp"));
  writeFileSync(join(folder, "team.toml"), "[[require]]\nid = 'paint'\nproperty = 'paint'");
  const sling = `#1=PRODUCT_DEFINITION('\xc2\xe0\xeb','',$,$);#10=PRODUCT_DEFINITION('','',$,$);#11=DOCUMENT_FILE('SHACKLE.stp','',$,$,'',$);
    #12=APPLIED_DOCUMENT_REFERENCE(#11,'',(#10));#13=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','',$,#1,#10,$);`;
  writeFileSync(join(folder, "sling.stp"), step(sling), "latin1");
  return withReport(["sling.stp", "--follow", "--encoding", "windows-1252", "--config", "team.toml"], async (page) => {
    await row(page, /^Âàë/).waitFor();
    assert.equal(await valueOf(page, /^Bow shackle/), "1.4401 · 250 g");
    await show(page, "findings");
    await row(page, /^team\.paint/).waitFor();
  });
});

test("a report is refused for an unreadable file, and never replaces its input", () => {
  writeFileSync(join(folder, "mesh.stp"), "solid cube\n");
  assert.throws(() => run("report", "mesh.stp", "-o", "mesh.html"), { status: 2, message: /its format is STL/ });
  assert.throws(() => run("report", "mesh.stp", "-o", "./mesh.stp"), { status: 2, message: /would replace/ });
  assert.equal(readFileSync(join(folder, "mesh.stp"), "utf8"), "solid cube\n");
});

test("a report carries its schema, without the folder that it was in", () =>
  withReport([path("tests/schemas/joint.stp"), "--schema", path("tests/schemas")], async (page) => {
    await show(page, "findings");
    await row(page, /^joint.WR2/).click();
    await page.getByText("fasteners.exp, line 36", { exact: true }).waitFor();
  }));

test("view checks by a schema", async (context) => {
  const command = spawn(steplens, ["view", path("tests/schemas/joint.stp"), "--schema", path("tests/schemas"), "--no-open"], { stdio: ["ignore", "pipe", "ignore"] });
  context.after(() => command.kill());
  const [url] = await once(createInterface(command.stdout), "line");
  await withPage([url], async (page) => {
    await page.goto(url);
    await show(page, "findings");
    await row(page, /^joint.WR2/).waitFor();
  });
});

test("view serves the model on loopback, at its secret address alone", async (context) => {
  const command = spawn(steplens, ["view", sample("shackle.stp"), "--no-open"], { stdio: ["ignore", "pipe", "ignore"] });
  context.after(() => command.kill());
  const [url] = await once(createInterface(command.stdout), "line");
  assert.match(url, /^http:\/\/127\.0\.0\.1:\d+\/[\w-]{24}\/$/);
  await withPage([url], async (page) => {
    await page.goto(url);
    assert.equal(await valueOf(page, /^mass/), "250 g");
    await page.getByRole("button", { name: "Edit" }).click();
    await page.getByRole("region", { name: "Editing" }).waitFor();
  });
  for (const other of ["/", "/2", "9"]) assert.equal((await fetch(new URL(other, url))).status, 404);
  assert.throws(() => run("view", sample("shackle.stp"), "--no-open", "--port", new URL(url).port), { status: 2, message: /cannot listen on port/ });
});
