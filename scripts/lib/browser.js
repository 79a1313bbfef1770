// Starts Chromium on the built site, for the browser tests, the benchmark and the screenshots.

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

const SOFTWARE_WEBGL = ["--use-angle=swiftshader-webgl", "--enable-unsafe-swiftshader"];

/** @param {string[]} names */
export function onPath(names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

/** `CHROME`, or the first browser on the path. */
export const browserPath = () => process.env.CHROME ?? onPath(["chromium", "chromium-browser", "google-chrome"]);

/**
 * Serves a folder on loopback, and lists the paths that are asked for.
 * @param {string} folder
 * @param {{ headers?: Record<string, string>, pages?: Record<string, string | Buffer> }} [extras] `pages` is HTML by path.
 */
export async function serve(folder, { headers = {}, pages = {} } = {}) {
  const sendFile = sirv(folder, { dev: true });
  /** @type {string[]} */
  const requests = [];
  const server = createServer((request, response) => {
    if (!request.url?.startsWith(`${BASE}/`)) return void response.writeHead(404).end();
    request.url = request.url.slice(BASE.length);
    requests.push(request.url);
    response.setHeaders(new Headers(headers));
    if (request.url in pages) response.writeHead(200, { "Content-Type": "text/html" }).end(pages[request.url]);
    else sendFile(request, response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  const close = () => {
    server.closeAllConnections();
    return once(server.close(), "close");
  };
  return { url: `http://127.0.0.1:${port}${BASE}/`, requests, close };
}

/** @param {string[]} [flags] For Chromium. */
export async function startSite(flags = []) {
  const [server, executablePath] = [await serve(SITE), browserPath()];
  const browser = await chromium.launch({ ...(executablePath ? { executablePath } : { channel: "chrome" }), args: [...QUIET_FLAGS, ...SOFTWARE_WEBGL, ...flags] });
  return { browser, url: server.url, close: () => browser.close().then(server.close) };
}
