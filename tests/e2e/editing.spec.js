// Typing, bad input, cases, and undo.

import { expect, readText, test } from "./fixtures.js";

const THICKNESS = "lining.layers.0.thickness_m";
const OPENING = JSON.parse(readText("assets/examples/road-tunnel.json"));

test("half-typed numbers stay as typed, and a comma is a decimal mark", async ({ app }) => {
  await app.open("?page=ccm");
  const before = await app.verdictText();
  await app.field(THICKNESS).clear();
  await app.field(THICKNESS).pressSequentially("0,");
  await expect(app.field(THICKNESS)).toHaveValue("0,");
  await app.field(THICKNESS).pressSequentially("250");
  await expect(app.verdict).toHaveText(before);

  await app.field("lining.layers.0.modulus_mpa").fill("30,000");
  await expect(app.page.getByRole("list", { name: "Warnings" })).toContainText("Read as 30");
  await expect(app.field("lining.layers.0.modulus_mpa")).toHaveAccessibleDescription(/GPa\?.*Read as 30\sMPa/);
});

test("an impossible value is named at its field, and the results are out of date", async ({ app, page }) => {
  await app.open("?page=ccm");
  const rows = [
    ["3", /at most half of the radius/],
    ["-1", /at least/],
    ["NaN", /must be a number/],
    ["", /is needed/],
  ];
  for (const [text, message] of rows) {
    await app.field(THICKNESS).fill(text);
    await expect(app.field(THICKNESS)).toHaveAccessibleDescription(message);
    await expect(app.field(THICKNESS)).toHaveAttribute("aria-invalid", "true");
    await expect(app.verdict).toContainText("No verdict");
    await expect(page.getByText("Out of date")).toBeVisible();
    await expect(page.locator(".badge.pass")).toHaveCount(0);
  }
  await app.field(THICKNESS).fill("0.25");
  await expect(app.verdict).toContainText("Pass");
  await expect(page.locator(".stale")).toHaveCount(0);
});

test("an error on another page withholds the verdict and leads there", async ({ app }) => {
  await app.open("?page=section");
  await app.field("lining.layers.1.fck_mpa").fill("80");
  await app.goTo("Lining forces");
  await expect(app.verdict).toContainText("No verdict");
  await app.refusals.getByRole("button", { name: "Show" }).click();
  await expect(app.field("lining.layers.1.fck_mpa")).toBeFocused();
});

test("an input shared between pages is one value, and each page shows only its own", async ({ app }) => {
  await app.open("?page=hrm");
  await app.field(THICKNESS).fill("0.3");
  await expect(app.field("advance.rate_m_per_day")).toHaveCount(0);
  await app.goTo("Section");
  await expect(app.field(THICKNESS)).toHaveValue("0.3");
  await expect(app.field("tunnel.radius_m")).toHaveCount(0);
});

test("undo and redo cover every kind of edit", async ({ app, page }) => {
  await app.open("?page=section");
  const edits = [
    () => app.field(THICKNESS).pressSequentially("55"),
    () => page.getByLabel("Concrete strength from a list").first().selectOption("C40/50"),
    () => app.button("Add stage").click(),
    () => app.button("Remove bar row 1").first().click(),
    () => app.field("section.interface").check(),
    () => app.field("title").fill("Another"),
    () => app.button("Duplicate case").click(),
    () => app.button("Delete case").click(),
    () => app.button("Remove Section from this case").click(),
  ];
  const states = [await app.saved()];
  for (const edit of edits) {
    await edit();
    states.push(await app.project());
    expect(states.at(-1)).not.toEqual(states.at(-2));
  }
  for (const state of states.toReversed().slice(1)) {
    await page.keyboard.press("Control+z");
    expect(await app.project()).toEqual(state);
  }
  expect(states[0]).toEqual(OPENING);
  await expect(app.button("Undo")).toBeDisabled();
  await app.button("Redo").click();
  expect(await app.saved()).toEqual(states[1]);
});

test("a variant or block that is switched off keeps its values", async ({ app }) => {
  await app.open("?page=ccm");
  await app.field("ground.strength.criterion").selectOption("mohr_coulomb");
  await expect(app.field("ground.strength.cohesion_mpa")).toHaveAccessibleDescription(/starter value/);
  await app.field("lining.steel_sets").uncheck();
  await expect(app.field("lining.steel_sets.area_m2")).toHaveCount(0);
  await app.field("ground.strength.criterion").selectOption("gsi");
  await app.field("lining.steel_sets").check();
  expect((await app.saved()).cases[0]).toMatchObject(OPENING.cases[0]);
});

test("a case is copied, renamed and given another analysis", async ({ app, page }) => {
  await app.open("?page=section&case=1");
  await app.button("Duplicate case").click();
  await expect(page.getByLabel("Case name")).toBeFocused();
  await page.keyboard.type("Ch. 120");
  await page.keyboard.press("Enter");
  await app.button("Add it to this case").click();
  await expect(app.verdict).toContainText("Stage 1");
  const { cases } = await app.saved();
  expect(cases.map((one) => [one.name, "section" in one]).slice(1)).toEqual([
    [OPENING.cases[1].name, false],
    ["Ch. 120", true],
  ]);
});

test("names stay text", async ({ app, page }) => {
  const name = `<img src=x onerror="console.error(1)">&"`;
  await app.open();
  await app.openFile({ ...OPENING, title: name, cases: [{ ...OPENING.cases[0], name }] });
  await expect(page.locator(".case h3")).toHaveText(name);
  await expect(page).toHaveTitle(`${name} – Intrados`);
  await expect(page.locator("img")).toHaveCount(0);
});

test("a file that is no project changes nothing", async ({ app, page }) => {
  await app.open();
  await app.openFile('{"format": 1, "cases": [{"tunnel": ', "cut.json");
  await expect(page.getByRole("alert")).toContainText("cut off");
  expect(await app.saved()).toEqual(OPENING);
});

test("a thousand cases are all judged", async ({ app }) => {
  const cases = Array.from({ length: 1000 }, (_, index) => ({
    ...OPENING.cases[1],
    sequence: null,
    name: `Ch. ${index}`,
  }));
  await app.open();
  await app.openFile({ format: 1, cases });
  await expect(app.verdict).toContainText("1000 of 1000 cases pass", { timeout: 60_000 });
});

test("starter values stay marked in a link until they are confirmed", async ({ app, page }) => {
  await app.open("?page=ccm");
  await app.button("Add support").click();
  await expect(app.verdict).toContainText("Some inputs are starter values");
  await page.reload();
  await expect(app.verdict).toContainText("Some inputs are starter values");
  await app.button("Confirm").click();
  await expect(app.verdict).not.toContainText("starter");
});

test("a thinner lining takes its inner bars with it", async ({ app }) => {
  await app.open("?page=section");
  await app.field(THICKNESS).clear();
  await app.field(THICKNESS).pressSequentially("0.22");
  await expect(app.field("lining.layers.0.bars.1.depth_m")).toHaveValue("0.17");
  await expect(app.field("lining.layers.0.bars.0.depth_m")).toHaveValue("0.05");
});
