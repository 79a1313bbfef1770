// Prints the webdriver.json with which wasm-pack starts Chromium on this machine.

import { QUIET_FLAGS, browserPath } from "./lib/browser.js";

// Chromium refuses to run as root inside its sandbox. Everyone else keeps it.
const rootFlags = process.getuid?.() === 0 ? ["--no-sandbox"] : [];

console.log(JSON.stringify({ "goog:chromeOptions": { binary: browserPath(), args: [...QUIET_FLAGS, ...rootFlags] } }));
