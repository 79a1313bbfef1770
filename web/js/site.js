// Starts the site.

import { PageHost, showStartupError } from "./page.js";
import { load } from "./runtime.js";

try {
  new PageHost(await load(), "site", HAS_MANUAL ? { manual: "yes" } : {}, true).followLink();
  // Without a service worker, as on plain HTTP, everything works except offline use.
  navigator.serviceWorker?.register("offline.js").catch(() => {});
} catch (error) {
  showStartupError(error);
}
