// The element in WebKitGTK, which is Safari's engine. It runs where its WebDriver and Xvfb are installed.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";

import { onPath, serve } from "../../scripts/lib/browser.js";
import { assertExercised, exercise, PAGE } from "./other-browsers.js";

const isInstalled = onPath(["WebKitWebDriver"]) && onPath(["xvfb-run"]);

async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}

test("the element selects by names, keeps its keys, and shows PMI and a saved view", { skip: !isInstalled && "WebKitWebDriver or xvfb-run is missing" }, async (context) => {
  const [server, port] = [await serve("dist/site", { pages: { "/pmi.html": PAGE } }), await freePort()];
  const driver = spawn("xvfb-run", ["--auto-servernum", "WebKitWebDriver", `--port=${port}`], { detached: true, stdio: "ignore" });
  context.after(() => process.kill(-driver.pid) && server.close());
  const send = async (path, body) => {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, body && { method: "POST", body: JSON.stringify(body) });
    const { value } = await response.json();
    assert.ok(response.ok, JSON.stringify(value));
    return value;
  };
  for (let tries = 0; tries < 100 && !(await send("/status").catch(() => false)); tries++) await setTimeout(200);
  const { sessionId } = await send("/session", { capabilities: { alwaysMatch: { timeouts: { script: 120_000 } } } });
  await send(`/session/${sessionId}/url`, { url: `${server.url}pmi.html` });
  assertExercised(await send(`/session/${sessionId}/execute/sync`, { script: `return (${exercise})()`, args: [] }), context);
});
