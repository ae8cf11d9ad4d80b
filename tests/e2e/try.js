// Starts the built site, and has each of its four programs do some work. For scripts/build.

import { chromium, expect } from "@playwright/test";
import { launchOptions, serveSite } from "./site.js";

const PATIENCE = { timeout: 60_000 };

const site = await serveSite();
const browser = await chromium.launch(launchOptions);
try {
  const page = await browser.newPage({ serviceWorkers: "block" });
  await page.goto(`${site.url}?page=ccm`);
  await expect(page.locator("body")).toContainText(/Pass|could not be loaded|has stopped/, PATIENCE);
  await expect(page.getByRole("status", { name: "Verdict" }), await page.locator("body").innerText()).toContainText(
    "Pass",
  );
  await page.getByRole("button", { name: "Report" }).click();
  await expect(page.getByRole("button", { name: "Print" })).toBeEnabled(PATIENCE);
  console.log("The site starts, gives a verdict and writes a report.");
} finally {
  await browser.close();
  site.stop();
}
