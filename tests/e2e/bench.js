// Times the release site in Chromium, and prints rows of JSON. `scripts/bench --browser` runs it.

import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { deflateSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { goTo, unfoldSharedInputs } from "./finding.js";
import { launchOptions, serveSite } from "./site.js";
import { surveyTable } from "./survey-table.js";
import { weightOf } from "./weight.js";

/** @typedef {import("@playwright/test").Page} Page */

const EDITED = "lining.layers.0.thickness_m";
const OTHER_PAGES = ["Overview", "Early age", "Design", "Ground reaction", "Lining forces", "Section"];
const OPENING = JSON.parse(readFileSync(new URL("../../assets/examples/road-tunnel.json", import.meta.url), "utf8"));

const site = await serveSite();
const browser = await chromium.launch(launchOptions);

/** @param {number[]} values */
const median = (values) => values.toSorted((one, other) => one - other)[values.length >> 1];

/** @param {Page} page */
const verdictGiven = (page) =>
  page.getByRole("status", { name: "Verdict" }).getByText("Pass", { exact: true }).waitFor();

/** @param {() => Promise<unknown>} work */
async function timeMs(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/**
 * Waits until no answer is on its way and the page has nothing left to do.
 * @param {Page} page
 */
async function atRest(page) {
  await page.locator("main").waitFor();
  await page.waitForFunction(() => !document.querySelector("[aria-busy=true], progress"), null, { timeout: 600_000 });
  await page.evaluate(() => new Promise((idle) => requestAnimationFrame(() => requestIdleCallback(idle))));
}

/**
 * Types values into the thickness. For each, gives the time until the page is free to show the character,
 * and the time until the last stroke on a chart in view.
 * @param {Page} page
 * @param {number} count
 */
function edit(page, count, fromM = 0.25, path = EDITED) {
  return page.locator(`[name="${path}"]`).evaluate(
    async (/** @type {HTMLInputElement} */ field, [count, fromM]) => {
      /** @type {Map<HTMLCanvasElement, number>} */
      const strokedMs = new Map();
      const { stroke } = CanvasRenderingContext2D.prototype;
      /** @this {CanvasRenderingContext2D} */
      CanvasRenderingContext2D.prototype.stroke = function () {
        Reflect.apply(stroke, this, []);
        strokedMs.set(this.canvas, performance.now());
      };
      const nextFrame = () => new Promise((drawn) => requestAnimationFrame(() => setTimeout(drawn)));
      // Leptos redraws in microtasks, which all run before this message arrives.
      const nextTask = () =>
        new Promise((done) => {
          const { port1, port2 } = new MessageChannel();
          port1.onmessage = done;
          port2.postMessage(0);
        });
      /** @param {HTMLCanvasElement} canvas */
      const isInView = (canvas) =>
        canvas.getBoundingClientRect().top < innerHeight && canvas.getBoundingClientRect().bottom > 0;
      const lastStrokeMs = () => Math.max(0, ...strokedMs.values());

      const times = [];
      field.focus();
      for (let step = 0; step < count; step++) {
        await nextFrame();
        strokedMs.clear();
        const start = performance.now();
        field.value = (fromM + 0.0001 * (1 + (step % 97))).toFixed(4);
        field.dispatchEvent(new Event("input", { bubbles: true }));
        await nextTask();
        const characterMs = performance.now() - start;
        for (
          let seenMs = -1;
          seenMs < lastStrokeMs() || document.querySelector("[aria-busy=true]");
          await nextFrame()
        ) {
          seenMs = lastStrokeMs();
        }
        const inView = [...strokedMs].filter(([canvas]) => isInView(canvas));
        times.push({ characterMs, chartsMs: Math.max(start + characterMs, ...inView.map(([, ms]) => ms)) - start });
      }
      CanvasRenderingContext2D.prototype.stroke = stroke;
      return times;
    },
    [count, fromM],
  );
}

/**
 * The medians of 40 keystrokes, after 20 that warm the code up.
 * @param {Page} page
 * @param {string} where
 */
async function timeKeystrokes(page, where, fromM = 0.25, path = EDITED) {
  await atRest(page);
  const times = (await edit(page, 60, fromM, path)).slice(20);
  return {
    [`keystroke to character on ${where}, ms`]: median(times.map((time) => time.characterMs)),
    [`keystroke to redrawn charts on ${where}, ms`]: median(times.map((time) => time.chartsMs)),
  };
}

/**
 * Types a thickness in three keystrokes, 150 ms apart, and gives the time from the last one until the charts in view
 * are redrawn. It is the median of nine.
 * @param {Page} page
 * @param {string} problem
 */
async function timePause(page, problem) {
  const { project } = JSON.parse(readFileSync(new URL(`../problems/${problem}.json`, import.meta.url), "utf8"));
  await page.goto("about:blank");
  await page.goto(`${site.url}?page=sequence#z=${deflateSync(JSON.stringify(project)).toString("base64url")}`);
  const timesMs = [];
  for (let turn = 0; turn < 9; turn++) {
    await atRest(page);
    for (const key of [1, 2]) {
      await page.locator(`[name="${EDITED}"]`).fill(`0.3${turn}${key}`);
      await page.waitForTimeout(150);
    }
    timesMs.push((await edit(page, 1, 0.3 + 0.001 * turn))[0].chartsMs);
  }
  return { [`pause in typing to redrawn charts of ${problem}, ms`]: median(timesMs) };
}

/**
 * A link to a 50 × 50 map of the opening ring.
 * @param {object} changes
 */
function mapLink(changes) {
  const x = { path: "advance.rate_m_per_day", from: 2, to: 12, points: 50 };
  const y = { path: "advance.round_length_m", from: 0.8, to: 3, points: 50 };
  const project = { format: 1, cases: [{ ...OPENING.cases[0], ...changes, studies: [{ kind: "sweep", x, y }] }] };
  return `${site.url}?page=design#z=${deflateSync(JSON.stringify(project)).toString("base64url")}`;
}

/**
 * Imports 100 sections of three targets and an arc with 200 readings each, reloads, and writes the daily report.
 * @param {number} rate
 */
async function measureDrive(rate) {
  const context = await browser.newContext({ viewport: { width: 1440, height: 900 } });
  await context.addInitScript(unfoldSharedInputs);
  const page = await context.newPage();
  page.setDefaultTimeout(600_000);
  await (await context.newCDPSession(page)).send("Emulation.setCPUThrottlingRate", { rate });
  let longestMs = 0;
  await page.exposeFunction("noteTask", (/** @type {number} */ taskMs) => (longestMs = Math.max(longestMs, taskMs)));
  await page.goto(`${site.url}?page=monitoring`);
  await page.getByText("ready for use offline").waitFor();
  const watchTasks = () =>
    new PerformanceObserver((list) =>
      list.getEntries().forEach((task) => Reflect.get(window, "noteTask")(task.duration)),
    ).observe({ type: "longtask" });
  await page.addInitScript(watchTasks);
  await page.evaluate(watchTasks);
  /** @param {string} name */
  const button = (name) => page.locator("button", { hasText: new RegExp(`^${name}$`) });
  const lightsShown = () => page.locator(".lights[aria-busy=false] li:first-child .fail").waitFor();
  /** @type {Record<string, number>} */
  const found = {};
  /**
   * @param {string} what
   * @param {() => Promise<unknown>} work
   */
  const record = async (what, work) => {
    longestMs = 0;
    found[`100 sections × 200 readings: ${what}, ms`] = await timeMs(work);
    await page.waitForTimeout(3000);
    found[`100 sections × 200 readings: longest task in ${what} (0 if under 50), ms`] = longestMs;
  };
  await button("Paste or open readings").click();
  // Playwright would decode a buffer on the page's thread.
  const file = fileURLToPath(new URL("../../target/drive.csv", import.meta.url));
  writeFileSync(file, surveyTable(100, 200));
  await page.locator("dialog[open] input[type=file]").setInputFiles(file);
  await record("file to preview", () => page.locator("dialog[open] button.primary:enabled").waitFor());
  await record("import to all lights", () => button("Import").click().then(lightsShown));
  await record("reload to all lights", () => page.reload().then(lightsShown));
  await record("opening the red section", async () => {
    await page.locator(".lights button").first().click();
    await page.locator(".workbench .verdict.fail").waitFor();
  });
  await record("the daily report", () =>
    button("Report")
      .click()
      .then(() => page.locator(".r-daily").waitFor()),
  );
  await context.close();
  return found;
}

/** The example of a whole tunnel, grown to twenty zones and five classes. Each pair has a Sequence. */
function wholeTunnelLink() {
  const project = JSON.parse(readFileSync(new URL("../../assets/examples/whole-tunnel.json", import.meta.url), "utf8"));
  project.alignment.classes.push({ name: "V", changes: { advance: { round_length_m: 1 } } });
  project.alignment.zones = Array.from({ length: 20 }, (_, index) => ({
    name: `Zone ${index + 1}`,
    from_m: 100 * index,
    to_m: 100 * (index + 1),
    changes: { ground: { strength: { gsi: 30 + 2 * index } } },
  }));
  return `${site.url}?page=alignment#z=${deflateSync(JSON.stringify(project)).toString("base64url")}`;
}

/** @param {number} rate How many times the page's thread is slowed. Chromium does not slow workers. */
async function measure(rate) {
  const context = await browser.newContext({ viewport: { width: 1440, height: 900 } });
  await context.addInitScript(unfoldSharedInputs);
  const page = await context.newPage();
  await (await context.newCDPSession(page)).send("Emulation.setCPUThrottlingRate", { rate });
  const start = () => timeMs(() => page.goto(`${site.url}?page=overview`).then(() => verdictGiven(page)));
  /** @type {Record<string, number>} */
  const found = { "cold start to verdict, ms": await start() };
  await page.getByText("ready for use offline").waitFor();
  found["warm start to verdict, ms"] = await start();
  for (const name of ["ccm", "hrm", "section"]) {
    await page.goto(`${site.url}?page=${name}`);
    Object.assign(found, await timeKeystrokes(page, name));
  }
  const metro = readFileSync(new URL("../../assets/examples/metro-under-houses.json", import.meta.url));
  await page.goto(`${site.url}?page=final_lining#z=${deflateSync(metro).toString("base64url")}`);
  Object.assign(found, await timeKeystrokes(page, "final_lining", 0.45, "lining.layers.1.thickness_m"));
  for (const problem of ["sequence-horseshoe-sets", "sequence-heading-bench-invert"]) {
    Object.assign(found, await timePause(page, problem));
  }
  await page.setViewportSize({ width: 360, height: 740 });
  await page.goto(`${site.url}?page=ccm`);
  Object.assign(found, await timeKeystrokes(page, "ccm at phone width"));
  await page.setViewportSize({ width: 1440, height: 900 });
  await atRest(page);
  const tasksMs = await page.evaluateHandle(() => {
    const tasksMs = [0];
    new PerformanceObserver((list) => tasksMs.push(...list.getEntries().map((task) => task.duration))).observe({
      type: "longtask",
    });
    return tasksMs;
  });
  for (const name of OTHER_PAGES) {
    await goTo(page, name);
    await atRest(page);
  }
  found["longest task on changing page (0 if under 50), ms"] = await tasksMs.evaluate((all) => Math.max(...all));
  const drawn = () => page.locator("[data-chart] canvas[width]").first().waitFor({ timeout: 600_000 });
  const maps = { "Ground reaction": { staged: null, ultimate: null }, "Early age and Eurocode 2": {} };
  for (const [name, changes] of Object.entries(maps)) {
    await page.goto("about:blank");
    const firstMs = await timeMs(() => page.goto(mapLink(changes)).then(drawn));
    found[`50 × 50 map with ${name}, first picture, ms`] = firstMs;
    found[`50 × 50 map with ${name}, ms`] = firstMs + (await timeMs(() => atRest(page)));
  }
  await page.goto("about:blank");
  found["20 zones by 5 classes, ms"] = await timeMs(async () => {
    await page.goto(wholeTunnelLink());
    await page
      .getByText("Every zone has a class")
      .or(page.getByText("No class passes"))
      .first()
      .waitFor({ timeout: 600_000 });
  });
  await context.close();
  return found;
}

/** The download of the first view, and the memory after 500 and 1,000 edits. */
async function weigh() {
  const page = await browser.newPage({ serviceWorkers: "block" });
  await page.addInitScript(unfoldSharedInputs);
  site.requests.length = 0;
  await page.goto(site.url);
  await verdictGiven(page);
  // Only the second case waits for the full worker.
  const { pageKb, allKb } = weightOf(site.requests.filter((path) => !path.includes("intrados-worker")));
  /** @type {Record<string, number>} */
  const found = {
    "the page's wasm and scripts, kB gzipped": pageKb,
    "all before the first verdict, kB gzipped": allKb,
  };
  await page.goto(`${site.url}?page=hrm`);
  await atRest(page);
  const session = await page.context().newCDPSession(page);
  for (const count of [500, 1000]) {
    await edit(page, 500);
    await session.send("HeapProfiler.collectGarbage");
    const wasmBytes = await page.evaluate(async () => {
      const app = /** @type {HTMLMetaElement} */ (document.querySelector("meta[name=intrados-app]"));
      return (await (await import(app.content)).default()).memory.buffer.byteLength;
    });
    found[`wasm memory after ${count} edits, MB`] = wasmBytes / 1e6;
    found[`JavaScript heap after ${count} edits, MB`] = (await session.send("Runtime.getHeapUsage")).usedSize / 1e6;
  }
  await page.close();
  return found;
}

// With the argument “drive”, only that is timed.
const isDriveAlone = process.argv[2] === "drive";
/** @param {number} rate */
const measureAll = async (rate) => ({ ...(isDriveAlone ? {} : await measure(rate)), ...(await measureDrive(rate)) });
const [plain, slowed, weights] = [await measureAll(1), await measureAll(4), isDriveAlone ? {} : await weigh()];
const rows = Object.entries({ ...plain, ...weights }).map(([what, value]) => ({
  what,
  value,
  slowed_four_times: slowed[what] ?? null,
}));
console.log(JSON.stringify(rows));
await browser.close();
site.stop();
