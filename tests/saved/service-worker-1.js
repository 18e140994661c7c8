// Keeps the site for use offline. Each version's code lies in a folder of its own, so versions cannot mix.

/** Filled in by the build. */
const site = /** @type {{version: string, files: string[]}} */ ({ version: "", files: [] });
const scope = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const prefix = `upland ${scope.registration.scope} `;
const current = prefix + site.version;
const PATIENCE_MS = 3000;

scope.addEventListener("install", (event) => {
  const requests = site.files.map((file) => new Request(file, { cache: "no-cache" }));
  event.waitUntil(
    caches
      .open(current)
      .then((cache) => cache.addAll(requests))
      .then(() => scope.skipWaiting()),
  );
});

async function dropOldVersions() {
  // The version before this one stays, for tabs that are still running it.
  const others = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== current);
  await Promise.all(others.slice(0, -1).map((name) => caches.delete(name)));
  await scope.clients.claim();
}
scope.addEventListener("activate", (event) => event.waitUntil(dropOldVersions()));

/** A page comes from the network if it can, so that a new version is picked up. @param {Request} request */
async function freshPage(request) {
  const address = new URL(request.url);
  const path = address.pathname.endsWith("/") ? `${address.pathname}index.html` : address.pathname;
  const kept = await caches.match(path, { cacheName: current });
  if (!kept) return fetch(request);
  const fresh = fetch(path, { cache: "no-cache" }).then(
    (reply) => (reply.ok && !reply.redirected ? reply : kept),
    () => kept,
  );
  return Promise.race([
    fresh,
    /** @type {Promise<Response>} */ (new Promise((resolve) => setTimeout(resolve, PATIENCE_MS, kept))),
  ]);
}

scope.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(scope.registration.scope)) return;
  event.respondWith(
    request.mode === "navigate" ? freshPage(request) : caches.match(request).then((kept) => kept ?? fetch(request)),
  );
});
