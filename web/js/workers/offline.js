// The service worker: keeps a copy of the site for when the network is away. It keeps no model of the user's.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const { scope } = worker.registration;

/** Sites at different paths of one origin share its storage. */
const PREFIX = `steplens ${scope} `;
const CACHE = PREFIX + SITE.version;
const [FILES, ON_DEMAND] = [SITE.files, SITE.onDemand].map((paths) => paths.map((path) => new URL(path, scope).href));

worker.addEventListener("install", (event) => event.waitUntil(keepCopy()));
worker.addEventListener("activate", (event) => event.waitUntil(dropOlderCopies()));

// The network comes first, so that a new release shows at the next visit.
worker.addEventListener("fetch", (event) => {
  const url = event.request.url.replace(/[?#].*/s, "").replace(/\/index\.html$/, "/");
  if (!FILES.includes(url) && !ON_DEMAND.includes(url)) return;
  // Both names are one program, which a page downloads under only one. So one copy must serve both.
  const key = url.replace(/checker(?=\.(js|wasm\.xz)$)/, "editor");
  /** @param {Response} response */
  const keep = (response) => {
    const copy = response.ok && ON_DEMAND.includes(url) && response.clone();
    if (copy) event.waitUntil(caches.open(CACHE).then((cache) => cache.put(key, copy)));
    return response;
  };
  event.respondWith(fetch(event.request).then(keep, async () => (await caches.match(key, { cacheName: CACHE })) ?? Response.error()));
});

async function keepCopy() {
  const cache = await caches.open(CACHE);
  // On a first visit the page has just fetched these. For a new release they must be fresh.
  const mode = worker.registration.active ? "no-cache" : "force-cache";
  await cache.addAll(FILES.map((url) => new Request(url, { cache: mode })));
  await worker.skipWaiting();
}

async function dropOlderCopies() {
  const older = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(older.map((name) => caches.delete(name)));
  await worker.clients.claim();
}
