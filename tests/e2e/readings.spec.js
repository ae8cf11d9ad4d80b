// Readings from a surveyor's file. All of them are invented.

import { fileURLToPath } from "node:url";
import { expect, test } from "./fixtures.js";

/** As a German spreadsheet saves it. */
const SURVEY = `Tunnel Süd;;;;\r
Date;Time;Segment;Rise;Span\r
;;;mm;mm\r
04/04/2026;14:30;crown;2749,0;9526,6\r
03/04/2026;20:30;crown;2750,8;9527,5\r
;;;;\r
04/04/2026;02:30;crown;2750,3;9526,9\r
`;
const HEADINGS = "segment,age_h,rise_m,span_m\n";

/** @param {import("@playwright/test").Page} page */
const dialogOf = (page) => page.locator("dialog[open]");

async function paste(app, table) {
  await app.button("Paste or open readings").click();
  await dialogOf(app.page).getByLabel("Pasted table").fill(table);
}

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 740 }, hasTouch: true });

  test("a semicolon file with dates is opened, a reading is added, and the light changes", async ({ app, page }) => {
    const dialog = dialogOf(page);
    await app.open("?page=monitoring");
    await app.button("Paste or open readings").tap();
    const buffer = Buffer.from(SURVEY, "latin1");
    await dialog.locator("input[type=file]").setInputFiles({ name: "survey.csv", mimeType: "text/csv", buffer });
    await expect(dialog.getByText("Line 5: “03/04/2026” could have its day or its month first.")).toBeVisible();
    await dialog.getByLabel("Order of dates").selectOption({ label: "Day, month, year" });
    await expect(app.button("Import")).toBeDisabled();
    await dialog.getByLabel("Time of spraying", { exact: true }).fill("2026-04-03T14:30");
    await expect(dialog.getByRole("row", { name: "crown 3 6 to 24 2.7508 9.5275 −1.8 −0.9" })).toBeVisible();
    expect(await dialog.evaluate((element) => element.scrollWidth - element.clientWidth)).toBe(0);
    await app.button("Import").tap();
    await expect(app.verdict).toContainText("Green");

    await app.button("Add a reading").tap();
    await dialog.getByLabel("Read at").fill("2026-04-05T14:30");
    await dialog.getByLabel("Rise, m").fill("2,7280");
    await dialog.getByLabel("Span, m").fill("9,5260");
    await app.button("Add").tap();
    await expect(app.verdict).toContainText("Red");
    await expect(app.verdict).toContainText("22.8");
  });
});

test("a clash changes nothing until it is settled, and one undo takes back an import", async ({ app, page }) => {
  const ages = async () => (await app.saved()).cases[0].monitoring.segments[0].readings.map(({ age_h }) => age_h);
  await app.open("?page=monitoring");
  await paste(app, `${HEADINGS}crown,6,2.75,9.53\ncrown,12,2.749,9.529`);
  await app.button("Import").click();
  await paste(app, `${HEADINGS}crown,12,2.748,9.529\ncrown,24,2.747,9.528`);
  await expect(page.getByText(/a rise of 2\.749\sm here, and 2\.748\sm in the table/)).toBeVisible();
  await expect(app.button("Import")).toBeDisabled();
  await page.getByLabel("Readings already there").selectOption({ label: "Take the table's values" });
  await app.button("Import").click();
  expect(await ages()).toEqual([6, 12, 24]);
  await app.button("Undo").click();
  expect(await ages()).toEqual([6, 12]);
});

test("a convergence that starts after its zero reading keeps its movement", async ({ app, page }) => {
  await app.open("?page=monitoring");
  await paste(app, "age_h,convergence_mm\n24,19\n240,22");
  await expect(page.getByText("has moved already at its first reading")).toBeVisible();
  await page.getByLabel("Age at the zero reading, h").fill("6");
  await app.button("Import").click();
  await expect(app.verdict).toContainText(/Red\s+Movement 22\.0/);
  // The case now knows its zero reading.
  await paste(app, "age_h,convergence_mm\n480,24");
  await app.button("Import").click();
  await expect(app.verdict).toContainText(/Red\s+Movement 24\.0/);
});

test("each section of a table gets a case, in one step", async ({ app, page }) => {
  await app.open("?page=monitoring");
  const before = await app.saved();
  await app.button("Paste or open readings").click();
  const file = fileURLToPath(new URL("../problems/readings.csv", import.meta.url));
  await dialogOf(page).locator("input[type=file]").setInputFiles(file);
  await app.button("Import").click();
  await expect(page.getByRole("list", { name: "Monitored sections" }).getByRole("button")).toHaveCount(2);
  const added = (await app.saved()).cases.slice(before.cases.length);
  expect(added.map(({ name }) => name)).toEqual(["synthetic_stiff_ground", "synthetic_soft_ground"]);
  await app.button("Undo").click();
  expect(await app.saved()).toEqual(before);
});

test("a workbook's sheets give readings and forces", async ({ app, page }) => {
  const dialog = dialogOf(page);
  const open = async (button) => {
    await app.button(button).click();
    await dialog
      .locator("input[type=file]")
      .setInputFiles(fileURLToPath(new URL("../samples/readings.xlsx", import.meta.url)));
  };
  await app.open("?page=monitoring");
  await open("Paste or open readings");
  await dialog.getByLabel("Time of spraying of").fill("2026-04-03T14:30");
  await expect(dialog.getByRole("row", { name: "wall 2 6 to 12 0.3914 4.9446" })).toBeVisible();
  await app.open("?page=imported");
  await open("Paste or open a table");
  await dialog.getByLabel("Sheet").selectOption({ label: "Forces" });
  await expect(dialog.getByRole("cell", { name: "-1250.5" })).toBeVisible();
});
