// With no network, and from one release to the next. Each test has a host of its own.

import { execFileSync } from "node:child_process";
import { appendFileSync, cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { allAgree, expect, packed, problem, readText, test as base } from "./fixtures.js";
import { DIST, FOLDER, serveSite } from "./site.js";

const READY = "ready for use offline";
const UPDATE = "Update now";

const test = base.extend({
  /** What the host publishes in each folder. */
  sites: async ({}, use) => use({ [FOLDER]: DIST }),

  host: async ({ sites }, use) => {
    const host = await serveSite(sites);
    await use(host);
    host.stop();
  },

  /** A later release: the same site with another style, and a worker that no page of this build accepts. */
  next: async ({}, use) => {
    const folder = mkdtempSync(join(tmpdir(), "intrados-"));
    cpSync(DIST, folder, { recursive: true });
    const style = readdirSync(folder).find((name) => name.startsWith("style-"));
    appendFileSync(join(folder, style), ":root { --release: next; }");
    writeFileSync(join(folder, "worker-loader.js"), 'postMessage("another build");');
    execFileSync("bash", [join(DIST, "../scripts/seal"), folder]);
    await use(folder);
    rmSync(folder, { recursive: true });
  },
});
test.use({ serviceWorkers: "allow" });

const releaseIn = (folder) => readFileSync(join(folder, "index.html"), "utf8").match(/release" content="(\w+)/)[1];
const releaseOf = ({ page }) => page.locator("meta[name=intrados-release]").getAttribute("content");
const styleOf = ({ page }) => page.evaluate(() => getComputedStyle(document.body).getPropertyValue("--release"));
const cachesOf = async ({ page }) => (await page.evaluate(() => caches.keys())).sort();
const cacheName = (url, folder) => `intrados ${url} ${releaseIn(folder)}`;
const lookForRelease = ({ page }) => page.evaluate(() => dispatchEvent(new Event("online")));
const expectState = ({ page }, state) => expect(page.locator("html")).toHaveAttribute("data-offline", state);

/** The Section page of the worked project needs only the first worker, so a later job has to load the other. */
async function install(app) {
  await app.open("?page=section&case=1");
  await expect(app.page.getByText(READY)).toBeVisible();
  return app;
}

async function expectWorkerToAnswer(app) {
  await app.page.getByLabel("Case", { exact: true }).selectOption("0");
  await app.goTo("Early age");
  await expect(app.verdict).toContainText("Pass");
  await app.button("Report").click();
  await expect(app.button("Print")).toBeEnabled();
}

test("after one visit, every page works with the server stopped, and so does a new link", async ({ host, newTab }) => {
  const first = await install(await newTab(host.url));
  await first.page.close();
  host.stop();

  const app = await newTab(host.url);
  await app.open(readText("tests/frozen/format-1-packed.txt").trim());
  await expect(app.field("title")).toHaveValue("Every key of format 1");
  await app.open("index.html?page=overview");
  await app.visitEveryPage(() => expect(app.page.getByText("could not be loaded")).toHaveCount(0));
  await expectWorkerToAnswer(app);
  await expectState(app, "ready");
  await expect(app.page.getByText(READY)).toHaveCount(0);

  const { project } = problem("monitoring-stiff-ground-crown");
  await app.open(`?page=monitoring${packed(JSON.stringify(project))}`);
  await expect(app.page.getByRole("table", { name: "Reliability at the latest reading" })).toContainText("crown");
  await app.open("?page=verification");
  await expect(app.verdict).toContainText(allAgree(), { timeout: 60_000 });
});

test("the browser finds the app fit to install", async ({ host, newTab, context }) => {
  const { page } = await install(await newTab(host.url));
  const browser = await context.newCDPSession(page);
  const { errors, manifest } = await browser.send("Page.getAppManifest");
  expect(errors).toEqual([]);
  expect([manifest.startUrl, manifest.scope, manifest.id]).toEqual([host.url, host.url, host.url]);
  const { installabilityErrors } = await browser.send("Page.getInstallabilityErrors");
  expect(installabilityErrors.filter((error) => error.errorId !== "in-incognito")).toEqual([]);
});

test("a new release is offered, and each tab stays whole in its own", async ({ host, sites, next, newTab }) => {
  const [updating, staying] = [await install(await newTab(host.url)), await newTab(host.url)];
  await staying.open("?page=section&case=1");
  await updating.field("title").fill("Typed before the update");
  sites[FOLDER] = next;
  await lookForRelease(updating);
  await expect(updating.button(UPDATE)).toBeVisible();
  await expect(updating.field("title")).toBeFocused();
  host.stop();

  await updating.page.reload();
  expect([await releaseOf(updating), await styleOf(updating)]).toEqual([releaseIn(DIST), ""]);
  await Promise.all([updating.page.waitForEvent("load"), updating.button(UPDATE).click()]);
  await expectState(updating, "ready");
  expect([await releaseOf(updating), await styleOf(updating)]).toEqual([releaseIn(next), "next"]);
  await expect(updating.field("title")).toHaveValue("Typed before the update");

  await expectWorkerToAnswer(staying);
  expect(await releaseOf(staying)).toBe(releaseIn(DIST));
  await Promise.all([staying.page.waitForEvent("load"), staying.button(UPDATE).click()]);
  await expect.poll(() => cachesOf(staying)).toEqual([cacheName(host.url, next)]);
});

test("a download that is cut short leaves the old release working", async ({ host, sites, next, newTab }) => {
  const app = await install(await newTab(host.url));
  const wasm = join(next, "intrados-worker_bg.wasm");
  const whole = readFileSync(wasm);
  writeFileSync(wasm, whole.subarray(0, 1000));
  sites[FOLDER] = next;
  const outcome = await app.page.evaluate(async () => {
    const registration = await navigator.serviceWorker.ready;
    const { installing } = await registration.update();
    if (installing) await new Promise((resolve) => installing.addEventListener("statechange", resolve));
    return registration.waiting;
  });
  expect(outcome).toBeNull();

  await app.page.reload();
  await expectState(app, "ready");
  await expectWorkerToAnswer(app);
  expect([await releaseOf(app), await styleOf(app)]).toEqual([releaseIn(DIST), ""]);

  writeFileSync(wasm, whole);
  await expect(async () => {
    await lookForRelease(app);
    await expect(app.button(UPDATE)).toBeVisible({ timeout: 3000 });
  }).toPass();
});

test("a first download that fails is not called ready, and is taken up again", async ({
  host,
  sites,
  next,
  newTab,
}) => {
  const icon = join(next, "icons/512.png");
  rmSync(icon);
  sites[FOLDER] = next;
  const app = await newTab(host.url);
  await app.open("?page=section&case=1");
  await expectState(app, "interrupted");
  cpSync(join(DIST, "icons/512.png"), icon);
  await lookForRelease(app);
  await expect(app.page.getByText(READY)).toBeVisible();
});

test("a copy in a folder within another leaves that one's cache alone", async ({ host, sites, next, newTab }) => {
  const innerUrl = `${host.url}trial/`;
  sites[`${FOLDER}trial/`] = DIST;
  const [outer, inner] = [await install(await newTab(host.url)), await install(await newTab(innerUrl))];
  await inner.page.close();
  sites[FOLDER] = next;
  await lookForRelease(outer);
  await Promise.all([outer.page.waitForEvent("load"), outer.button(UPDATE).click()]);
  await expect.poll(() => cachesOf(outer)).toEqual([cacheName(host.url, next), cacheName(innerUrl, DIST)]);

  host.stop();
  const again = await newTab(innerUrl);
  await again.open();
  await expectWorkerToAnswer(again);
});

test("a cache that was cleared is filled again", async ({ host, newTab }) => {
  const app = await install(await newTab(host.url));
  await app.page.evaluate((name) => caches.delete(name), cacheName(host.url, DIST));
  await app.page.reload();
  await expectState(app, "ready");
  host.stop();
  await app.page.reload();
  await expectWorkerToAnswer(app);
});

test("a host may add a script to the page, and keep files to itself", async ({ context, next }) => {
  cpSync(DIST, next, { recursive: true });
  for (const file of ["_headers", "_redirects", "staticwebapp.config.json"]) writeFileSync(join(next, file), "");
  execFileSync("bash", [join(DIST, "../scripts/seal"), next]);
  const page = readFileSync(join(next, "index.html"), "utf8").replace(
    "</body>",
    '<script src="counter.js"></script></body>',
  );
  const host = await serveSite({ [FOLDER]: next }, (path, response) => {
    const file = path.slice(FOLDER.length).split("?")[0];
    if (/^_|config/.test(file)) return response.writeHead(404).end();
    if (file === "counter.js") return response.writeHead(200, { "Content-Type": "text/javascript" }).end();
    if (file === "" || file === "index.html") return response.writeHead(200, { "Content-Type": "text/html" }).end(page);
  });
  // With no network the host's script fails to load, which the usual fixtures would count as a fault.
  const tab = await context.newPage();
  await tab.goto(`${host.url}?page=ccm`);
  await expect(tab.getByText(READY)).toBeVisible();
  host.stop();
  await tab.reload();
  await tab.getByRole("button", { name: "Report" }).click();
  await expect(tab.getByRole("button", { name: "Print" })).toBeEnabled();
});
