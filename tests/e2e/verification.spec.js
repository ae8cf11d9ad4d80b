// The Verification page, what the first view loads, and the JSON Schema.

import { readdirSync } from "node:fs";
import Ajv from "ajv";
import { allAgree, expect, packed, readText, test } from "./fixtures.js";

test("the case that opens first needs no full worker, which is loaded when a job asks for it", async ({
  app,
  context,
}) => {
  const programs = [];
  context.on("request", (request) => request.url().includes(".wasm") && programs.push(request.url()));
  const opening = JSON.parse(readText("assets/examples/road-tunnel.json"));
  await app.open(packed(JSON.stringify({ ...opening, cases: opening.cases.slice(0, 1) })));
  await expect(app.verdict).toContainText("Pass");
  await expect(app.page.locator(".glance canvas[width]")).toHaveCount(4);
  expect(programs.sort()).toEqual(["intrados-app", "intrados-first-worker"].map(expect.stringContaining));

  await app.button("Verification").click();
  await expect(app.verdict).toContainText(allAgree(), { timeout: 60_000 });
});

test("a problem shows each value with its source, and opens as a project", async ({ app, page }) => {
  const { title, project } = JSON.parse(readText("tests/problems/hrm-ring-near-capacity.json"));
  await app.open("?page=verification");
  await expect(page.getByText("leaves the dilatancy factor unset")).toBeVisible();
  await page.locator("summary", { hasText: title }).click({ timeout: 60_000 });
  await expect(page.getByRole("table", { name: title }).getByRole("row").nth(1)).toContainText(/Agrees.*OpenSees/);
  await app.button("Open as a project").click();
  await expect(page.locator(".toast")).toContainText(title);
  expect(await app.saved()).toEqual(project);
});

test("the schema takes every sound project, and refuses a misspelt key or a value past its limit", () => {
  const isValid = new Ajv({ allowUnionTypes: true }).compile(JSON.parse(readText("docs/project.schema.json")));
  const files = ["assets/examples", "tests/problems", "tests/frozen"].flatMap((folder) =>
    readdirSync(new URL(`../../${folder}`, import.meta.url)).map((name) => `${folder}/${name}`),
  );
  const documents = files.filter((file) => file.endsWith(".json")).map((file) => JSON.parse(readText(file)));
  const projects = documents.map((document) => document.project ?? document).filter((project) => project.cases);
  expect(projects.length).toBeGreaterThan(60);
  for (const project of projects) expect(isValid(project) || isValid.errors).toBe(true);
  for (const tunnel of [{ radius: 5 }, { radius_m: 0 }, { shape: "square" }]) {
    expect(isValid({ format: 1, cases: [{ tunnel }] })).toBe(false);
  }
});
