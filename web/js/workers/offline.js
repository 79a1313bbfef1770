// The service worker: keeps a copy of the site for when the network is away. It keeps no model of the user's.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const { scope } = worker.registration;

/** Sites at different paths of one origin share its storage. */
const PREFIX = `steplens ${scope} `;
const CACHE = PREFIX + SITE.version;
const [FILES, ON_DEMAND] = [SITE.files, SITE.onDemand].map((paths) => paths.map((path) => new URL(path, scope).href));

/** How long a silent server is waited for, and for how long after that it is not waited for again. */
const [PATIENCE_MILLISECONDS, IMPATIENCE_MILLISECONDS] = [3000, 20_000];
let impatientUntil = 0;

worker.addEventListener("install", (event) => event.waitUntil(keepCopy()));
worker.addEventListener("activate", (event) => event.waitUntil(dropOlderCopies()));

worker.addEventListener("fetch", (event) => {
  const url = event.request.url.replace(/[?#].*/s, "").replace(/\/index\.html$/, "/");
  const isOnDemand = ON_DEMAND.includes(url) || url.startsWith(`${scope}manual/`);
  if (!FILES.includes(url) && !isOnDemand) return;
  // Both names are one program, which a page downloads under only one. So one copy must serve both.
  const key = url.replace(/checker(?=\.(js|wasm\.xz)$)/, "editor");
  /** @param {Response} response */
  const keep = (response) => {
    const copy = response.ok && isOnDemand && response.clone();
    if (copy) event.waitUntil(caches.open(CACHE).then((cache) => cache.put(key, copy)));
    return response;
  };
  event.respondWith(freshOrKept(fetch(event.request).then(keep), key));
});

/**
 * The network comes first, so that a new release shows at the next visit. The kept copy serves if the
 * server is away, fails or hangs.
 * @param {Promise<Response>} fetching
 * @param {string} key
 */
async function freshOrKept(fetching, key) {
  const answered = fetching.catch(() => Response.error());
  const kept = await caches.match(key, { cacheName: CACHE });
  if (!kept) return answered;
  /** @type {Promise<undefined>} */
  const silence = new Promise((resolve) => setTimeout(resolve, Date.now() < impatientUntil ? 0 : PATIENCE_MILLISECONDS));
  const response = await Promise.race([answered, silence]);
  if (!response && Date.now() >= impatientUntil) impatientUntil = Date.now() + IMPATIENCE_MILLISECONDS;
  return !response || response.type === "error" || response.status >= 500 ? kept : response;
}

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
