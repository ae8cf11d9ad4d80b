// The report and the site card, sharing by code and sheet, and tables for spreadsheets.

import { randomBytes } from "node:crypto";
import jsQR from "jsqr";
import { PNG } from "pngjs";
import { expect, readText, test } from "./fixtures.js";

const HOSTILE = `<script>alert(1)</script> "& =1+1`;
const opening = () => JSON.parse(readText("assets/examples/road-tunnel.json"));

/** The text of a QR code, read from its pixels as a camera would. */
async function scan(page) {
  const { data, width, height } = PNG.sync.read(await page.getByRole("img", { name: "QR code" }).screenshot());
  return jsQR(new Uint8ClampedArray(data), width, height).data;
}

const pageCount = async (page, format) =>
  (await page.pdf({ format })).toString("latin1").match(/\/Type \/Page\b/g).length;

test.describe("on a sharp screen", () => {
  test.use({ deviceScaleFactor: 3 });

  test("the codes of Share, report and card reopen what they stand for", async ({ app, page, elsewhere }) => {
    await app.open("?page=hrm&case=1");
    await app.field("hrm.vertical_load_mpa").fill("0.0625");
    const project = await app.saved();
    await app.button("Share").click();
    await elsewhere.open(await scan(page));
    await expect(elsewhere.field("hrm.vertical_load_mpa")).toHaveValue("0.0625");
    expect(await elsewhere.saved()).toEqual(project);

    await app.button("Close").click();
    await app.button("Report").click();
    expect(await scan(page)).toBe(await page.locator(".paper a").getAttribute("href"));
    await app.button("Site card").click();
    await expect(page.locator(".r-card")).toBeVisible();
    await elsewhere.open(await scan(page));
    expect(await elsewhere.saved()).toEqual({ ...project, cases: [project.cases[1]] });
  });
});

test("the share sheet gets the link, and a large project goes as its file", async ({ app, page }) => {
  await page.addInitScript(() => {
    const share = async ({ url, files }) => void (document.body.dataset.shared = url ?? (await files[0].text()));
    Object.assign(navigator, { share, canShare: () => true });
  });
  await app.open();
  await app.button("Share").click();
  await app.button("Send…").click();
  await expect(page.locator("body")).toHaveAttribute("data-shared", page.url());
  await app.button("Close").click();

  const large = opening();
  large.cases[1].name = randomBytes(9000).toString("hex");
  await app.openFile(large);
  await app.button("Share").click();
  await expect(page.getByRole("dialog")).toContainText("too large for a QR code");
  expect(JSON.parse(await app.download(app.button("Save the file")))).toEqual(large);
  await app.button("Send…").click();
  await expect(page.locator("body")).toHaveAttribute("data-shared", /^\{/);
});

test("the report saves as one file that fetches nothing, and names stay text", async ({ app, page, context }) => {
  await app.open();
  await app.openFile({ ...opening(), title: HOSTILE, cases: [{ ...opening().cases[1], name: HOSTILE }] });
  await expect(page.locator(".rubric h2")).toHaveText(HOSTILE);
  await app.button("Report").click();
  await expect(page.locator(".paper h1")).toHaveText(HOSTILE);
  const [saved, requests] = [await context.newPage(), []];
  saved.on("request", (request) => requests.push(request.url()));
  await saved.setContent(String(await app.download(app.button("Save as HTML"))));
  expect(await saved.locator(".paper").innerText()).toBe(await page.locator(".paper").innerText());
  expect([await saved.locator("script").count(), requests]).toEqual([0, []]);
  expect(await saved.title()).toContain(HOSTILE);
});

test("refused input gives no report, and says where it is", async ({ app, page }) => {
  await app.open("?page=hrm");
  await app.field("tunnel.radius_m").fill("-1");
  await app.button("Report").click();
  await expect(page.getByRole("alert")).toContainText("Case 1, Tunnel › Radius");
  await expect(app.button("Print")).toBeDisabled();
});

test("a card prints on one page of A4 or Letter, however much its case holds", async ({ app, page }) => {
  await app.open("?page=card");
  const crowded = opening();
  const bolts = JSON.parse(readText("assets/examples/bolted-tunnel.json")).cases[1].ccm.supports[0];
  Object.assign(crowded.cases[0].ccm, { supports: Array(12).fill(bolts), install_distance_m: 60, required_safety: 90 });
  crowded.title = crowded.cases[0].name = "A long name. ".repeat(30);
  const samples = ["", "-face", "-design", "-ratings"].map((kind) => readText(`tests/frozen/format-1${kind}.json`));
  for (const project of [opening(), ...samples.map((text) => JSON.parse(text)), crowded]) {
    await app.openFile(project);
    await expect(page.locator(".r-card h2")).toContainText(project.cases[0].name.slice(0, 20));
    expect([await pageCount(page, "A4"), await pageCount(page, "Letter")]).toEqual([1, 1]);
  }
});

test.describe("in German", () => {
  test.use({ locale: "de-DE", permissions: ["clipboard-read", "clipboard-write"] });

  test("tables are saved and copied with decimal commas", async ({ app, page }) => {
    await app.open("?page=ccm");
    const csv = await app.download(app.chart("reaction").getByRole("button", { name: "Save as CSV" }));
    expect(String(csv)).toContain("\nGround curve;0;3,25\n");
    const ground = page.locator(".tables .card", { has: page.getByRole("heading", { name: "Ground", exact: true }) });
    await ground.getByRole("button", { name: "Copy" }).click();
    await expect(page.locator(".toast")).toContainText("decimal commas");
    expect(await page.evaluate(() => navigator.clipboard.readText())).toContain("\nStress all round\t3,25\tMPa\n");
  });
});
