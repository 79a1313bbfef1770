// Starts the site.

import { apologise, Page } from "./page.js";
import { load } from "./runtime.js";

try {
  const hasManual = document.querySelector("link[rel=help]") !== null;
  new Page(await load(), "site", hasManual ? { manual: "yes" } : {}).followLink();
  // Without it, as on plain HTTP, all but working offline is the same.
  navigator.serviceWorker?.register("offline.js").catch(() => {});
} catch (error) {
  apologise(error);
}
