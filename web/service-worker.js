// Keeps the site for use offline. Each version's code lies in a folder of its own, so versions cannot mix.

/** Filled in by the build. */
const site = /** @type {{version: string, files: string[]}} */ ({ version: "", files: [] });
const scope = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const prefix = `upland ${scope.registration.scope} `;
const current = prefix + site.version;
const PATIENCE_MS = 3000;

/** A browser refuses a page from us that came by a redirect, so it must not know. @param {Response} reply */
const unredirected = (reply) => (reply.redirected ? new Response(reply.body, { headers: reply.headers }) : reply);

/** The file behind an address. Many hosts serve /index.html at /, and /name.html at /name. @param {string} address */
function pageAt(address) {
  const { origin, pathname } = new URL(address, scope.registration.scope);
  return origin + (pathname.endsWith("/") ? `${pathname}index.html` : pathname.replace(/\/[^./]+$/, "$&.html"));
}

/** Fails if it is sent elsewhere, such as to a network's log-in page. @param {string} file */
async function fetchOwn(file) {
  const reply = await fetch(file, { cache: "no-cache" });
  if (!reply.ok || pageAt(reply.url) !== pageAt(file)) throw new Error(`${file} could not be fetched.`);
  return unredirected(reply);
}

async function keepSite() {
  // Each is read at once, to free its connection, but none is kept until all have come.
  const replies = await Promise.all(
    site.files.map(async (file) => {
      const reply = await fetchOwn(file);
      return new Response(await reply.blob(), { headers: reply.headers });
    }),
  );
  const cache = await caches.open(current);
  await Promise.all(replies.map((reply, index) => cache.put(site.files[index], reply)));
  await scope.skipWaiting();
}
scope.addEventListener("install", (event) => event.waitUntil(keepSite()));

async function dropOldVersions() {
  // The version before this one stays, for tabs that are still running it.
  const others = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== current);
  await Promise.all(others.slice(0, -1).map((name) => caches.delete(name)));
  await scope.clients.claim();
}
scope.addEventListener("activate", (event) => event.waitUntil(dropOldVersions()));

/** A page comes from the network if it can, so that a new version is picked up. @param {Request} request */
async function freshPage(request) {
  const page = pageAt(request.url);
  const kept = await caches.match(page, { cacheName: current });
  if (!kept) return fetch(request);
  const fresh = fetchOwn(page).catch(() => kept);
  return Promise.race([
    fresh,
    /** @type {Promise<Response>} */ (new Promise((resolve) => setTimeout(resolve, PATIENCE_MS, kept))),
  ]);
}

/** @param {Request} request */
async function keptFile(request) {
  const kept = await caches.match(request);
  if (kept) return kept;
  const reply = await fetch(request);
  if (reply.ok && !reply.redirected && request.url.startsWith(`${scope.registration.scope}${site.version}/`)) {
    const cache = await caches.open(current);
    await cache.put(request, reply.clone()).catch(() => {}); // A full disk must not lose the reply.
  }
  return reply;
}

scope.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(scope.registration.scope)) return;
  event.respondWith(request.mode === "navigate" ? freshPage(request) : keptFile(request));
});
