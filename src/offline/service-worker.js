// Keeps one whole release, so that the site works with the server gone and never mixes two.
// The build puts RELEASE and FILES before this.

const scope = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
// Other sites may share the origin, and so its caches.
const prefix = `lotplan ${scope.registration.scope} `;
const cacheName = prefix + RELEASE;

/** @param {Cache} cache @param {string} file */
async function keep(cache, file) {
  const response = await fetch(file, { cache: "no-cache" });
  if (!response.ok) throw new Error(`${file}: status ${response.status}`);
  // Some hosts redirect index.html to its folder, and a page cannot be opened from a response that was redirected.
  await cache.put(file, new Response(await response.blob(), { headers: { "Content-Type": response.headers.get("Content-Type") ?? "" } }));
}

scope.addEventListener("install", (event) => {
  event.waitUntil(caches.open(cacheName).then((cache) => Promise.all(FILES.map((file) => keep(cache, file)))));
});

scope.addEventListener("activate", (event) => {
  /** @param {string} name */
  const isOld = (name) => name.startsWith(prefix) && name !== cacheName;
  const tidied = caches.keys().then((names) => Promise.all(names.filter(isOld).map((name) => caches.delete(name))));
  event.waitUntil(tidied.then(() => scope.clients.claim()));
});

// A new release waits until the user asks for it.
scope.addEventListener("message", () => scope.skipWaiting());

scope.addEventListener("fetch", (event) => {
  // Object storage has no page for a folder, so the page is kept under its own name.
  const file = event.request.url.replace(/[?#].*/, "").replace(/\/$/, "/index.html");
  const kept = caches.match(file, { cacheName });
  event.respondWith(kept.then((response) => response ?? fetch(event.request)));
});
