// The package in a browser or a bundler.

import { api } from "./api.js";

// Bundlers look for this very form, and copy the file.
export const { open, openAll, edit, build, rules } = api(() => fetch(new URL("./steplens.wasm", import.meta.url)));
