// Keeps the app's own files, so that it opens in a dead spot. Plant data never passes through here.
declare const self: ServiceWorkerGlobalScope;
export {};

const files = ["/", "/app.js", "/app.css", "/inter.woff2", "/icon.svg", "/app.webmanifest"];
const patienceMs = 3000;
const openCache = () => caches.open("zerk");

self.addEventListener("install", (event) => {
  void self.skipWaiting();
  event.waitUntil(openCache().then((cache) => cache.addAll(files)));
});

self.addEventListener("activate", (event) => {
  event.waitUntil(self.clients.claim());
});

/** The server comes first, so that an upgrade shows at once. A weak signal hangs rather than fails: hence the limit. */
async function freshOrKept(request: Request, path: string): Promise<Response> {
  const cache = await openCache();
  const kept = await cache.match(path);
  if (!kept) return fetch(request);
  try {
    const fresh = await fetch(request, { signal: AbortSignal.timeout(patienceMs) });
    if (!fresh.ok) return fresh.status >= 500 ? kept : fresh;
    await cache.put(path, fresh.clone());
    return fresh;
  } catch {
    return kept;
  }
}

self.addEventListener("fetch", (event) => {
  const { pathname } = new URL(event.request.url);
  if (event.request.method === "GET" && files.includes(pathname))
    event.respondWith(freshOrKept(event.request, pathname));
});
