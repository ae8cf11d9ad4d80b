// For those who use a screen reader or no mouse.

import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "./fixtures.js";

const DIALOGS = ["Projects", "New", "Examples", "Share"];

/** Contrast is the slowest rule. It depends on the theme and not on the width, and the other rules the other way round. */
function rulesFor(colorScheme, width) {
  if (colorScheme === "dark") return { runOnly: ["color-contrast", "link-in-text-block"] };
  return { rules: { "color-contrast": { enabled: width === 1440 } } };
}

async function expectNoViolationOf(rules, page, where) {
  // The app has no frames, so axe needs no second page to gather its results in.
  const axe = new AxeBuilder({ page }).setLegacyMode();
  // Describing the elements that pass would take a third of the time.
  const { violations } = await axe.options({ ...rules, resultTypes: ["violations"] }).analyze();
  const found = violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html.slice(0, 200)}`));
  expect.soft(found, where).toEqual([]);
}

for (const [colorScheme, width] of [
  ["light", 1440],
  ["dark", 1440],
  ["light", 360],
]) {
  test.describe(`${colorScheme}, ${width} px`, () => {
    test.use({ colorScheme, viewport: { width, height: 900 } });
    const expectNoViolation = (page, where) => expectNoViolationOf(rulesFor(colorScheme, width), page, where);

    test("axe finds nothing on any page, and each chart has words", async ({ app, page }) => {
      test.slow();
      await app.open();
      await app.visitEveryPage(async (key) => {
        await page.locator("details").evaluateAll((all) => all.forEach((details) => (details.open = true)));
        await app.atRest();
        for (const chart of await page.locator("[data-chart]").all()) {
          await expect(chart.getByRole("img")).toHaveAccessibleName(/\w/);
          await expect(chart.getByRole("button", { name: "Table", exact: true })).toBeVisible();
        }
        await expectNoViolation(page, key);
      });
    });

    test("axe finds nothing in dialogs, messages and refusals", async ({ app, page }) => {
      test.slow();
      await app.open("?page=ccm");
      await app.chart("reaction").getByRole("button", { name: "Table", exact: true }).click();
      await expectNoViolation(page, "a chart's table");
      await app.field("tunnel.radius_m").fill("-1");
      await app.openFile("{", "cut.json");
      await expectNoViolation(page, "refused input");
      for (const name of DIALOGS) {
        await app.button(name).click();
        await expectNoViolation(page, name);
        await page.keyboard.press("Escape");
      }
      await app.open("#z=eJzt");
      await expectNoViolation(page, "refused link");
    });
  });
}

test("Tab reaches every control of every page, and shows where it is", async ({ app, page }) => {
  test.slow();
  await app.open();
  await page.evaluate(() => {
    window.unseen = [];
    addEventListener("keyup", ({ target }) => {
      target.wasReached = true;
      const { left, top, width, height } = target.getBoundingClientRect();
      // A table that scrolls may be taller than the window.
      const isCovered = height < 100 && !target.contains(document.elementFromPoint(left + width / 2, top + height / 2));
      const isUnmarked = getComputedStyle(target).outlineStyle === "none";
      if (target !== document.body && (isCovered || isUnmarked)) window.unseen.push(target.outerHTML.slice(0, 200));
    });
  });
  const controls = page.locator("a[href], summary, :is(button, input, select, textarea):enabled, [tabindex='0']");
  const unreached = () =>
    controls.evaluateAll((all) =>
      all.filter((one) => one.checkVisibility() && !one.wasReached).map((one) => one.outerHTML.slice(0, 200)),
    );
  await app.visitEveryPage(async (key) => {
    await app.button("Projects").focus();
    await page.keyboard.press("Shift");
    const count = await controls.evaluateAll((all) => all.filter((one) => one.checkVisibility()).length);
    for (let step = 1; step < count; step++) await page.keyboard.press("Tab");
    expect.soft(await unreached(), key).toEqual([]);
    expect.soft(await page.evaluate(() => window.unseen.splice(0)), key).toEqual([]);
  });
});

test("a dialog takes the focus from the keyboard and gives it back", async ({ app, page }) => {
  await app.open("?page=section&case=1");
  for (const name of DIALOGS) {
    await app.button(name).press("Enter");
    await expect(page.getByRole("dialog", { name }).locator(":focus")).toHaveCount(1);
    await page.keyboard.press("Escape");
    await expect(app.button(name)).toBeFocused();
  }
});
