// The page of the excavation sequence: its ways of digging, its sketch, its slider and its worker.

import { expect, packed, problem, readText, test } from "./fixtures.js";

const HORSESHOE = "?page=sequence&case=1";
const linkTo = (project) => `?page=sequence${packed(JSON.stringify(project))}`;

/** Drags the handle of an input on the sketch. */
async function drag(page, input, rightPx, downPx) {
  const { x, y, width, height } = await page.locator(`.sketch [data-input="${input}"]`).boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2 + rightPx, y + height / 2 + downPx, { steps: 3 });
  await page.mouse.up();
}

test("a way of digging is picked, and its floor and its lag are dragged on the sketch", async ({ app, page }) => {
  await app.open(HORSESHOE);
  await expect(app.verdict).toContainText(/Pass Steel sets/);
  await app.button("Top heading and bench").click();
  const [floor, lag] = ["sequence.parts.0.down_to_m", "sequence.parts.1.behind_m"];
  await expect(app.field(floor)).toHaveValue("5.5");
  await expect(app.field(lag)).toHaveValue("15");
  await app.atRest();
  await drag(page, floor, 0, 15);
  await app.atRest();
  await drag(page, lag, -20, 0);
  const [heading, bench] = (await app.project()).cases[1].sequence.parts;
  expect(heading.down_to_m).toBeGreaterThan(6);
  expect(bench.behind_m).toBeGreaterThan(20);

  await app.field(floor).fill("12");
  await expect(app.refusals).toContainText("the tunnel is 10.0");
  await app.button("Full face").click();
  await expect(app.verdict).toContainText(/Pass Steel sets/);
});

test("the slider opens at the governing step, and plays every chart from the first", async ({ app, page }) => {
  await app.open(linkTo(JSON.parse(readText("assets/examples/heading-and-bench.json"))));
  const step = page.locator(".slider output");
  const [, distance] = (await app.verdictText()).match(/([\d.]+\sm) behind the face/);
  await expect(step).toContainText(`${distance} behind the face`);
  const governing = await app.picture("ground");

  await app.button("Play").click();
  await expect(step).toContainText("top heading arriving");
  await expect(step).toContainText("top heading open");
  await app.button("Pause").click();
  await page.getByRole("slider").press("End");
  await expect(app.chart("ground").getByRole("heading")).toHaveText("Yielded ground at equilibrium");
  expect(await app.picture("ground")).not.toBe(governing);
  await app.button("Governing").click();
  await app.chart("bolts").scrollIntoViewIfNeeded();
  await expect(app.chart("bolts").getByRole("heading")).toHaveText(`Bolt forces at ${distance}`);
});

test("the app has the mesh and the numbers of the command", async ({ app }) => {
  const { sequence } = JSON.parse(readText("tests/snapshots/problems/sequence-shallow-clay-hinges.results.json"))
    .cases[0];
  await app.open(linkTo(problem("sequence-shallow-clay-hinges").project));
  await expect(app.row("Crown")).toContainText(sequence.crown.displacement_mm.toFixed(1));
  await expect(app.row("Elements in half of the ground")).toContainText(String(sequence.elements));
  await expect(app.chart("settlement").locator(".legend")).toContainText("Ground curve");
});

test("a long run shows its progress, and an edit cancels it", async ({ app, page }) => {
  const { project } = problem("sequence-heading-bench-invert");
  project.cases[0].sequence.fineness = "fine";
  await app.open(linkTo(project));
  await page.waitForFunction(() => document.querySelector("progress")?.value > 0);
  const ended = Promise.any(page.workers().map((worker) => worker.waitForEvent("close")));
  await app.field("ground.k0").fill("0.1");
  await ended;
  await expect(app.refusals).toContainText("yields before anything is dug");
});
