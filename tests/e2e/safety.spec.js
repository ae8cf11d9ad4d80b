// The content security policy, requests, size limits, and what is left after a panic.

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { unfoldSharedInputs } from "./finding.js";
import { expect, packed, readText, test } from "./fixtures.js";
import { DIST, serveSite } from "./site.js";

const OPENING = JSON.parse(readText("assets/examples/road-tunnel.json"));
const QUICK = { timeout: 5000 };

test("on every page, the app asks for nothing but its own files", async ({ app, context }) => {
  const requests = [];
  context.on("request", (request) => requests.push(request));
  await app.open();
  await app.visitEveryPage(() => {});
  const files = requests.map((request) => request.url().split("?")[0].replace(app.siteUrl, ""));
  expect(files.filter((file) => !existsSync(join(DIST, file)))).toEqual([]);
  expect(files).toContain("intrados-worker_bg.wasm");
  expect(new Set(requests.map((request) => request.method()))).toEqual(new Set(["GET"]));
});

test("the policy stops inline scripts and styles, and requests to another site", async ({ page, siteUrl }) => {
  const other = await serveSite();
  await page.goto(`${siteUrl}?page=section&case=1`);
  await page.locator("main").waitFor();
  await page.evaluate((otherUrl) => {
    window.stopped = [];
    document.addEventListener("securitypolicyviolation", (event) => window.stopped.push(event.effectiveDirective));
    for (const tag of ["script", "style"]) {
      document.body.append(Object.assign(document.createElement(tag), { textContent: "{}" }));
    }
    new Image().src = otherUrl;
    fetch(otherUrl).catch(() => {});
  }, other.url);
  await expect
    .poll(() => page.evaluate(() => window.stopped.sort()))
    .toEqual(["connect-src", "img-src", "script-src-elem", "style-src-elem"]);
  other.stop();
  expect(other.requests).toEqual([]);
});

const OVERSIZED = [
  ["20 MB", JSON.stringify({ ...OPENING, title: "x".repeat(20_000_000) })],
  ["limit of 32", `{"format": 1, "cases": ${"[".repeat(100_000)}`],
  ["1000", JSON.stringify({ format: 1, cases: Array(1001).fill({}) })],
];

test("a file past a limit is refused at once, and the project stays", async ({ app, page }) => {
  await app.open("?page=section&case=1");
  for (const [index, [limit, text]] of OVERSIZED.entries()) {
    await app.openFile(text, `${index}.json`);
    await expect(page.getByRole("alert")).toContainText(limit, QUICK);
  }
  expect(await app.saved()).toEqual(OPENING);
});

test("a link past a limit is refused at once", async ({ app, page }) => {
  const links = [
    ...OVERSIZED.map(([limit, text]) => [limit, packed(text)]),
    ["limit of 32", `?${"a.".repeat(2000)}a=1`],
  ];
  for (const [limit, link] of links) {
    await app.open(link);
    await expect(page.getByRole("alert")).toContainText(limit, QUICK);
    expect(await page.evaluate(() => document.documentElement.scrollHeight - innerHeight)).toBe(0);
  }
});

test("after a panic the page says so, and offers the project with its last edit", async ({ page, siteUrl }) => {
  await page.addInitScript(unfoldSharedInputs);
  await page.goto(`${siteUrl}?page=section`);
  const thickness = page.locator('[name="lining.layers.0.thickness_m"]');
  await thickness.waitFor();
  await page.locator("[data-chart] canvas[width]").first().waitFor();
  await expect(page.locator(".loading, [aria-busy=true], progress")).toHaveCount(0);
  // Leptos panics if it cannot make an element, such as the message for this value.
  await page.evaluate(() => {
    const create = document.createElement;
    document.createElement = () => {
      document.createElement = create;
      throw new Error("no element");
    };
  });
  await thickness.fill("-1");
  await expect(page.getByRole("heading", { name: "Intrados has stopped" })).toBeFocused();
  await expect(page.locator("code")).toContainText("panicked at");
  await expect(page.getByRole("status", { name: "Verdict" })).toHaveCount(0);

  const download = page.waitForEvent("download");
  await page.getByRole("button", { name: "Save the project file" }).click();
  const { cases } = JSON.parse(readFileSync(await (await download).path(), "utf8"));
  expect([cases[0].lining.layers[0].thickness_m, cases[1]]).toEqual([-1, OPENING.cases[1]]);
  await page.getByRole("button", { name: "Reload" }).click();
  await expect(thickness).toBeVisible();
});

test("an app that does not arrive says so", async ({ page, siteUrl }) => {
  await page.route("**/*.wasm", (route) => route.abort());
  await page.goto(siteUrl);
  await expect(page.getByText("Intrados could not be loaded")).toBeVisible();
});
