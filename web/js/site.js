// Starts the site.

import { apologise, Page } from "./page.js";
import { load } from "./runtime.js";

try {
  new Page(await load(), "site", HAS_MANUAL ? { manual: "yes" } : {}, true).followLink();
  // Without it, as on plain HTTP, all but working offline is the same.
  navigator.serviceWorker?.register("offline.js").catch(() => {});
} catch (error) {
  apologise(error);
}
