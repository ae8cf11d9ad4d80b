// Passes that are withheld, the buttons that lift them, and the check of the face.

import { expect, packed, readText, test } from "./fixtures.js";

const wrongPasses = JSON.parse(readText("tests/samples/wrong-passes.json")).cases;
const linkTo = (index, page) => `?page=${page}${packed(JSON.stringify({ format: 1, cases: [wrongPasses[index]] }))}`;

test("the Overview leads from soft clay to the face check, and a pressure makes it pass", async ({ app }) => {
  await app.open(linkTo(1, "overview"));
  await expect(app.verdict).toContainText(/Out of range.*face check must pass/);
  await app.button("Add the face check").click();
  await expect(app.verdict).toContainText(/Fail Safety factor of the face 0\.790.*needs a pressure of 0\.203/);
  const picture = await app.picture("face-length");
  await app.field("face.support_pressure_mpa").fill("0.21");
  await expect(app.verdict).toContainText("Pass");
  expect(await app.picture("face-length")).not.toBe(picture);
  await app.goTo("Overview");
  await expect(app.verdict).toContainText("Pass");
});

test("a shallow tunnel gets Sequence from its button, and then needs the face", async ({ app }) => {
  await app.open(linkTo(2, "ccm"));
  await expect(app.verdict).toContainText(/Out of range.*The cover is 2\.00/);
  await app.button("Add Sequence").click();
  await expect(app.verdict).toContainText(/Out of range.*a plane model does not see the face/);
  await app.button("Add the face check").click();
  await expect(app.verdict).toContainText("Safety factor of the face");
});

test("a table with several shear columns cannot be imported without its shear", async ({ app, page }) => {
  await app.open("?page=imported");
  await app.button("Paste or open a table").click();
  await page.getByLabel("Pasted table").fill(readText("tests/samples/l-midas-beam.csv"));
  const shear = page.getByLabel("Shear V");
  await expect(shear.locator(":checked")).toHaveText("Shear-z (kN)");
  await shear.selectOption({ label: "None: shear is not checked" });
  await expect(page.getByText("The table has a shear column: “Shear-z (kN)”")).toBeVisible();
  await expect(app.button("Import")).toBeDisabled();
});
