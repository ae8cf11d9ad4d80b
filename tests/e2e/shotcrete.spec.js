// Tests of young shotcrete, loose blocks and profiles of several arcs. The test results are invented.

import { expect, test } from "./fixtures.js";

test("pasted tests give a rate and an age for re-entry, and the rate can be used", async ({ app, page }) => {
  await app.open("?page=staged");
  await app.add("Shotcrete tests");
  await app.field("lining.layers.0.strength_mpa").fill("30");
  await app.button("Paste or open tests").click();
  // 30·(1 − exp(−0.02·t)), which reaches 1 MPa at 1.70 h.
  await page.getByLabel("Pasted table").fill("Age;Strength [MPa]\n60;0,594\n120;1,1763\n1440;11,437");
  await expect(page.getByText("Choose the units.")).toBeVisible();
  await page.getByLabel("Unit of age").selectOption({ label: "Minutes" });
  await app.button("Import").click();
  await app.field("advance.reentry_strength_mpa").fill("1");
  await app.field("advance.dead_time_h").fill("1.5");
  await expect(app.verdict).toContainText(/Fail Age for re-entry 1\.70\sh/);
  await app.button("Use the fitted rates").click();
  await expect(app.field("lining.layers.0.hardening.strength_rate_per_h")).toHaveValue("0.02");
});

test("loose blocks are checked once they are added, and then leave the list", async ({ app, page }) => {
  const list = page.getByText("Not checked:").locator("..");
  await app.open();
  await expect(list).toContainText("loose blocks");
  await app.add("Loose blocks");
  await expect(app.verdict).toContainText("Pass");
  await app.field("loose_blocks.bolt_spacing_m").fill("4");
  await expect(app.verdict).toContainText("Fail Loose block: safety factor in flexure");
  await app.goTo("Overview");
  // The other case has no such check.
  await expect(list).toContainText("loose blocks");
  await page.getByLabel("Case", { exact: true }).selectOption("1");
  await app.button("Delete case").click();
  await expect(list).not.toContainText("loose blocks");
});

test("a five-centre profile is drawn and solved from its starters", async ({ app }) => {
  await app.open("?page=hrm");
  const picture = await app.picture("moment");
  await app.field("tunnel.shape").selectOption("five_centre_invert");
  await expect(app.field("tunnel.shoulder_radius_m")).toBeVisible();
  await expect(app.refusals).toBeHidden();
  await expect.poll(() => app.picture("moment")).not.toBe(picture);
});
