// The app as the tests see it. Any console error, page error or request to another site fails a test.

import { readdirSync, readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { test as base, expect } from "@playwright/test";
import { goTo, unfoldSharedInputs } from "./finding.js";
import { serveSite } from "./site.js";

export { expect };

export const readText = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");

/** The end of a link that holds a project's text. */
export const packed = (text) => `#z=${deflateSync(text).toString("base64url")}`;

/** A verification problem's project, and the expected value at a path of its results. */
export function problem(name) {
  const { project, checks } = JSON.parse(readText(`tests/problems/${name}.json`));
  return { project, expected: (path) => checks.find((check) => check.path === path).value };
}

/** The verdict of the Verification page when every expected value of every problem is met. */
export function allAgree() {
  const files = readdirSync(new URL("../problems", import.meta.url)).filter((file) => file.endsWith(".json"));
  const count = files.flatMap((file) => JSON.parse(readText(`tests/problems/${file}`)).checks).length;
  return `Agrees ${count} of ${count} values`;
}

class App {
  constructor(page, siteUrl, complaints) {
    this.page = page;
    this.siteUrl = siteUrl;
    this.verdict = page.getByRole("status", { name: "Verdict" });
    this.refusals = page.getByRole("list", { name: "Refused input" });
    page.addInitScript(unfoldSharedInputs);
    page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
    page.on("pageerror", (error) => complaints.push(error.message));
    page.on("request", (request) => {
      if (!request.url().startsWith(siteUrl) && !/^(blob|data):/.test(request.url())) complaints.push(request.url());
    });
  }

  async open(link = "") {
    await this.page.goto(link.startsWith("http") ? link : this.siteUrl + link);
    await this.built();
  }

  /** Waits until every part of the page has had its turn. Its results may still be on their way. */
  async built() {
    await this.page.locator("main").waitFor();
    await expect(this.page.locator(".loading, [aria-busy=true][hidden]")).toHaveCount(0);
  }

  async goTo(title) {
    await goTo(this.page, title);
    await this.built();
  }

  /** Adds a check to the shown case. */
  async add(title) {
    await this.goTo("More checks");
    await this.page.locator(".more-checks .example", { has: this.page.getByText(title, { exact: true }) }).click();
    await this.built();
  }

  /** From the next page load on, the shared inputs stay folded, as a user finds them. */
  keepFolded = () => this.page.addInitScript(() => (window.keepsFolded = true));

  async openFile(content, name = "project.json") {
    const text = typeof content === "string" ? content : JSON.stringify(content);
    const chooser = this.page.waitForEvent("filechooser");
    await this.button("Open").click();
    await (await chooser).setFiles({ name, mimeType: "application/json", buffer: Buffer.from(text) });
    await expect(this.page.locator(".toast")).toContainText(name);
  }

  async download(button) {
    const download = this.page.waitForEvent("download");
    await button.click();
    return readFileSync(await (await download).path());
  }

  async saved() {
    return JSON.parse(await this.download(this.button("Save")));
  }

  /** What Save would give, with no download: Chromium holds back more than ten of those in a second. */
  async project() {
    return JSON.parse(await this.page.evaluate(() => window.intradosProjectFile()[1]));
  }

  /** Waits until no answer is on its way and every chart is drawn. */
  async atRest() {
    await this.page.evaluate(() => new Promise((drawn) => requestAnimationFrame(() => setTimeout(drawn))));
    await expect(this.page.locator("[aria-busy=true], progress")).toHaveCount(0, { timeout: 60_000 });
  }

  /** The words of the verdict, once it is that of the input as it stands. */
  async verdictText() {
    await this.atRest();
    return this.verdict.textContent();
  }

  /** Keeps every job from its worker, until the function that this gives is called. */
  async holdJobs() {
    const held = await this.page.evaluateHandle(() => {
      const { postMessage } = Worker.prototype;
      const jobs = [];
      Worker.prototype.postMessage = function (message) {
        jobs.push(() => postMessage.call(this, message));
      };
      return () => {
        Worker.prototype.postMessage = postMessage;
        jobs.forEach((send) => send());
      };
    });
    return () => held.evaluate((release) => release());
  }

  /** Opens each page that the tabs and the bar lead to, and calls `look` with its key once it is at rest. */
  async visitEveryPage(look) {
    const visit = async (button) => {
      await button.click();
      await this.atRest();
      await look(new URL(this.page.url()).searchParams.get("page") ?? "overview");
    };
    const tabs = await this.page.getByRole("navigation", { name: "Pages" }).getByRole("button").all();
    for (const tab of tabs) {
      await visit(tab);
      for (const sibling of (await this.page.locator(".siblings button").all()).slice(1)) await visit(sibling);
    }
    await this.goTo("Overview");
    await visit(this.button("Verification"));
  }

  button = (name) => this.page.getByRole("button", { name, exact: true });
  field = (path) => this.page.locator(`[name="${path}"]`);
  chart = (key) => this.page.locator(`[data-chart="${key}"]`);
  row = (name) => this.page.locator(".tables tr", { has: this.page.getByRole("rowheader", { name, exact: true }) });

  /** The pixels of a chart, once it has been drawn. */
  async picture(key) {
    await this.atRest();
    return this.chart(key)
      .locator("canvas[width]")
      .evaluate((canvas) => canvas.toDataURL());
  }
}

export const test = base.extend({
  siteUrl: [
    async ({ browserName }, use) => {
      expect(browserName).toBe("chromium");
      const site = await serveSite();
      await use(site.url);
      site.stop();
    },
    { scope: "worker" },
  ],

  app: async ({ page, siteUrl }, use) => {
    const complaints = [];
    await use(new App(page, siteUrl, complaints));
    expect(complaints).toEqual([]);
    await expect(page.locator("body")).not.toContainText(/\bNaN\b|\binf\b/);
  },

  /** Gives the app in one more tab of the same profile, from the usual site or another. */
  newTab: async ({ context, siteUrl }, use) => {
    const complaints = [];
    await use(async (url = siteUrl) => new App(await context.newPage(), url, complaints));
    expect(complaints).toEqual([]);
  },

  /** The app in another browser profile, which shares nothing with the first. */
  elsewhere: async ({ browser, siteUrl }, use) => {
    const [context, complaints] = [await browser.newContext(), []];
    await use(new App(await context.newPage(), siteUrl, complaints));
    await context.close();
    expect(complaints).toEqual([]);
  },
});
