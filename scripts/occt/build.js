// Prints a file made with the package's builder. `check.py` knows what it must say.

import { pathToFileURL } from "node:url";

/** @type {import("../../npm/index.js")} */
const { build } = await import(pathToFileURL("target/npm/node.js").href);

const file = await build();
const [door, hinge, pin] = [file.part("DR-1", "Дверь"), file.part("HG-1", "Hinge", file.context("in", 1e-4)), file.part("PN-1", "Pin")];
const leaf = file.part("LF-1", "Leaf", file.context("in", 1e-4));
file.block(pin, [0, 0, 0], [4, 4, 30]);
file.block(leaf, [0, 0, 0], [1, 2, 0.5]);
file.place(door, hinge, { at: [10, 0, 0], degrees: 90 });
file.place(hinge, leaf);
file.place(hinge, pin, { at: [1, 0, 0], axis: [1, 0, 0], degrees: 90 });
file.property(pin, "mass", "0.012 kg");
file.property(leaf, "material", "Сталь 45");
process.stdout.write(file.finish());
