import { readFile } from "node:fs/promises";

import { open } from "steplens";
// A server that renders pages imports the element too.
import "steplens/element";

const model = await open(await readFile(process.argv[2]));
for (const { name, values } of model.inspect().properties) {
  for (const { value, unit } of values) console.log(`${name}: ${value} ${unit ?? ""}`);
}
