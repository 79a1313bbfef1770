// The wasm of the package and the native command say the same, of sound files and of damaged ones.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import fc from "fast-check";

import { large } from "../../scripts/benchmark/large.js";
import { open } from "../../target/npm/node.js";
import { steplens } from "./binary.js";

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && !/\.(json|md|txt)$/.test(entry.name))
    .map((entry) => readFileSync(join(entry.parentPath, entry.name)));

/** Large numbers are BigInts on one side, and only the command knows that it read standard input. */
const plain = (json) => JSON.parse(json, (key, value) => (key === "path" && typeof value === "string" ? "" : value));
const fromWasm = (report) => plain(JSON.stringify(report, (_, value) => (typeof value === "bigint" ? Number(value) : value)));

async function assertAgree(input) {
  const native = (command) => spawnSync(steplens, [command, "-", "--json", "--lang", "en"], { input, encoding: "utf8", maxBuffer: Infinity });
  const model = await open(input).catch((error) => error);
  if (model instanceof Error) return assert.ok(native("inspect").stderr.includes(model.message.replace(/^line \d+: /, "")), model.message);
  for (const command of ["inspect", "check", "bom"]) assert.deepEqual(fromWasm(model[command]()), plain(native(command).stdout));
  model.free();
}

const samples = ["www/samples", "tests/fixtures"].flatMap(filesIn);

test("on the samples and the cases", async () => {
  for (const file of [...samples, ...filesIn("tests/cases")]) await assertAgree(file);
});

test("on a file that the command shares among threads", () => assertAgree(Buffer.from(large("usages", 10_000))));

test("on samples with pieces replaced", async () => {
  const piece = fc.oneof(fc.constantFrom(..."'();,$*#=\\\n.-", "/*", "1.E308", "\xe0\xff"), fc.nat(120).map(String));
  const edits = fc.array(fc.record({ at: fc.nat(), length: fc.nat(3), piece }), { minLength: 1, maxLength: 30, size: "max" });
  const edit = (text, { at, length, piece }) => text.slice(0, at % text.length) + piece + text.slice((at % text.length) + length);
  const agree = (index, all) => assertAgree(Buffer.from(all.reduce(edit, samples[index].toString("latin1")), "latin1"));
  await fc.assert(fc.asyncProperty(fc.nat(samples.length - 1), edits, agree), { seed: 10303, numRuns: 40, endOnFailure: true });
});

test("on real files", { skip: !process.env.STEPLENS_CORPUS && "needs STEPLENS_CORPUS" }, async () => {
  for (const file of filesIn(process.env.STEPLENS_CORPUS)) await assertAgree(file);
});
