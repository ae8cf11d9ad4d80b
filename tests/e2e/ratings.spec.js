// Starting from a rating and a catalogue, and placing a support on the chart.

import { expect, problem, test } from "./fixtures.js";

const choose = (app, path, label) => app.field(path).selectOption({ label });

async function fillAll(app, values) {
  for (const [path, value] of Object.entries(values)) await app.field(path).fill(String(value));
}

test("the RocSupport tutorial, entered through the forms alone, gives its safety factor", async ({ app, page }) => {
  await app.open("?page=ccm&format=1&name=Tutorial");
  await app.button("Add it to this case").click();
  await app.field("ground.overburden").check();
  await choose(app, "ground.strength.criterion", "GSI: Mohr-Coulomb");
  await choose(app, "ground.strength.fit", "Rock mass strength");
  await choose(app, "ground.modulus_from", "Hoek et al. 2002");
  await page.locator("#field-ccm > .more > summary").click();
  await choose(app, "ccm.face_profile", "Chern");
  await app.button("Add support").click();
  await choose(app, "ccm.supports.0.kind", "Bolts, by closure");
  await choose(app, "ccm.supports.0.bolt", "Rockbolt 34 mm");
  await fillAll(app, {
    "tunnel.radius_m": 6,
    "ground.overburden.depth_m": 60,
    "ground.overburden.unit_weight_kn_per_m3": 27,
    "ground.poisson": 0.3,
    "ground.strength.intact_strength_mpa": 7,
    "ground.strength.gsi": 15,
    "ground.strength.mi": 10,
    "ccm.supports.0.install_distance_m": 3,
    "ccm.supports.0.ring_spacing_m": 1,
    "ccm.supports.0.axial_spacing_m": 1,
    "ccm.supports.0.closure_percent": 0.2,
  });

  const { expected } = problem("ccm-rocsupport-tutorial-1");
  await expect(app.verdict).toContainText(`safety factor ${expected("/cases/1/ccm/supports/0/safety")}`);
  await expect(app.row("Wall displacement")).toContainText(`${expected("/cases/1/ccm/equilibrium/displacement_mm")}`);
  await expect(app.row("Squeezing class (Hoek and Marinos)")).toContainText("B: minor squeezing");
});

test("a derived value names its source, follows it, and can be typed over", async ({ app, elsewhere, page }) => {
  await app.open("?page=ccm");
  const modulus = app.field("ground.modulus_mpa");
  await choose(app, "ground.modulus_from", "Serafim-Pereira");
  await app.field("ground.strength.gsi").fill("50");
  await expect(modulus).toHaveValue("");
  await expect(modulus).toHaveAttribute("placeholder", "10000");
  await expect(modulus).toHaveAccessibleDescription(/10000\sMPa.*Serafim and Pereira/);
  const derived = await app.verdictText();

  await modulus.fill("2000");
  await expect(modulus).toHaveAccessibleDescription(/Typed in place of 10000\sMPa/);
  await expect(app.verdict).not.toHaveText(derived);
  await app.button("Use that").click();
  await expect(modulus).toBeFocused();
  await expect(app.verdict).toHaveText(derived);
  await expect(page).toHaveURL(/^(?!.*ground\.modulus_mpa=2000).*modulus_from=serafim_pereira|#z=/);
  await elsewhere.open(page.url());
  await expect(elsewhere.field("ground.modulus_from")).toHaveValue("serafim_pereira");

  await choose(app, "ground.modulus_from", "Own value");
  await expect(modulus).toHaveValue("1361");
});

test("a profile from the list fills in its sizes", async ({ app }) => {
  await app.open("?page=hrm");
  await choose(app, "lining.steel_sets.profile", "IPE 240");
  await app.field("lining.steel_sets.profiles_per_set").fill("2");
  await expect(app.field("lining.steel_sets.area_m2")).toHaveAttribute("placeholder", /^0\.00782/);
  const { steel_sets } = (await app.saved()).cases[0].lining;
  expect(steel_sets).toEqual({ profile: "IPE240", profiles_per_set: 2, spacing_m: 1.2, yield_mpa: 355 });
});

test("dragging the point of installation moves the lining, in one step of undo", async ({ app, page }) => {
  await app.open("?page=ccm");
  const distance = app.field("ccm.install_distance_m");
  const handle = app.chart("reaction").locator(".handle");
  await app.atRest();
  await handle.hover();
  const from = await handle.boundingBox();
  await page.mouse.down();
  await page.mouse.move(from.x + from.width / 2 + 60, from.y, { steps: 5 });
  await expect.poll(async () => Math.abs((await handle.boundingBox()).x - from.x - 60)).toBeLessThan(2);
  await page.mouse.up();
  expect(Number(await distance.inputValue())).toBeGreaterThan(2);
  await app.button("Undo").click();
  await expect(distance).toHaveValue("1.2");
});
