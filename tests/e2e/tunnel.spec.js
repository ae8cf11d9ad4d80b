// Cases that are based on others, and the zones and classes of the whole tunnel.

import { expect, packed, readText, test } from "./fixtures.js";

const sample = (page) => `?page=${page}${packed(readText("tests/frozen/format-1-whole-tunnel.json"))}`;

test("a based case follows its base, shows what differs, and outlives it", async ({ app, page }) => {
  await app.open("?page=ccm");
  await app.button("New case based on this one").click();
  await page.getByLabel("Case name").press("Enter");
  const modulus = page.locator(".field", { has: app.field("ground.modulus_mpa") });
  await expect(modulus).toContainText("From “Closed ring");
  await app.field("ground.modulus_mpa").fill("900");
  await expect(modulus).toContainText("The base case has 1361");
  await app.field("ground.k0").fill("0.7");
  await modulus.getByRole("button", { name: "Use that" }).click();
  expect((await app.project()).cases[1].ground).toEqual({ k0: 0.7 });

  await page.locator("select#case").selectOption("0");
  await app.field("ground.modulus_mpa").fill("1500");
  await app.button("Rename case").click();
  await page.getByLabel("Case name").fill("Base");
  await page.getByLabel("Case name").press("Enter");
  expect((await app.project()).cases[1].based_on).toBe("Base");
  await app.button("Delete case").click();
  await expect(app.field("ground.modulus_mpa")).toHaveValue("1500");
  await expect(app.field("ground.k0")).toHaveValue("0.7");
});

test("a case whose base is missing has no verdict until one is chosen", async ({ app, page }) => {
  const [ring] = JSON.parse(readText("assets/examples/road-tunnel.json")).cases;
  await app.open(packed(JSON.stringify({ format: 1, cases: [ring, { based_on: "Gone", hrm: null }] })));
  await expect(app.verdict).toContainText("No case is named");
  await app.button("Choose its base").click();
  await page.getByLabel("Based on", { exact: true }).selectOption("0");
  await app.goTo("Overview");
  expect(await app.verdictText()).toContain("2 of 2 cases pass");
});

test("zones are pasted, each gets its class, and a zone that fails reaches the Overview", async ({ app, page }) => {
  await app.open(sample("alignment"));
  expect(await app.verdictText()).toContain("Every zone has a class that passes");
  await expect(app.chart("long-section").locator("canvas[width]")).toBeVisible();
  await app.button("Paste or open zones").click();
  await page.getByLabel("Pasted table").fill("Zone;From;To;GSI\nGood;0+000;0+200;60\nFault;0+200;0+230;12");
  await app.button("Import").click();
  expect(await app.verdictText()).toMatch(/Fail No class passes in “Fault”/);
  await expect(page.locator(".cells button.chosen")).toHaveCount(1);
  await app.goTo("Overview");
  expect(await app.verdictText()).toMatch(/Fail No class passes/);

  await app.goTo("Whole tunnel");
  await page.locator("#tunnel-zones\\.1 > summary").click();
  await page.locator("#tunnel-zones\\.1").getByLabel("Geological strength index").first().fill("45");
  expect(await app.verdictText()).toContain("Pass");
  await page.locator("#tunnel-zones\\.1\\.from_m").fill("150");
  await expect(app.verdict).toContainText("Zones overlap");
  await page.locator("#tunnel-zones\\.1\\.from_m").fill("200");
  await page.locator(".cells button.chosen").last().click();
  await expect(page.locator("select#case option:checked")).toContainText("Fault");
});

test("the whole tunnel starts from a case, and a class takes a change", async ({ app, page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await app.open("?page=alignment");
  await app.button("Start from this case").click();
  await app.button("Add class").click();
  const second = page.locator("#tunnel-classes\\.1");
  await second.getByLabel("Change an input").selectOption("lining.layers.0.thickness_m");
  await second.getByRole("textbox", { name: /Thickness/ }).fill("0.35");
  await app.atRest();
  const [layer] = (await app.project()).alignment.classes[1].changes.lining.layers;
  expect([layer.thickness_m, layer.bars[1].depth_m]).toEqual([0.35, 0.3]);
  await expect(page.locator(".cells td button")).toHaveCount(2);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  await app.button("Delete case").click();
  await expect(page.locator(".toast")).toContainText("base of the whole tunnel");
});

test("trigger levels are set before the first reading, and reach the site card", async ({ app, page }) => {
  await app.open();
  await app.add("Monitoring");
  await page.getByLabel("Trigger levels").first().getByRole("checkbox").check();
  await app.field("monitoring.triggers.amber_mm").fill("12");
  await app.field("monitoring.triggers.red_mm").fill("18");
  await app.goTo("Site card");
  await expect(page.locator(".r-card")).toContainText(/Red\s*18\smm/, { timeout: 60_000 });
});
