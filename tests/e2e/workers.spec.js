// The page draws and the workers compute: what is shown while an answer is on its way, and the pool.

import { expect, packed, readText, test } from "./fixtures.js";

const OPENING = JSON.parse(readText("assets/examples/road-tunnel.json"));
const THICKNESS = "lining.layers.0.thickness_m";

const placesOf = (page) =>
  page.locator(".verdict, .results .card").evaluateAll((all) => all.map((one) => one.getBoundingClientRect().toJSON()));

for (const viewport of [
  { width: 1440, height: 900 },
  { width: 360, height: 740 },
]) {
  test(`at ${viewport.width} px the old answer stays in its place, and is marked as old`, async ({ app, page }) => {
    await page.setViewportSize(viewport);
    await app.open("?page=hrm");
    await app.field(THICKNESS).fill("0.26");
    const moment = await app.picture("moment");
    const sentence = await app.verdictText();
    const places = await placesOf(page);

    const release = await app.holdJobs();
    await app.field(THICKNESS).fill("0.35");
    await expect(app.verdict).toHaveText(`Old result. Calculating… ${sentence}`);
    await expect(app.verdict).not.toHaveClass(/pass/);
    await expect(app.chart("moment").getByRole("button", { name: "CSV" })).toBeHidden();
    await expect(page.locator(".sketch")).toHaveClass(/stale/);
    expect(await placesOf(page)).toEqual(places);

    await release();
    expect(await app.picture("moment")).not.toBe(moment);
    await expect(app.verdict).toHaveClass(/pass/);
    await expect(app.verdict).not.toHaveText(sentence);
  });
}

test("on a phone, the bar of a long calculation waits until the field is left", async ({ app, page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await app.open("?page=hrm");
  await app.atRest();
  await app.holdJobs();
  await app.field(THICKNESS).fill("0.35");
  const bar = page.locator(".progress.running");
  await bar.evaluate((bar) => Promise.all(bar.getAnimations().map((animation) => animation.finished)));
  await expect(bar).toBeHidden();
  await app.field(THICKNESS).blur();
  await expect(bar).toBeVisible();
});

test("an answer is marked as old only after 100 ms, and its charts are kept for the next", async ({ app, page }) => {
  await app.open("?page=hrm");
  await app.atRest();
  const canvas = await app.chart("moment").locator("canvas").elementHandle();
  const release = await app.holdJobs();
  const waitedMs = await app.field(THICKNESS).evaluate(async (field) => {
    const verdict = document.querySelector(".verdict");
    const marked = new Promise((done) => new MutationObserver(done).observe(verdict, { attributeFilter: ["class"] }));
    const startMs = performance.now();
    field.value = "0.35";
    field.dispatchEvent(new Event("input", { bubbles: true }));
    await marked;
    return performance.now() - startMs;
  });
  expect(waitedMs).toBeGreaterThanOrEqual(99);
  await release();
  await app.atRest();
  expect(await canvas.evaluate((canvas) => canvas.isConnected)).toBe(true);
  await expect(page.getByText("Old result")).toHaveCount(0);
});

test("the verdict of one case is never left standing for another", async ({ app, page }) => {
  await app.open("?page=hrm");
  await expect(app.verdict).toContainText("Pass");
  const release = await app.holdJobs();
  await page.getByLabel("Case", { exact: true }).selectOption("1");
  await expect(app.verdict).toContainText("Calculating");
  await expect(app.verdict).not.toContainText("Pass");
  await release();
  await expect(app.verdict).toContainText("Pass");
});

test("a worker that does not arrive gives no verdict, and is tried again", async ({ page, context, siteUrl }) => {
  await context.route(/worker_bg\.wasm/, (route) => route.abort());
  await page.goto(`${siteUrl}?page=hrm`);
  const verdict = page.getByRole("status", { name: "Verdict" });
  await expect(page.getByRole("alert")).toContainText("could not be loaded");
  await expect(verdict).toContainText("No verdict");
  await context.unrouteAll();
  await page.getByRole("button", { name: "Run again" }).click();
  await expect(verdict).toContainText("Pass");
});

test("a large map is shared among the cores, and a coarse one is drawn first", async ({ app, page }) => {
  await page.addInitScript(() => {
    Object.defineProperty(navigator, "hardwareConcurrency", { value: 3 });
    window.findings = new Set();
    const note = () => window.findings.add(document.querySelector("[aria-label=Finding]")?.textContent);
    new MutationObserver(note).observe(document, { subtree: true, childList: true, characterData: true });
  });
  const x = { path: "advance.rate_m_per_day", from: 2, to: 12, points: 20 };
  const y = { path: "advance.round_length_m", from: 0.8, to: 3, points: 20 };
  const project = { format: 1, cases: [{ ...OPENING.cases[0], studies: [{ kind: "sweep", x, y }] }] };
  await app.open(`?page=design${packed(JSON.stringify(project))}`);
  await expect(page.getByRole("status", { name: "Finding" })).toContainText("of 400 points pass", { timeout: 60_000 });
  expect(await page.evaluate(() => [...window.findings].filter(Boolean))).toEqual([
    expect.stringMatching(/coarse/i),
    expect.stringContaining("of 400 points pass"),
  ]);
  expect(page.workers().length).toBeGreaterThanOrEqual(3);
});
