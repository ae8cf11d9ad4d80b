// Monitoring, from the first typed reading to a back-analysed case. All readings are invented.

import { expect, problem, readText, test } from "./fixtures.js";

const sections = () => JSON.parse(readText("assets/examples/monitored-sections.json"));

async function enter(page, title, values) {
  const dialog = page.getByRole("dialog", { name: title });
  for (const [label, text] of Object.entries(values)) await dialog.getByLabel(label).first().fill(text);
  await dialog.getByRole("button", { name: "Add", exact: true }).click();
  return dialog;
}

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true });

  test("a first reading is a baseline, the next sets the light, and a wrong one changes nothing", async ({
    app,
    page,
  }) => {
    await app.open("?page=monitoring");
    await app.button("Type a first rise and span").tap();
    await enter(page, "First reading of a segment", { Name: "Crown", "Age, h": "1", Rise: "2,5", Span: "8,66" });
    await expect(app.verdict).toContainText("Baseline only");

    await app.button("Add a reading").tap();
    const dialog = await enter(page, "Add a reading", { "Age, h": "240", Rise: "2,497", Span: "8649" });
    await expect(dialog.getByRole("alert")).toContainText("Crown: Span must be at most 50");
    await expect(dialog.getByLabel("Rise")).toHaveValue("2,497");
    await enter(page, "Add a reading", { Span: "8,649" });
    await expect(app.verdict).toContainText(/Amber\s+Movement 11\.0\smm, Crown at 240\sh/);
    await expect(app.verdict).toBeInViewport();

    await page.locator(".segment summary").tap();
    await app.field("monitoring.segments.0.readings.1.span_m").fill("8.635");
    await expect(app.verdict).toContainText(/Red\s+Movement 25\.0\smm/);
    await app.field("monitoring.segments.0.readings.1.age_h").fill("0.5");
    await expect(app.verdict).toContainText("The age of reading 2 must be above the one before");
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });
});

test("the worker gives the force and the index of a verification problem", async ({ app, page }) => {
  const { project, expected } = problem("monitoring-stiff-ground-crown");
  await app.open();
  await app.openFile(project);
  await app.goTo("Monitoring");
  const axial = expected("/cases/0/monitoring/segments/0/readings/12/axial_kn_per_m");
  await expect(page.getByRole("table", { name: "Forces at the latest reading" })).toContainText(axial.toFixed(0));
  // A million samples of a separate implementation give 2.09.
  await expect(page.getByRole("table", { name: "Reliability at the latest" })).toContainText(/crown2\.(0[5-9]|1[0-3])/);
  await expect(app.verdict).toContainText("trigger levels");
  const before = await app.picture("stress");
  await app.field("monitoring.creep_coefficient").fill("1");
  await expect(page.getByRole("table", { name: "Forces at the latest reading" })).toContainText((axial / 2).toFixed(0));
  expect(await app.picture("stress")).not.toBe(before);
});

test("a reading takes its age from the clock", async ({ app, page }) => {
  await page.clock.setFixedTime(new Date(2026, 2, 14, 9, 30));
  await app.open();
  await app.openFile(sections());
  await app.goTo("Monitoring");
  await app.button("Add a reading").click();
  // The example was sprayed on 2 March at 08:00.
  await expect(page.getByRole("dialog", { name: "Add a reading" }).getByLabel("Age, h")).toHaveValue("289.5");
});

test("a half-typed reading stays with its case", async ({ app, page }) => {
  const dialog = page.getByRole("dialog", { name: "Add a reading" });
  const span = dialog.getByLabel("Span, m").first();
  await app.open();
  await app.openFile(sections());
  await app.goTo("Monitoring");
  await app.button("Add a reading").click();
  await span.fill("9.5");
  await page.keyboard.press("Escape");
  await app.button("Add a reading").click();
  await expect(span).toHaveValue("9.5");
  await page.keyboard.press("Escape");
  await page.getByRole("combobox", { name: "Case", exact: true }).selectOption({ index: 1 });
  await app.button("Add a reading").click();
  await expect(dialog).toContainText(`For ${sections().cases[1].name}`);
  await expect(span).toHaveValue("");
});

test("the Overview shows each section's light, and a back-analysis becomes a new case", async ({ app, page }) => {
  await app.open();
  await app.openFile(sections());
  const lights = page.getByRole("list", { name: "Monitored sections" }).getByRole("button");
  await expect(lights).toHaveText([/Red Soft/, /Amber Against/, /Green Stiff.*Sinking is not watched/]);
  await lights.nth(1).click();
  await app.button("Apply as a new case").click();
  await expect(page.locator(".toast")).toContainText("This is the new case");
  const { cases } = await app.saved();
  expect(cases).toHaveLength(4);
  expect(cases[0]).toEqual(sections().cases[0]);
  // The readings were made with 900 MPa.
  expect(Math.abs(cases[1].ground.modulus_mpa - 900)).toBeLessThan(90);
});
