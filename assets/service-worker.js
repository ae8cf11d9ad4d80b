// Serves the app from one cache for each release. scripts/seal puts RELEASE and FILES, each with its SHA-256, above.

/* global RELEASE, FILES */
const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const { scope } = worker.registration;
// Caches belong to the whole host. The space keeps a folder's name from matching that of a folder within it.
const PREFIX = `intrados ${scope} `;

/** @param {ArrayBuffer} bytes */
async function sha256(bytes) {
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/**
 * Many hosts add a script to the page, so the page is known by the name of its release.
 * @param {string} file
 * @param {ArrayBuffer} bytes
 */
async function isOfThisRelease(file, bytes) {
  if (file === "index.html") return new TextDecoder().decode(bytes).includes(RELEASE);
  return (await sha256(bytes)) === FILES[file];
}

/**
 * Keeps a file only if it is this release's: the host may be halfway through publishing another.
 * @param {string} file
 */
async function download(file) {
  for (const cache of /** @type {const} */ (["force-cache", "reload"])) {
    const response = await fetch(scope + file, { cache });
    const bytes = await response.arrayBuffer();
    if (await isOfThisRelease(file, bytes)) {
      // A new response, as a navigation refuses one that was redirected.
      const copy = new Response(bytes, { headers: response.headers });
      return (await caches.open(PREFIX + RELEASE)).put(scope + file, copy);
    }
  }
  throw new Error(`${file} is not the file of release ${RELEASE}`);
}

/**
 * @param {string} file
 * @param {string} release
 */
const kept = (file, release) => caches.match(scope + file, { cacheName: PREFIX + release, ignoreVary: true });

async function downloadMissing() {
  await Promise.all(Object.keys(FILES).map(async (file) => (await kept(file, RELEASE)) ?? download(file)));
}

/** Deletes the releases that no tab has open. */
async function tidy() {
  const { held = [] } = await navigator.locks.query();
  const inUse = [PREFIX + RELEASE, ...held.map((lock) => lock.name)];
  for (const name of await caches.keys()) {
    const isNewest = !worker.registration.installing && !worker.registration.waiting;
    if (isNewest && name.startsWith(PREFIX) && !inUse.includes(name)) await caches.delete(name);
  }
}

/**
 * Mends the cache first, which the browser or another app on the host may have cleared.
 * @param {MessagePort} port
 */
async function answerInspection(port) {
  const [mending] = await Promise.allSettled([downloadMissing(), tidy()]);
  port.postMessage({ release: RELEASE, isWhole: mending.status === "fulfilled" });
}

/**
 * @param {Request} request
 * @param {string} file
 * @param {string} release
 */
async function serve(request, file, release) {
  return (await kept(file, release)) ?? fetch(request);
}

// A download that fails ends the installation, and the release before stays in charge.
worker.addEventListener("install", (event) => event.waitUntil(downloadMissing()));
worker.addEventListener("activate", (event) => event.waitUntil(worker.clients.claim()));

worker.addEventListener("message", (event) => {
  event.waitUntil(event.data === "take over" ? worker.skipWaiting() : answerInspection(event.ports[0]));
});

worker.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(scope)) return;
  const url = new URL(request.url);
  const file = (url.origin + url.pathname).slice(scope.length) || "index.html";
  // The query of a navigation is a project. That of a file names the release of the tab that asks.
  const release = request.mode === "navigate" ? null : url.searchParams.get("release");
  if (release || Object.hasOwn(FILES, file)) event.respondWith(serve(request, file, release ?? RELEASE));
});
