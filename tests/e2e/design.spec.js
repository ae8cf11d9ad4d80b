// Early age, studies and the worker.

import { expect, problem, readText, test } from "./fixtures.js";

const THICKNESS = "lining.layers.0.thickness_m";
const addStudy = (app, name) =>
  app.page.locator("main .example", { has: app.page.getByText(name, { exact: true }) }).click();

test("the young lining governs, fails under more stress, and is repaired from the Design page", async ({
  app,
  page,
}) => {
  const { project, expected } = problem("ultimate-plain-fast-advance");
  await app.open("?page=staged");
  await app.openFile(project);
  const utilisation = expected("/cases/0/ultimate/frictionless/bending").toFixed(2);
  await expect(app.verdict).toContainText(`Pass Frictionless ring: bending utilisation ${utilisation}`);
  await expect(app.verdict).toContainText("4.50 m behind the face at 9.00 h");

  await app.field("ground.stress_mpa").fill("2.6");
  await expect(app.verdict).toContainText("Fail");
  await expect(app.chart("utilisation").getByText("Fails")).toBeVisible();

  await app.goTo("Design");
  await expect(app.verdict).toContainText("Fail");
  await addStudy(app, "Thickness");
  await page.getByRole("button", { name: /^Apply / }).click();
  await expect(app.verdict).toContainText("Pass");

  // It is the least that passes.
  await app.goTo("Early age");
  const thicknessM = Number(await app.field(THICKNESS).inputValue());
  await app.field(THICKNESS).fill((thicknessM - 0.01).toFixed(2));
  await expect(app.verdict).toContainText("Fail");
});

test("the slider moves the diagrams and the envelope, and goes back to what governs", async ({ app, page }) => {
  await app.open("?page=staged");
  await app.openFile(problem("ultimate-plain-fast-advance").project);
  await expect(app.chart("capacity")).toContainText("at 4.50 m, 9.00 h");
  const before = [await app.picture("moment"), await app.picture("capacity")];
  await page.getByRole("slider").press("End");
  await expect(app.chart("capacity")).toContainText("at equilibrium");
  expect(await app.picture("moment")).not.toBe(before[0]);
  expect(await app.picture("capacity")).not.toBe(before[1]);
  await app.button("Governing").click();
  await expect(app.chart("moment")).toContainText("at 4.50 m, 9.00 h");
});

test("a slow result never replaces a newer one", async ({ app, page }) => {
  await app.open("?page=staged");
  await expect(app.verdict).toContainText("Pass");
  const right = await app.verdictText();
  await page.getByRole("group", { name: "Ring model" }).getByText("More options").click();
  await app.field("staged.elements").fill("4000");
  await app.field("ground.stress_mpa").fill("9");
  await expect(app.verdict).toContainText("Calculating");
  await app.field("staged.elements").fill("");
  await app.field("ground.stress_mpa").fill("3.25");
  await expect(app.verdict).toHaveText(right);
  expect(await app.verdictText()).toBe(right);
});

test("a long study shows progress, leaves the page alive, and can be cancelled and run again", async ({
  app,
  page,
}) => {
  await app.open("?page=design");
  await addStudy(app, "Advance rate and round length");
  await app.field("studies.0.x.points").fill("200");
  await expect(app.verdict).toContainText("Pass");
  await expect.poll(() => page.getByRole("progressbar").evaluate((bar) => bar.value)).toBeGreaterThan(0);
  await app.field("studies.0.name").fill("Site map");
  await expect(app.button("Site map")).toBeVisible();
  await app.button("Cancel").click();
  await expect(page.getByText("Cancelled.")).toBeVisible();
  // Two may stay, idle: the one that shows the case and one that draws.
  await expect.poll(() => page.workers().length).toBeLessThan(3);
  await app.button("Run again").click();
  await app.button("Cancel").click();
  await app.field("studies.0.x.to").fill("");
  await expect(app.verdict).toContainText("Pass");
  await app.button("Undo").click();
  await expect(page.getByRole("progressbar")).toBeVisible();
  await app.field("studies.0.x.points").fill("2");
  await expect(page.getByRole("status", { name: "Finding" })).toContainText("of 18 points pass");
});

test("a study is in the link, and a point without a solution does not stop it", async ({ app, elsewhere, page }) => {
  await app.open("?page=design&case=1");
  await addStudy(app, "Any input");
  await app.field("studies.0.x.path").selectOption("hrm.vertical_load_mpa");
  await app.field("studies.0.result").selectOption("hrm.crown.moment_knm_per_m");
  await app.field("studies.0.x.to").fill("3");
  await app.field("studies.0.x.to").blur();
  const finding = ({ page }) => page.getByRole("status", { name: "Finding" });
  await expect(finding(app)).toContainText(/1 of 15 points pass\. \d+ have no solution/);
  await app.atRest();
  await elsewhere.open(page.url());
  await expect(finding(elsewhere)).toHaveText(await finding(app).textContent());
});

test("cases are compared by their inputs, results and curves", async ({ app, page }) => {
  await app.open("?page=compare");
  await expect(app.row("Tunnel › Radius")).toHaveText(/5\.25\sm5\.5\sm/);
  await expect(app.row("Ground › Vertical stress")).toHaveCount(0);
  await expect(page.locator(".verdicts .badge")).toHaveText(["Pass", "Pass"]);
  await expect(app.chart("moment").locator(".legend li")).toHaveCount(2);
  await page.getByRole("checkbox").first().uncheck();
  await expect(page.getByText("A comparison needs two cases")).toBeVisible();
});

test("a load button links the loads to its estimate, and the list takes the link away", async ({ app, page }) => {
  const load = app.field("hrm.vertical_load_mpa");
  await app.open("?page=hrm");
  const typed = await load.inputValue();
  await page.getByText("Estimate the loads").click();
  await app.field("hrm.ratings.rmr").fill("60");
  await page.getByRole("button", { name: /^Unal/ }).click();
  // 25 kN/m³ over 10.5 m, times 0.4.
  await expect(load).toHaveAttribute("placeholder", "0.105");
  await expect(page.locator(".basis")).toContainText("Unal (RMR 60");
  await app.field("tunnel.radius_m").fill("6");
  await expect(load).toHaveAttribute("placeholder", "0.12");
  await expect(app.row("Loads")).toContainText("−720.0");
  await app.field("hrm.loads_from").selectOption({ label: "Own values" });
  await expect(load).toHaveValue(typed);
  await expect(page.locator(".basis")).not.toContainText("Unal");
});

test("a cycle time sets the moving rate and shows the achieved one", async ({ app, page }) => {
  await app.open("?page=ccm");
  await page.getByLabel("or cycle time").fill("6");
  // 1.2 m in the 3 h that the stop leaves.
  await expect(app.field("advance.rate_m_per_day")).toHaveValue("9.6");
  await expect(page.getByLabel("or achieved rate")).toHaveValue("4.80");
  await page.getByLabel("or cycle time").fill("2");
  await expect(page.getByLabel("or cycle time")).toHaveAccessibleDescription(/above the dead time/);
  await expect(app.verdict).toContainText("No verdict");
  await page.getByLabel("or cycle time").blur();
  await expect(app.field("advance.rate_m_per_day")).toHaveValue("6");
});

test("a worker of another build is refused, and gives no verdict", async ({ app, page, context }) => {
  await context.route(/worker-loader\.js/, (route) =>
    route.fulfill({ contentType: "text/javascript", body: 'postMessage("0")' }),
  );
  await app.open("?page=staged");
  await expect(page.getByRole("alert")).toContainText("Reload the page");
  await expect(app.verdict).toContainText("No verdict");
});

test("studies and tables of format 1 open whole", async ({ app }) => {
  const file = JSON.parse(readText("tests/frozen/format-1-design.json"));
  await app.open();
  await app.openFile(file);
  await expect(app.verdict).toContainText(/^(Pass|Fail|Out of range)/);
  expect(await app.saved()).toEqual(file);
});
