// A field shows the value that is used, and an edit changes nothing else.

import { expect, packed, readText, test } from "./fixtures.js";

const OPENING = JSON.parse(readText("assets/examples/road-tunnel.json"));
const LAYER = "lining.layers.0";
const MODULUS = "ground.modulus_mpa";

const opening = (page, changes) =>
  `?page=${page}${packed(JSON.stringify({ format: 1, cases: [{ ...OPENING.cases[0], ...changes }] }))}`;
const firstCase = async (app) => (await app.project()).cases[0];
const pickCase = ({ page }, index) => page.getByLabel("Case", { exact: true }).selectOption(String(index));

test("a typed value leaves its field when a source takes over, and comes back after it", async ({ app }) => {
  await app.open("?page=ccm");
  await app.field(MODULUS).fill("500");
  await app.field("ground.modulus_from").selectOption("hoek_diederichs");
  await expect(app.field(MODULUS)).toHaveValue("");
  await expect(app.field(MODULUS)).toHaveAttribute("placeholder", "2567");
  await app.field("ground.modulus_from").selectOption("typed");
  await expect(app.field(MODULUS)).toHaveValue("500");
});

test("a layer has one class", async ({ app, page }) => {
  await app.open("?page=staged");
  await page.getByLabel("Compressive strength from a list").selectOption("C25/30");
  await expect(app.field(`${LAYER}.fck_mpa`)).toHaveValue("25");
  await expect(app.verdict).toContainText(/Fail.*1\.15/);
  await app.field(`${LAYER}.fck_mpa`).fill("30");
  await expect(page.getByLabel("Compressive strength from a list")).toHaveValue("");
  await expect(app.field(`${LAYER}.fck_mpa`)).toHaveAccessibleDescription(/Pick one class/);
});

test("another criterion starts from the ground as it is now", async ({ app }) => {
  const [criterion, cohesion] = ["criterion", "cohesion_mpa"].map((key) => app.field(`ground.strength.${key}`));
  await app.open("?page=ccm");
  await criterion.selectOption("mohr_coulomb");
  const ofBetterRock = Number(await cohesion.inputValue());
  await criterion.selectOption("gsi");
  await app.field("ground.strength.gsi").fill("20");
  await criterion.selectOption("mohr_coulomb");
  expect(Number(await cohesion.inputValue())).toBeLessThan(0.8 * ofBetterRock);
});

test("the warning on a comma stays for as long as the value does", async ({ app, page }) => {
  const warning = page.getByRole("list", { name: "Warnings" }).getByText("Read as 700");
  await app.open("?page=ccm");
  await app.field(MODULUS).fill("700,000");
  await app.field("ground.k0").fill("0.9");
  await app.button("Undo").click();
  await pickCase(app, 1);
  await pickCase(app, 0);
  await page.reload();
  await expect(warning).toBeVisible();
  await app.field(MODULUS).fill("7000");
  await expect(warning).toHaveCount(0);
});

test("a refused value that no analysis uses has a field to mend it in", async ({ app, page }) => {
  const tension = `${LAYER}.tensile_strength_mpa`;
  await app.open(opening("hrm", { ultimate: null, lining: { ...OPENING.cases[0].lining, steel_sets: null } }));
  await app.field(tension).fill("2 MPa");
  await app.field("ultimate").check();
  await app.goTo("Overview");
  await app.refusals.getByRole("button", { name: "Show" }).click();
  await expect(page.getByRole("group", { name: "Not in use" }).getByLabel("Tensile strength")).toBeFocused();
  await app.field(tension).fill("2");
  await expect(app.field(tension)).toBeFocused();
  await expect(app.verdict).not.toContainText("No verdict");
});

test("a refusal far down a long list leads to its field", async ({ app }) => {
  const curve_pressures_mpa = [...Array(150).fill(0.1), -1];
  await app.open(opening("overview", { ccm: { ...OPENING.cases[0].ccm, curve_pressures_mpa } }));
  await app.refusals.getByRole("button", { name: "Show" }).click();
  await expect(app.field("ccm.curve_pressures_mpa.150")).toBeFocused();
});

test("the slider of Early age starts where the safety factor governs", async ({ app, page }) => {
  const project = JSON.parse(readText("assets/examples/fast-advance.json"));
  Object.assign(project.cases[0].ccm, { required_safety: 4 });
  await app.open(`?page=staged${packed(JSON.stringify(project))}`);
  const place = await page
    .locator(".checks tr", { hasText: "Frictionless ring: lowest" })
    .locator("small")
    .first()
    .textContent();
  await expect(page.locator(".slider output")).toContainText(place.match(/[\d.]+\sh/)[0]);
});

test("bars keep their cover through every thickness on the way", async ({ app }) => {
  await app.open("?page=section");
  const thickness = app.field(`${LAYER}.thickness_m`);
  const own = await thickness.inputValue();
  for (const text of ["0.03", "", own]) {
    await thickness.fill("");
    await thickness.pressSequentially(text);
    await thickness.blur();
  }
  expect(await app.project()).toEqual(OPENING);
});

test("a block that is off keeps its values through an undo and another case", async ({ app }) => {
  await app.open("?page=ccm");
  await app.field("lining.steel_sets").uncheck();
  await app.field("ground.k0").fill("0.9");
  await app.button("Undo").click();
  await pickCase(app, 1);
  await pickCase(app, 0);
  await app.field("lining.steel_sets").check();
  expect(await app.project()).toEqual(OPENING);
});

test("a double click acts once, but for Undo", async ({ app }) => {
  await app.open(`?page=section${packed(JSON.stringify({ format: 1, cases: Array(3).fill(OPENING.cases[0]) }))}`);
  await app.button("Delete case").dblclick();
  expect((await app.project()).cases).toHaveLength(2);
  await app.button("Remove bar row 1").first().dblclick();
  expect((await firstCase(app)).lining.layers[0].bars).toEqual(OPENING.cases[0].lining.layers[0].bars.slice(1));
  await app.button("Undo").dblclick();
  expect((await app.project()).cases).toEqual(Array(3).fill(OPENING.cases[0]));
});

test("Escape takes back a new name, of a case or of the project", async ({ app, page }) => {
  await app.open();
  await app.button("Rename case").click();
  await expect(page.getByLabel("Case name")).toBeFocused();
  for (const field of [page.getByLabel("Case name"), app.field("title")]) {
    await field.pressSequentially("Not this");
    await field.press("Escape");
  }
  expect(await app.project()).toEqual(OPENING);
  await expect(app.field("title")).toHaveValue(OPENING.title);
  await expect(app.button("Undo")).toBeDisabled();
});

test("a distribution stays with its item when another is removed", async ({ app, page }) => {
  const input = (row, sd) => ({ path: `${LAYER}.bars.${row}.area_cm2_per_m`, sd });
  await app.open(opening("section", { uncertainty: { inputs: [input(0, 0.1), input(1, 0.2)] } }));
  await app.button("Remove bar row 1").first().click();
  await expect(page.locator(".toast")).toContainText("uncertain input");
  expect((await firstCase(app)).uncertainty.inputs).toEqual([input(0, 0.2)]);
});

test("stages whose order is in doubt are not imported until it is settled", async ({ app, page }) => {
  await app.open("?page=imported");
  await app.button("Paste or open a table").click();
  const table = "label,stage,axial_kn_per_m,moment_knm_per_m\nA,28 days,200,2\nA,1 year,300,3\nA,7 days,100,1";
  await page.getByLabel("Pasted table").fill(table);
  await expect(page.getByText("Confirm the order of the stages.")).toBeVisible();
  await app.button("Move 7 days earlier").click();
  await app.button("Move 7 days earlier").click();
  await expect(page.getByText("in the stages 7 days, then 28 days, then 1 year")).toBeVisible();
});
