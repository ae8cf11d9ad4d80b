// From an empty start to a printed report, for the three jobs of the manual; and the ways to an outline.

import { fileURLToPath } from "node:url";
import { expect, readText, test } from "./fixtures.js";

/** The label and the entry of each row of the manual's tables. */
const JOBS = readText("docs/manual.md")
  .split("\n\n")
  .filter((part) => part.startsWith("| Field | Entry |"))
  .map((table) =>
    table
      .trim()
      .split("\n")
      .slice(2)
      .map((row) =>
        row
          .split("|")
          .slice(1, 3)
          .map((cell) => cell.trim()),
      ),
  );

const drawing = (name) => fileURLToPath(new URL(`../drawings/${name}.dxf`, import.meta.url));

for (const [index, entries] of JOBS.entries()) {
  test(`job ${index + 1} of the manual goes from the short form to a report and a site card`, async ({ app, page }) => {
    await page.setViewportSize(index === 1 ? { width: 360, height: 740 } : { width: 1440, height: 900 });
    await app.keepFolded();
    await app.open();
    await app.button("New").click();
    const form = page.getByRole("dialog", { name: "New project" });
    for (const [label, entry] of entries) {
      const field = form.getByLabel(new RegExp(`^${label}`));
      await (/^\d/.test(entry) ? field.fill(entry.split(" ")[0]) : field.selectOption({ label: entry }));
    }
    await app.button("Make the project").click();
    await expect(form).toBeHidden({ timeout: 60_000 });
    expect(await app.verdictText()).toMatch(/Pass.*Some inputs are starter values/);
    await expect(page.getByRole("navigation", { name: "Pages" })).not.toContainText("Early age");
    const isCramped = (tab) => tab.scrollWidth > tab.clientWidth;
    for (const tab of await page.locator(".tabs button:visible").all())
      expect(await tab.evaluate(isCramped)).toBe(false);

    await app.goTo("Site card");
    await expect(page.locator(".r-card")).toContainText("unconfirmed starter values", { timeout: 60_000 });
    await expect(page.locator(".r-card").getByRole("img", { name: "Cross-section" })).toBeVisible();
    expect((await page.pdf({ format: "Letter" })).toString("latin1").match(/\/Type \/Page\b/g)).toHaveLength(1);
    await app.goTo("Calculation");
    await expect(page.locator(".paper")).toContainText("(starter)", { timeout: 60_000 });
  });
}

test("the short form names what is missing, and keeps what was typed", async ({ app, page }) => {
  await app.open();
  await app.button("New").click();
  await page.locator("#new-width_m").fill("9,5");
  await app.button("Make the project").click();
  await expect(page.locator("#new-height_m")).toBeFocused();
  await expect(page.locator("#new-cover_m-notes")).toContainText("Cover is needed");
  await expect(page.locator("#new-width_m")).toHaveValue("9.5");
});

test("an outline comes from its sizes or from a drawing, and a wrong drawing says why", async ({ app, page }) => {
  await app.open("?page=hrm");
  await app.button("By width and height").click();
  await page.locator("#outline-height_m").fill("9");
  await app.button("Use this outline").click();
  await expect(app.field("tunnel.shape")).toHaveValue("three_centre_invert");

  await app.button("From a DXF file").click();
  const dialog = page.getByRole("dialog", { name: "Outline from a DXF file" });
  await dialog.locator("[type=file]").setInputFiles(drawing("skew"));
  await expect(dialog.getByRole("alert")).toContainText("not symmetric");
  await expect(app.button("Use this outline")).toBeDisabled();
  await dialog.locator("[type=file]").setInputFiles(drawing("two-lines"));
  await dialog.getByLabel("Layer").selectOption({ label: "EXCAVATION" });
  await expect(dialog.locator("canvas[width]")).toBeVisible();
  await app.button("Use this outline").click();
  await expect(app.field("tunnel.radius_m")).toHaveValue("3.3");
});

test("a page leads with its own inputs, and shows M, N and V side by side", async ({ app, page }) => {
  await page.setViewportSize({ width: 1440, height: 900 });
  await app.keepFolded();
  await app.open("?page=hrm");
  await expect(app.field("hrm.vertical_load_mpa")).toBeInViewport();
  await expect(app.field("tunnel.radius_m")).toBeHidden();
  await app.atRest();
  const boxes = await Promise.all(["moment", "axial", "shear"].map((key) => app.chart(key).boundingBox()));
  expect(new Set(boxes.map((box) => box.y)).size).toBe(1);
  await page.locator(".fold > summary", { hasText: "Tunnel" }).click();
  await app.goTo("Design");
  await expect(app.field("tunnel.radius_m")).toBeVisible();
});

test("a failed check says what to try, and its button runs the search", async ({ app, page }) => {
  await app.open("?page=ccm");
  await app.field("lining.layers.0.thickness_m").fill("0.18");
  await app.field("ccm.required_safety").fill("2");
  await expect(page.getByRole("note", { name: "What to try" })).toBeVisible();
  await page.getByRole("button", { name: "Search the thickness" }).click();
  await expect(page.getByRole("status", { name: "Finding" })).toContainText("Thickness", { timeout: 60_000 });
});
