// What a first verdict waits for, and the app's second file, which it does not.

import { expect, packed, readText, test } from "./fixtures.js";
import { weightOf } from "./weight.js";

const SECOND_FILE = /_second\.wasm/;
const FULL_WORKER = /intrados-worker/;
const THICKNESS = "lining.layers.0.thickness_m";

/** Keeps a file back from a page or a whole profile, until the function that this gives is called. */
async function hold(page, file) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route(file, (route) => released.then(() => route.continue()));
  return release;
}

test("the first view stays within its budget", async ({ app, context }) => {
  const requests = [];
  context.on("request", (request) => requests.push(new URL(request.url()).pathname));
  // The second case of the opening project needs the full worker. The verdict of the first must not wait for that.
  const release = await hold(context, FULL_WORKER);
  await app.open();
  await expect(app.verdict).toContainText(/Closed ring.* passes/);
  const { pageKb, allKb } = weightOf(requests.filter((path) => !FULL_WORKER.test(path)));
  release();
  expect(await app.verdictText()).toContain("Pass");
  expect(requests).toContainEqual(expect.stringMatching(/first-worker_bg\.wasm/));
  expect(pageKb).toBeLessThanOrEqual(500);
  expect(allKb).toBeLessThanOrEqual(850);
});

test("a link gives its verdict before its form and charts have arrived", async ({ app, page }) => {
  const release = await hold(page, SECOND_FILE);
  await page.goto(`${app.siteUrl}?page=hrm`);
  await expect(app.verdict).toContainText("Pass");
  await expect(page.getByRole("region", { name: "Inputs" }).getByText("Loading…")).toBeVisible();
  const place = await app.verdict.boundingBox();
  release();
  await expect(app.field(THICKNESS)).toHaveValue("0.25");
  await expect(app.chart("moment")).toBeVisible();
  expect(await app.verdict.boundingBox()).toEqual(place);
});

test("the way to a refused field waits for its form", async ({ app, page }) => {
  const project = JSON.parse(readText("assets/examples/road-tunnel.json"));
  project.cases[0].lining.layers[0].thickness_m = -1;
  const release = await hold(page, SECOND_FILE);
  await app.open(packed(JSON.stringify(project)));
  await app.refusals.getByRole("button", { name: "Show" }).first().click();
  await expect(page.getByText("Loading…").first()).toBeVisible();
  release();
  await expect(app.field(THICKNESS)).toBeFocused();
});

test("without the second file the project can still be saved, and the file is tried again", async ({
  page,
  siteUrl,
}) => {
  await page.route(SECOND_FILE, (route) => route.abort());
  await page.goto(`${siteUrl}?page=design`);
  await expect(page.getByRole("alert")).toContainText("could not be loaded");
  await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name: "Save", exact: true }).click()]);
  await page.unrouteAll();
  await page.getByRole("button", { name: "Try again" }).click();
  await expect(page.getByRole("button", { name: "Support table" })).toBeVisible();
});

test("a browser without SIMD is told so in plain words", async ({ app, page }) => {
  await page.addInitScript(() => (WebAssembly.validate = (bytes) => !bytes.includes(0xfd)));
  await page.goto(app.siteUrl);
  await expect(page.locator("#loading")).toContainText("This browser cannot run Intrados");
});
