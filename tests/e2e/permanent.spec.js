// The permanent lining, the settlement and the rock rating.

import { expect, packed, readText, test } from "./fixtures.js";

const metro = (page) => `?page=${page}${packed(readText("assets/examples/metro-under-houses.json"))}`;

test("the permanent lining follows a keystroke, and its search gives a lining that passes", async ({ app, page }) => {
  await app.open(metro("final_lining"));
  await expect(app.verdict).toContainText("Pass");
  await expect(app.chart("crack")).toBeVisible();
  await app.field("lining.layers.1.thickness_m").fill("0.3");
  await expect(app.verdict).toContainText(/Fail.*invert, under high water/);
  await app.field("final_lining.water.lowest_above_crown_m").fill("20");
  await expect(app.refusals).toContainText("must not be above the highest");
  await app.field("final_lining.water.lowest_above_crown_m").fill("8");
  await app.goTo("Design");
  await page.getByRole("button", { name: /^Apply 0\.33\sm with Ø25/ }).click();
  await app.goTo("Permanent lining");
  await expect(app.field("lining.layers.1.bars.1.diameter_mm")).toHaveValue("25");
  await expect(app.verdict).toContainText("Pass");
});

test("a building fails as the volume loss grows", async ({ app }) => {
  await app.open(metro("settlement"));
  await expect(app.chart("trough")).toBeVisible();
  await app.field("settlement.limit_mm").fill("");
  await app.field("settlement.volume_loss_percent").fill("6");
  await expect(app.verdict).toContainText(/Fail.*School.*category 3, moderate/);
});

test("each of the three is added to the opening project with one button", async ({ app }) => {
  for (const [key, chart] of Object.entries({ final_lining: "moment", settlement: "surface", ratings: "squeezing" })) {
    await app.open(`?page=${key}`);
    await app.button("Add it to this case").click();
    await expect(app.chart(chart)).toBeVisible();
  }
});
