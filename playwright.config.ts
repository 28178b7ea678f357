import { defineConfig } from "@playwright/test";
import { quickChromiumOptions } from "./scripts/browsers.ts";

const port = Number(process.env.QMC_PORT ?? 8738);

/** The browser tests run against the built site in `dist/`. */
export default defineConfig({
  testDir: "tests",
  testMatch: "*.spec.ts",
  forbidOnly: !!process.env.CI,
  // A test waits for about half of its time, and a run in it takes every core.
  workers: 2,
  projects: [
    { name: "everyday", testIgnore: "thorough/**", fullyParallel: true },
    { name: "thorough", testDir: "tests/thorough", workers: 1 },
  ],
  timeout: 180_000,
  expect: { timeout: 60_000 },
  reporter: "list",
  use: {
    baseURL: `http://127.0.0.1:${port}/`,
    launchOptions: quickChromiumOptions(),
    serviceWorkers: "block",
  },
  webServer: { command: `node --import tsx scripts/serve.ts --port ${port}`, port },
});
