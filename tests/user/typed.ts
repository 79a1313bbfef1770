import { type Finding, open, rules } from "steplens";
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

const lens = document.createElement("step-lens");
lens.view = "links";
lens.addEventListener("select", ({ detail }) => console.log(detail.instance?.toFixed()));
// @ts-expect-error There is no such view.
lens.view = "nothing";
