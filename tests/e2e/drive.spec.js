// Monitoring by targets, along a whole drive. Every reading is invented.

import { fileURLToPath } from "node:url";
import { expect, packed, problem, readText, test } from "./fixtures.js";
import { surveyTable } from "./survey-table.js";

const drive = () => JSON.parse(readText("assets/examples/invented-drive.json"));
const linkTo = (page, project) => `?page=${page}${packed(JSON.stringify(project))}`;
const lightsOf = (page) => page.getByRole("list", { name: "Monitored sections" }).getByRole("button");

function sinking() {
  const { project } = problem("targets-sinking");
  project.cases[0].monitoring.sprayed_at = "2026-03-02T01:00";
  return project;
}

test("a red light shows with no worker, and beside any refused input", async ({ app, page }) => {
  await page.route(/intrados-(first-)?worker/, () => {});
  const project = drive();
  project.cases[0].monitoring.triggers.red_mm = "x";
  project.cases[17].tunnel.radius_m = -1;
  await app.open(linkTo("overview", { ...project, stray: 1 }));
  await expect(lightsOf(page)).toHaveCount(20);
  await expect(lightsOf(page).first()).toContainText("Red");
  await expect(lightsOf(page).filter({ hasText: "Ch 100" })).toContainText("No light");
  await expect(app.verdict).toContainText("Red");
  await lightsOf(page).filter({ hasText: "Ch 270" }).click();
  await expect(app.verdict).toContainText(/Red.*Crown/);
  await expect(page.getByRole("navigation", { name: "Pages" })).toContainText(/\d red/);
});

test("fifty imported sections are lit worst first, survive a reload, and fit two pages", async ({ app, page }) => {
  await app.open(linkTo("monitoring", { format: 1, cases: [{}] }));
  await app.button("Paste or open readings").click();
  const file = { name: "drive.csv", mimeType: "text/csv", buffer: Buffer.from(surveyTable(50, 30)) };
  await page.locator("dialog[open] input[type=file]").setInputFiles(file);
  await app.button("Import").click({ timeout: 30_000 });
  await expect(lightsOf(page).first()).toContainText(/Red 500/);
  await expect(page.getByText("Saved in this browser")).toBeAttached();
  await expect.poll(() => new URL(page.url()).hash).toBe("");
  await page.reload();
  await expect(lightsOf(page)).toHaveCount(50);
  await app.button("Report").click();
  await expect(page.locator(".r-daily")).toContainText("1 red, 0 amber and 49 green", { timeout: 30_000 });
  for (const format of ["A4", "Letter"]) {
    expect((await page.pdf({ format })).toString("latin1").match(/\/Type \/Page\b/g).length).toBeLessThanOrEqual(2);
  }
});

test("the drive has its charts, and its worst section a QR code of the last days", async ({ app, page }) => {
  await app.open(linkTo("drive", drive()));
  for (const key of ["lights", "deflection", "trend", "orientation", "together"])
    await expect(app.chart(key)).toBeVisible();
  await page.getByLabel("Follow").selectOption({ label: "Greatest convergence" });
  await expect(app.chart("deflection")).toContainText("Greatest convergence");
  await lightsOf(page).first().click();
  await app.button("Share").click();
  await expect(page.getByRole("dialog")).toContainText(/alone: the last/);
  await expect(page.getByRole("img", { name: "QR code of the link" })).toBeVisible();
});

test("a Japanese export is asked about once", async ({ app, page }) => {
  const dialog = page.locator("dialog[open]");
  const open = async () => {
    await app.button("Paste or open readings").click();
    const file = fileURLToPath(new URL("../samples/a-japanese-two-blocks.csv", import.meta.url));
    await dialog.locator("input[type=file]").setInputFiles(file);
  };
  await app.open("?page=monitoring");
  await open();
  await dialog.getByLabel("Unit of length").selectOption("mm");
  await dialog.getByLabel("hours from spraying").fill("4");
  await dialog.getByLabel("A positive change is").selectOption("longer");
  await dialog.getByLabel("The readings go into").selectOption("this");
  await app.button("Import").click();
  await expect(app.verdict).toContainText(/Amber\s+Settlement 18\.6/);
  await page.reload();
  await open();
  await expect(dialog).toContainText("0 readings are new");
  await expect(app.button("Import")).toBeEnabled();
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true });

  test("a typed reading has the time of day, and is doubted if it repeats one or lies ahead", async ({ app, page }) => {
    const dialog = page.getByRole("dialog", { name: "Add a reading" });
    await page.clock.setFixedTime(new Date(2026, 2, 4, 9, 0));
    await app.open(linkTo("monitoring", sinking()));
    await app.button("Add a reading").tap();
    await dialog.getByLabel("Settlement, mm").first().fill("60.5");
    await expect(dialog.getByLabel("Settlement, mm").first()).not.toHaveAttribute("inputmode");
    await page.keyboard.press("Escape");
    await page.clock.setFixedTime(new Date(2026, 2, 5, 7, 5));
    // A second tap so soon would be a double tap.
    await app.button("Add a reading").press("Enter");
    await expect(dialog.getByLabel("Read at")).toHaveValue("2026-03-05T07:05");
    await app.button("Add").press("Enter");
    await expect(dialog.getByRole("alert")).toContainText(/left has a reading at 78\.0\sh/);
    await dialog.getByLabel("Read at").fill("2027-03-05T07:05");
    await app.button("Add").press("Enter");
    await expect(dialog.getByRole("alert")).toContainText("in the future");
    await app.button("Add it all the same").press("Enter");
    await expect(page.getByText("is dated in the future").first()).toBeVisible();
  });

  test("readings keep their times, a new zero carries on, and the loss of the datum is told", async ({ app, page }) => {
    await app.open(linkTo("monitoring", sinking()));
    await app.field("monitoring.sprayed_at").fill("2026-03-01T23:00");
    await page.locator(".segment summary").last().tap();
    await expect(app.field("monitoring.targets.1.readings.0.age_h")).toHaveValue("8");
    await expect(app.field("monitoring.targets.1.readings.1.lateral_mm")).not.toHaveAttribute("inputmode");
    await page.getByLabel("New zero at reading 4").check();
    await expect(app.verdict).toContainText(/Settlement 60\.0\smm, left/);
    await app.button("Remove reading 1").tap();
    await expect(page.locator(".toast")).toContainText("That was the datum");
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });
});
