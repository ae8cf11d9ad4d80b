import { defineConfig } from "@playwright/test";
import { launchOptions } from "./site.js";

export default defineConfig({
  testMatch: "*.spec.js",
  forbidOnly: true,
  reporter: "list",
  fullyParallel: true,
  workers: "100%",
  timeout: 150_000,
  expect: { timeout: 30_000 },
  // Only the tests of offline use let the service worker in: it would hide requests from the others.
  use: { launchOptions, viewport: { width: 1440, height: 900 }, actionTimeout: 30_000, serviceWorkers: "block" },
});
