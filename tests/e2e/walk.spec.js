// A seeded random walk through the app. After each step, the screen is held against the command on the same project.
// WALK_SEEDS and WALK_STEPS make it longer.

import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, packed, readText, test } from "./fixtures.js";
import { DIST } from "./site.js";

const COMMAND = join(process.env.CARGO_TARGET_DIR ?? join(DIST, "../target"), "debug/intrados");
const [SEEDS, STEPS] = [Number(process.env.WALK_SEEDS ?? 2), Number(process.env.WALK_STEPS ?? 30)];
const WORDS = { pass: "Pass", fail: "Fail", out_of_range: "Out of range" };
const TABS = ["Ground reaction", "Lining forces", "Early age", "Section"];

/** The worked ring and a copy of it. The worked horseshoe would take ten times as long at each step. */
function start() {
  const [ring] = JSON.parse(readText("assets/examples/road-tunnel.json")).cases;
  return { format: 1, title: "Walk", cases: [ring, { ...ring, name: "Second" }] };
}

/** Park and Miller's generator. */
function dice(seed) {
  let state = seed * 7919;
  const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
  return { random, pick: (items) => items[Math.floor(random() * items.length)] };
}

/** Each gives words for what it did, or nothing if the page offers no such thing. */
function steps(app, { random, pick }) {
  const { page } = app;
  const onAny = (selector, act) => async () => {
    const element = pick(await page.locator(selector).filter({ visible: true }).all());
    if (!element) return;
    const name = await element.evaluate((found) => found.name || found.ariaLabel || found.textContent);
    return `${name}: ${(await act(element)) ?? "click"}`;
  };
  const type = onAny(".fields .control input:enabled", async (input) => {
    const now = Number((await input.inputValue()) || (await input.getAttribute("placeholder"))) || 1;
    const near = String(Number((now * (0.7 + 0.6 * random())).toPrecision(2)));
    const text = random() < 0.85 ? near.replace(".", pick([".", ","])) : pick(["", "x", "-1", "7,000"]);
    await input.fill("");
    await input.pressSequentially(text);
    return `“${text}”`;
  });
  const choose = async (select) => {
    const values = await select.locator("option:enabled").evaluateAll((options) => options.map(({ value }) => value));
    return select.selectOption(pick(values));
  };
  const click = (element) => element.click();
  const undo = onAny("[aria-label=Undo]:enabled", click);
  const choice = onAny(".fields select", choose);
  return [
    ...[type, type, type, choice, choice, choice, undo, undo, undo],
    onAny(".fields input[type=checkbox]", click),
    onAny(".fields input[type=checkbox]", click),
    onAny("[aria-label=Redo]:enabled", click),
    onAny(".fields [aria-label^=Remove], [aria-label='Delete case']:enabled", (button) => button.dblclick()),
    onAny(".fields button.add, [aria-label='Duplicate case'], .origin button", click),
    onAny("select#case", choose),
    async () => app.goTo(pick(TABS)).then(() => "another page"),
    async () => page.reload().then(() => "reload"),
  ];
}

function command(project) {
  const { status, stdout, stderr } = spawnSync(COMMAND, ["run", "-", "--json"], {
    input: JSON.stringify(project),
    encoding: "utf8",
  });
  expect([0, 2, 3], stderr).toContain(status);
  return status === 2 ? null : JSON.parse(stdout).cases[0];
}

/** What each field of the form shows. */
const shownFields = ({ page }) =>
  page.locator(".fields [name]").evaluateAll((fields) =>
    fields.map(({ name, type, value, checked, placeholder, options }) => {
      const first = options && [...options].find((option) => !option.disabled).value;
      return { name, type, value, checked, placeholder, first };
    }),
  );

function expectFieldsToBeUsed(fields, saved, results) {
  for (const { name, type, value, checked, placeholder, first } of fields) {
    const stored = name.split(".").reduce((group, key) => group?.[key], saved);
    const derived = results?.derived[name];
    if (type === "checkbox") expect(checked, name).toBe(Boolean(stored));
    else if (type === "select-one") expect(value, name).toBe(stored ?? first);
    else if (typeof stored === "number") expect(Number(value.replace(",", ".")), name).toBe(stored);
    else expect(value, name).toBe(stored ?? "");
    if (derived && stored === undefined) expect(Number(placeholder), name).toBe(Number(derived.value.toPrecision(4)));
  }
}

/** Whether a number is shown rightly, to within its last digit. A dash or a word stands for no number. */
const isShownAs = (text, value) =>
  !/^[\d.]+$/.test(text) || Math.abs(Number(text) - value) <= 0.5001 * 10 ** -(text.split(".")[1]?.length ?? 0);

/** The Overview has the verdict of the whole case, and every utilisation behind it. */
async function expectVerdictToAgree(app, index, results) {
  const card = app.page.locator(".case").nth(index);
  await expect(card.locator(".card-head .badge")).toHaveText(WORDS[results?.verdict.status] ?? "No verdict");
  const shown = await card.locator(".ratio").allTextContents();
  const computed = results?.verdict.checks.map((check) => check.utilisation) ?? [];
  expect(shown).toHaveLength(computed.length);
  shown.forEach((text, at) => expect(isShownAs(text, computed[at]), `${text} for ${computed[at]}`).toBe(true));
}

/** The page of an analysis shows the worst of its own checks, or none while anything is refused. */
async function expectBannerToAgree(app, results) {
  if (!(await app.verdict.count())) return;
  const rows = await app.page.locator(".checks .status .badge").allTextContents();
  const word = [WORDS.fail, WORDS.out_of_range, WORDS.pass].find((worst) => rows.includes(worst));
  if (!results || word) await expect(app.verdict.locator(".badge")).toHaveText(results ? word : "No verdict");
  const computed = results?.verdict.checks.map((check) => check.utilisation) ?? [];
  for (const text of await app.page.locator(".ratio").allTextContents()) {
    expect(
      computed.some((own) => isShownAs(text, own)),
      `${text} among ${computed}`,
    ).toBe(true);
  }
}

for (let seed = 1; seed <= SEEDS; seed++) {
  test(`walk ${seed}: every field shows what is used, and the verdict is the command's`, async ({
    app,
    page,
    newTab,
  }) => {
    test.setTimeout(STEPS * 6000);
    const chance = dice(seed);
    await app.open(`?page=${chance.pick(["ccm", "hrm"])}${packed(JSON.stringify(start()))}`);
    await expect(page.getByText("Saved in this browser")).toBeVisible();
    // This tab follows the saved project, so its Overview also shows that each edit was saved.
    const overview = await newTab();
    await overview.open();
    const trail = [];
    let refusedSteps = 0;
    while (trail.length < STEPS) {
      const isStuck = refusedSteps > 2 && (await app.button("Undo").isEnabled());
      const before = await app.project();
      const done = isStuck
        ? await app
            .button("Undo")
            .click()
            .then(() => "Undo")
        : await chance.pick(steps(app, chance))();
      if (!done) continue;
      trail.push(done);
      await test.step(trail.slice(-6).join("; "), async () => {
        if (await page.getByLabel("Case name").count()) await page.getByLabel("Case name").press("Enter");
        await app.built();
        await page.evaluate(() => document.activeElement.blur());
        await app.atRest();
        const project = await app.project();
        if (done === "reload") expect(project).toEqual(before);
        const index = Number(await page.locator("select#case").inputValue());
        const results = command({ ...project, cases: [project.cases[index]] });
        refusedSteps = results ? 0 : refusedSteps + 1;
        expectFieldsToBeUsed(await shownFields(app), project.cases[index], results);
        await expectBannerToAgree(app, results);
        await expect.poll(() => overview.project()).toEqual(project);
        await overview.atRest();
        await expectVerdictToAgree(overview, index, results);
      });
    }
  });
}
