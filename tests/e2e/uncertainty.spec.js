// Distributions on inputs, from the empty page to the link and the report.

import { expect, test } from "./fixtures.js";

// NRd is 2560 kN/m, so a force of 2560 ± 100 fails in half of a Latin hypercube's samples.
const HALF_FAIL =
  "?page=uncertainty&lining.layers.0.thickness_m=0.2&lining.layers.0.fck_mpa=30&section.stages.0.layers=1" +
  "&section.stages.0.axial_kn_per_m=2560&section.stages.0.moment_knm_per_m=0&uncertainty.samples=40" +
  "&uncertainty.inputs.0.path=section.stages.0.axial_kn_per_m&uncertainty.inputs.0.sd=100&format=1";

const finding = (page) => page.getByRole("status", { name: "Finding" });

test("a link runs its samples, and a refused spread marks them as out of date", async ({ app, page }) => {
  await app.open(HALF_FAIL);
  await expect(finding(page)).toContainText("fails in 20 of 40 samples");
  await expect(app.row("Fail")).toContainText("20");
  await app.field("uncertainty.inputs.0.sd").fill("-1");
  await expect(app.refusals).toContainText("uncertainty.inputs.0.sd");
  await expect(page.locator(".stale-note")).toBeVisible();
  await app.field("uncertainty.inputs.0.sd").fill("50");
  await app.field("uncertainty.samples").fill("10000000");
  await app.button("Cancel").click();
  await app.field("uncertainty.samples").fill("20");
  await expect(finding(page)).toContainText("fails in 10 of 20 samples");
  await app.button("Report").click();
  await expect(page.locator(".paper")).toContainText("fails in 10 of 20 samples");
});

test("it is set up through the form alone, and travels in the link", async ({ app, page, elsewhere }) => {
  await app.open();
  await app.button("Examples").click();
  await page.getByRole("button", { name: "Unsupported and bolted" }).click();
  await page.locator("#case").selectOption({ index: 1 });
  await app.goTo("Design");
  await app.button("Uncertainty").click();
  await app.button("Add it to this case").click();
  await expect(finding(page)).toContainText("200 samples");
  await expect(page.getByText("A starter value").first()).toBeVisible();

  const added = (await app.saved()).cases[1].uncertainty.inputs.length;
  await app.button("Add uncertain input").click();
  await app.field(`uncertainty.inputs.${added}.path`).selectOption("ccm.supports.0.capacity_mpa");
  await app.button("Add result").click();
  await app.field("uncertainty.outputs.0").selectOption("ccm.equilibrium.displacement_mm");
  await page.locator("summary", { hasText: "More options" }).first().click();
  await app.button("Add correlation").click();
  await app.field("uncertainty.correlations.0.first").selectOption({ index: 1 });
  await app.field("uncertainty.correlations.0.second").selectOption("ccm.supports.0.capacity_mpa");
  await expect(page.locator(".findings:not(.stale)")).toContainText("Capacity");
  await page.getByLabel("Charts of").selectOption({ index: 1 });
  await expect(app.chart("histogram")).toContainText("displacement");
  await expect(app.chart("band")).toBeVisible();

  await app.atRest();
  await elsewhere.open(page.url());
  await expect(finding(elsewhere.page)).toHaveText(await finding(page).innerText());
  await app.button("Remove Uncertainty from this case").click();
  expect(Object.keys((await app.saved()).cases[1])).not.toContain("starters");
});
