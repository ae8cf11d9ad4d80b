// Desk and phone, light and dark.

import { expect, packed, readText, test } from "./fixtures.js";

const PAGES = ["Overview", "Ground reaction", "Lining forces", "Early age", "Section", "Design"];

test("on a desk, the last input and the first chart are in view together", async ({ app, page }) => {
  await app.open("?page=ccm");
  await app.button("Placing").click();
  await expect(app.field("ccm.required_safety")).toBeInViewport();
  await expect(app.chart("reaction")).toBeInViewport({ ratio: 1 });
  await page.getByText("Method", { exact: true }).click();
  await expect(page.getByRole("heading", { name: "Sources" })).toBeVisible();
  await expect(app.verdict).toBeInViewport();
});

test("a chart that was out of view during an edit catches up unasked", async ({ app }) => {
  await app.open("?page=hrm");
  const last = app.page.locator("[data-chart] canvas[width]").last();
  await app.atRest();
  await expect(last).not.toBeInViewport();
  const picture = () => last.evaluate((canvas) => canvas.toDataURL());
  const before = await picture();
  await app.field("hrm.vertical_load_mpa").fill("0.1");
  await expect.poll(picture).not.toBe(before);
});

test("the theme follows the system until it is chosen, and the charts follow the theme", async ({ app, page }) => {
  await app.open("?page=hrm");
  const light = await app.picture("moment");
  await page.emulateMedia({ colorScheme: "dark" });
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
  expect(await app.picture("moment")).not.toBe(light);
  await app.button("Dark theme").click();
  await page.reload();
  await expect(page.locator("html")).toHaveAttribute("data-theme", "light");
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true, deviceScaleFactor: 3 });

  test("no page scrolls sideways, and every target is 44 px", async ({ app, page }) => {
    await app.open();
    for (const title of [...PAGES, "Sequence"]) {
      await (title === "Sequence" ? app.add(title) : app.goTo(title));
      if (title === "Design") await page.getByRole("button", { name: "Support table" }).click();
      await page.locator("[data-chart] canvas[width], .glance canvas[width]").first().waitFor();
      await page.locator("details").evaluateAll((all) => all.forEach((details) => (details.open = true)));
      expect(await page.evaluate(() => document.documentElement.scrollWidth), title).toBe(360);
      const small = await page
        .locator("button, select, summary, .check, input:not([type])")
        .evaluateAll((targets) =>
          targets
            .filter((target) => target.checkVisibility() && Math.min(target.offsetWidth, target.offsetHeight) < 44)
            .map((target) => target.outerHTML),
        );
      expect(small, title).toEqual([]);
    }
  });

  test("nor do monitoring, tests, blocks, the face, uncertainty or verification", async ({ app, page }) => {
    const samples = { monitoring: 0, shotcrete: 2, loose_blocks: 2, face: 0, verification: 0, uncertainty: 0 };
    for (const [key, index] of Object.entries(samples)) {
      const file = readText(`tests/frozen/format-1-${["face", "uncertainty"].includes(key) ? key : "monitoring"}.json`);
      await app.open(`?page=${key}&case=${index}${packed(file)}`);
      await page.locator("[data-chart] canvas[width], .problems").first().waitFor({ timeout: 60_000 });
      expect(await page.evaluate(() => document.documentElement.scrollWidth), key).toBe(360);
    }
  });

  test("the verdict stays in view while an input is edited, and a tap reads a sharp chart", async ({ app }) => {
    await app.open("?page=ccm");
    await app.button("Placing").tap();
    await app.field("ccm.required_safety").fill("2");
    await expect(app.verdict).toContainText("Fail");
    await expect(app.verdict).toBeInViewport({ ratio: 1 });

    await app.button("Results").tap();
    const canvas = app.chart("reaction").locator("canvas");
    await expect(canvas).toBeInViewport();
    await canvas.tap();
    await expect(app.chart("reaction").locator(".read-out")).toContainText("MPa");
    expect(await canvas.evaluate((element) => element.width / element.clientWidth)).toBe(3);
  });
});
