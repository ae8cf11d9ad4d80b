// On each page a changed input gives the right number and a new chart, and the link gives both again.

import { expect, problem, readText, test } from "./fixtures.js";

async function expectSameElsewhere(app, elsewhere, linkBefore) {
  await expect(app.page).not.toHaveURL(linkBefore);
  await app.atRest();
  await elsewhere.open(app.page.url());
  const values = ({ page }) => page.locator(".inputs [name]").evaluateAll((all) => all.map((one) => one.value));
  expect(await values(elsewhere)).toEqual(await values(app));
  await expect(elsewhere.page.locator(".output")).toHaveText(await app.page.locator(".output").textContent());
}

test("it opens on the worked project, with every result drawn", async ({ app, page }) => {
  await app.open();
  await expect(app.verdict).toContainText("Pass 2 of 2 cases pass");
  await expect(page.locator(".glance canvas[width]")).toHaveCount(4);
  await expect(page.locator(".case .governs")).toHaveCount(2);
  await expect(page.getByText("Not checked:")).toBeVisible();
  const ofSets = JSON.parse(readText("tests/snapshots/examples/road-tunnel.results.json")).cases[1].ultimate.sequence
    .steel_sets;
  const shown = await page.locator(".case").last().locator(".governs .number").first().textContent();
  expect(Number(shown)).toBeCloseTo(ofSets, 2);
});

test("ground reaction: a faster advance makes the young lining govern", async ({ app, elsewhere, page }) => {
  const { project, expected } = problem("ccm-oreste-2003-example-1");
  await app.open("?page=ccm");
  await app.openFile(project);
  await expect(app.verdict).toContainText(
    `factor ${expected("/cases/0/ccm/safety/minimum").toFixed(3)}, at equilibrium`,
  );
  const [picture, link] = [await app.picture("safety"), page.url()];

  await app.field("advance.rate_m_per_day").fill("10");
  const lowest = expected("/cases/1/ccm/safety/minimum").toFixed(3);
  await expect(app.verdict).toContainText(`Fail Lowest safety factor ${lowest}, 2.40 m behind the face at 7.76 h`);
  expect(await app.picture("safety")).not.toBe(picture);
  await expectSameElsewhere(app, elsewhere, link);
});

test("lining forces: a free hinged semicircle has the textbook moment", async ({ app, elsewhere, page }) => {
  await app.open(
    "?page=hrm&tunnel.shape=arch&tunnel.radius_m=5&tunnel.half_angle_deg=90&lining.layers.0.thickness_m=0.2" +
      "&lining.layers.0.modulus_mpa=20000&lining.layers.0.poisson=0.2&hrm.vertical_load_mpa=0.01" +
      "&hrm.horizontal_load_mpa=0&hrm.foot=hinged&hrm.springs.stiffness_mpa_per_m=1e-6&hrm.springs.limit_mpa=null" +
      "&format=1",
  );
  const crownMoment = (radiusM) => (10 * radiusM ** 2 * (1 / 2 - 4 / (3 * Math.PI))).toPrecision(3);
  await expect(app.row("Crown").getByRole("cell").nth(1)).toHaveText(crownMoment(5));
  const [picture, link] = [await app.picture("moment"), page.url()];

  await app.field("tunnel.radius_m").fill("6");
  await expect(app.row("Crown").getByRole("cell").nth(1)).toHaveText(crownMoment(6));
  expect(await app.picture("moment")).not.toBe(picture);
  await expectSameElsewhere(app, elsewhere, link);
});

test("section: axial force raises the moment capacity", async ({ app, elsewhere, page }) => {
  const { project, expected } = problem("section-single-symmetric");
  const capacity = (index) => expected(`/cases/${index}/section/stages/0/moment_capacity_knm_per_m/0/1`).toPrecision(3);
  await app.open("?page=section");
  await app.openFile(project);
  await app.atRest();
  await expect(app.row("ΔM allowed at this ΔN")).toContainText(`to ${capacity(0)} kNm/m`);
  const [picture, link] = [await app.picture("envelope"), page.url()];

  await app.field("section.stages.0.axial_kn_per_m").fill("1500");
  await expect(app.row("ΔM allowed at this ΔN")).toContainText(`to ${capacity(2)} kNm/m`);
  expect(await app.picture("envelope")).not.toBe(picture);
  await expectSameElsewhere(app, elsewhere, link);

  await app.field("section.stages.0.moment_knm_per_m").fill("200");
  await app.goTo("Overview");
  await expect(app.verdict).toContainText("Fail");
  await expect(app.verdict).toContainText("“N = 0 kN/m” governs");
});

test("no solution is a message with its cause, and no numbers", async ({ app, page }) => {
  await app.open("?page=hrm");
  await app.field("hrm.vertical_load_mpa").fill("3");
  await expect(app.verdict).toContainText("Fail No solution");
  await expect(page.locator("[data-chart], .tables table")).toHaveCount(0);
});

test("another shape is out of range, with a button that checks its true outline", async ({ app }) => {
  await app.open("?page=ccm");
  await app.field("tunnel.shape").selectOption("arch_invert");
  await app.field("ccm.required_safety").fill("1");
  await expect(app.verdict).toContainText("Out of range");
  await app.button("Add Sequence").click();
  await expect(app.field("sequence.install_distance_m")).toHaveValue("1.2");
  await expect(app.verdict).toContainText(/(Pass|Fail) .*utilisation/);
  await app.goTo("Ground reaction");
  await expect(app.verdict).toContainText(/Information .*Sequence gives the verdict/);
});

test("a chart reads values, lists them and saves them", async ({ app }) => {
  await app.open("?page=ccm");
  const chart = app.chart("reaction");
  await chart.locator("canvas[width]").hover({ position: { x: 45, y: 8 } });
  await expect(chart.locator(".read-out")).toContainText("Pressure3.25 MPa");
  await chart.getByRole("button", { name: "Table" }).click();
  await expect(chart.getByRole("row").nth(1)).toHaveText("Ground curve03.25");

  const save = (format) => app.download(chart.getByRole("button", { name: `Save as ${format}` }));
  expect(String(await save("CSV"))).toContain("Ground curve,0,3.25\n");
  expect(String(await save("SVG"))).toContain("Ground curve and support");
  expect((await save("PNG")).subarray(1, 4).toString()).toBe("PNG");
});

test("every example draws every page that it has, in every tab", async ({ app, page }) => {
  await app.open();
  await app.button("Examples").click();
  await app.built();
  const count = await page.locator(".example").count();
  await page.keyboard.press("Escape");
  expect(count).toBeGreaterThan(10);
  for (let index = 0; index < count; index++) {
    await app.goTo("Overview");
    await app.button("Examples").click();
    await page.locator(".example").nth(index).click();
    await expect(app.verdict).toContainText(/^(Pass|Fail|Out of range)/);
    await app.button("Inputs and results").first().click();
    await expect(page.locator("[data-chart] canvas[width]").first()).toBeVisible();
    await page.locator(".segments > :last-child").evaluateAll((tabs) => tabs.forEach((tab) => tab.click()));
    await expect(page.locator("[data-chart] canvas:not([width])")).toHaveCount(0);
  }
});
