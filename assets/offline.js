// Installs the service worker, looks for new releases, and tells src/app/state/offline.rs how things stand.

const RELEASE = document.querySelector("meta[name=intrados-release]")?.getAttribute("content");
const LOOK_EVERY_MS = 60 * 60 * 1000;

/** @type {ServiceWorkerRegistration | undefined} */
let registration;
let isFirstDownload = false;

/** @param {"unavailable" | "downloading" | "interrupted" | "installed" | "ready" | "outdated"} state */
function report(state) {
  document.documentElement.dataset.offline = state;
  dispatchEvent(new Event("intrados:offline"));
}

/**
 * @param {ServiceWorker} worker
 * @returns {Promise<{release: string, isWhole: boolean}>}
 */
function inspect(worker) {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = (event) => resolve(event.data);
    worker.postMessage("inspect", [port2]);
  });
}

async function review() {
  if (!registration) return;
  const { installing, waiting, active } = registration;
  const newest = active && (waiting ?? active);
  if (!newest) {
    isFirstDownload = true;
    return report(installing || waiting ? "downloading" : "interrupted");
  }
  if (newest.state === "activating") return newest.addEventListener("statechange", review, { once: true });
  const { release, isWhole } = await inspect(newest);
  if (newest !== (registration.waiting ?? registration.active)) return review();
  if (!isWhole) return report("interrupted");
  if (release === RELEASE) {
    // A forced reload has run ahead of the service worker.
    if (newest === waiting) waiting.postMessage("take over");
    return report(isFirstDownload ? "installed" : "ready");
  }
  // A page that came past the service worker is the newer of the two.
  const isOutdated = waiting || navigator.serviceWorker.controller;
  report(isOutdated ? "outdated" : installing ? "downloading" : "interrupted");
}

function followDownload() {
  registration?.installing?.addEventListener("statechange", review);
  return review();
}

async function look() {
  try {
    // A first download that broke off leaves no registration behind.
    registration = await navigator.serviceWorker.register("service-worker.js", { updateViaCache: "none" });
    registration.onupdatefound = followDownload;
  } catch (error) {
    return report(error instanceof DOMException ? "unavailable" : "interrupted");
  }
  await followDownload();
  // With no network there is nothing new to find.
  if (registration.active && navigator.onLine) await registration.update().catch(() => {});
}

function update() {
  const waiting = registration?.waiting;
  if (!waiting) return location.reload();
  waiting.onstatechange = () => waiting.state !== "activating" && location.reload();
  waiting.postMessage("take over");
}

function start() {
  // The files of a release are kept for as long as a tab holds its lock.
  const lock = `intrados ${new URL("./", location.href)} ${RELEASE}`;
  navigator.locks.request(lock, { mode: "shared" }, () => new Promise(() => {})).catch(() => {});
  navigator.serviceWorker.oncontrollerchange = review;
  addEventListener("intrados:update", update);
  addEventListener("online", look);
  document.addEventListener("visibilitychange", () => document.hidden || look());
  setInterval(look, LOOK_EVERY_MS);
  look();
}

/** Plain HTTP has none, and a browser that blocks site data may throw. */
function hasServiceWorker() {
  try {
    return Boolean(navigator.serviceWorker && navigator.locks);
  } catch {
    return false;
  }
}

if (!hasServiceWorker()) report("unavailable");
// The first view has the connection to itself.
else if (document.querySelector("#loading")) addEventListener("intrados:answered", start, { once: true });
else start();
