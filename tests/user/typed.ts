import { build, edit, type Finding, open, rules } from "steplens";
import "steplens/element";

export async function describe(bytes: Uint8Array): Promise<string[]> {
  const model = await open(bytes, { language: "ru" });
  const masses: (number | null)[] = model.inspect().properties.flatMap(({ values }) => values.map(({ si }) => si));
  const errors: Finding[] = model.check().findings.filter(({ severity }) => severity === "error");
  const quantity: number = model.bom({ flat: true }).rows[0].quantity;
  // @ts-expect-error A report is not `any`.
  model.inspect().propertys;
  // @ts-expect-error A path is not a file's bytes.
  await open("bracket.stp");
  return [`${masses} ${quantity}`, ...errors.map(({ rule }) => rule), (await rules()).rules[0].id];
}

export async function weigh(): Promise<string | undefined> {
  const file = await build();
  const usage = file.place(file.part("A", "Frame"), file.part("B", "Bolt"), { at: [0, 0, 5] });
  // @ts-expect-error A usage holds no components.
  file.place(usage, usage);
  const editor = await edit(new TextEncoder().encode(file.finish()));
  editor.apply([{ op: "set", of: "B", name: "mass", value: "12 g" }]);
  return editor.changes().changes[0].new?.text;
}

export async function mesh(bytes: Uint8Array): Promise<[number | null, Uint8Array, string[]]> {
  const model = await open(bytes);
  const { bytes: glb, omissions } = model.toGlb({ part: "B", tolerance: 0.05 });
  // @ts-expect-error A tolerance is a number of millimetres.
  model.toStl({ tolerance: "0.05 mm" });
  return [model.measure({ part: "B" }).parts[0].volume, glb, omissions.map(({ message }) => message)];
}

const lens = document.createElement("step-lens");
lens.view = "links";
lens.addEventListener("select", ({ detail }) => console.log(detail.instance?.toFixed()));
// @ts-expect-error There is no such view.
lens.view = "nothing";
