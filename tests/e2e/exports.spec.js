// What leaves the app is what the screen shows: files, pictures and links.

import { PNG } from "pngjs";
import { expect, packed, readText, test } from "./fixtures.js";

const OPENING = JSON.parse(readText("assets/examples/road-tunnel.json"));
const named = (...names) =>
  packed(JSON.stringify({ format: 1, cases: names.map((name) => ({ ...OPENING.cases[0], name })) }));

async function fileName({ page }, card, label = "Save as CSV") {
  const download = page.waitForEvent("download");
  await card.getByRole("button", { name: label }).click();
  return (await download).suggestedFilename();
}

test("a file is named after the cases that it holds", async ({ app, page }) => {
  await app.open(named("North", "South", "East"));
  expect(await fileName(app, page.locator(".case", { hasText: "South" }))).toBe("checks-south.csv");
  expect(await fileName(app, page.locator(".case", { hasText: "North" }))).toBe("checks-north.csv");
  await app.goTo("Design");
  await app.button("Compare cases").click();
  await page.getByRole("checkbox", { name: "North" }).uncheck();
  await app.atRest();
  expect(await fileName(app, app.chart("moment"), "Save as SVG")).toMatch(/forces-south-east\.svg$/);
  await app.goTo("Lining forces");
  expect(await fileName(app, app.chart("moment"))).toMatch(/-north\.csv$/);
});

test.describe("in German", () => {
  test.use({ locale: "de-DE" });

  test("the tables of a comparison hold plain numbers, all with a decimal comma", async ({ app, page }) => {
    await app.open("?page=compare");
    await app.atRest();
    const buttons = await page.locator(".tables").getByRole("button", { name: "Save as CSV" }).all();
    expect(buttons).toHaveLength(4);
    for (const button of buttons) {
      const rows = String(await app.download(button))
        .trim()
        .split("\n")
        .slice(1);
      const withDigits = rows.flatMap((row) => row.split(";").slice(1)).filter((cell) => /^-?\d/.test(cell));
      expect(withDigits.length).toBeGreaterThan(1);
      expect(withDigits.filter((cell) => !/^-?\d+(,\d+)?(e-?\d+)?$/.test(cell))).toEqual([]);
    }
  });
});

test("a long title stays within a picture", async ({ app }) => {
  await app.open(
    `?page=hrm${named("North heading at the portal, chainage 12+345, with the second layer sprayed and the sets at 1.2 m")}`,
  );
  await app.atRest();
  const { width, data } = PNG.sync.read(
    await app.download(app.chart("moment").getByRole("button", { name: "Save as PNG" })),
  );
  const hasInk = (left, right, top, bottom) =>
    data.some((level, index) => {
      const [x, y] = [(index >> 2) % width, Math.floor(index / 4 / width)];
      return level < 128 && x >= left && x < right && y >= top && y < bottom;
    });
  expect([hasInk(width - 20, width, 0, 130), hasInk(48, 150, 85, 120)]).toEqual([false, true]);
});

test("a link keeps the study, the ticked cases and the extent of the report", async ({ app, page, elsewhere }) => {
  await app.open(`?page=design${packed(readText("assets/examples/fast-advance.json"))}`);
  const second = ({ page }) => page.locator(".studies button").nth(1);
  await second(app).click();
  await expect(page).toHaveURL(/study=1/);
  await elsewhere.open(page.url());
  await expect(second(elsewhere)).toHaveAttribute("aria-pressed", "true");

  await app.open(`?page=compare${named("A", "B", "C", "D")}`);
  await page.getByRole("checkbox", { name: "B" }).uncheck();
  await app.button("Delete case").click();
  await app.button("Report").click();
  await page.getByRole("checkbox", { name: "All cases" }).uncheck();
  await expect(page).toHaveURL(/all_cases=false/);
  await elsewhere.open(page.url());
  await expect(elsewhere.page.getByRole("checkbox", { name: "All cases" })).not.toBeChecked();
  await elsewhere.goTo("Design");
  await elsewhere.button("Compare cases").click();
  await expect(elsewhere.page.locator("label:has(:checked)")).toHaveText(["C", "D"]);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true });

  test("no figure of a table is out of sight", async ({ app, page }) => {
    for (const link of [
      "?page=hrm",
      "?page=staged",
      "?page=compare",
      `?page=monitoring${packed(readText("assets/examples/monitored-sections.json"))}`,
    ]) {
      await app.open(link);
      await page.locator(".tables table").first().waitFor();
      await app.atRest();
      const isCut = (box) => box.scrollWidth > box.clientWidth + 1 || box.scrollHeight > box.clientHeight + 1;
      for (const box of await page.locator(".tables .figures").all())
        expect(await box.evaluate(isCut), link.slice(0, 16)).toBe(false);
    }
  });

  test("on its side, nothing covers what a tap reads from a chart", async ({ app, page }) => {
    for (const width of [740, 932]) {
      await page.setViewportSize({ width, height: 360 });
      await app.open("?page=ccm");
      await app.atRest();
      const canvas = app.chart("reaction").locator("canvas");
      await canvas.evaluate((element) => scrollBy(0, element.getBoundingClientRect().top - 4));
      const { x, y, height } = await canvas.boundingBox();
      await page.touchscreen.tap(x + 300, y + 0.8 * height);
      const isOnTop = (box) => {
        const { left, top, bottom } = box.getBoundingClientRect();
        return [top + 2, bottom - 2].every((y) => document.elementFromPoint(left + 2, y).tagName === "CANVAS");
      };
      expect(await app.chart("reaction").locator(".read-out").evaluate(isOnTop)).toBe(true);
    }
  });
});

test("the springs of Lining forces balance its load", async ({ app }) => {
  await app.open("?page=hrm");
  // 0.06 MPa on half of a ring that is 10.5 m wide.
  await expect(app.row("Loads").getByRole("cell").last()).toHaveText("−315.0");
  await expect(app.row("Springs").getByRole("cell").last()).toHaveText("315.0");
  await expect(app.row("Sum").getByRole("cell")).toHaveText(["0.0", "0.0"]);
});
