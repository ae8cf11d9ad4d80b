// Projects that save themselves: the list, two tabs, and storage that is full or blocked.

import { randomBytes } from "node:crypto";
import { expect, readText, test } from "./fixtures.js";

const OPENING = JSON.parse(readText("assets/examples/road-tunnel.json"));
const SECTION =
  "?page=section&title=Linked&lining.layers.0.thickness_m=0.2&lining.layers.0.fck_mpa=30&section.stages.0.layers=1" +
  "&section.stages.0.axial_kn_per_m=1000&section.stages.0.moment_knm_per_m=0&format=1";
const STRENGTH = "lining.layers.0.fck_mpa";

const list = ({ page }) => page.getByRole("dialog", { name: "Projects" });
const titles = (app) => list(app).locator("li strong");

async function choose(app, title) {
  await list(app).locator(".example", { hasText: title }).click();
  await expect(list(app)).toBeHidden();
}

async function type(app, path, text) {
  await app.field(path).fill(text);
  await app.field(path).blur();
}

/** The title and the concrete strength of each saved project, in alphabetical order. */
async function stored({ page }) {
  const texts = await page.evaluate(async () => {
    const { heads, read } = window.intradosStorage;
    return Promise.all((await heads()).map(({ key }) => read(key)));
  });
  const projects = texts.filter(Boolean).map((text) => JSON.parse(text));
  return projects.map(({ title, cases }) => `${title} ${cases[0].lining.layers[0].fck_mpa}`).sort();
}

/** Lets the browser refuse a project that would take the storage past this many characters in one record. */
const limitStorage = ({ page }, mostLength) =>
  page.evaluate((mostLength) => {
    const { prototype } = IDBObjectStore;
    prototype.unlimitedPut ??= prototype.put;
    prototype.put = function (value, key) {
      if (value.length > mostLength) throw new DOMException("Full", "QuotaExceededError");
      return this.unlimitedPut(value, key);
    };
  }, mostLength);

test("an edit saves itself, and a reload or the bare address goes on with it", async ({ app, page, newTab }) => {
  await app.open(SECTION);
  await type(app, STRENGTH, "35");
  await expect(page.getByText("Saved in this browser")).toBeVisible();
  await page.reload();
  await type(app, STRENGTH, "40");
  await expect.poll(() => stored(app)).toEqual(["Linked 40"]);

  // No pause follows this one.
  await app.field(STRENGTH).fill("45");
  await app.open("?page=section&case=1");
  const later = await newTab();
  await later.open();
  await later.goTo("Section");
  await expect(later.field(STRENGTH)).toHaveValue("45");
  expect(await stored(app)).toEqual(["Linked 45"]);
});

test("a link, a file or an example never replaces saved work, and undo stays in its project", async ({ app, page }) => {
  await app.open(SECTION);
  await expect.poll(() => stored(app)).toEqual(["Linked 30"]);
  const file = await app.saved();
  await app.open(`${SECTION}&utm_source=again`);
  expect(await stored(app)).toEqual(["Linked 30"]);
  await type(app, STRENGTH, "35");
  await app.openFile(file);
  await type(app, STRENGTH, "40");
  await app.button("Examples").click();
  await page.getByRole("button", { name: "Road tunnel in weak rock" }).click();
  await expect(app.field("title")).toHaveValue(OPENING.title);
  await expect.poll(() => stored(app)).toEqual(["Linked 30", "Linked 35", "Linked 40"]);
  await expect(app.button("Undo")).toBeDisabled();
  await page.keyboard.press("Control+z");
  await expect(app.field("title")).toHaveValue(OPENING.title);
});

test("an old link to a saved project says that it is a copy, and leads to the saved one", async ({
  app,
  page,
  newTab,
}) => {
  await app.open(SECTION);
  await type(app, STRENGTH, "35");
  await expect.poll(() => stored(app)).toEqual(["Linked 35"]);

  const linked = await newTab();
  await linked.open(SECTION);
  await expect(linked.page.getByText("This is a copy. Your edits do not go to “Linked”")).toBeVisible();
  await expect(linked.page.getByText("A copy, not your saved project")).toBeVisible();
  expect(await stored(linked)).toEqual(["Linked 35"]);
  await type(linked, STRENGTH, "20");
  await expect(linked.page.getByText("Saved in this browser, as a copy")).toBeVisible();
  await linked.button("Open the saved one").click();
  await expect(linked.field(STRENGTH)).toHaveValue("35");
  await type(linked, STRENGTH, "40");
  await expect(app.field(STRENGTH)).toHaveValue("40");
  await expect(page.getByText("This is a copy")).toHaveCount(0);
});

test("the list renames, duplicates, deletes, brings back and opens", async ({ app, page }) => {
  const name = `<b>"A" & =1+1`;
  await app.open(SECTION);
  await app.button("Projects").click();
  await app.button("Duplicate Linked").click();
  await expect(titles(app)).toHaveText(["Linked (copy)", "Linked"]);
  for (const [from, to, key] of [
    ["Linked (copy)", name, "Enter"],
    ["Linked", "Not this", "Escape"],
    ["Linked", "Portal", "Enter"],
  ]) {
    await app.button(`Rename ${from}`).click();
    await expect(page.getByLabel("New title")).toBeFocused();
    await page.keyboard.type(to);
    await page.keyboard.press(key);
    await expect(list(app).locator(".example:focus")).toContainText(key === "Enter" ? to : from);
  }
  await expect(titles(app)).toHaveText([name, "Portal"]);
  await expect(app.field("title")).toHaveValue("Portal");

  await app.button(`Delete ${name}`).click();
  await expect(app.button(`Undo deleting ${name}`)).toBeFocused();
  expect(await stored(app)).toEqual(["Portal 30"]);
  await page.keyboard.press("Enter");
  await choose(app, name);
  await type(app, STRENGTH, "50");
  await expect.poll(() => stored(app)).toEqual([`${name} 50`, "Portal 30"]);

  await app.button("Projects").click();
  await app.button(`Delete ${name}`).click();
  await expect(app.button(`Undo deleting ${name}`)).toBeFocused();
  await page.reload();
  await expect(app.field(STRENGTH)).toHaveValue("50");
  expect(await stored(app)).toEqual(["Portal 30"]);
});

test.describe("two tabs on one project", () => {
  async function openBoth(app, other) {
    await app.open(SECTION);
    await expect(app.page.getByText("Saved in this browser")).toBeVisible();
    await other.open();
    await other.goTo("Section");
  }

  test("follow each other's edits, and cannot undo them", async ({ app, newTab }) => {
    const other = await newTab();
    await openBoth(app, other);
    await type(app, STRENGTH, "35");
    await expect(other.field(STRENGTH)).toHaveValue("35");
    await expect(other.page.getByText("changed in another tab")).toBeVisible();
    await type(other, "title", "Both");
    await expect(app.field("title")).toHaveValue("Both");
    await expect(app.button("Undo")).toBeDisabled();
    await expect.poll(() => stored(app)).toEqual(["Both 35"]);
  });

  test("keep both versions when one has slept through the other's edit", async ({ app, newTab }) => {
    const sleeper = await newTab();
    await sleeper.page.addInitScript(() =>
      addEventListener("intrados:stored", (event) => event.stopImmediatePropagation()),
    );
    await openBoth(app, sleeper);
    await type(app, STRENGTH, "35");
    await expect.poll(() => stored(sleeper)).toEqual(["Linked 35"]);
    await type(sleeper, STRENGTH, "40");
    await expect(sleeper.page.getByRole("alert")).toContainText("both versions");
    await type(sleeper, STRENGTH, "45");
    await expect.poll(() => stored(app)).toEqual(["Linked 35", "Linked 45"]);
    await expect(app.field(STRENGTH)).toHaveValue("35");
  });
});

test("an edit that finds the storage full stays, is offered as a file, and is saved once there is room", async ({
  app,
  page,
}) => {
  await app.open(SECTION);
  await app.button("Projects").click();
  await app.button("Duplicate Linked").click();
  await expect(titles(app)).toHaveCount(2);
  await page.keyboard.press("Escape");
  await limitStorage(app, 0);
  await type(app, "title", "Linked and longer");
  await expect(page.getByRole("alert")).toContainText("storage is full");
  await expect(page.getByText("Not saved", { exact: true })).toBeVisible();
  expect(JSON.parse(await app.download(app.button("Save the file"))).title).toBe("Linked and longer");
  expect(await stored(app)).toEqual(["Linked (copy) 30", "Linked 30"]);

  await app.button("Projects").click();
  await choose(app, "Linked (copy)");
  await expect(page.getByRole("alert")).toContainText("A project that you left was not saved");
  await app.button("Projects").click();
  await choose(app, "Linked and longer");
  await expect(app.field("title")).toHaveValue("Linked and longer");

  await app.button("Projects").click();
  await limitStorage(app, 1e9);
  await app.button("Delete Linked (copy)").click();
  await expect(page.getByRole("alert")).toHaveCount(0);
  expect(await stored(app)).toEqual(["Linked and longer 30"]);
  await limitStorage(app, 0);
  await app.button("Undo deleting Linked (copy)").click();
  await expect(page.getByRole("alert")).toContainText("no room");
});

test("blocked storage is reported, and the address and the file still hold the project", async ({ app, page }) => {
  await page.addInitScript(() => {
    const refuse = () => {
      throw new DOMException("Access is denied", "SecurityError");
    };
    for (const storage of ["localStorage", "indexedDB"]) Object.defineProperty(window, storage, { get: refuse });
  });
  await app.open(SECTION);
  await type(app, STRENGTH, "35");
  await expect(page.getByRole("alert")).toContainText("blocks its storage");
  await page.reload();
  const { cases } = JSON.parse(await app.download(app.button("Save the file")));
  expect(cases[0].lining.layers[0].fck_mpa).toBe(35);
});

test("ten projects of five million characters are kept, and one too large for the address survives a reload", async ({
  app,
  page,
}) => {
  await app.open(SECTION);
  const [project, notes] = [await app.saved(), randomBytes(3_750_000).toString("base64")];
  for (let year = 1; year <= 10; year++) {
    await app.openFile({ ...project, title: `Year ${year}`, notes }, `year-${year}.json`);
    await expect(page.getByText("Saved in this browser")).toBeVisible();
  }
  await expect(page).toHaveURL(app.siteUrl);
  await page.reload();
  expect((await app.saved()).notes === notes).toBe(true);
  await app.button("Projects").click();
  await expect(titles(app)).toHaveCount(11);
});

test("the records of IndexedDB open whole", async ({ app, page }) => {
  const { heads, texts } = JSON.parse(readText("tests/frozen/format-1-indexeddb.json"));
  await page.route("**/blank", (route) =>
    route.fulfill({ contentType: "text/html", body: '<link rel="icon" href="data:,">' }),
  );
  await page.goto(`${app.siteUrl}blank`);
  await page.evaluate(
    async ([heads, texts]) => {
      const request = indexedDB.open("intrados", 1);
      request.onupgradeneeded = () => {
        const database = request.result;
        const [ofHeads, ofTexts] = [
          database.createObjectStore("heads", { keyPath: "key" }),
          database.createObjectStore("texts"),
        ];
        for (const head of heads) {
          ofHeads.put(head);
          ofTexts.put(texts[head.key], head.key);
        }
      };
      await new Promise((resolve) => (request.onsuccess = resolve));
    },
    [heads, texts],
  );
  await app.open();
  expect(await app.saved()).toEqual(JSON.parse(texts[heads[0].key]));
  await expect(page.getByText("Saved in this browser, as a copy")).toBeVisible();
});

test("the saved projects in local storage are moved whole, even one of a newer release", async ({ app, page }) => {
  const newer = { "intrados.project.newer": '1900000000000\n{"format":2,"cases":[{}]}' };
  const storage = { ...JSON.parse(readText("tests/frozen/format-1-saved-projects.json")), ...newer };
  await page.addInitScript((stored) => Object.assign(localStorage, stored), storage);
  await app.open();
  expect(await app.saved()).toEqual(JSON.parse(readText("tests/frozen/format-1.json")));
  await app.button("Projects").click();
  await expect(titles(app)).toHaveCount(3);
  await list(app).locator(".example").last().click();
  await expect.poll(() => app.project()).toEqual(JSON.parse(readText("tests/frozen/format-1-design.json")));
  await app.button("Projects").click();
  await choose(app, "Unreadable project");
  await expect(page.getByRole("alert")).toContainText("newer release");
  const moved = await page.evaluate(async () => {
    const { heads, read } = window.intradosStorage;
    const asBefore = async ({ id, savedMs, key }) => [`intrados.project.${id}`, `${savedMs}\n${await read(key)}`];
    return [Object.fromEntries(await Promise.all((await heads()).map(asBefore))), { ...localStorage }];
  });
  expect({ ...moved[0], ...moved[1] }).toEqual(storage);
  expect(Object.keys(moved[0])).toHaveLength(3);
});

test("a file opens by drop", async ({ app, page }) => {
  const carrying = (...titles) =>
    page.evaluateHandle(
      (files) => {
        const load = new DataTransfer();
        files.forEach((file) => load.items.add(new File([JSON.stringify(file)], `${file.title}.json`)));
        return load;
      },
      titles.map((title) => ({ ...OPENING, title })),
    );
  await app.open(SECTION);
  await page.dispatchEvent("main", "drop", { dataTransfer: await carrying("One", "Two") });
  await expect(page.getByRole("alert")).toContainText("one file at a time");

  const dataTransfer = await carrying("Dropped");
  await page.dispatchEvent("main", "dragover", { dataTransfer });
  await expect(page.getByText("Drop a project file")).toBeVisible();
  await page.dispatchEvent(".drop-zone", "drop", { dataTransfer });
  await expect(app.field("title")).toHaveValue("Dropped");
  await expect(page.getByText("Drop a project file")).toBeHidden();
  await app.button("Dismiss").click();
  await expect(page.locator(".toast")).toHaveCount(0);
});
