// Serves the release site from a sub-folder, as a static host would, and says how to start a browser on it.

import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import sirv from "sirv";

export const FOLDER = "/some/folder/";
export const DIST = fileURLToPath(new URL("../../dist", import.meta.url));

// The first three are pages behind the address bar, which would cost each test a second to load. Chromium heeds only
// the last list that it is given, so the rest repeat what matters here of Playwright's own.
const UNWANTED_FEATURES = [
  ...["WebUIOmniboxPopup", "WebUIOmniboxAimPopup", "WebUIOmniboxFullPopup"],
  ...["AimEnabled", "DestroyProfileOnBrowserClose", "HttpsUpgrades", "MediaRouter", "NetworkTimeServiceQuerying"],
  ...["OptimizationHints", "PaintHolding", "PreconnectToSearch", "AvoidUnnecessaryBeforeUnloadCheckSync"],
];

/** @type {import("@playwright/test").LaunchOptions} */
export const launchOptions = {
  executablePath: process.env.CHROMIUM,
  args: [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    `--disable-features=${UNWANTED_FEATURES}`,
  ],
};

/**
 * Starts a server on a free port of this machine.
 * @param {Record<string, string>} sites The folder on disk behind each folder of the host. It may change while serving.
 * @param {(path: string, response: import("node:http").ServerResponse) => unknown} [intercept] Answers in place of
 *   the folders, if it gives a true value.
 * @returns {Promise<{url: string, requests: string[], stop: () => void}>} `url` is that of the first site.
 */
export async function serveSite(sites = { [FOLDER]: DIST }, intercept = undefined) {
  /** @type {string[]} */
  const requests = [];
  const server = createServer((request, response) => {
    const path = request.url ?? "";
    requests.push(path);
    if (intercept?.(path, response)) return;
    const folder = Object.keys(sites).findLast((folder) => path.startsWith(folder));
    if (folder) {
      request.url = path.slice(folder.length - 1);
      sirv(sites[folder], { dev: true })(request, response);
    } else {
      response.writeHead(404).end();
    }
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", () => resolve(undefined)));
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  const url = `http://127.0.0.1:${port}${Object.keys(sites)[0]}`;
  return { url, requests, stop: () => server.close().closeAllConnections() };
}
