// Keeps one whole release, so that the site works with the server gone and never mixes two.
// The build puts RELEASE and FILES before this.

const scope = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
// Other sites may share the origin, and so its caches.
const prefix = `lotplan ${scope.registration.scope} `;
const cacheName = prefix + RELEASE;

scope.addEventListener("install", (event) => {
  const requests = FILES.map((file) => new Request(file, { cache: "no-cache" }));
  event.waitUntil(caches.open(cacheName).then((cache) => cache.addAll(requests)));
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
  const kept = caches.match(event.request.url.replace(/index\.html(?=$|[?#])/, ""), { cacheName, ignoreSearch: true });
  event.respondWith(kept.then((response) => response ?? fetch(event.request)));
});
