// Every function, method and option of index.d.ts, with what it gives. It runs in the release's folder.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

import { build, edit, open, openAll, rules } from "steplens";
import type {
  Bill, BillOptions, Builder, BuiltContext, BuiltPart, BuiltUsage, Changes, Check, Content, Edit, Editor, Inspection,
  InstanceAddress, ItemReport, Model, Options, Point, PropertyValue, Relation, Rules, StepError,
} from "steplens";

import "./element.js";
import type { Changed, None } from "./expect.js";

export type Kept = [
  None<Changed<StepError, { code: string; line: number | null; message: string }>>,
  None<Changed<BuiltContext, { context: number }>>,
  None<Changed<BuiltPart, { part: number }>>,
  None<Changed<BuiltUsage, { usage: number }>>,
];

const input = (name: string) => new Uint8Array(readFileSync(`inputs/${name}`));

async function reading() {
  const shackle = input("shackle.stp");
  const contents: Content[] = [shackle, shackle.buffer, new DataView(shackle.buffer), Buffer.from(shackle), new Blob([shackle])];
  for (const content of contents) {
    const model: Model = await open(content);
    const report: Inspection = model.inspect();
    const mass = report.properties.find(({ meaning }) => meaning === "mass")?.values[0];
    assert.deepEqual([report.format, mass?.value, mass?.unit, mass?.si], [1, 250, "g", 0.25]);
    model.free();
  }

  const options: Options = { encoding: "koi8-r", language: "ru" };
  const raw = input("koi8-r.stp");
  assert.equal((await open(raw, options)).inspect().products[0].name, "Вал");
  assert.equal((await edit(raw, options)).model().inspect().encoding, "koi8-r");

  const refusal: StepError = await open(new TextEncoder().encode("solid cube\n"), { language: "en" }).catch((error) => error);
  assert.deepEqual([refusal instanceof Error, refusal.code, refusal.line], [true, "other-format", 1]);
}

async function asking() {
  const both: Model = await openAll({ "top.stp": input("top.stp"), "uncertainty.stp": new Blob([input("uncertainty.stp")]) }, { language: "en" });
  const addresses: InstanceAddress[] = [{ file: 1, number: 35 }, { file: 1, number: 35n }];
  for (const address of addresses) {
    const item: ItemReport = both.item(address);
    assert.equal(item.founded_in[0].uncertainty?.value, 0.0002);
  }

  const relation: Relation = (await openAll({ "wing.stp": input("mirrored-part.stp") })).relate(27, 17n);
  assert.deepEqual([relation.comparable, relation.answers[0].position], [true, [100, -700, 300]]);

  const pump = await open(input("effectivities.stp"));
  const options: BillOptions = { flat: true, columns: ["mass"], date: "2025-08-01", serial: "120", lot: "EX-7", si: true };
  const bill: Bill = pump.bom(options);
  assert.deepEqual(bill.rows.map(({ id }) => id), ["P-102", "P-104", "P-106", "P-105", "P-107"]);
  assert.deepEqual([bill.rows[0].properties.mass, pump.bom().rows[0].id], ["0.9 kg", "P-100"]);

  const checks: Check[] = [pump.check(), pump.check({}), pump.check({ config: readFileSync("stored/steplens.toml", "utf8") })];
  assert.deepEqual(checks.map(({ findings }) => findings.filter(({ rule }) => rule === "team.mass").length), [0, 0, 3]);

  const lists: Rules[] = [await rules(), await rules({ language: "ru" })];
  const [english, russian] = lists.map((list) => list.rules.find(({ id }) => id === "si_unit.WR1"));
  assert.equal(english?.severity, "error");
  assert.match(russian?.meaning ?? "", /[а-я]/);
}

async function editing() {
  const [original, of] = [input("shackle.stp"), "SH-12"];
  const values: PropertyValue[] = ["2,5 cm", 2, true, { value: 3, unit: "kg" }, { text: "10 A" }];
  const edits: Edit[] = [
    ...values.map((value, index): Edit => ({ op: "add", of, name: `new ${index}`, value })),
    { op: "set", of, name: "mass", value: 300 },
    { op: "rename", of, name: "density", to: "bulk density" },
    { op: "remove", of, name: "surface finish" },
    { op: "setId", of, to: "SH-16" },
    { op: "setName", of, to: "Скоба" },
  ];
  const editor: Editor = await edit(original);
  editor.apply(edits);
  const changes: Changes = editor.changes();
  assert.equal(changes.changes.length, edits.length);

  const edited: Model = editor.model();
  const added = edited.inspect().properties.filter(({ name }) => name.startsWith("new "));
  assert.deepEqual(added.map(({ values }) => [values[0].value, values[0].unit]), [[2.5, "cm"], [2, null], ["true", null], [3, "kg"], ["10 A", null]]);
  const differences: Changes = (await open(original)).diff(edited);
  assert.equal(differences.changes.find(({ name }) => name === "mass")?.new?.si, 0.3);

  const saved: Uint8Array = editor.save();
  const undone: boolean[] = [editor.undo(), editor.undo()];
  assert.deepEqual([undone, editor.save()], [[true, false], original]);
  const redone: boolean[] = [editor.redo(), editor.redo()];
  assert.deepEqual([redone, editor.save()], [[true, false], saved]);
  assert.throws(() => editor.apply([{ op: "remove", of: "SH-99", name: "mass" }]), { code: "unknown-part", line: null });
  editor.free();

  const fixer = await edit(Buffer.from(Buffer.from(original).toString().replace("#5=PRODUCT", "#5=product")));
  fixer.fix();
  assert.deepEqual(fixer.save(), original);
}

/** The calls that made `stored/built.stp`. */
async function building() {
  const file: Builder = await build({ name: "hinge.stp", timeStamp: "2026-03-05T14:30:00", language: "en" });
  const origin: Point = [0, 0, 0];
  const inches: BuiltContext = file.context("in", 0.0001);
  const [hinge, leaf, pin]: BuiltPart[] = [file.part("HG-1", "Петля"), file.part("LF-1", "Leaf"), file.part("PN-1", "Pin", inches)];
  file.block(leaf, origin, [40, 20, 2]);
  const placed: BuiltUsage = file.place(hinge, leaf, { at: [0, 0, 25], axis: [1, 0, 0], degrees: 90 });
  file.associate(hinge, pin, [[origin, [0, 0, 5]]]) satisfies BuiltUsage;
  file.generalProperty("P-1", "mass", "Of the finished part");
  file.property(pin, "mass", "12 g");
  file.property(leaf, "holes", 3);
  file.property(placed, "greased", true);
  const text: string = file.finish();
  file.free();
  const built = await open(Buffer.from(text));
  assert.deepEqual((await open(readFileSync("stored/built.stp"))).diff(built).changes, []);
  assert.equal(built.inspect().header.time_stamp, "2026-03-05T14:30:00");

  const plain = await build();
  const [frame, bolt] = [plain.part("A", "Frame"), plain.part("B", "Bolt")];
  plain.place(frame, bolt);
  plain.place(frame, bolt, {});
  assert.throws(() => plain.part("A", "Another"), { code: "id-taken" });
}

assert.equal(createRequire(import.meta.url)("steplens/package.json").name, "steplens");
for (const part of [reading, asking, editing, building]) await part();
