// Starts Chromium on the built site, for the browser tests and for the README's screenshot.

import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

import { chromium } from "playwright-core";
import sirv from "sirv";

const SITE = fileURLToPath(new URL("../../dist/site", import.meta.url));

/** The site is served from a sub-path, where a link that is not relative would break. */
const BASE = "/tools/steplens";

export const QUIET_FLAGS = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-first-run"];

const SOFTWARE_WEBGL = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"];

/** @returns {string | undefined} `CHROME`, or the first browser on the path. */
export function browserPath() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const candidates = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) => folders.map((folder) => join(folder, name)));
  return process.env.CHROME ?? candidates.find((path) => existsSync(path));
}

/** @returns {Promise<{ browser: import("playwright-core").Browser, url: string, close: () => Promise<void> }>} */
export async function startSite() {
  const serve = sirv(SITE, { dev: true });
  const server = createServer((request, response) => {
    if (!request.url?.startsWith(`${BASE}/`)) return void response.writeHead(404).end();
    request.url = request.url.slice(BASE.length);
    serve(request, response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());

  const executablePath = browserPath();
  const browser = await chromium.launch({ ...(executablePath ? { executablePath } : { channel: "chrome" }), args: [...QUIET_FLAGS, ...SOFTWARE_WEBGL] });
  const close = async () => {
    await browser.close();
    server.close();
  };
  return { browser, url: `http://127.0.0.1:${port}${BASE}/`, close };
}
