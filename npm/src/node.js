// The package in Node.js, whose `fetch` reads no files.

import { readFile } from "node:fs/promises";

import { api } from "./api.js";

export const { open, openAll, edit, build, rules } = api(() => readFile(new URL("./steplens.wasm", import.meta.url)));
