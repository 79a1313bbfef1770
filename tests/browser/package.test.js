// The npm tarball, installed in an empty folder outside the checkout.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";

import { build, createServer } from "vite";

import { serve } from "../../scripts/lib/browser.js";
import { path, sample, valueOf, withPage } from "./support.js";

const root = mkdtempSync(join(tmpdir(), "steplens-user-"));
after(() => rmSync(root, { recursive: true }));
const run = (command, ...args) => execFileSync(command, args, { cwd: root, encoding: "utf8" });

cpSync(path("tests/user"), root, { recursive: true });
cpSync(sample("shackle.stp"), join(root, "public/shackle.stp"));
run("npm", "install", "--offline", "--no-audit", "--no-fund", path(`dist/${readdirSync(path("dist")).findLast((name) => name.endsWith(".tgz"))}`));

const assertShows = (url) =>
  withPage([new URL(url).origin], async (page) => {
    await page.goto(url);
    assert.equal(await valueOf(page, /^mass/), "250 g");
    await page.locator("output").filter({ hasText: "Bow shackle" }).waitFor();
  });

test("a Node script prints a file's properties, and hears why another is refused", () => {
  assert.match(run(process.execPath, "properties.js", "public/shackle.stp"), /^mass: 250 g$/m);
  assert.throws(() => execFileSync(process.execPath, ["properties.js", "package.json"], { cwd: root, stdio: "pipe" }), /line 1: .*not a STEP file[^]*code: /);
});

test("diff counts the other differences, and lists them if asked", () => {
  const script = `
    import { readFileSync } from "node:fs";
    import { open } from "steplens";
    const text = readFileSync(${JSON.stringify(path("tests/fixtures/pmi.stp"))}, "utf8");
    const [old, newer] = await Promise.all([text, text.replace("'mechanical'", "'electrical'")].map((it) => open(new TextEncoder().encode(it))));
    console.log(JSON.stringify([{}, { all: true }].map((options) => old.diff(newer, options)).map((it) => [it.other, it.changes.map(({ topic }) => topic)])));`;
  writeFileSync(join(root, "others.js"), script);
  assert.deepEqual(JSON.parse(run(process.execPath, "others.js")), [[1, []], [1, ["record"]]]);
});

test("the builder of the manual makes a valid file, and the editor and diff agree on a change to it", () => {
  const blocks = readFileSync(path("docs/building.md"), "utf8").matchAll(/```js\n([^]*?)```/g);
  const check = `
    import { edit, open } from "steplens";
    const bytes = new TextEncoder().encode(text);
    const [built, editor] = [await open(bytes), await edit(bytes)];
    editor.apply([{ op: "set", of: "PN-1", name: "mass", value: { value: 0.02, unit: "kg" } }]);
    const { changes } = built.diff(await open(editor.save()));
    const errorCode = await (async () => editor.apply([{ op: "remove", of: "PN-2", name: "mass" }]))().catch((error) => error.code);
    console.log(JSON.stringify([built.check().findings, built.inspect().occurrences.length, changes.map((it) => [it.old.text, it.new.text]), errorCode, editor.undo()]));`;
  writeFileSync(join(root, "built.js"), [...blocks][0][1] + check);
  assert.deepEqual(JSON.parse(run(process.execPath, "built.js")), [[], 2, [["12 g", "0.02 kg"]], "unknown-part", true]);
});

test("a program asks for a table, a verdict, single records and one part, and reads by a schema", () => {
  const script = `
    import { readFileSync } from "node:fs";
    import { edit, open } from "steplens";
    const [hatch, people] = ${JSON.stringify([sample("hatch.stp"), sample("management.stp")])}.map((it) => readFileSync(it));
    const model = await open(hatch);
    const top = model.part(model.roots()[0]);
    const [product] = model.instances("product");
    const lid = await open(model.extract("Крышка").bytes);
    const editor = await edit(people);
    editor.anonymize();
    const schema = "SCHEMA parts; ENTITY pin; size : REAL; WHERE wr1 : size > 0; END_ENTITY; END_SCHEMA;";
    const pins = "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','2026-01-01T00:00:00',(''),(''),'','','');FILE_SCHEMA(('PARTS'));ENDSEC;DATA;#1=PIN(-1.);ENDSEC;END-ISO-10303-21;";
    console.log(JSON.stringify({
      rows: [model.table().rows.length, lid.table({ columns: ["mass"] }).rows.length, model.bom({ part: "Крышка" }).rows.length],
      verdict: model.check({ profile: "import" }).files[0].verdict.outcome,
      top: [top.name, top.usages.length],
      record: model.instance(product).attributes.map((it) => it.name),
      isNamed: [people, editor.save()].map((it) => new TextDecoder().decode(it).includes("Ivanov")),
      broken: (await open(new TextEncoder().encode(pins), { schema })).check().findings.map((it) => it.rule.toLowerCase()),
    }));`;
  writeFileSync(join(root, "asking.js"), script);
  assert.deepEqual(JSON.parse(run(process.execPath, "asking.js")), {
    rows: [7, 1, 1],
    verdict: "intact",
    top: ["Люк смотровой", 12],
    record: ["id", "name", "description", "frame_of_reference"],
    isNamed: [true, false],
    broken: ["pin.wr1"],
  });
});

test("a wrong call gives an error with a code and the argument's name, and the module goes on", () => {
  const script = `
    import { readFileSync } from "node:fs";
    import { build, edit, open, openAll, rules } from "steplens";
    const bytes = readFileSync("public/shackle.stp");
    const [model, freed, editor, builder] = [await open(bytes), await open(bytes), await edit(bytes), await build()];
    freed.free();
    freed.free();
    const doomed = await open(bytes);
    const calls = [
      () => freed.inspect(), () => model.diff(freed), () => model.diff(editor), () => model.inspect.call({}),
      () => doomed.bom({ get flat() { return doomed.free(); } }),
      () => model.bom({ flatt: true }), () => model.bom({ columns: "mass" }), () => model.check("x"), () => model.item(-1),
      () => model.measure({ densities: { steel: 7.85 } }), () => editor.apply({ op: "set" }), () => editor.apply([{ op: "put" }]),
      () => editor.apply([{ op: "set", of: "SH-12", name: "mass", value: { value: 1, units: "kg" } }]),
      () => builder.part(7, "Pin"), () => builder.block({ part: 0 }, [0, 0], [1, 1, 1]), () => builder.property(null, "n", 1),
      () => open("part.stp"), () => open(bytes, { lang: "ru" }), () => openAll({ "a.stp": 1 }), () => rules({ language: "de" }),
    ];
    const outcomes = [];
    for (const call of calls) outcomes.push(await (async () => call())().then(() => "no error", (it) => it instanceof TypeError && it.message.includes(it.argument) && it.code + " " + it.argument));
    for (let round = 0; round < 20000; round++) for (const call of calls.slice(0, 16).filter((_, at) => at % 4 === round % 4)) try { call(); } catch {}
    console.log(JSON.stringify([outcomes, model.inspect().products[0].id]));`;
  writeFileSync(join(root, "wrong.js"), script);
  const outcomes = [
    ...["freed model", "freed newer", "wrong-type newer", "wrong-type model", "freed model"],
    ...["unknown-option options.flatt", "wrong-type options.columns", "wrong-type options", "wrong-type item"],
    ...['wrong-type options.densities["steel"]', "wrong-type edits", "wrong-type edits[0].op", "unknown-option edits[0].value.units"],
    ...["wrong-type id", "wrong-type corner", "wrong-type owner"],
    ...["wrong-type content", "unknown-option options.lang", 'wrong-type files["a.stp"]', "wrong-type options.language"],
  ];
  assert.deepEqual(JSON.parse(run(process.execPath, "wrong.js")), [outcomes, "SH-12"]);
});

test("the editor takes a catalogue, and reads a comma by its language", () => {
  const script = `
    import { readFileSync } from "node:fs";
    import { edit } from "steplens";
    const config = "[[property]]\\nname = 'Hardness'\\nunit = 'HRC'";
    const outcome = async (language, name, value) => {
      const editor = await edit(readFileSync("public/shackle.stp"), { config, language });
      editor.apply([{ op: "set", of: "SH-12", name, value }]);
      return editor.changes().changes.map((it) => [it.new.text, it.new.type]);
    };
    const all = [outcome("en", "hardness", 45), outcome("ru", "mass", "1,250"), outcome("en", "mass", "1,250")];
    console.log(JSON.stringify(await Promise.all(all.map((it) => it.catch((error) => error.code)))));`;
  writeFileSync(join(root, "catalogue.js"), script);
  assert.deepEqual(JSON.parse(run(process.execPath, "catalogue.js")), [[["45 HRC", "measure"]], [["1,25 г", "measure"]], "ambiguous-number"]);
});

for (const [module, resolution] of [["nodenext", "nodenext"], ["esnext", "bundler"]]) {
  test(`tsc --strict accepts a TypeScript user (${resolution})`, () => {
    const flags = ["--strict", "--noEmit", "--target", "es2020", "--module", module, "--moduleResolution", resolution];
    assert.equal(run(process.execPath, path("node_modules/typescript/bin/tsc"), ...flags, "typed.ts"), "");
  });
}

test("a plain HTML page shows the element and calls the API", async () => {
  const server = await serve(root);
  await assertShows(`${server.url}plain.html`).finally(server.close);
});

test("so does a Vite page, built", async () => {
  await build({ root, base: "./", logLevel: "error" });
  const server = await serve(join(root, "dist"));
  await assertShows(server.url).finally(server.close);
});

test("and under Vite's development server", async () => {
  const server = await (await createServer({ root, logLevel: "error", server: { host: "127.0.0.1" } })).listen();
  await assertShows(server.resolvedUrls.local[0]).finally(() => server.close());
});
