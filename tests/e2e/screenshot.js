// Takes the README's picture from the built site.

import { fileURLToPath } from "node:url";
import { chromium } from "@playwright/test";
import { launchOptions, serveSite } from "./site.js";

const site = await serveSite();
const browser = await chromium.launch(launchOptions);
const page = await browser.newPage({ viewport: { width: 1440, height: 720 }, serviceWorkers: "block" });
await page.goto(`${site.url}?page=hrm`);
await page.locator("[data-chart] canvas[width]").first().waitFor();
await page.screenshot({ path: fileURLToPath(new URL("../../docs/screenshot.png", import.meta.url)) });
await browser.close();
site.stop();
